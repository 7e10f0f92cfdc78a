package counts

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/run"
	"github.com/exact-webs/exact/transfer"
)

func (r *Table) prepareModel(ctx context.Context, env *job.Env) error {
	job.Fill(&r.Geometry, transfer.Strip)
	if err := r.prepare(ctx, env, r.Command, place{grid: transfer.Grid{Geometry: r.Geometry}}); err != nil {
		return err
	}
	r.sweeps = true
	symbols := r.Symbols()
	r.several = len(symbols) > 0
	switch {
	case len(symbols) > 1 && r.Coefficient != nil:
		return errSeveral("--coefficient", symbols)
	case len(symbols) > 1 && r.Layout == asCoefficients:
		return errSeveral("--layout coefficients", symbols)
	}
	r.compute = func(ctx context.Context, size job.Size) (tableEntry, error) {
		p, err := r.on(ctx, transfer.Grid{Rows: size.Rows, Cols: size.Cols, Geometry: r.Geometry})
		if err != nil {
			return tableEntry{}, err
		}
		s, err := newSum(ctx, p)
		if err != nil {
			return tableEntry{}, err
		}
		if number, plain := s.document.(job.Number); plain {
			return tableEntry{Size: size, Value: number}, nil
		}
		return tableEntry{Size: size, Polynomial: s.dense, sum: s}, nil
	}
	if r.Command != "vertex" {
		return nil
	}
	// The square without vertices has one configuration.
	r.empty = func(size job.Size) (tableEntry, bool) {
		defined := size == job.Size{} && r.Geometry == transfer.Strip && len(symbols) < 2
		return r.constant(size, strings.Join(symbols, ""), "1"), defined
	}
	return nil
}

// planTime is enough to plan a sweep that is far over the limits, up to its refusal.
const planTime = 5 * time.Second

// tryPlan returns any refusal that comes while the sweep over a graph is planned, since only that tells its cost.
func (r *Table) tryPlan(ctx context.Context, size job.Size) error {
	ctx, stop := context.WithTimeout(ctx, planTime)
	defer stop()
	o := run.From(ctx)
	o.Progress = func(p run.Progress) {
		if p.Stage != "" && p.Stage != "plan" {
			stop()
		}
	}
	if _, err := r.compute(run.With(ctx, o), size); errors.Is(err, run.ErrLimit) {
		return err
	}
	return nil
}

func (r *Table) hasSeveralSymbols() bool { return r.summand != nil && len(r.Symbols()) > 1 }

// A nestedEntry is an entry with several symbols, as a document holds it.
type nestedEntry struct {
	job.Size
	Polynomial job.Coefficient `json:"polynomial"`
}
