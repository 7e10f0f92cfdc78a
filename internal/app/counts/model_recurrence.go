package counts

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/transfer"
)

// ModelRecurrence asks for the recurrence of the sum of a model, as the side
// that is not given grows.
type ModelRecurrence struct {
	// Command is one of Commands, which tells this request from other recurrences.
	Command string `json:"command"`
	Model
	Rows     int               `json:"rows,omitempty"`
	Cols     int               `json:"cols,omitempty"`
	Geometry transfer.Geometry `json:"geometry"`
	Terms    int               `json:"terms,omitempty"`
}

// Kind names the command.
func (*ModelRecurrence) Kind() string { return "recurrence" }

func (r *ModelRecurrence) grid() transfer.Grid {
	return transfer.Grid{Rows: r.Rows, Cols: r.Cols, Geometry: r.Geometry}
}

// Subject is part of job.Sharer.
func (r *ModelRecurrence) Subject() string { return r.subject() + " on the " + r.grid().String() }

// Prepare is part of job.Request.
func (r *ModelRecurrence) Prepare(ctx context.Context, env *job.Env) error {
	if (r.Rows == 0) == (r.Cols == 0) {
		return errOneSide
	}
	if err := CheckTerms(r.Terms); err != nil {
		return err
	}
	job.Fill(&r.Geometry, transfer.Strip)
	return r.prepare(ctx, env, r.Command, place{grid: r.grid()})
}

// Run is part of job.Request.
func (r *ModelRecurrence) Run(ctx context.Context) (job.Result, error) {
	found, err := r.recurrence(ctx, r.grid())
	if err != nil {
		return nil, err
	}
	ring := r.ring()
	subject := r.title(growingSize(r.grid(), found.Step, ring.Index()), r.Geometry)
	if len(r.Symbols()) == 0 {
		s := seriesOf(found, subject)
		s.Ring = ring
		return s.Result(ctx, r.Terms)
	}
	s := SymbolicSeries{Subject: subject, First: found.First, Step: found.Step, Ring: ring}
	s.Expand = func(count int) ([]family.Value, error) {
		if count <= len(found.Initial) {
			return nestAll(ctx, found.Initial[:count])
		}
		terms, err := r.sequence(ctx, r.grid(), count)
		if err != nil {
			return nil, err
		}
		return nestAll(ctx, terms)
	}
	if s.Numerator, err = nestAll(ctx, found.Numerator); err != nil {
		return nil, err
	}
	if s.Denominator, err = nestAll(ctx, found.Denominator); err != nil {
		return nil, err
	}
	return s.Result(r.Terms)
}

func nestAll(ctx context.Context, list []laurent.Polynomial) (values []family.Value, err error) {
	values = make([]family.Value, len(list))
	for i := 0; i < len(list) && err == nil; i++ {
		values[i], err = nest(ctx, list[i])
	}
	return values, err
}

// growingSize returns, for example, "4 × 2n", where the side that is 0 grows by the step 2.
func growingSize(g transfer.Grid, step int, index string) string {
	if step > 1 {
		index = fmt.Sprint(step, index)
	}
	if g.Rows == 0 {
		return fmt.Sprintf("%s × %d", index, g.Cols)
	}
	return fmt.Sprintf("%d × %s", g.Rows, index)
}

// seriesOf returns a generating function without symbols as a quotient of integer polynomials.
func seriesOf(r *transfer.PolynomialRecurrence, subject string) Series {
	both := poly.FromRats(job.Convert(slices.Concat(r.Numerator, r.Denominator), numberOf)...)
	if both.Coefficient(len(r.Numerator)).Sign() < 0 {
		both = both.Scale(big.NewInt(-1))
	}
	denominator := both.Shift(-len(r.Numerator))
	numerator := both.Sub(denominator.Shift(len(r.Numerator)))
	return Series{Subject: subject, First: r.First, Step: r.Step, Numerator: numerator, Denominator: denominator}
}
