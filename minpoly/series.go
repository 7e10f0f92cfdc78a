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

// All stands for the sum over all states, in place of one row or column.
const All = -1

// Series returns the generating function of the entry of Mⁿ in row to and column from, counted
// from 0. Either may be [All].
//
// The minimal polynomial annihilates the sequence. So the series times that polynomial,
// reversed, is a polynomial, which as many terms as its degree determine.
func (a *Analysis) Series(ctx context.Context, from, to int) (*Series, error) {
	if n := a.dimension(); min(from, to) < All || max(from, to) >= n {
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

// TraceSeries returns the generating function of the trace of Mⁿ. Each eigenvalue t adds 1/(1 - tx).
func (a *Analysis) TraceSeries() *Series {
	s := &Series{Denominator: poly.New(1)}
	for _, f := range a.factors {
		below, degree := reversed(f.Poly), f.Poly.Degree()
		above := below.Scale(big.NewInt(int64(degree))).Sub(below.Derivative().Shift(1))
		s.Numerator = s.Numerator.Mul(below).Add(s.Denominator.Mul(above).Scale(big.NewInt(int64(f.Multiplicity))))
		s.Denominator = s.Denominator.Mul(below)
		if f.Poly.Coefficient(0).Sign() != 0 {
			s.Factors = append(s.Factors, poly.Factor{Poly: f.Poly, Multiplicity: 1})
		}
	}
	return s
}

// entryOrSum returns a copy of an entry, or the sum of all.
func entryOrSum(v []*big.Int, index int) *big.Int {
	sum := new(big.Int)
	for i, x := range v {
		if x != nil && (i == index || index == All) {
			sum.Add(sum, x)
		}
	}
	return sum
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
	exact, v := scaled.Exact(), slices.Repeat([]*big.Int{big.NewInt(1)}, scaled.Dim())
	if from != All {
		v = sparse.Unit(scaled.Dim(), from)
	}
	values := []*big.Int{entryOrSum(v, to)}
	tick := work.Meter(ctx, "powers", count-1)
	for len(values) < count {
		if v, err = exact.Apply(ctx, poly.New(0, 1), v); err != nil {
			return poly.Poly{}, nil, err
		}
		values = append(values, entryOrSum(v, to))
		tick()
	}
	scale = big.NewInt(1)
	for n := count - 2; n >= 0; n-- {
		scale.Mul(scale, denominator)
		values[n].Mul(values[n], scale)
	}
	return poly.FromBig(values...), scale, nil
}
