package plan

import (
	"iter"

	"github.com/exact-webs/exact/internal/arith/kernel"
)

// A circuit numbers values: zero, the inputs, and then the results of steps. No step is there
// twice, and a state that only takes over a value needs none.
type circuit struct {
	inputs int
	steps  []kernel.Step
	known  map[kernel.Step]int32
	// sizes bounds each value, in moduli.
	sizes []int
}

func newCircuit(inputs int) *circuit {
	c := &circuit{inputs: inputs, known: map[kernel.Step]int32{}, sizes: make([]int, 1+inputs)}
	for i := range inputs {
		c.sizes[1+i] = 1
	}
	return c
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
func (c *circuit) sum(terms []term) int32 {
	var total int32
	for same := range runs(terms, func(t term) int32 { return t.weight }) {
		part := same[0].value
		for _, t := range same[1:] {
			part = c.step(t.value, kernel.Unweighted, part)
		}
		if same[0].weight == One {
			total = part
		} else {
			total = c.step(part, same[0].weight, total)
		}
	}
	return total
}

// step returns the value from·weight + plus. If that could outgrow the kernel's headroom, it
// first reduces the larger operand, by a product with 1.
func (c *circuit) step(from, weight, plus int32) int32 {
	size := 1
	if weight == kernel.Unweighted {
		size = c.sizes[from]
	}
	switch {
	case size+c.sizes[plus] <= kernel.Headroom:
	case size > c.sizes[plus]:
		return c.step(from, One, plus)
	default:
		return c.step(from, weight, c.step(plus, One, 0))
	}
	s := kernel.Step{From: from, Plus: plus, Weight: weight}
	value, ok := c.known[s]
	if !ok {
		value = int32(len(c.sizes))
		c.known[s] = value
		s.To = value
		c.steps = append(c.steps, s)
		c.sizes = append(c.sizes, size+c.sizes[plus])
	}
	return value
}

// allocate returns the steps that the states of the front depend on. A result takes the slot
// that fell free last, which is still in the cache.
func (c *circuit) allocate(front []term) *program {
	uses := make([]int, len(c.sizes))
	uses[0] = 1
	for _, t := range front {
		uses[t.value]++
	}
	for i := len(c.steps) - 1; i >= 0; i-- {
		if s := c.steps[i]; uses[s.To] > 0 {
			uses[s.From]++
			uses[s.Plus]++
		}
	}
	p := &program{inputs: c.inputs, slots: 1 + c.inputs}
	slots := make([]int32, len(c.sizes))
	for value := range p.slots {
		slots[value] = int32(value)
	}
	var free []int32
	for _, s := range c.steps {
		if uses[s.To] == 0 {
			continue
		}
		for _, operand := range [2]int32{s.From, s.Plus} {
			if uses[operand]--; uses[operand] == 0 {
				free = append(free, slots[operand])
			}
		}
		if len(free) == 0 {
			free = append(free, int32(p.slots))
			p.slots++
		}
		slots[s.To], free = free[len(free)-1], free[:len(free)-1]
		p.steps = append(p.steps, kernel.Step{To: slots[s.To], From: slots[s.From], Plus: slots[s.Plus], Weight: s.Weight})
	}
	places := map[int32]int32{}
	for _, t := range front {
		if _, ok := places[t.value]; !ok {
			places[t.value] = int32(len(p.outputs))
			p.outputs = append(p.outputs, slots[t.value])
		}
		p.codes = append(p.codes, t.code)
		p.places = append(p.places, places[t.value])
	}
	return p
}
