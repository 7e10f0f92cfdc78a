// Package evaluate turns expressions into rational functions over a number field, within limits
// on their size. Variable 0 is kept for the eigenvalues, and the parameters follow it.
package evaluate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
)

// The limits on an entry, and on each part of it.
const (
	MaxDegree = 1000
	// maxTerms bounds the terms that it may expand to.
	maxTerms = 20_000
	// maxBits, with an allowance for each term, bounds the total length of its coefficients.
	maxBits = 1 << 24
)

// An Algebra is the rational functions of some named variables, up to a size. Its errors
// continue a sentence about the expression.
type Algebra struct {
	ctx           context.Context
	ring          *mpoly.Ring
	names         []string
	degree, terms int
}

// ForEntries returns the algebra with the limits on an entry.
func ForEntries(ctx context.Context, ring *mpoly.Ring, names []string) Algebra {
	return Algebra{ctx: ctx, ring: ring, names: names, degree: MaxDegree, terms: maxTerms}
}

// ForResults returns the algebra with the limits on a result.
func ForResults(ctx context.Context, ring *mpoly.Ring, names []string) Algebra {
	return Algebra{ctx: ctx, ring: ring, names: names, degree: ring.MaxDegree() / 4, terms: mpoly.MaxTerms}
}

// Leaf returns a number, which must lie in the field, or one of the variables.
func (v Algebra) Leaf(x expression.Expr) (mpoly.Fraction, error) {
	switch x := x.(type) {
	case expression.Rational:
		return mpoly.Whole(mpoly.Constant(x.Value)), nil
	case expression.Symbol:
		return mpoly.Whole(mpoly.Var(slices.Index(v.names, string(x)), 1)), nil
	case expression.RootOfUnity:
		return mpoly.Whole(mpoly.FromUnivariate(v.ring.K.RootOfUnity(x.Power, x.Order), 0)), nil
	case expression.Sqrt:
		root, _ := v.ring.K.Sqrt(radicand(x))
		return mpoly.Whole(mpoly.FromUnivariate(root.Scale(new(big.Rat).SetFrac(big.NewInt(1), x.Of.Denom())), 0)), nil
	case expression.Root:
		return mpoly.Fraction{}, fmt.Errorf("holds %s, which is no rational function: set its symbols to numbers",
			textfile.Quote(x.String()))
	}
	return mpoly.Fraction{}, fmt.Errorf("holds %s, which is no rational function", textfile.Quote(x.String()))
}

func (v Algebra) checkDegree(degree int) error {
	return work.AtMost(degree, v.degree, "has a degree that", "use a power of a symbol as the symbol")
}

func degreeOf(f mpoly.Fraction) int { return max(f.Above.TotalDegree(), f.Below.TotalDegree()) }

// product returns p·q, unless that may have too many terms or bits. If both are within the limit
// on the degree, the product can be formed.
func (v Algebra) product(p, q mpoly.Poly) (mpoly.Poly, error) {
	if p.IsOne() || q.IsOne() {
		return v.ring.Mul(p, q), nil
	}
	terms, length := p.Len()*q.Len(), p.BitLen()+q.BitLen()
	if terms > 100 || terms*length > maxBits {
		terms = int(min(mpoly.ShapeOf(p).Plus(mpoly.ShapeOf(q)).Size(), float64(terms)))
	}
	err := cmp.Or(
		work.AtMost(terms, v.terms, "has a number of possible terms that", "set some of the symbols to numbers"),
		work.AtMost(terms*length, maxBits+1000*v.terms, "has a product whose size in bits", "use smaller exponents"))
	if err != nil {
		return p, err
	}
	return v.ring.Mul(p, q), v.ctx.Err()
}

// quotient returns above/below in lowest terms, if that is within the limit on the degree.
func (v Algebra) quotient(above, below mpoly.Poly) (mpoly.Fraction, error) {
	f, err := v.ring.NewFraction(v.ctx, above, below)
	return f, cmp.Or(err, v.checkDegree(degreeOf(f)))
}

// Add returns a + b.
func (v Algebra) Add(a, b mpoly.Fraction) (mpoly.Fraction, error) {
	if a.Below.IsOne() && b.Below.IsOne() || a.Below.Equal(b.Below) {
		return v.quotient(a.Above.Add(b.Above), a.Below)
	}
	left, errLeft := v.product(a.Above, b.Below)
	right, errRight := v.product(b.Above, a.Below)
	below, errBelow := v.product(a.Below, b.Below)
	if err := cmp.Or(errLeft, errRight, errBelow); err != nil {
		return a, err
	}
	return v.quotient(left.Add(right), below)
}

// Mul returns a·b.
func (v Algebra) Mul(a, b mpoly.Fraction) (mpoly.Fraction, error) {
	above, errAbove := v.product(a.Above, b.Above)
	below, errBelow := v.product(a.Below, b.Below)
	if err := cmp.Or(errAbove, errBelow); err != nil {
		return a, err
	}
	return v.quotient(above, below)
}

// Pow returns f^n.
func (v Algebra) Pow(f mpoly.Fraction, n int) (mpoly.Fraction, error) {
	switch {
	case n < 0 && f.Above.IsZero():
		return f, errors.New("divides by zero")
	case n < 0:
		unit := v.ring.Inverse(f.Above.LeadingNumber())
		return v.Pow(mpoly.Fraction{Above: v.ring.Mul(f.Below, unit), Below: v.ring.Mul(f.Above, unit)}, -n)
	}
	if err := v.checkDegree(n * degreeOf(f)); err != nil {
		return f, err
	}
	// The powers of coprime polynomials are coprime.
	above, errAbove := v.power(f.Above, n)
	below, errBelow := v.power(f.Below, n)
	return mpoly.Fraction{Above: above, Below: below}, cmp.Or(errAbove, errBelow)
}

func (v Algebra) power(p mpoly.Poly, n int) (mpoly.Poly, error) {
	if n == 0 || p.IsOne() {
		return mpoly.Int(1), nil
	}
	power, err := v.power(p, n/2)
	if err == nil {
		power, err = v.product(power, power)
	}
	if err == nil && n%2 == 1 {
		power, err = v.product(power, p)
	}
	return power, err
}

// TimesPower returns f·g^n.
func (v Algebra) TimesPower(f, g mpoly.Fraction, n int) (mpoly.Fraction, error) {
	power, err := v.Pow(g, n)
	if err != nil {
		return f, err
	}
	return v.Mul(f, power)
}

// CommonDenominator returns the least one of the entries, which is monic.
func (v Algebra) CommonDenominator(entries []Entry) (d mpoly.Poly, err error) {
	d = mpoly.Int(1)
	for _, e := range entries {
		if d, err = v.lcm(d, e.Below); err != nil {
			return d, fmt.Errorf("the common denominator %w", err)
		}
	}
	return d, nil
}

// lcm returns the monic least common multiple of two monic polynomials.
func (v Algebra) lcm(p, q mpoly.Poly) (mpoly.Poly, error) {
	if q.IsOne() {
		return p, nil
	}
	gcd, err := v.ring.GCD(v.ctx, p, q)
	if err != nil {
		return p, err
	}
	missing := v.ring.Monic(v.ring.Quo(q, gcd))
	if err := v.checkDegree(p.TotalDegree() + missing.TotalDegree()); err != nil {
		return p, err
	}
	return v.product(p, missing)
}
