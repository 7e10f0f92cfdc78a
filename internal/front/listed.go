package front

import (
	"github.com/exact-webs/exact/internal/sums/circuit"
)

// A list is a layer that names its states one by one.
type list struct{ states []State }

func (l *list) size() int { return len(l.states) }

// stage compiles a round into one block.
func (l *list) stage(c *compiler, r *round) (*stage, layer, error) {
	steps, terms, err := c.builder.build(r.ops, l.states, c.watch)
	if err != nil {
		return nil, nil, err
	}
	var hash uint64
	for i := range terms {
		terms[i].state = terms[i].state.arranged(r.order)
		hash += terms[i].state.hash()
	}
	next := c.lists[hash]
	if same := next.align(terms); same != nil {
		terms = same
	} else {
		next = &list{states: make([]State, len(terms))}
		for i := range terms {
			next.states[i] = terms[i].state
		}
		c.lists[hash] = next
		c.bytes += float64(len(terms) * len(State{}))
	}
	values := make([]circuit.Value, len(terms))
	for i := range terms {
		values[i] = terms[i].settled(steps)
	}
	p := steps.Program(values)
	first := []int32{0}
	b := &block{Program: p, in: places{first, c.count(l.size())}}
	b.out = []output{{p.Outputs, places{first, c.count(len(terms))}}}
	return newStage([]*block{b}, next.size()), next, nil
}

// align returns the terms in the order of the list, or nil unless they have just its states.
// The list may be nil.
func (l *list) align(terms []term) []term {
	if l == nil || len(l.states) != len(terms) {
		return nil
	}
	var t table
	t.reset(len(terms))
	for i := range terms {
		t.add(&terms[i])
	}
	aligned := make([]term, len(terms))
	for i := range l.states {
		same := t.add(&term{state: l.states[i]})
		if same == nil {
			return nil
		}
		aligned[i] = *same
	}
	return aligned
}

// count returns the numbers below n.
func (c *compiler) count(n int) []int32 {
	for len(c.numbers) < n {
		c.numbers = append(c.numbers, int32(len(c.numbers)))
	}
	return c.numbers[:n]
}
