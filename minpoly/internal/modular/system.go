package modular

import (
	"slices"
	"sync"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// A System solves F·z = r as far as the diagonal blocks allow.
//
// Each diagonal block of F has some free columns, which depend on its others, and as many
// rows without a pivot. Fix z on the free columns, and solve on the pivot rows, block after
// block. What is left on the other rows is linear in r and in the free values. For r = 0 it
// is S times those values, where the small matrix S is a Schur complement of F.
type System struct {
	a      *sparse.Triangular
	field  *fp.Field
	g      poly.Poly
	image  fp.Poly
	matrix sparse.Reduced
	blocks []*Elimination
	// The rows and columns of S that belong to component c start at slots[c].
	slots []int
	// The owners give the component of a row of A and of one of S.
	rowOwner, slotOwner []int
	// outside[i] is the number of entries of row i that lie before its diagonal block.
	outside []int
	// idle holds a *horner of each width between passes.
	idle [together + 1]sync.Pool
}

// NewSystem takes the monic g, and the elimination of each component.
func NewSystem(field *fp.Field, a *sparse.Triangular, g poly.Poly, blocks []*Elimination) *System {
	s := &System{a: a, field: field, g: g, image: sparse.Modulo(field, g), matrix: a.Modulo(field), blocks: blocks, slots: []int{0}}
	for c, e := range blocks {
		s.slots = append(s.slots, s.slots[c]+len(e.kernel))
		s.slotOwner = append(s.slotOwner, slices.Repeat([]int{c}, len(e.kernel))...)
		low, n := a.Rows(c)
		for i := range n {
			columns, _ := s.matrix.Row(low + i)
			before, _ := slices.BinarySearch(columns, int32(low))
			s.rowOwner = append(s.rowOwner, c)
			s.outside = append(s.outside, before)
		}
	}
	return s
}

// size returns the dimension of S.
func (s *System) size() int { return s.slots[len(s.blocks)] }

// timesPower returns F^k·z for a few vectors.
func (s *System) timesPower(z [][]float64, k int) [][]float64 {
	h := s.startPass(len(z))
	defer h.end()
	h.enliven(z, s.rowOwner)
	for l, v := range z {
		toLane(h.stages[0][l:], v, h.width)
	}
	for range k {
		for c := range s.blocks {
			if h.fed(c) || h.live[c] {
				h.compute(c, s.image.Degree(), false)
			}
		}
		h.restart()
	}
	return h.read(0, len(z))
}

// substitute returns z and what is left of r - F·z, for a few vectors r and their free values.
// Either r or free may be nil, for zeros.
func (s *System) substitute(r, free [][]float64) (z, left [][]float64) {
	count, degree := max(len(r), len(free)), s.image.Degree()
	h := s.startPass(count)
	defer h.end()
	h.enliven(r, s.rowOwner)
	h.enliven(free, s.slotOwner)
	left = newVectors(count, s.size())
	var buffer []float64
	for c, e := range s.blocks {
		if h.fed(c) {
			h.compute(c, degree, true)
		} else if !h.live[c] {
			continue
		}
		if e.inverse != 0 {
			h.divide(c, r, count)
		} else {
			buffer = h.solve(c, r, free, left, buffer)
		}
		if s.a.Leads(c) {
			h.compute(c, degree-1, false)
		}
	}
	return h.read(0, count), left
}

// divide sets z on a component of one row that has a pivot.
func (h *horner) divide(c int, r [][]float64, count int) {
	row, _ := h.a.Rows(c)
	for l, x := range h.on(c, h.image.Degree())[:count] {
		if r != nil {
			x = h.field.Add(x, -r[l][row])
		}
		h.on(c, 0)[l] = h.field.Mul(-x, h.blocks[c].inverse)
	}
}

// solve sets z on a component, and what is left there. It returns the buffer for another call.
func (h *horner) solve(c int, r, free, left [][]float64, buffer []float64) []float64 {
	e, sides := h.blocks[c], make([][]float64, len(left))
	low, n := h.a.Rows(c)
	buffer = append(buffer[:0], make([]float64, 2*n*len(sides))...)
	for l := range sides {
		sides[l] = buffer[2*n*l:][:2*n]
		fromLane(sides[l][:n], h.on(c, h.image.Degree())[l:], h.width)
		if r != nil {
			h.field.AddMultiple(sides[l][:n], r[l][low:], -1)
		}
	}
	e.echelon.Reduce(sides...)
	for l, side := range sides {
		for k, i := range e.unreached {
			left[l][h.slots[c]+k] = -side[i]
		}
		if free != nil {
			h.addCombination(side[n:], free[l][h.slots[c]:], e.kernel)
		}
		toLane(h.on(c, 0)[l:], side[n:], h.width)
	}
	return buffer
}

// addCombination adds Σ coefficients[k]·vectors[k] to dst.
func (s *System) addCombination(dst, coefficients []float64, vectors [][]float64) {
	for k, v := range vectors {
		if coefficients[k] != 0 {
			s.field.AddMultiple(dst, v, coefficients[k])
		}
	}
}
