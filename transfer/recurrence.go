package transfer

import (
	"cmp"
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
	s, grow, err := growing(g)
	if err != nil {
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

// growing returns the shape of the sequence in which the side that is 0 in g grows, and its grid at each length.
func growing(g Grid) (s sequence, grow func(length int) Grid, err error) {
	if (g.Rows == 0) == (g.Cols == 0) {
		return s, nil, errors.New("a recurrence needs one side fixed, at 1 or more, and the other left to grow")
	}
	s = sequence{width: g.Rows, edges: g.Geometry == Torus, ends: g.Geometry != Strip}
	if g.Rows == 0 {
		s = sequence{width: g.Cols, edges: s.ends, ends: s.edges}
	}
	grow = func(n int) Grid { return Grid{Rows: cmp.Or(g.Rows, n), Cols: cmp.Or(g.Cols, n), Geometry: g.Geometry} }
	return s, grow, grow(1).Validate()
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

// TreeRecurrence returns the recurrence of SpanningTrees(m, n) in n.
func TreeRecurrence(ctx context.Context, m int) (*Recurrence, error) {
	if m < 1 {
		return nil, sizeErrorf("the number of rows must be at least 1, not %d", m)
	}
	return GridTreeRecurrence(ctx, Grid{Rows: m, Geometry: Cylinder})
}

// GridTreeRecurrence returns the recurrence of CountTrees as one side of the grid grows: the side
// that is 0 in g.
//
// The formulas of [CountTrees] have a factor for each mode of the fixed side. U_n is a combination
// of μ^(2n) and μ^(-2n), as between straight ends, and V_n - 2 also of 1, as in a trace. There the
// count has the factor n too, which squares the polynomial of a recurrence.
func GridTreeRecurrence(ctx context.Context, g Grid) (*Recurrence, error) {
	s, grow, err := growing(g)
	if err != nil {
		return nil, err
	}
	s.width, s.step, s.laplacian = 2*min(s.width, math.MaxInt/4)-1, 2, true
	s.term = func(ctx context.Context, length int) (*big.Int, error) { return CountTrees(ctx, grow(length/2)) }
	power := uint(1)
	if s.ends == Periodic {
		power = 2
	}
	r, err := s.recurrence(ctx, power)
	if err == nil {
		r.Step = 1
	}
	return r, err
}

// A sequence is a linear function of T^length, at every length that is a multiple of step.
type sequence struct {
	width, step int
	edges, ends Edges
	// laplacian takes the modes of the Laplacian of m sites, where the width is 2m - 1.
	laplacian bool
	term      func(ctx context.Context, length int) (*big.Int, error)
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
	if s.ends == Periodic || s.laplacian {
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
