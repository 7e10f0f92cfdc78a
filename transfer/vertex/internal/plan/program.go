package plan

import (
	"cmp"
	"slices"

	"github.com/exact-webs/exact/internal/arith/kernel"
)

// A segment is some neighbouring vertices of a row, with the sides of the lattice that they touch.
// One that is a whole row may be repeated upwards.
type segment struct {
	sites, repeats           int
	left, right, bottom, top bool
}

// A program takes one block through a segment, on a table of slots. Slot 0 holds zero, and the
// states of the block come next.
type program struct {
	inputs, slots int
	steps         []kernel.Step
	// outputs are the slots of the results. The state codes[i] has the result places[i], which
	// it may share with others.
	outputs []int32
	codes   []uint64
	places  []int32
}

// A term is one part of the sum for a state: a value of the circuit, times a weight.
type term struct {
	code          uint64
	weight, value int32
}

func compareTerms(a, b term) int {
	return cmp.Or(cmp.Compare(a.code, b.code), cmp.Compare(a.weight, b.weight), cmp.Compare(a.value, b.value))
}

// program compiles the block of the given states, whose codes have only the digits of the segment.
func (c *compiler) program(s segment, codes []uint64) *program {
	circuit := newCircuit(len(codes))
	front := make([]term, len(codes))
	for i, code := range codes {
		front[i] = term{code: code, value: int32(i + 1)}
	}
	for range s.repeats {
		for site := range s.sites {
			front = c.addVertex(circuit, s, site, front)
		}
		if !s.top {
			front = slices.DeleteFunc(front, func(t term) bool { return !c.continues(s, t.code/c.carries) })
		}
	}
	return circuit.allocate(front)
}

// addVertex returns the front after one more site. Both fronts are sorted by their codes.
func (c *compiler) addVertex(circuit *circuit, s segment, site int, front []term) []term {
	span := uint64(c.States) * c.carries
	highest := power(c.States, s.sites-1)
	var next, terms []term
	for i, state := range front {
		rest := state.code / span
		down, carry := int(state.code%span/c.carries), int(state.code%c.carries)
		c.eachMove(s, site, down, carry, func(up, carry int, weight int32) {
			code := (uint64(up)*highest+rest)*c.carries + uint64(carry)
			terms = append(terms, term{code: code, weight: weight, value: state.value})
		})
		if i+1 < len(front) && front[i+1].code/span == rest {
			continue
		}
		slices.SortFunc(terms, compareTerms)
		for same := range runs(terms, func(t term) uint64 { return t.code }) {
			next = append(next, term{code: same[0].code, value: circuit.sum(same)})
		}
		terms = terms[:0]
	}
	slices.SortFunc(next, compareTerms)
	return next
}

// eachMove lists what a vertex can do. An edge on a side of the lattice has the digit or the
// carry 0 in a code, and takes here every state that the side allows.
func (c *compiler) eachMove(s segment, site, down, carry int, emit func(up, carry int, weight int32)) {
	carries, downs := []int{carry}, []int{down}
	if s.left && site == 0 {
		carries = c.firstCarries
	}
	if s.bottom {
		downs = c.firstDigits
	}
	last := s.right && site == s.sites-1
	for _, carry := range carries {
		left := carry % c.States
		for _, down := range downs {
			for _, m := range c.byInput[left*c.States+down] {
				up, next := m.Up, carry-left+m.Right
				if s.top && !Allows(c.Top, up) || last && !c.Ends(next) {
					continue
				}
				if s.top {
					up = 0
				}
				if last {
					next = 0
				}
				emit(up, next, m.Weight)
			}
		}
	}
}

// continues reports whether the same segment of the next row can stand on the digits.
func (c *compiler) continues(s segment, digits uint64) bool {
	edges := c.edgesOn(Free)
	if s.left {
		edges = c.edgesOn(c.Left)
	}
	for range s.sites {
		edges = edges.past(c.byDown[digits%uint64(c.States)])
		digits /= uint64(c.States)
	}
	if s.right && !c.Ring && c.Right != Free {
		return edges[c.Right]
	}
	return !edges.empty()
}
