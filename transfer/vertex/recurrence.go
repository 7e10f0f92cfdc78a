package vertex

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/transfer"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

// A Recurrence describes the partition function a(n) at the length n, for n ≥ First.
type Recurrence struct {
	// First is 1 if the side that grows is periodic. If not it is 0, and a(0) counts the states
	// that both ends allow.
	First int
	// Σ a(n) tⁿ is Numerator/Denominator, in lowest terms. Each lists its coefficients from t⁰
	// on, and Denominator[0] is 1.
	Numerator, Denominator []Polynomial
	// Initial lists a(First), a(First+1), ..., up to where the recurrence takes over.
	Initial []Polynomial
}

// Recurrence returns the shortest recurrence of Partition as one side of the grid grows: the
// side that is 0 in g.
//
// The terms come from the powers of a matrix on the states that can occur, so they obey some
// recurrence whose length is at most a known bound. Enough terms then prove the result. With many
// symbols it comes from the characteristic polynomial of that matrix, if that is cheaper.
func (r *Rule) Recurrence(ctx context.Context, g transfer.Grid, e Edges) (*Recurrence, error) {
	l, err := r.growing(g, e)
	if err != nil {
		return nil, err
	}
	name := fmt.Sprintf("the recurrence of the rule at the width %d", l.Width)
	bound, err := plan.Dimension(ctx, l, admitSeries(ctx, name))
	if err != nil {
		return nil, err
	}
	s := r.series(ctx, l, name, bound)
	found, err := s.Recurrence(ctx)
	if err != nil {
		return nil, err
	}
	return &Recurrence{
		First: s.First, Initial: polynomials(found.Initial),
		Numerator: polynomials(found.Numerator), Denominator: polynomials(found.Denominator),
	}, nil
}

// admitSeries refuses a row whose series is over the limits.
func admitSeries(ctx context.Context, name string) func(plan.Size) error {
	name += byLowEstimate
	return func(size plan.Size) error {
		return cmp.Or(work.Reserve(ctx, size.Bytes, name, smaller), work.AffordTime(ctx, 16*size.Steps, name, smaller))
	}
}

// series returns the sums of a lattice whose rows act on a space of the given dimension.
func (r *Rule) series(ctx context.Context, l plan.Lattice, name string, dimension int) *sums.Series {
	var used []int32
	for _, m := range l.Moves {
		used = append(used, m.Weight)
	}
	s := &sums.Series{
		Weights: r.weights, Name: name, Key: r.key(l), Smaller: smaller,
		First: 1, Bound: dimension, Row: r.weights.NewRow(l.Width, used),
	}
	var before []laurent.Polynomial
	if !l.Closed { // The first row and the last differ from the others.
		before = append(before, r.overlap(l))
		s.First, s.Bound = 0, dimension+2
	}
	s.Terms = func(last int) ([]laurent.Polynomial, error) {
		l.Length = last
		later, err := r.sums(ctx, l, name)
		return append(before, later...), err
	}
	s.Values = func(last int, points []sums.Point) ([][]uint64, error) {
		l.Length = last
		compiled, err := r.newSum(ctx, l, name)
		if err != nil {
			return nil, err
		}
		values, err := compiled.general().Values(ctx, points)
		for i, p := range points[:len(values)] {
			for _, term := range before {
				values[i] = append([]uint64{p.Field.Uint(p.Value(term.Terms))}, values[i]...)
			}
		}
		return values, err
	}
	s.Matrix = func() (*sums.Matrix, error) {
		compiled, err := plan.CompileMatrix(ctx, l, admitSeries(ctx, name))
		if err != nil {
			return nil, err
		}
		m := &sums.Matrix{States: compiled.States, Trace: l.Closed, Walk: compiled.Walk}
		if !l.Closed {
			m.Zeroth = before[0].Terms
		}
		return m, nil
	}
	return s
}

// Sequence returns Partition at the lengths First, First+1, ... of Recurrence, from one sweep.
func (r *Rule) Sequence(ctx context.Context, g transfer.Grid, e Edges, count int) ([]Polynomial, error) {
	l, err := r.growing(g, e)
	if err != nil {
		return nil, err
	}
	if err := work.AtMost(count, min(maxSide, maxVertices/l.Width), "the number of terms", "ask for fewer"); err != nil {
		return nil, err
	}
	var terms []laurent.Polynomial
	if !l.Closed && count > 0 {
		terms = append(terms, r.overlap(l))
	}
	if l.Length = count - len(terms); l.Length < 1 {
		return polynomials(terms), nil
	}
	later, err := r.sums(ctx, l, fmt.Sprintf("listing %d terms", count))
	if err != nil {
		return nil, err
	}
	return polynomials(append(terms, later...)), nil
}

// growing returns the lattice that is swept along the side that is 0 in g.
func (r *Rule) growing(g transfer.Grid, e Edges) (plan.Lattice, error) {
	if (g.Rows == 0) == (g.Cols == 0) {
		return plan.Lattice{}, errors.New("a recurrence needs one side fixed, at 1 or more, and the other left to grow")
	}
	l, err := r.lattice(transfer.Grid{Rows: cmp.Or(g.Rows, 1), Cols: cmp.Or(g.Cols, 1), Geometry: g.Geometry}, e)
	if g.Cols == 0 {
		l = l.Transposed()
	}
	l.Every = true
	return l, err
}

// overlap returns the sum of a lattice without rows.
func (r *Rule) overlap(l plan.Lattice) laurent.Polynomial {
	var states int64
	for state := range l.States {
		states += indicator(plan.Allows(l.Bottom, state) && plan.Allows(l.Top, state))
	}
	count := new(big.Int).Exp(big.NewInt(states), big.NewInt(int64(l.Width)), nil)
	return r.weights.Polynomial(r.weights.Constant(new(big.Rat).SetInt(count)))
}
