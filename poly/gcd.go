package poly

import (
	"math/big"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// GCD returns the greatest common divisor of p and q in Z[x], with a positive leading
// coefficient. It is zero only if both are.
func GCD(p, q Poly) Poly {
	content := new(big.Int).GCD(nil, nil, p.Content(), q.Content())
	if p.IsZero() || q.IsZero() {
		return p.Add(q).Primitive().Scale(content)
	}
	g, _, _ := cofactors(p, q)
	return g.Scale(content)
}

// cofactors returns the primitive gcd g of p ≠ 0 and q, with p/g and q/g.
//
// Modulo a prime that does not divide the leading coefficient of p, the gcd has at
// least the degree of g. So a common divisor of that degree, checked by division, is g.
func cofactors(p, q Poly) (g, pOverG, qOverG Poly) {
	lead := new(big.Int).GCD(nil, nil, p.lead(), q.lead())
	var images imageSet
	degree := p.Degree() + 1
	for i := 0; ; i++ {
		f := fp.New(fp.Prime(i))
		if f.Big(p.lead()) == 0 {
			continue
		}
		image := f.GCD(p.modulo(f), q.modulo(f))
		switch {
		case image.Degree() == 0:
			return New(1), p, q
		case image.Degree() > degree:
			continue
		case image.Degree() < degree:
			images, degree = imageSet{}, image.Degree()
		}
		guess, ok := images.add(f, f.Scaled(image, f.Big(lead)))
		if !ok || guess.Degree() != degree {
			continue
		}
		g = guess.Primitive()
		if pOverG, ok = p.Div(g); ok {
			if qOverG, ok = q.Div(g); ok {
				return g, pOverG, qOverG
			}
		}
	}
}

// A Factor is a polynomial and the power to which it divides another.
type Factor struct {
	Poly         Poly
	Multiplicity int
}

// Expand returns the product of the factors, each raised to its multiplicity.
func Expand(factors []Factor) Poly {
	powers := make([]Poly, len(factors))
	for i, f := range factors {
		powers[i] = f.Poly.Pow(uint(f.Multiplicity))
	}
	return Product(powers...)
}

// Squarefree returns, by Yun's algorithm, the primitive, squarefree and pairwise
// coprime polynomials whose expansion is the primitive part of p, in ascending order
// of multiplicity. A constant has none.
func (p Poly) Squarefree() []Factor {
	if p.Degree() < 1 {
		return nil
	}
	p = p.Primitive()
	var parts []Factor
	_, rest, slope := cofactors(p, p.Derivative())
	for k := 1; rest.Degree() > 0; k++ {
		var part Poly
		if part, rest, slope = cofactors(rest, slope.Sub(rest.Derivative())); part.Degree() > 0 {
			parts = append(parts, Factor{part, k})
		}
	}
	return parts
}
