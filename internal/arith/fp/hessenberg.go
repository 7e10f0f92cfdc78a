package fp

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/kernel"
)

// A hessenberg builds a basis c_0, c_1, ... in which the matrix A is of Hessenberg's form.
// The vector c_k is zero above row k and -1 there, so that one can read off the g_i for which
//
//	A c_k + Σ g_i c_i, over i ≤ k,
//
// is zero down to row k. That remainder, scaled and with two rows exchanged if need be, is
// c_(k+1). The same steps, with x for A, give polynomials P_k of degree k. If the remainder
// is zero, the vectors so far span an invariant subspace, and P_(k+1) is a multiple of its
// characteristic polynomial. The next vector is then a unit vector, and the earlier
// polynomials count as zero, which is to go on in the quotient. So P_n is a multiple of the
// characteristic polynomial of A.
type hessenberg struct {
	laneMatrix
	// fields belong to the first lanes. The other lanes are idle.
	fields []*Field
	// Column k of table has the coefficients of P_k down to row k, and c_k below.
	table []float64
}

func (h *hessenberg) at(row, column int) []float64 { return h.table[(row*(h.n+1)+column)*Lanes:] }

func (h *hessenberg) run(ctx context.Context) ([]Poly, error) {
	n, stride := h.n, (h.n+1)*Lanes
	if h.table == nil {
		h.table = make([]float64, (n+1)*stride)
	}
	h.reduce()
	// column is that of the table, next is it before scaling, and image is A c_k and then g.
	column, next, image := make([]float64, stride), make([]float64, stride), make([]float64, stride)
	ones, minusOnes := slices.Repeat([]float64{1}, Lanes), slices.Repeat([]float64{-1}, Lanes)
	copy(column, ones)
	first := 0 // The first polynomial that does not count as zero.
	for k := range n {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for row := range n {
			copy(h.at(row, k)[:Lanes], column[row*Lanes:])
		}
		clear(next[:Lanes])
		copy(next[Lanes:], column[:(k+1)*Lanes])
		copy(column[k*Lanes:], minusOnes)
		clear(image)
		h.addProduct(image[:n*Lanes], k, column[k*Lanes:n*Lanes])
		for row := 1; row <= k; row++ {
			kernel.Dots(image[row*Lanes:][:Lanes], h.at(row, 0), 0, image[:row*Lanes], h.moduli)
		}
		g, remainder := image[:(k+1)*Lanes], image[(k+1)*Lanes:n*Lanes]
		kernel.Dots(remainder, h.at(k+1, 0), stride, g, h.moduli)
		for row := range k + 1 {
			from := max(row, first)
			kernel.Dots(next[row*Lanes:][:Lanes], h.at(row, from), 0, g[from*Lanes:], h.moduli)
		}
		scale := ones
		switch pivot, ok := h.pivot(remainder); {
		case !ok:
			return make([]Poly, len(h.fields)), nil
		case pivot < 0:
			first = k + 1
		default:
			if pivot > 0 {
				h.exchange(k+1, k+1+pivot)
				swap(h.table, k+1, k+1+pivot, stride, (k+1)*Lanes)
				swap(remainder, 0, pivot, Lanes, Lanes)
			}
			scale = h.negatedInverses(remainder)
		}
		copy(next[(k+2)*Lanes:], image[(k+2)*Lanes:])
		clear(column)
		kernel.Dots(column, next, Lanes, scale, h.moduli)
	}
	return monicLanes(column, h.fields), nil
}

// pivot returns the first entry of v that is nonzero for every prime, or -1 if v is zero
// for every prime. It fails if neither holds.
func (h *hessenberg) pivot(v []float64) (int, bool) {
	zero := true
	for at := 0; at < len(v); at += Lanes {
		entry := v[at:][:len(h.fields)]
		if !slices.Contains(entry, 0) {
			return at / Lanes, true
		}
		zero = zero && IsZero(entry)
	}
	return -1, zero
}

func (h *hessenberg) negatedInverses(entry []float64) []float64 {
	inverses := make([]float64, Lanes)
	for l, f := range h.fields {
		inverses[l] = -f.Inv(entry[l])
	}
	return inverses
}
