package mpoly

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/lcm"
)

// Poly is a polynomial over K. Its zero value is 0, and one with rational coefficients is
// valid in every field.
type Poly struct {
	// The value is the sum of the terms over den, in lowest terms. den is nil for 1.
	terms []term
	den   *big.Int
}

// A place is a monomial times a basis element of K.
type place struct {
	monomial Monomial
	basis    int
}

// A term has a coefficient that is not zero and never changes.
type term struct {
	place
	c *big.Int
}

// byPlace is the order of the terms: the highest monomial first.
func byPlace(a, b term) int {
	if order := b.monomial.compare(a.monomial); order != 0 {
		return order
	}
	return a.basis - b.basis
}

// newPoly takes sorted terms, and a positive or nil denominator.
func newPoly(terms []term, den *big.Int) Poly {
	if len(terms) == 0 || den == nil || den.BitLen() == 1 {
		return Poly{terms: terms}
	}
	common := contentWith(den, terms)
	if common.BitLen() == 1 {
		return Poly{terms: terms, den: den}
	}
	reduced := mapped(terms, func(z, c *big.Int) { z.Quo(c, common) })
	if common.Cmp(den) == 0 {
		return Poly{terms: reduced}
	}
	return Poly{terms: reduced, den: new(big.Int).Quo(den, common)}
}

// contentWith returns the greatest common divisor of n and the coefficients.
func contentWith(n *big.Int, terms []term) *big.Int {
	common, rest := new(big.Int).Abs(n), new(big.Int)
	for i := 0; i < len(terms) && common.BitLen() > 1; i++ {
		if rest.Rem(terms[i].c, common).Sign() != 0 {
			common.GCD(nil, nil, common, rest)
		}
	}
	return common
}

func mapped(terms []term, set func(z, c *big.Int)) []term {
	list, numbers := make([]term, len(terms)), make([]big.Int, len(terms))
	for i, t := range terms {
		set(&numbers[i], t.c)
		list[i] = term{t.place, &numbers[i]}
	}
	return list
}

// Int returns the constant n.
func Int(n int64) Poly {
	if n == 0 {
		return Poly{}
	}
	return Poly{terms: []term{{c: big.NewInt(n)}}}
}

// Constant returns the constant x.
func Constant(x *big.Rat) Poly { return Term(Monomial{}).Scale(x) }

// Term returns the monomial as a polynomial.
func Term(m Monomial) Poly { return Poly{terms: []term{{place{monomial: m}, big.NewInt(1)}}} }

// Var returns variable v to the power e.
func Var(v, e int) Poly { return Term(Monomial{}.With(v, e)) }

// IsZero reports whether p is 0.
func (p Poly) IsZero() bool { return len(p.terms) == 0 }

// IsConstant reports whether p is a number of K.
func (p Poly) IsConstant() bool { return p.IsZero() || p.terms[0].monomial == Monomial{} }

// IsOne reports whether p is 1.
func (p Poly) IsOne() bool {
	return len(p.terms) == 1 && p.den == nil && p.terms[0].place == place{} && p.terms[0].c.IsInt64() && p.terms[0].c.Int64() == 1
}

// IsTerm reports whether p is a nonzero number times a monomial.
func (p Poly) IsTerm() bool {
	return !p.IsZero() && p.terms[0].monomial == p.terms[len(p.terms)-1].monomial
}

// IsRational reports whether the coefficients are rational.
func (p Poly) IsRational() bool {
	return !slices.ContainsFunc(p.terms, func(t term) bool { return t.basis != 0 })
}

// Rat returns p if it is a rational number, and else nil.
func (p Poly) Rat() *big.Rat {
	switch {
	case p.IsZero():
		return new(big.Rat)
	case len(p.terms) > 1 || p.terms[0].place != place{}:
		return nil
	case p.den == nil:
		return new(big.Rat).SetInt(p.terms[0].c)
	}
	return new(big.Rat).SetFrac(p.terms[0].c, p.den)
}

// Len returns the number of coordinates that are not zero.
func (p Poly) Len() int { return len(p.terms) }

// BitLen returns the length of the longest number that p is written with.
func (p Poly) BitLen() int {
	bits := 1
	if p.den != nil {
		bits = p.den.BitLen()
	}
	for _, t := range p.terms {
		bits = max(bits, t.c.BitLen())
	}
	return bits
}

// Denominator returns the least positive integer that clears the coordinates.
func (p Poly) Denominator() *big.Int { return CommonDenominator(p) }

// CommonDenominator returns the least positive integer that clears all the polynomials.
func CommonDenominator(list ...Poly) *big.Int {
	d := big.NewInt(1)
	for _, p := range list {
		if p.den != nil {
			lcm.Include(d, p.den)
		}
	}
	return d
}

// Cleared returns the positive rational multiple of the list whose coordinates are coprime integers.
func Cleared(list ...Poly) []Poly {
	den, content := CommonDenominator(list...), new(big.Int)
	cleared := make([]Poly, len(list))
	for i, p := range list {
		cleared[i].terms = p.over(den)
		if !p.IsZero() && content.Sign() == 0 {
			content = cleared[i].terms[0].c
		}
		content = contentWith(content, cleared[i].terms)
	}
	for i, p := range cleared {
		cleared[i] = newPoly(p.terms, content)
	}
	return cleared
}

// over returns the terms of p over a multiple of its denominator.
func (p Poly) over(den *big.Int) []term {
	factor := den
	if p.den != nil {
		factor = new(big.Int).Quo(den, p.den)
	}
	if factor.BitLen() == 1 {
		return p.terms
	}
	return mapped(p.terms, func(z, c *big.Int) { z.Mul(c, factor) })
}

// Equal reports whether p and q are the same.
func (p Poly) Equal(q Poly) bool { return len(p.terms) == len(q.terms) && Compare(p, q) == 0 }

// Compare orders polynomials by total degree, and then term by term, those in the first
// variables first.
func Compare(p, q Poly) int {
	byTerm := func(a, b term) int { return cmp.Or(byPlace(a, b), a.c.Cmp(b.c)) }
	return cmp.Or(
		cmp.Compare(p.TotalDegree(), q.TotalDegree()),
		slices.CompareFunc(p.terms, q.terms, byTerm),
		p.Denominator().Cmp(q.Denominator()))
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	switch {
	case p.IsZero():
		return q
	case q.IsZero():
		return p
	case p.den == nil && q.den == nil:
		return Poly{terms: merged(p.terms, q.terms)}
	}
	den := CommonDenominator(p, q)
	return newPoly(merged(p.over(den), q.over(den)), den)
}

func merged(a, b []term) []term {
	sum := make([]term, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch order := byPlace(a[0], b[0]); {
		case order < 0:
			sum, a = append(sum, a[0]), a[1:]
		case order > 0:
			sum, b = append(sum, b[0]), b[1:]
		default:
			if c := new(big.Int).Add(a[0].c, b[0].c); c.Sign() != 0 {
				sum = append(sum, term{a[0].place, c})
			}
			a, b = a[1:], b[1:]
		}
	}
	return append(append(sum, a...), b...)
}

// Sum adds the polynomials along a balanced tree.
func Sum(list ...Poly) Poly {
	switch n := len(list); n {
	case 0:
		return Poly{}
	case 1:
		return list[0]
	default:
		return Sum(list[:n/2]...).Add(Sum(list[n/2:]...))
	}
}

// Neg returns -p.
func (p Poly) Neg() Poly {
	return Poly{terms: mapped(p.terms, func(z, c *big.Int) { z.Neg(c) }), den: p.den}
}

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Neg()) }

// Scale returns x·p.
func (p Poly) Scale(x *big.Rat) Poly {
	if x.Sign() == 0 {
		return Poly{}
	}
	terms, den := p.terms, p.Denominator()
	if factor := x.Num(); !factor.IsInt64() || factor.Int64() != 1 {
		terms = mapped(terms, func(z, c *big.Int) { z.Mul(c, factor) })
	}
	return newPoly(terms, den.Mul(den, x.Denom()))
}
