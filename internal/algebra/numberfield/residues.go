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

// Inverse returns 1/a, if a is a unit. In Euclid's algorithm each remainder is a times its cofactor.
func (r *Residues) Inverse(a fp.Poly) (fp.Poly, bool) {
	d := r.Degree()
	previous, current := slices.Clone(r.modulus), slices.Clone(r.Reduce(a))
	previousCofactor, cofactor := make([]float64, d+1), make([]float64, d+1)
	cofactor[0] = 1
	for len(current) > 1 {
		unit, length := r.Inv(current[len(current)-1]), d+2-len(previous)
		for len(previous) >= len(current) {
			shift, c := len(previous)-len(current), -r.Mul(previous[len(previous)-1], unit)
			r.AddMultiple(previous[shift:], current, c)
			r.AddMultiple(previousCofactor[shift:][:length], cofactor, c)
			previous = fp.Trim(previous)
		}
		previous, current, previousCofactor, cofactor = current, previous, cofactor, previousCofactor
	}
	if len(current) == 0 {
		return nil, false
	}
	return fp.Trim(r.Scaled(cofactor, r.Inv(current[0]))), true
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
	if r.Degree() == 1 && len(p) >= len(q) {
		a, b := r.Field.DivMod(flatten(r.Normal(p), 1), flatten(q, 1))
		return Constants(a), Constants(b)
	}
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
	if r.Degree() == 1 {
		return Constants(r.Field.GCD(flatten(p, 1), flatten(r.Normal(q), 1)))
	}
	for q = r.Normal(q); len(q) > 0; {
		monic := r.monic(q)
		if monic == nil {
			return nil
		}
		_, q = r.DivMod(p, monic)
		p = monic
	}
	return p
}

// monic returns nil if the leading coefficient is no unit.
func (r *Residues) monic(p []fp.Poly) []fp.Poly {
	unit, ok := r.Inverse(p[len(p)-1])
	if !ok {
		return nil
	}
	return r.PolyMul(p, []fp.Poly{unit})
}

// Derivative returns that in x.
func (r *Residues) Derivative(p []fp.Poly) []fp.Poly {
	slope := make([]fp.Poly, len(p)-1)
	for i := range slope {
		slope[i] = r.Scaled(p[i+1], float64(i+1))
	}
	return slope
}

// shifted returns p(x + c).
func (r *Residues) shifted(p []fp.Poly, c fp.Poly) []fp.Poly {
	if c = r.Reduce(c); len(c) == 0 {
		return p
	}
	// Horner's rule. With the coefficients laid end to end, a step is one product.
	slot := r.Degree() + len(c) - 1
	sum := make([]float64, len(p)*slot)
	for i, coefficient := range slices.Backward(p) {
		product := r.Field.PolyMul(fp.Trim(sum[(i+1)*slot:]), c)
		copy(sum[i*slot:], coefficient)
		r.AddMultiple(sum[i*slot:][:len(product)], product, 1)
		for place := range slices.Chunk(sum[i*slot:], slot) {
			clear(place[copy(place, r.Reduce(place)):])
		}
	}
	list := make([]fp.Poly, len(p))
	for i := range list {
		list[i] = fp.Trim(sum[i*slot:][:slot:slot])
	}
	return list
}

// flatten lays the coefficients of a polynomial in x end to end, with so many places for each.
func flatten(p []fp.Poly, slot int) fp.Poly {
	flat := make([]float64, len(p)*slot)
	for i, c := range p {
		copy(flat[i*slot:], c)
	}
	return fp.Trim(flat)
}

// Constants returns the polynomial in x whose coefficients are those of p, and do not hold g.
func Constants(p fp.Poly) []fp.Poly {
	list := make([]fp.Poly, len(p))
	for i := range p {
		list[i] = fp.Trim(p[i : i+1 : i+1])
	}
	return list
}
