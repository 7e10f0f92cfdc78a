package family

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/internal/calculus"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// Power returns the rows of M^exponent, for an exponent of 0 or more. Each yields the columns
// and the values of its nonzero entries, from left to right.
func (m *Matrix) Power(ctx context.Context, exponent int) ([]iter.Seq2[int, Value], error) {
	if exponent < 0 {
		return nil, fmt.Errorf("the exponent must be 0 or more, not %d", exponent)
	}
	d := m.derive()
	power, err := d.Power(ctx, exponent)
	if err != nil {
		return nil, err
	}
	return work.Map(ctx, "", m.Dim(), func(i int) (iter.Seq2[int, Value], error) {
		var columns []int
		var values []Value
		for j, entry := range power.A.Row(i) {
			if entry.IsZero() {
				continue
			}
			value, err := d.overPower(ctx, entry, power.Denominator, 0)
			if err != nil {
				return nil, err
			}
			columns, values = append(columns, j), append(values, value)
		}
		return func(yield func(int, Value) bool) {
			for k := 0; k < len(columns) && yield(columns[k], values[k]); k++ {
				continue
			}
		}, nil
	})
}

// A Series is the generating function Σ a(n)·x^n, n ≥ 0, of a sequence from the powers of a matrix.
type Series struct {
	// Numerator and Denominator have the coefficients from x^0 on. They are coprime, and Denominator[0] is 1.
	Numerator, Denominator []Value
	// Factors are those of the nonzero eigenvalues that a(n) holds. A root t of one with
	// multiplicity k contributes t^n times a polynomial in n of degree k - 1. Blocks are missing.
	Factors []Roots

	derivation derivation
	series     calculus.Series
}

// Series returns that of the entry of M^n in row to and column from, counted from 0. Either
// may be minpoly.All, for the sum over all rows or columns.
func (m *Matrix) Series(ctx context.Context, from, to int) (*Series, error) {
	if min(from, to) < minpoly.All || max(from, to) >= m.Dim() {
		return nil, fmt.Errorf("a matrix of dimension %d has no entry in row %d and column %d", m.Dim(), to, from)
	}
	state := func(index int) calculus.Vector {
		v := make(calculus.Vector, m.Dim())
		for i := range v {
			if i == index || index == minpoly.All {
				v[i] = mpoly.Int(1)
			}
		}
		return v
	}
	return m.series(ctx, func(d derivation, components []symbolic.Component) (calculus.Series, error) {
		return d.Entry(ctx, components, state(from), state(to))
	})
}

// TraceSeries returns that of the trace of M^n.
func (m *Matrix) TraceSeries(ctx context.Context) (*Series, error) {
	return m.series(ctx, func(d derivation, components []symbolic.Component) (calculus.Series, error) {
		return d.Trace(components), nil
	})
}

func (m *Matrix) series(
	ctx context.Context, find func(derivation, []symbolic.Component) (calculus.Series, error),
) (*Series, error) {
	d := m.derive()
	components, err := d.components(ctx, m.Factors)
	if err != nil {
		return nil, err
	}
	s := &Series{derivation: d}
	if s.series, err = find(d, components); err != nil {
		return nil, err
	}
	factors, err := m.Factors(ctx)
	if err != nil {
		return nil, err
	}
	for _, c := range s.series.Factors {
		f := factors[slices.IndexFunc(components, func(other symbolic.Component) bool { return other.Factor.Equal(c.Factor) })]
		f.Multiplicity, f.Blocks = c.Multiplicity, nil
		if !c.Factor.Equal(mpoly.Var(symbolic.X, 1)) {
			s.Factors = append(s.Factors, f)
		}
	}
	order := s.series.Below.Degree(symbolic.X)
	if s.Numerator, err = d.reversed(ctx, s.series.Above, order-1); err != nil {
		return nil, err
	}
	s.Denominator, err = d.reversed(ctx, s.series.Below, order)
	return s, err
}

// reversed returns the coefficients of (x/d)^degree·p(d/x), without zeros at the end.
func (d derivation) reversed(ctx context.Context, p mpoly.Poly, degree int) ([]Value, error) {
	list := make([]mpoly.Poly, degree+1)
	copy(list, p.Coefficients(symbolic.X))
	slices.Reverse(list)
	for len(list) > 0 && list[len(list)-1].IsZero() {
		list = list[:len(list)-1]
	}
	return d.overPowers(ctx, list)
}

// overPowers divides element k of the list by d^k.
func (d derivation) overPowers(ctx context.Context, list []mpoly.Poly) ([]Value, error) {
	return work.Map(ctx, "", len(list), func(k int) (Value, error) { return d.overPower(ctx, list[k], mpoly.Int(1), k) })
}

// Terms returns a(0), a(1), ..., as many as the count.
func (s *Series) Terms(ctx context.Context, count int) ([]Value, error) {
	terms, err := s.derivation.Terms(ctx, s.series, max(count, 0))
	if err != nil {
		return nil, err
	}
	return s.derivation.overPowers(ctx, terms)
}
