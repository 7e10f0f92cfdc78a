package algebraic

import (
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
)

// SharingRoots returns the numbers of the components that share a root with p, and whether they
// hold all its roots, of which there must be some. The coefficients of p are polynomials in g over a
// field that holds K. The matrix must come from [Matrix.WithMonicFactors].
func (m *Matrix) SharingRoots(wider *numberfield.Field, p []numberfield.Poly) (chosen []int, ok bool) {
	convert := wider.From(m.ring.K)
	ring := wider.Quotient(convert(m.ring.Modulus))
	factors := make([]xPoly, len(m.components))
	for i, c := range m.components {
		for _, coefficient := range c.Factor {
			factors[i] = append(factors[i], convert(coefficient))
		}
	}
	p = monic(ring, p)
	if len(p) < 2 {
		return nil, false
	}
	return sharingRoots(ring, p, factors)
}

// monic returns nil if the leading coefficient is no unit: q may split over the wider field.
func monic(ring numberfield.Ring, p xPoly) xPoly {
	p = slices.Clone(p)
	for len(p) > 0 && ring.Reduce(p[len(p)-1]).IsZero() {
		p = p[:len(p)-1]
	}
	if len(p) == 0 {
		return nil
	}
	lead := ring.Reduce(p[len(p)-1])
	if gcd, _, _ := ring.K.Cofactors(ring.Modulus, lead); gcd.Degree() > 0 {
		return nil
	}
	unit := ring.Inverse(lead)
	for i, c := range p {
		p[i] = ring.Mul(c, unit)
	}
	return p
}

// sharingRoots returns which of the coprime factors share a root with q, and whether they hold all its roots.
func sharingRoots(ring numberfield.Ring, q xPoly, factors []xPoly) (chosen []int, ok bool) {
	divides := make([]bool, len(factors))
	for i, f := range factors {
		for ring.Divides(f, q) {
			q, _ = ring.DivMod(q, f)
			divides[i] = true
		}
	}
	// The factors hold all roots of what is left if it divides a power of their product.
	holdAllWithout := func(omitted int) bool {
		product := xPoly{numberfield.Int(1)}
		for i, f := range factors {
			if i != omitted {
				_, product = ring.DivMod(ring.PolyMul(product, f), q)
			}
		}
		for power := 1; power < len(q); power *= 2 {
			_, product = ring.DivMod(ring.PolyMul(product, product), q)
		}
		return vector(product).isZero()
	}
	for i := range factors {
		if divides[i] || len(q) > 1 && !holdAllWithout(i) {
			chosen = append(chosen, i)
		}
	}
	return chosen, len(q) == 1 || holdAllWithout(-1)
}
