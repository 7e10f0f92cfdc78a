package plan

import (
	"cmp"
	"iter"
	"slices"

	"github.com/exact-webs/exact/internal/sums/circuit"
)

// A segment is some neighbouring vertices of a row, with the sides of the lattice that they touch.
// One that is a whole row may be repeated upwards.
type segment struct {
	sites, repeats           int
	left, right, bottom, top bool
}

// A program takes one group through a segment. Its inputs are the states of the group.
type program struct {
	circuit.Program
	// The state codes[i] has the output places[i], which it may share with others.
	codes  []uint64
	places []int32
}

// A term is one part of the sum for a state: a value of the circuit, times a weight.
type term struct {
	code          uint64
	weight, value int32
}

func compareTerms(a, b term) int {
	return cmp.Or(cmp.Compare(a.code, b.code), cmp.Compare(a.weight, b.weight), cmp.Compare(a.value, b.value))
}

// program compiles the group of the given states, whose codes have only the digits of the segment.
func (c *compiler) program(s segment, codes []uint64) *program {
	steps := circuit.NewShared(len(codes))
	front := make([]term, len(codes))
	for i, code := range codes {
		front[i] = term{code: code, value: circuit.Input(i)}
	}
	for range s.repeats {
		for site := range s.sites {
			front = c.addVertex(steps, s, site, front)
		}
		if !s.top {
			front = slices.DeleteFunc(front, func(t term) bool { return !c.continues(s, t.code/c.carries) })
		}
	}
	p := new(program)
	var outputs []circuit.Value
	places := map[circuit.Value]int32{}
	for _, t := range front {
		if _, ok := places[t.value]; !ok {
			places[t.value] = int32(len(outputs))
			outputs = append(outputs, t.value)
		}
		p.codes = append(p.codes, t.code)
		p.places = append(p.places, places[t.value])
	}
	p.Program = steps.Program(outputs)
	return p
}

// addVertex returns the front after one more site. Both fronts are sorted by their codes.
func (c *compiler) addVertex(steps *circuit.Circuit, s segment, site int, front []term) []term {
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
			next = append(next, term{code: same[0].code, value: sum(steps, same)})
		}
		terms = terms[:0]
	}
	slices.SortFunc(next, compareTerms)
	return next
}

// runs yields the stretches of a list on which the key is constant.
func runs[T any, K comparable](list []T, key func(T) K) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for start, end := 0, 0; start < len(list); start = end {
			for end < len(list) && key(list[end]) == key(list[start]) {
				end++
			}
			if !yield(list[start:end]) {
				return
			}
		}
	}
}

// sum returns the value of terms that are sorted by weight, with one product for each weight but 1.
func sum(steps *circuit.Circuit, terms []term) (total circuit.Value) {
	for same := range runs(terms, func(t term) int32 { return t.weight }) {
		var part circuit.Value
		for _, t := range same {
			part = steps.MulAdd(t.value, One, part)
		}
		total = steps.MulAdd(part, same[0].weight, total)
	}
	return total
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
