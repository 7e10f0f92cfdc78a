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
	// overflow holds g^(d+i) in row i, for d = deg q, padded to whole vector registers. It
	// grows on demand, and top is scratch space, so Residues must stay in one goroutine.
	overflow, top []float64
}

// Residues returns the image of K[g]/(q), or nil if q does not stay squarefree.
func (e *Embedding) Residues(q Poly) *Residues {
	modulus := e.Image(q)
	if modulus.Degree() != q.Degree() || !e.IsSquarefree(modulus) {
		return nil
	}
	first := make([]float64, fp.Padded(q.Degree()))
	e.AddMultiple(first[:q.Degree()], modulus, -1)
	return &Residues{Embedding: e, modulus: modulus, overflow: first}
}

// Degree returns the degree of q.
func (r *Residues) Degree() int { return r.modulus.Degree() }

// Fold reduces a in place. Its length is at least fp.Padded(Degree()).
func (r *Residues) Fold(a []float64) {
	d, width := r.Degree(), fp.Padded(r.Degree())
	r.top = append(r.top[:0], fp.Trim(a[d:])...)
	for len(r.overflow) < len(r.top)*width {
		last, next := r.overflow[len(r.overflow)-width:], make([]float64, width)
		copy(next[1:d], last)
		r.AddMultiple(next, r.overflow, last[d-1])
		r.overflow = append(r.overflow, next...)
	}
	clear(a[d:])
	r.AddRows(a[:width], r.overflow, width, r.top)
}

// Reduce returns the element that a stands for.
func (r *Residues) Reduce(a fp.Poly) fp.Poly {
	if len(a) <= r.Degree() {
		return fp.Trim(a)
	}
	folded := make([]float64, fp.Padded(len(a)))
	copy(folded, a)
	r.Fold(folded)
	return fp.Trim(folded)
}

// addProduct adds sign·a·b to the unreduced sum, in place if there is room.
func (r *Residues) addProduct(sum *fp.Poly, a, b fp.Poly, sign float64) {
	product := r.Field.PolyMul(a, b)
	if missing := len(product) - len(*sum); missing > 0 {
		*sum = append(*sum, make([]float64, missing)...)
	}
	r.AddMultiple((*sum)[:len(product)], product, sign)
}

// Times returns a·b.
func (r *Residues) Times(a, b fp.Poly) fp.Poly { return r.Reduce(r.Field.PolyMul(a, b)) }

// Inverse returns 1/a, if a is a unit.
func (r *Residues) Inverse(a fp.Poly) (fp.Poly, bool) {
	if len(a) == 0 {
		return nil, false
	}
	inverse, _ := r.Bezout(a, r.modulus)
	inverse = r.Reduce(inverse)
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
			r.addProduct(&product[i+j], a, b, 1)
		}
	}
	for i, c := range product {
		product[i] = r.Reduce(c)
	}
	return product
}

// DivMod divides p by the monic q.
func (r *Residues) DivMod(p, q []fp.Poly) (quotient, remainder []fp.Poly) {
	d, rest := len(q)-1, make([]fp.Poly, len(p))
	for i, c := range p {
		rest[i] = slices.Clone(c)
	}
	quotient = make([]fp.Poly, max(len(p)-d, 0))
	for i := len(quotient) - 1; i >= 0; i-- {
		quotient[i] = r.Reduce(rest[i+d])
		for j, c := range q[:d] {
			r.addProduct(&rest[i+j], quotient[i], c, -1)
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
