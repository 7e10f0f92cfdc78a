package minpoly

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// Series is the generating function Σ a(n)·xⁿ of one entry a(n) of the powers Mⁿ, n ≥ 0.
type Series struct {
	// The function is Numerator/Denominator, in lowest terms, with Denominator(0) > 0.
	Numerator, Denominator poly.Poly
	// Factors are those of the nonzero eigenvalues that a(n) holds. A root t of one with
	// multiplicity k contributes tⁿ times a polynomial in n of degree exactly k - 1.
	Factors []poly.Factor
}

// Series returns the generating function of the entry of Mⁿ in row to and column from, counted from 0.
//
// The minimal polynomial annihilates the sequence. So the series times that polynomial,
// reversed, is a polynomial, which as many terms as its degree determine.
func (a *Analysis) Series(ctx context.Context, from, to int) (*Series, error) {
	if n := a.dimension(); min(from, to) < 0 || max(from, to) >= n {
		return nil, fmt.Errorf("a matrix of dimension %d has no entry in row %d and column %d", n, to, from)
	}
	factors, err := a.Minpoly(ctx)
	if err != nil {
		return nil, err
	}
	const spare = 2 // Terms that are not needed, and so test the rest.
	minimal := poly.Expand(factors)
	count := minimal.Degree() + spare
	terms, scale, err := a.terms(ctx, from, to, count)
	if err != nil {
		return nil, err
	}
	numerator := terms.Mul(reversed(minimal))
	numerator = numerator.Sub(numerator.Shift(-count).Shift(count))
	if numerator.Degree() >= minimal.Degree() {
		return nil, fmt.Errorf("%w: the powers do not obey the minimal polynomial", work.ErrInternal)
	}
	s := &Series{}
	for _, f := range factors {
		if f.Poly.Coefficient(0).Sign() == 0 { // The eigenvalue 0 only delays the recurrence.
			continue
		}
		for ; f.Multiplicity > 0 && ctx.Err() == nil; f.Multiplicity-- {
			quotient, divides := numerator.Div(reversed(f.Poly))
			if !divides {
				s.Factors = append(s.Factors, f)
				break
			}
			numerator = quotient
		}
	}
	common := poly.FromBig(new(big.Int).GCD(nil, nil, numerator.Content(), scale))
	s.Numerator, _ = numerator.Div(common)
	s.Denominator, _ = reversed(poly.Expand(s.Factors)).Scale(scale).Div(common)
	return s, ctx.Err()
}

func reversed(p poly.Poly) poly.Poly {
	coefficients := p.Coefficients()
	slices.Reverse(coefficients)
	return poly.FromBig(coefficients...)
}

// terms returns the first terms of the series, times a scale that makes them integers.
func (a *Analysis) terms(ctx context.Context, from, to, count int) (terms poly.Poly, scale *big.Int, err error) {
	scaled, denominator, err := a.scaled(ctx)
	if err != nil {
		return poly.Poly{}, nil, err
	}
	exact, v := scaled.Exact(), sparse.Unit(scaled.Dim(), from)
	values := []*big.Int{v[to]}
	tick := work.Meter(ctx, "powers", count-1)
	for len(values) < count {
		if v, err = exact.Apply(ctx, poly.New(0, 1), v); err != nil {
			return poly.Poly{}, nil, err
		}
		values = append(values, v[to])
		tick()
	}
	scale = big.NewInt(1)
	for n := count - 2; n >= 0; n-- {
		scale.Mul(scale, denominator)
		if values[n] != nil {
			values[n] = new(big.Int).Mul(values[n], scale)
		}
	}
	return poly.FromBig(values...), scale, nil
}
