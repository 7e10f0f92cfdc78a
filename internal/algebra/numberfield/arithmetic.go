package numberfield

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/bigmul"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/poly"
)

// Mul returns p·q.
func (k *Field) Mul(p, q Poly) Poly {
	if p.IsZero() || q.IsZero() {
		return Poly{}
	}
	// The product is first collected on the powers of ζ up to 2φ(m) - 2.
	width := 2*k.phi - 1
	wide := make([]poly.Poly, width<<len(k.radicands))
	for i, a := range p.parts {
		for j, b := range q.parts {
			if a.IsZero() || b.IsZero() {
				continue
			}
			term := a.Mul(b)
			if squared := i / k.phi & (j / k.phi); squared != 0 {
				term = term.Scale(k.product(squared))
			}
			accumulate(&wide[(i/k.phi^j/k.phi)*width+i%k.phi+j%k.phi], term)
		}
	}
	parts := make([]poly.Poly, k.Degree())
	for i, term := range wide {
		first, a := i/width*k.phi, i%width
		if a < k.phi {
			accumulate(&parts[first+a], term)
		} else if !term.IsZero() {
			for b, c := range k.powers[a%k.order].Coefficients() {
				accumulate(&parts[first+b], term.Scale(c))
			}
		}
	}
	if p.den == nil && q.den == nil {
		return newPoly(parts, nil)
	}
	return newPoly(parts, new(big.Int).Mul(p.Denominator(), q.Denominator()))
}

func accumulate(sum *poly.Poly, term poly.Poly) {
	if sum.IsZero() {
		*sum = term
	} else if !term.IsZero() {
		*sum = sum.Add(term)
	}
}

// Pow returns p^n, for n ≥ 0.
func (k *Field) Pow(p Poly, n int) Poly {
	if n == 0 {
		return Int(1)
	}
	half := k.Pow(p, n/2)
	square := k.Mul(half, half)
	if n%2 == 1 {
		return k.Mul(square, p)
	}
	return square
}

// Inverse returns 1/c, for a number c ≠ 0.
func (k *Field) Inverse(c Poly) Poly {
	if _, rational := c.Rational(); rational {
		x := c.Coordinate(0, 0)
		return Constant(x.Inv(x))
	}
	return k.Quotient(Monomial(1)).Inverse(c)
}

// Monic returns p ≠ 0 over its leading coefficient.
func (k *Field) Monic(p Poly) Poly { return k.Mul(p, k.Inverse(p.Lead())) }

// DivMod returns the quotient and the remainder of p by the monic q.
//
// It divides the numerators in place. The leading coefficient of that of q is an integer, and
// what is left is scaled only as far as the next term needs to be divisible by it.
func (k *Field) DivMod(p, q Poly) (quotient, remainder Poly) {
	n, d := p.Degree(), q.Degree()
	if n < d {
		return Poly{}, p
	}
	rest := make([][]*big.Int, k.Degree()) // The terms of the quotient take the places from d on.
	for i := range rest {
		rest[i] = p.part(i).Coefficients()
		for len(rest[i]) <= n {
			rest[i] = append(rest[i], new(big.Int))
		}
	}
	lead, den := q.Denominator(), p.Denominator()
	// The terms of q under the leading one, times each basis element, as they are needed.
	lower, multiples := Poly{parts: q.parts}, make([][][]*big.Int, len(rest))
	lower = lower.Sub(lower.Lead().Shift(d))
	missing, product := new(big.Int), new(big.Int)
	for top := n; top >= d; top-- {
		missing.Set(lead)
		for _, row := range rest {
			missing.GCD(nil, nil, missing, row[top])
		}
		if missing.Quo(lead, missing).BitLen() > 1 {
			for _, x := range append(slices.Concat(rest...), den) {
				x.Mul(x, missing)
			}
		}
		for b, row := range rest {
			term := row[top].Quo(row[top], lead)
			if term.Sign() == 0 {
				continue
			}
			if multiples[b] == nil {
				for _, part := range k.Mul(Basis(b), lower).parts {
					multiples[b] = append(multiples[b], part.Coefficients())
				}
			}
			for i, part := range multiples[b] {
				for j, c := range part {
					rest[i][top-d+j].Sub(rest[i][top-d+j], bigmul.Mul(product, term, c))
				}
			}
		}
	}
	above := make([][]*big.Int, len(rest))
	for i, row := range rest {
		rest[i], above[i] = row[:d], row[d:]
		for _, x := range above[i] {
			x.Mul(x, lead)
		}
	}
	return fromCoordinates(above, den), fromCoordinates(rest, den)
}

// Cofactors returns the monic greatest common divisor of p ≠ 0 and q, and p and q over it.
//
// Where p keeps its degree, the gcd of the images has at least the degree of the true one.
// So a common divisor of that degree, which is checked by multiplying back, is the gcd.
func (k *Field) Cofactors(p, q Poly) (gcd, pOverGCD, qOverGCD Poly) {
	a, pRational := p.Rational()
	b, qRational := q.Rational()
	switch {
	case q.IsZero():
		return k.Monic(p), p.Lead(), q
	case p.Degree() == 0 || q.Degree() == 0:
		return Int(1), p, q
	case pRational && qRational:
		g := poly.GCD(a, b).Primitive()
		over := func(part poly.Poly) poly.Poly {
			quotient, _ := part.Div(g)
			return quotient.Scale(g.Coefficient(g.Degree()))
		}
		return k.Monic(FromInts(g)), p.Map(over), q.Map(over)
	}
	images := func(e *Embedding) (list []fp.Poly, excess int) {
		a, b := e.Image(p), e.Image(q)
		if a.Degree() != p.Degree() || !e.Admits(q) {
			return nil, 0
		}
		g := e.GCD(a, b)
		if g.Degree() == 0 {
			return []fp.Poly{g}, 0
		}
		a, _ = e.DivMod(a, g)
		b, _ = e.DivMod(b, g)
		return []fp.Poly{g, a, b}, g.Degree()
	}
	found := k.lift(context.Background(), images, func(c []Poly) bool {
		return len(c) == 1 || k.Mul(c[0], c[1]).Equal(p) && k.Mul(c[0], c[2]).Equal(q)
	})
	if len(found) == 1 {
		return Int(1), p, q
	}
	return found[0], found[1], found[2]
}

// Compose returns p(q).
func (k *Field) Compose(p, q Poly) Poly {
	var sum Poly
	for e := p.Degree(); e >= 0; e-- {
		sum = k.Mul(sum, q).Add(p.Coefficient(e))
	}
	return sum
}
