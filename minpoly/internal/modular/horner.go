package modular

import "github.com/exact-webs/exact/internal/arith/fp"

// A horner is one pass over the components. It holds the stages of Horner's rule for
// g(A)·z, in lanes: the first is z, and the last F·z. They vanish outside the live components.
type horner struct {
	*System
	width  int
	stages [][]float64
	live   []bool
}

// startPass returns zeros for so many vectors.
func (s *System) startPass(vectors int) *horner {
	width := laneCount(vectors)
	if h, ok := s.idle[width].Get().(*horner); ok {
		return h
	}
	return &horner{s, width, newVectors(len(s.image), width*s.a.Dim()), make([]bool, len(s.blocks))}
}

// end leaves the memory for another pass.
func (h *horner) end() {
	for c, live := range h.live {
		if live {
			h.drop(c)
		}
	}
	h.idle[h.width].Put(h)
}

// restart makes F·z the z of another pass.
func (h *horner) restart() {
	last := len(h.stages) - 1
	h.stages[0], h.stages[last] = h.stages[last], h.stages[0]
	for c, live := range h.live {
		if live && fp.IsZero(h.on(c, 0)) {
			h.drop(c)
		}
	}
}

// drop clears a component, which is then no longer live.
func (h *horner) drop(c int) {
	for j := range h.stages {
		clear(h.on(c, j))
	}
	h.live[c] = false
}

// on returns a stage on component c.
func (h *horner) on(c, stage int) []float64 {
	low, n := h.a.Rows(c)
	return h.stages[stage][low*h.width:][:n*h.width]
}

// enliven marks the components on which one of the vectors is not zero. Entry i belongs to owner[i].
func (h *horner) enliven(vectors [][]float64, owner []int) {
	for _, v := range vectors {
		for i, x := range v {
			if x != 0 {
				h.live[owner[i]] = true
			}
		}
	}
}

// fed reports whether a live component leads straight to c, which is then live too.
func (h *horner) fed(c int) bool {
	for _, from := range h.a.Previous(c) {
		if h.live[from] {
			h.live[c] = true
			return true
		}
	}
	return false
}

// compute fills the stages up to last on component c, from z and from the earlier components.
// If z is still zero on c, the first stage needs only the columns of those.
func (h *horner) compute(c, last int, zeroHere bool) {
	low, n := h.a.Rows(c)
	for j := 1; j <= last; j++ {
		stage := h.on(c, j)
		clear(stage)
		if !zeroHere {
			h.field.AddMultiple(stage, h.on(c, 0), h.image[h.image.Degree()-j])
		}
		for i := range n {
			from, values := h.matrix.Row(low + i)
			if zeroHere && j == 1 {
				from = from[:h.outside[low+i]]
			}
			h.field.Combine(stage[i*h.width:][:h.width], h.stages[j-1], h.width, from, values)
		}
	}
}

// read returns a stage as so many plain vectors.
func (h *horner) read(stage, count int) [][]float64 {
	vectors := newVectors(count, h.a.Dim())
	for c, live := range h.live {
		low, n := h.a.Rows(c)
		for l := 0; live && l < count; l++ {
			fromLane(vectors[l][low:][:n], h.on(c, stage)[l:], h.width)
		}
	}
	return vectors
}
