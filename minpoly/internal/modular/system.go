package modular

import (
	"slices"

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
}

// NewSystem takes the monic g, and the elimination of each component.
func NewSystem(field *fp.Field, a *sparse.Triangular, g poly.Poly, blocks []*Elimination) *System {
	s := &System{a, field, g, sparse.Modulo(field, g), a.Modulo(field), blocks, []int{0}}
	for c, e := range blocks {
		s.slots = append(s.slots, s.slots[c]+len(e.kernel))
	}
	return s
}

// size returns the dimension of S.
func (s *System) size() int { return s.slots[len(s.blocks)] }

// A horner holds the stages of Horner's rule for g(A)·z, in lanes: the first is z, and the last F·z.
type horner struct {
	*System
	width  int
	stages [][]float64
}

func (s *System) newHorner(vectors int) horner {
	width := laneCount(vectors)
	return horner{s, width, newVectors(len(s.image), width*s.a.Dim())}
}

// compute fills the stages up to last on component c, from z and from the earlier components.
func (h horner) compute(c, last int) {
	low, n := h.a.Rows(c)
	for j := 1; j <= last; j++ {
		stage := h.stages[j][low*h.width:][:n*h.width]
		clear(stage)
		h.field.AddMultiple(stage, h.stages[0][low*h.width:], h.image[h.image.Degree()-j])
		for i := range n {
			from, values := h.matrix.Row(low + i)
			h.field.Combine(stage[i*h.width:][:h.width], h.stages[j-1], h.width, from, values)
		}
	}
}

func anyNonzero(vectors [][]float64, low, high int) bool {
	return slices.ContainsFunc(vectors, func(v []float64) bool { return !fp.IsZero(v[low:high]) })
}

// fed reports whether a live component leads straight to c.
func (s *System) fed(c int, live []bool) bool {
	return slices.ContainsFunc(s.a.Previous(c), func(from int) bool { return live[from] })
}

// times returns F·z for a few vectors.
func (s *System) times(z [][]float64) [][]float64 {
	h, live := s.newHorner(len(z)), make([]bool, len(s.blocks))
	for l, v := range z {
		toLane(h.stages[0][l:], v, h.width)
	}
	for c := range s.blocks {
		low, n := s.a.Rows(c)
		live[c] = s.fed(c, live) || anyNonzero(z, low, low+n)
		if live[c] {
			h.compute(c, s.image.Degree())
		}
	}
	images := newVectors(len(z), s.a.Dim())
	for l, v := range images {
		fromLane(v, h.stages[s.image.Degree()][l:], h.width)
	}
	return images
}

// substitute returns z and what is left of r - F·z, for a few vectors r and their free values.
func (s *System) substitute(r, free [][]float64) (z, left [][]float64) {
	h, live, degree := s.newHorner(len(r)), make([]bool, len(s.blocks)), s.image.Degree()
	z, left = newVectors(len(r), s.a.Dim()), newVectors(len(r), s.size())
	var buffer []float64
	sides := make([][]float64, len(r))
	for c, e := range s.blocks {
		low, n := s.a.Rows(c)
		fed := s.fed(c, live)
		live[c] = fed || anyNonzero(r, low, low+n) || anyNonzero(free, s.slots[c], s.slots[c+1])
		if !live[c] {
			continue
		}
		if fed {
			h.compute(c, degree) // With z still zero on c.
		}
		buffer = append(buffer[:0], make([]float64, 2*n*len(r))...)
		for l := range sides {
			sides[l] = buffer[2*n*l:][:2*n]
			fromLane(sides[l][:n], h.stages[degree][low*h.width+l:], h.width)
			s.field.AddMultiple(sides[l][:n], r[l][low:], -1)
		}
		e.echelon.Reduce(sides...)
		for l, side := range sides {
			for k, i := range e.unreached {
				left[l][s.slots[c]+k] = -side[i]
			}
			s.addCombination(side[n:], free[l][s.slots[c]:], e.kernel)
			copy(z[l][low:], side[n:])
			toLane(h.stages[0][low*h.width+l:], side[n:], h.width)
		}
		if c < len(s.blocks)-1 {
			h.compute(c, degree-1)
		}
	}
	return z, left
}

// addCombination adds Σ coefficients[k]·vectors[k] to dst.
func (s *System) addCombination(dst, coefficients []float64, vectors [][]float64) {
	for k, v := range vectors {
		if coefficients[k] != 0 {
			s.field.AddMultiple(dst, v, coefficients[k])
		}
	}
}

// eachBatchOfSlots visits the columns of S from the last on, a few at a time, as unit vectors.
func (s *System) eachBatchOfSlots(visit func(units [][]float64) error) error {
	for last := s.size() - 1; last >= 0; last -= together {
		units := newVectors(min(together, last+1), s.size())
		for l, unit := range units {
			unit[last-l] = 1
		}
		if err := visit(units); err != nil {
			return err
		}
	}
	return nil
}
