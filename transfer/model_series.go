package transfer

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/exact-webs/exact/internal/front"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/laurent"
)

// A PolynomialRecurrence describes the sum a(n) of a model at the length Step·n, for n ≥ First.
type PolynomialRecurrence struct {
	// Step is 2 if a periodic side of the honeycomb grows, and else 1.
	First, Step int
	// Σ a(n) tⁿ is Numerator/Denominator, in lowest terms. Each lists its coefficients from t⁰
	// on, and Denominator[0] is 1.
	Numerator, Denominator []laurent.Polynomial
	// Initial lists a(First), a(First+1), ..., up to where the recurrence takes over.
	Initial []laurent.Polynomial
}

// Recurrence returns the shortest recurrence of Sum as one side of a lattice grows: the side that
// is 0 in g. It starts from the length Step, and is proved as that of a rule is.
func (m *Model) Recurrence(ctx context.Context, g Grid, l Lattice) (*PolynomialRecurrence, error) {
	strip, err := m.strip(ctx, g, l)
	if err != nil {
		return nil, err
	}
	series, err := strip.Series(ctx)
	if err != nil {
		return nil, err
	}
	found, err := series.Recurrence(ctx)
	if err != nil {
		return nil, err
	}
	return &PolynomialRecurrence{
		First: series.First, Step: strip.Step,
		Numerator: found.Numerator, Denominator: found.Denominator, Initial: found.Initial,
	}, nil
}

// Sequence returns the first terms of Recurrence, from one sweep.
func (m *Model) Sequence(ctx context.Context, g Grid, l Lattice, count int) ([]laurent.Polynomial, error) {
	strip, err := m.strip(ctx, g, l)
	if err != nil {
		return nil, err
	}
	most := maxVertices / max(g.Rows, g.Cols) / strip.Step
	if err := work.AtMost(count, most, "at this width, the number of terms", "ask for fewer"); err != nil {
		return nil, err
	}
	return strip.Terms(ctx, count)
}

// strip returns the lattice that is swept along the side that is 0 in g.
func (m *Model) strip(ctx context.Context, g Grid, l Lattice) (*front.Strip, error) {
	if (g.Rows == 0) == (g.Cols == 0) {
		return nil, errors.New("a recurrence needs one side fixed, at 1 or more, and the other left to grow")
	}
	lattice, err := Grid{Rows: cmp.Or(g.Rows, 2), Cols: cmp.Or(g.Cols, 2), Geometry: g.Geometry}.lattice(l)
	if err != nil {
		return nil, err
	}
	lattice.Rows, lattice.Cols = g.Rows, g.Cols
	model, err := m.on(&lattice, 0)
	if err != nil {
		return nil, err
	}
	job := front.Job{
		Model: model, Name: fmt.Sprintf("the sum on the %s lattice of the width %d", l, g.Rows+g.Cols),
		Key: fmt.Sprintf("model %s on the %s %v", m.Hash(), l, g),
	}
	return job.NewStrip(ctx, lattice)
}
