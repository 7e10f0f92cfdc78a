package counts

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/transfer"
	"github.com/exact-webs/exact/transfer/vertex"
)

// VertexRecurrence asks for the recurrence of the partition function of a rule, as the side
// that is not given grows.
type VertexRecurrence struct {
	// Command is "vertex", which tells this request from other recurrences.
	Command string `json:"command"`
	Model
	Rows     int               `json:"rows,omitempty"`
	Cols     int               `json:"cols,omitempty"`
	Geometry transfer.Geometry `json:"geometry"`
	Terms    int               `json:"terms,omitempty"`
}

// Kind names the command.
func (*VertexRecurrence) Kind() string { return "recurrence" }

func (r *VertexRecurrence) grid() transfer.Grid {
	return transfer.Grid{Rows: r.Rows, Cols: r.Cols, Geometry: r.Geometry}
}

// Subject is part of job.Sharer.
func (r *VertexRecurrence) Subject() string { return r.subject() + " on the " + r.grid().String() }

// Prepare is part of job.Request.
func (r *VertexRecurrence) Prepare(ctx context.Context, env *job.Env) error {
	if (r.Rows == 0) == (r.Cols == 0) {
		return errors.New("fix one side, at 1 or more, with either --rows or --cols; the other grows")
	}
	if err := CheckTerms(r.Terms); err != nil {
		return err
	}
	return r.prepare(ctx, env, &r.Geometry)
}

// Run is part of job.Request.
func (r *VertexRecurrence) Run(ctx context.Context) (job.Result, error) {
	found, err := r.rule.Recurrence(ctx, r.grid(), r.edges)
	if err != nil {
		return nil, err
	}
	ring := value.NewRing(r.Symbols(), nil)
	size := fmt.Sprintf("%d × %s", r.Rows, ring.Index())
	if r.Rows == 0 {
		size = fmt.Sprintf("%s × %d", ring.Index(), r.Cols)
	}
	subject := "the partition function of " + r.on(size, r.Geometry)
	if len(r.Symbols()) == 0 {
		numerator, denominator := cleared(found)
		s := Series{Subject: subject, First: found.First, Step: 1, Numerator: numerator, Denominator: denominator}
		return s.Result(ctx, r.Terms)
	}
	s := SymbolicSeries{Subject: subject, First: found.First, Ring: ring}
	s.Expand = func(count int) ([]family.Value, error) {
		if count <= len(found.Initial) {
			return nestAll(ctx, found.Initial[:count])
		}
		terms, err := r.rule.Sequence(ctx, r.grid(), r.edges, count)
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

func nestAll(ctx context.Context, list []vertex.Polynomial) (values []family.Value, err error) {
	values = make([]family.Value, len(list))
	for i := 0; i < len(list) && err == nil; i++ {
		values[i], err = nest(ctx, list[i])
	}
	return values, err
}

// cleared returns a generating function without symbols as a quotient of integer polynomials.
func cleared(r *vertex.Recurrence) (numerator, denominator poly.Poly) {
	numbers := job.Convert(slices.Concat(r.Numerator, r.Denominator), func(p vertex.Polynomial) *big.Rat {
		if len(p.Terms) == 0 {
			return new(big.Rat)
		}
		return p.Terms[0].Coefficient
	})
	both := poly.FromRats(numbers...)
	if both.Coefficient(len(r.Numerator)).Sign() < 0 {
		both = both.Scale(big.NewInt(-1))
	}
	denominator = both.Shift(-len(r.Numerator))
	return both.Sub(denominator.Shift(len(r.Numerator))), denominator
}
