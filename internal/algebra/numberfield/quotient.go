package numberfield

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// A Ring is K[g] or, with a monic irreducible Modulus, the field K[g]/(Modulus).
//
// Its polynomials in a second variable x are lists of coefficients, ascending.
type Ring struct {
	K       *Field
	Modulus Poly
}

// Quotient returns K[g]/(q). With q = 0 that is K[g], and with q = g it is K.
func (k *Field) Quotient(q Poly) Ring { return Ring{k, q} }

// IsField reports whether the ring has a modulus.
func (r Ring) IsField() bool { return !r.Modulus.IsZero() }

// Degree returns the degree of a field over Q.
func (r Ring) Degree() int { return r.K.Degree() * r.Modulus.Degree() }

// Reduce returns the element that p stands for.
func (r Ring) Reduce(p Poly) Poly {
	if r.IsField() && p.Degree() >= r.Modulus.Degree() {
		_, p = r.K.DivMod(p, r.Modulus)
	}
	return p
}

// Mul returns a·b.
func (r Ring) Mul(a, b Poly) Poly { return r.Reduce(r.K.Mul(a, b)) }

// Inverse returns 1/a, for a ≠ 0 in a field.
func (r Ring) Inverse(a Poly) Poly {
	if _, rational := a.Rational(); rational && a.Degree() == 0 {
		return r.K.Inverse(a)
	}
	images := func(e *Embedding) ([]fp.Poly, int) {
		if residues := e.Residues(r.Modulus); residues != nil {
			if inverse, ok := residues.Inverse(e.Image(a)); ok {
				return []fp.Poly{inverse}, 0
			}
		}
		return nil, 0
	}
	return r.K.lift(context.Background(), images, func(c []Poly) bool { return r.Mul(a, c[0]).Equal(Int(1)) })[0]
}

// PolyMul returns the product of two polynomials in x, by putting a high power of g for x.
func (r Ring) PolyMul(p, q []Poly) []Poly {
	stride := max(MaxDegreeOf(p), 0) + max(MaxDegreeOf(q), 0) + 1
	product := r.K.Mul(Join(p, stride), Join(q, stride)).Split(stride, len(p)+len(q)-1)
	for i, c := range product {
		product[i] = r.Reduce(c)
	}
	return product
}

// Product returns the product of polynomials in x.
func (r Ring) Product(factors ...[]Poly) []Poly {
	switch n := len(factors); n {
	case 0:
		return []Poly{Int(1)}
	case 1:
		return factors[0]
	default:
		return r.PolyMul(r.Product(factors[:n/2]...), r.Product(factors[n/2:]...))
	}
}

// MaxDegreeOf returns the highest degree in the list.
func MaxDegreeOf(list []Poly) int {
	degree := -1
	for _, p := range list {
		degree = max(degree, p.Degree())
	}
	return degree
}

// MaxBitLen returns the highest Poly.BitLen in the list.
func MaxBitLen(list []Poly) int {
	bits := 0
	for _, p := range list {
		bits = max(bits, p.BitLen())
	}
	return bits
}

// DivMod divides p by the monic h. The remainder may end in zeros.
func (r Ring) DivMod(p, h []Poly) (quotient, remainder []Poly) {
	d, rest := len(h)-1, slices.Clone(p)
	for top := len(rest) - 1; top >= 0; top-- {
		rest[top] = r.Reduce(rest[top])
		for i := 0; i < d && top >= d; i++ {
			rest[top-d+i] = rest[top-d+i].Sub(r.K.Mul(rest[top], h[i]))
		}
	}
	d = min(d, len(rest))
	return rest[d:], rest[:d:d]
}

// Divides reports whether the monic h divides p.
func (r Ring) Divides(h, p []Poly) bool {
	_, remainder := r.DivMod(p, h)
	return MaxDegreeOf(remainder) < 0
}
