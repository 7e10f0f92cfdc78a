package numberfield

import (
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// Residues is the image of a field K[g]/(q) in an embedding of K. The image of q is
// squarefree, so this is the product of the residue fields at the prime ideals above that of
// the embedding. An algorithm that divides only by units runs in all of them at once.
//
// Polynomials in x are lists of coefficients, ascending, whose last one is not zero.
type Residues struct {
	*Embedding
	modulus fp.Poly
	// overflow holds g^(d+i) in row i, for d = deg q. It grows on demand, so Residues must
	// not be shared between goroutines.
	overflow []float64
}

// Residues returns the image of K[g]/(q), or nil if q does not stay squarefree.
func (e *Embedding) Residues(q Poly) *Residues {
	modulus := e.Image(q)
	if modulus.Degree() != q.Degree() || !e.IsSquarefree(modulus) {
		return nil
	}
	return &Residues{e, modulus, e.Scaled(modulus[:q.Degree()], -1)}
}

// Degree returns the degree of q.
func (r *Residues) Degree() int { return r.modulus.Degree() }

// Fold reduces a in place: the remainder is left in its first Degree() entries.
func (r *Residues) Fold(a []float64) {
	d := r.Degree()
	for len(r.overflow) < (len(a)-d)*d {
		last := r.overflow[len(r.overflow)-d:]
		r.overflow = append(append(r.overflow, 0), last[:d-1]...)
		r.AddMultiple(r.overflow[len(r.overflow)-d:], r.overflow[:d], last[d-1])
	}
	if len(a) > d {
		r.AddRows(a[:d], r.overflow, d, a[d:])
	}
}

// Reduce returns the element that a stands for.
func (r *Residues) Reduce(a fp.Poly) fp.Poly {
	if len(a) <= r.Degree() {
		return a
	}
	a = slices.Clone(a)
	r.Fold(a)
	return fp.Trim(a[:r.Degree()])
}

// Times returns a·b.
func (r *Residues) Times(a, b fp.Poly) fp.Poly { return r.Reduce(r.Field.PolyMul(a, b)) }

// Inverse returns 1/a, if a is a unit.
func (r *Residues) Inverse(a fp.Poly) (fp.Poly, bool) {
	if len(a) == 0 {
		return nil, false
	}
	inverse, _ := r.Bezout(a, r.modulus)
	inverse = r.Reduce(fp.Trim(inverse))
	return inverse, len(r.PolyAdd(r.Times(a, inverse), fp.Poly{1}, -1)) == 0
}

// Normal reduces the coefficients of a polynomial in x, and drops its leading zeros.
func (r *Residues) Normal(p []fp.Poly) []fp.Poly {
	normal := make([]fp.Poly, len(p))
	for i, c := range p {
		normal[i] = r.Reduce(c)
	}
	for len(normal) > 0 && len(normal[len(normal)-1]) == 0 {
		normal = normal[:len(normal)-1]
	}
	return normal
}

// PolyMul returns the product of two polynomials in x, with all its leading zeros.
func (r *Residues) PolyMul(p, q []fp.Poly) []fp.Poly {
	product := make([]fp.Poly, len(p)+len(q)-1)
	for i, a := range p {
		for j, b := range q {
			product[i+j] = r.PolyAdd(product[i+j], r.Field.PolyMul(a, b), 1)
		}
	}
	for i, c := range product {
		product[i] = r.Reduce(c)
	}
	return product
}

// DivMod divides p by the monic q.
func (r *Residues) DivMod(p, q []fp.Poly) (quotient, remainder []fp.Poly) {
	d, rest := len(q)-1, slices.Clone(p)
	quotient = make([]fp.Poly, max(len(p)-d, 0))
	for i := len(quotient) - 1; i >= 0; i-- {
		quotient[i] = r.Reduce(rest[i+d])
		for j, c := range q[:d] {
			rest[i+j] = r.PolyAdd(rest[i+j], r.Field.PolyMul(quotient[i], c), -1)
		}
	}
	return quotient, r.Normal(rest[:min(d, len(rest))])
}

// GCD returns the monic greatest common divisor of the monic p and q, which is then that in
// each residue field, or nil if Euclid's algorithm meets a divisor of zero.
func (r *Residues) GCD(p, q []fp.Poly) []fp.Poly {
	for q = r.Normal(q); len(q) > 0; {
		unit, ok := r.Inverse(q[len(q)-1])
		if !ok {
			return nil
		}
		monic := r.PolyMul(q, []fp.Poly{unit})
		_, q = r.DivMod(p, monic)
		p = monic
	}
	return p
}
