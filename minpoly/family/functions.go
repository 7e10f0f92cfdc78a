package family

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
)

// The limits on a matrix with several parameters.
const (
	maxParameters = 12
	// maxEntryTerms bounds the terms that an entry, or a part of it, may expand to.
	maxEntryTerms = 20_000
)

// functions is the algebra of the rational functions of the named variables, up to a size.
// Its errors continue a sentence about the expression.
type functions struct {
	notation
	ctx           context.Context
	degree, terms int
}

// forEntries returns the algebra with the limits on an entry.
func (n notation) forEntries(ctx context.Context) functions {
	return functions{notation: n, ctx: ctx, degree: maxEntryDegree, terms: maxEntryTerms}
}

// forResults returns the algebra with the limits on a result.
func (n notation) forResults(ctx context.Context) functions {
	return functions{notation: n, ctx: ctx, degree: mpoly.MaxDegree / 4, terms: mpoly.MaxTerms}
}

func (v functions) Leaf(x expression.Expr) (mpoly.Fraction, error) {
	if name, ok := x.(expression.Symbol); ok {
		return mpoly.Whole(mpoly.Var(slices.Index(v.names, string(name)), 1)), nil
	}
	if c, ok := x.(expression.Rational); ok {
		return mpoly.Whole(mpoly.Constant(c.Value)), nil
	}
	c, err := evaluator{k: v.ring.K}.Leaf(x)
	return mpoly.Whole(mpoly.FromUnivariate(c.above, 0)), err
}

// product returns p·q, unless that may be too large.
func (v functions) product(p, q mpoly.Poly) (mpoly.Poly, error) {
	if p.IsOne() || q.IsOne() {
		return v.ring.Mul(p, q), nil
	}
	shape := mpoly.ShapeOf(p).Plus(mpoly.ShapeOf(q))
	if err := work.AtMost(shape.Total, v.degree, "has a degree that", "use a power of a symbol as the symbol"); err != nil {
		return p, err
	}
	terms := p.Len() * q.Len()
	if terms > 100 {
		terms = int(min(shape.Size(), float64(terms)))
	}
	if err := work.AtMost(terms, v.terms, "has a number of possible terms that", "set some of the symbols to numbers"); err != nil {
		return p, err
	}
	bits := terms * (p.BitLen() + q.BitLen())
	if err := work.AtMost(bits, maxPowerBits+1000*v.terms, "has a product whose size in bits", "use smaller exponents"); err != nil {
		return p, err
	}
	return v.ring.Mul(p, q), v.ctx.Err()
}

func (v functions) Add(a, b mpoly.Fraction) (mpoly.Fraction, error) {
	if a.Below.IsOne() && b.Below.IsOne() || a.Below.Equal(b.Below) {
		return v.ring.NewFraction(v.ctx, a.Above.Add(b.Above), a.Below)
	}
	left, errLeft := v.product(a.Above, b.Below)
	right, errRight := v.product(b.Above, a.Below)
	below, errBelow := v.product(a.Below, b.Below)
	if err := cmp.Or(errLeft, errRight, errBelow); err != nil {
		return a, err
	}
	return v.ring.NewFraction(v.ctx, left.Add(right), below)
}

func (v functions) Mul(a, b mpoly.Fraction) (mpoly.Fraction, error) {
	above, errAbove := v.product(a.Above, b.Above)
	below, errBelow := v.product(a.Below, b.Below)
	if err := cmp.Or(errAbove, errBelow); err != nil {
		return a, err
	}
	return v.ring.NewFraction(v.ctx, above, below)
}

func (v functions) Pow(f mpoly.Fraction, n int) (mpoly.Fraction, error) {
	switch {
	case n < 0 && f.Above.IsZero():
		return f, errors.New("divides by zero")
	case n < 0:
		return v.Pow(mpoly.Fraction{Above: f.Below, Below: f.Above}, -n)
	case n == 0:
		return mpoly.Whole(mpoly.Int(1)), nil
	}
	power, err := v.Pow(f, n/2)
	if err == nil {
		power, err = v.Mul(power, power)
	}
	if err == nil && n%2 == 1 {
		power, err = v.Mul(power, f)
	}
	return power, err
}

// decode undoes notation.fraction, for a value from anywhere that is free of the eigenvalue.
func (v functions) decode(x Value) (mpoly.Fraction, error) {
	if x.Number != nil {
		return mpoly.Whole(mpoly.Constant(x.Number)), nil
	}
	i := slices.Index(v.names, x.Variable)
	if i < 1 {
		c, err := numberOf(v.ring.K, x)
		return mpoly.Whole(mpoly.FromUnivariate(c, 0)), err
	}
	variable, sum := mpoly.Whole(mpoly.Var(i, 1)), mpoly.Whole(mpoly.Poly{})
	for _, coefficient := range slices.Backward(x.Coefficients) {
		c, err := v.decode(coefficient)
		if err != nil {
			return c, err
		}
		if sum, err = v.Mul(sum, variable); err == nil {
			sum, err = v.Add(sum, c)
		}
		if err != nil {
			return sum, fmt.Errorf("a polynomial in %s %w", textfile.Quote(x.Variable), err)
		}
	}
	below := mpoly.Whole(mpoly.Int(1))
	if x.Denominator != nil {
		var err error
		if below, err = v.decode(*x.Denominator); err != nil {
			return below, err
		}
	}
	sum, err := v.timesPower(sum, below, -1)
	if err == nil {
		sum, err = v.timesPower(sum, variable, max(x.Low, -mpoly.MaxDegree))
	}
	if err != nil {
		return sum, fmt.Errorf("a value %w", err)
	}
	return sum, nil
}

// timesPower returns f·g^n.
func (v functions) timesPower(f, g mpoly.Fraction, n int) (mpoly.Fraction, error) {
	power, err := v.Pow(g, n)
	if err != nil {
		return f, err
	}
	return v.Mul(f, power)
}
