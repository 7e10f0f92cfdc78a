package calculus

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// A Series is Σ a(n)/x^(n+1) = Above/Below in lowest terms, for a sequence from the powers of A.
// Below is monic, and is the product of the Factors to their multiplicities.
type Series struct {
	Above, Below mpoly.Poly
	Factors      []symbolic.Component
}

func multiplicity(c symbolic.Component) int { return c.Multiplicity }

// Trace returns the series of the traces, which is χ′/χ for the characteristic polynomial χ.
func (m Matrix) Trace(components []symbolic.Component) Series {
	s := Series{Below: mpoly.Int(1), Factors: slices.Clone(components)}
	for i, c := range components {
		share := c.Factor.Derivative(x).Scale(big.NewRat(int64(c.Multiplicity), 1))
		s.Above = m.mul(s.Above, c.Factor).Add(m.mul(s.Below, share))
		s.Below = m.mul(s.Below, c.Factor)
		s.Factors[i].Multiplicity = 1
	}
	return s
}

// Entry returns the series of a(n) = to·A^n·from. The characteristic polynomial annihilates it,
// so as many terms as its degree give the numerator.
func (m Matrix) Entry(ctx context.Context, components []symbolic.Component, from, to Vector) (Series, error) {
	const spare = 2 // Terms that are not needed, and so test the rest.
	count := m.A.Dim() + spare
	orbit, err := m.orbit(ctx, from, count)
	if err != nil {
		return Series{}, err
	}
	terms := make([]mpoly.Poly, count)
	for n, v := range orbit {
		terms[count-1-n] = m.A.Ring.Dot(to, v)
	}
	charpoly := m.product(components, multiplicity).Coefficients(x)
	if err := m.afford(ctx, sizeOf(terms...), sizeOf(charpoly...), 1, "a generating function"); err != nil {
		return Series{}, err
	}
	// The product of the two is x^count·Above, and a rest that the later terms would cancel.
	product := coefficients(m.mul(mpoly.Join(terms, x), mpoly.Join(charpoly, x)), 2*count)
	if sizeOf(product[count-spare:count]...).terms > 0 {
		return Series{}, fmt.Errorf("%w: the powers do not obey the characteristic polynomial", work.ErrInternal)
	}
	s := Series{Above: mpoly.Join(product[count:], x)}
	for _, c := range components {
		for ; c.Multiplicity > 0 && ctx.Err() == nil; c.Multiplicity-- {
			quotient, remainder := m.A.Ring.DivMod(s.Above, c.Factor, x)
			if !m.reduce(remainder).IsZero() {
				s.Factors = append(s.Factors, c)
				break
			}
			s.Above = m.reduce(quotient)
		}
	}
	s.Below = m.product(s.Factors, multiplicity)
	return s, ctx.Err()
}

// Terms returns the first terms of a series.
func (m Matrix) Terms(ctx context.Context, s Series, count int) ([]mpoly.Poly, error) {
	order := s.Below.Degree(x)
	above, lags := coefficients(s.Above, order), s.Below.Coefficients(x)[:order]
	terms, step, lagSize := make([]mpoly.Poly, count), fmt.Sprintf("listing %d terms", count), sizeOf(lags...)
	for n := range terms {
		known := min(n, order)
		terms[n] = m.reduce(m.A.Ring.Dot(lags[order-known:], terms[n-known:n])).Neg()
		if n < order {
			terms[n] = terms[n].Add(above[order-1-n])
		}
		last, left := sizeOf(terms[n]), float64(count-n)
		if err := cmp.Or(m.afford(ctx, lagSize, last, left, step), reserve(ctx, last, left, step)); err != nil {
			return nil, err
		}
	}
	return terms, nil
}
