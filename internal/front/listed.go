package front

import (
	"bytes"
	"slices"

	"github.com/exact-webs/exact/internal/sums/circuit"
)

// A list is a layer that names its states one by one.
type list struct{ states []State }

func (l *list) size() int { return len(l.states) }

// stage compiles a round into one block.
func (l *list) stage(c *compiler, r *round) (*stage, layer, error) {
	b := c.builder()
	defer c.release(b)
	steps := &b.circuit
	terms, err := b.build(r.ops, l.states, false, c.watch)
	if err != nil {
		return nil, nil, err
	}
	next, hash := &list{states: make([]State, len(terms))}, uint64(0)
	for i := range terms {
		terms[i].state = terms[i].state.arranged(r.order)
	}
	order := byTurns(len(terms), func(i int) (State, *State) {
		w, _ := spell(&terms[i].state, len(r.order))
		return w.turn(), &terms[i].state
	})
	values := make([]circuit.Value, len(terms))
	for i, place := range order {
		next.states[i], values[i] = terms[place].state, terms[place].settled(steps)
		hash += next.states[i].hash()
	}
	if known := c.lists[hash]; known != nil && slices.Equal(known.states, next.states) {
		next = known
	} else {
		c.lists[hash] = next
		c.bytes += float64(len(terms) * len(State{}))
	}
	p := steps.Program(values)
	first := []int32{0}
	out := output{p.Outputs, places{first, c.count(next.size())}}
	only := &block{Program: p, in: places{first, c.count(l.size())}, out: []output{out}}
	return newStage([]*block{only}, next.size()), next, nil
}

// byTurns returns the order of some states by the turns of their words. Those with the same word
// are compared themselves.
func byTurns(count int, keys func(i int) (turn State, state *State)) []int32 {
	turns, states, order := make([]State, count), make([]*State, count), make([]int32, count)
	for i := range order {
		turns[i], states[i] = keys(i)
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int {
		if c := bytes.Compare(turns[a][:], turns[b][:]); c != 0 {
			return c
		}
		return bytes.Compare(states[a][:], states[b][:])
	})
	return order
}

// count returns the numbers below n.
func (c *compiler) count(n int) []int32 {
	for len(c.numbers) < n {
		c.numbers = append(c.numbers, int32(len(c.numbers)))
	}
	return c.numbers[:n]
}
