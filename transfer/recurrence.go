package transfer

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// Recurrence describes a sequence a(n), the count at the length Step·n, for n ≥ First.
type Recurrence struct {
	First, Step int
	// Σ a(n) xⁿ is Numerator/Denominator, in lowest terms, and Denominator(0) = 1.
	Numerator, Denominator poly.Poly
	// Initial lists a(First), a(First+1), ..., up to where the recurrence takes over.
	Initial []*big.Int
}

// Coefficients returns the c_i of the shortest recurrence a(n) = c_1 a(n-1) + c_2 a(n-2) + ...
func (r *Recurrence) Coefficients() []*big.Int {
	return r.Denominator.Shift(-1).Scale(big.NewInt(-1)).Coefficients()
}

// DimerRecurrence returns the recurrence of Dimers as one side of the grid grows: the
// side that is 0 in g. If the other is odd, only even lengths have coverings, and Step is 2.
func DimerRecurrence(ctx context.Context, g Grid) (*Recurrence, error) {
	if (g.Rows == 0) == (g.Cols == 0) {
		return nil, errors.New("a recurrence needs one side fixed, at 1 or more, and the other left to grow")
	}
	s, grow := sequence{width: g.Rows, edges: g.Geometry == Torus, ends: g.Geometry != Strip}, func(n int) Grid { return Grid{g.Rows, n, g.Geometry} }
	if g.Rows == 0 {
		s, grow = sequence{width: g.Cols, edges: s.ends, ends: s.edges}, func(n int) Grid { return Grid{n, g.Cols, g.Geometry} }
	}
	if err := grow(1).validate(); err != nil {
		return nil, err
	}
	s.step, s.term = 1+s.width%2, func(ctx context.Context, length int) (*big.Int, error) {
		if length == 0 {
			return big.NewInt(1), nil
		}
		return Dimers(ctx, grow(length))
	}
	return s.recurrence(ctx, 1)
}

// LoopRecurrence returns the recurrence of the coefficient of y^j in Z(w), as the number
// of columns grows in steps of 2. It is a combination of traces of T^Cols over sectors.
func LoopRecurrence(ctx context.Context, rows int, geometry Geometry, j int) (*Recurrence, error) {
	s := sequence{width: rows, edges: geometry == Torus, ends: Periodic, step: 2}
	s.term = func(ctx context.Context, cols int) (*big.Int, error) {
		z, err := Partition(ctx, Grid{rows, cols, geometry}, Auto)
		return z.Coefficient(j), err
	}
	return s.recurrence(ctx, 1)
}

// TreeRecurrence returns the recurrence of SpanningTrees(m, n) in n. That count is n times
// a coefficient of Z(w), and the factor n squares the polynomial of a recurrence.
func TreeRecurrence(ctx context.Context, m int) (*Recurrence, error) {
	if m < 1 {
		return nil, sizeErrorf("the number of rows must be at least 1, not %d", m)
	}
	s := sequence{width: 2*min(m, math.MaxInt/4) - 1, ends: Periodic, step: 2}
	s.term = func(ctx context.Context, cols int) (*big.Int, error) { return SpanningTrees(ctx, m, cols/2) }
	r, err := s.recurrence(ctx, 2)
	if err == nil {
		r.Step = 1
	}
	return r, err
}

// A sequence is a linear function of T^length, at every length that is a multiple of step.
type sequence struct {
	width, step int
	edges, ends Edges
	term        func(ctx context.Context, length int) (*big.Int, error)
}

// recurrence proves the recurrence. The polynomial of the spectrum, to the given power,
// annihilates the sequence. So the series times that polynomial, reversed, is a polynomial,
// which as many terms as its degree determine. Lowest terms make the recurrence minimal.
func (s sequence) recurrence(ctx context.Context, power uint) (*Recurrence, error) {
	annihilator, err := s.annihilator(ctx, power)
	if err != nil {
		return nil, err
	}
	c := annihilator.Coefficients()
	slices.Reverse(c)
	r, order := &Recurrence{Step: s.step}, len(c)-1
	if s.ends == Periodic {
		r.First = 1
	}
	const spare = 4 // Terms that are not needed, and so test all of the above.
	single := run.With(ctx, run.Options{Threads: 1, MaxMemory: run.From(ctx).MaxMemory})
	terms, err := work.Map(ctx, "terms", order+spare, func(i int) (*big.Int, error) { return s.term(single, s.step*(r.First+i)) })
	if err != nil {
		return nil, err
	}
	tick := work.Meter(ctx, "lowest terms", 2)
	denominator := poly.FromBig(c...)
	product := poly.FromBig(terms...).Mul(denominator).Coefficients()
	numerator := poly.FromBig(product[:min(len(product), order+spare)]...)
	if numerator.Degree() >= order {
		return nil, fmt.Errorf("%w: the counts do not obey the transfer matrix's recurrence", work.ErrInternal)
	}
	tick()
	defer tick()
	common := poly.GCD(numerator, denominator)
	common = common.Scale(common.Coefficient(0)) // That is 1 or -1.
	numerator, _ = numerator.Div(common)
	r.Denominator, _ = denominator.Div(common)
	r.Numerator, r.Initial = numerator.Shift(r.First), terms[:max(r.Denominator.Degree(), numerator.Degree()+1)]
	return r, nil
}
