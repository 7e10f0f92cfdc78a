// Package circuit turns a linear map into a straight-line program for package kernel. A sweep
// builds one for each part of its transfer matrix, and runs it for every batch of lanes.
package circuit

import (
	"slices"

	"github.com/exact-webs/exact/internal/arith/kernel"
)

// The numbers of the weights 1 and 0. No step has the second.
const (
	One   = 0
	Never = -2
)

// A Value is Zero, an input, or the result of a step.
type Value = int32

// Zero is the empty sum.
const Zero Value = 0

// Input returns the value of input number i, from 0.
func Input(i int) Value { return Value(i + 1) }

// A Circuit collects steps. A state that only takes over a value needs none.
type Circuit struct {
	inputs int
	steps  []kernel.Step
	// known is nil if steps may repeat.
	known map[kernel.Step]Value
	// sizes bounds each value, in moduli.
	sizes []uint8
}

// New returns a circuit without steps.
func New(inputs int) *Circuit {
	c := new(Circuit)
	c.Reset(inputs, false)
	return c
}

// NewShared returns a circuit that holds no step twice. It takes longer to build.
func NewShared(inputs int) *Circuit {
	c := new(Circuit)
	c.Reset(inputs, true)
	return c
}

// Reset starts a circuit anew, in the memory that it has.
func (c *Circuit) Reset(inputs int, shared bool) {
	c.inputs, c.steps, c.sizes, c.known = inputs, c.steps[:0], append(c.sizes[:0], 0), nil
	for range inputs {
		c.sizes = append(c.sizes, 1)
	}
	if shared {
		c.known = map[kernel.Step]Value{}
	}
}

// Len returns the number of steps so far.
func (c *Circuit) Len() int { return len(c.steps) }

// MulAdd returns the value from·weight + plus.
func (c *Circuit) MulAdd(from Value, weight int32, plus Value) Value {
	switch {
	case weight != One:
		return c.step(from, weight, plus)
	case plus == Zero:
		return from
	}
	return c.step(from, kernel.Unweighted, plus)
}

// step adds a step. If its result could outgrow the kernel's headroom, it first reduces the
// larger operand, by a product with 1.
func (c *Circuit) step(from Value, weight int32, plus Value) Value {
	size := uint8(1)
	if weight == kernel.Unweighted {
		size = c.sizes[from]
	}
	switch {
	case size+c.sizes[plus] <= kernel.Headroom:
	case size > c.sizes[plus]:
		return c.step(from, One, plus)
	case weight == kernel.Unweighted && size < kernel.Headroom:
		return c.step(plus, One, from)
	default:
		return c.step(from, weight, c.step(plus, One, Zero))
	}
	s := kernel.Step{From: from, Plus: plus, Weight: weight}
	value := Value(len(c.sizes))
	if c.known != nil {
		if earlier, ok := c.known[s]; ok {
			return earlier
		}
		c.known[s] = value
	}
	s.To = value
	if len(c.steps) == cap(c.steps) { // Doubling copies less than append does.
		c.steps = slices.Grow(c.steps, len(c.steps))
	}
	c.steps = append(c.steps, s)
	c.sizes = append(c.sizes, size+c.sizes[plus])
	return value
}

// A Program runs on a table of slots. Slot 0 holds zero, and the inputs come next.
type Program struct {
	Inputs, Slots int
	Steps         []kernel.Step
	// Outputs are the slots of the results.
	Outputs []int32
}

// Program returns the steps that the given values depend on. A result takes the slot that fell
// free last, which is still in the cache.
func (c *Circuit) Program(outputs []Value) Program {
	uses := make([]int32, len(c.sizes))
	uses[Zero] = 1
	for _, value := range outputs {
		uses[value]++
	}
	for i := len(c.steps) - 1; i >= 0; i-- {
		if s := c.steps[i]; uses[s.To] > 0 {
			uses[s.From]++
			uses[s.Plus]++
		}
	}
	p := Program{Inputs: c.inputs, Slots: 1 + c.inputs, Steps: c.byInputs(uses)}
	byLevels(p.Steps, len(c.sizes))
	slots := make([]int32, len(c.sizes))
	for value := range p.Slots {
		slots[value] = int32(value)
	}
	var free []int32
	for i, s := range p.Steps {
		for _, operand := range [2]int32{s.From, s.Plus} {
			if uses[operand]--; uses[operand] == 0 {
				free = append(free, slots[operand])
			}
		}
		if len(free) == 0 {
			free = append(free, int32(p.Slots))
			p.Slots++
		}
		slots[s.To], free = free[len(free)-1], free[:len(free)-1]
		s.To, s.From, s.Plus = slots[s.To], slots[s.From], slots[s.Plus]
		p.Steps[i] = s
	}
	p.Outputs = make([]int32, len(outputs))
	for i, value := range outputs {
		p.Outputs[i] = slots[value]
	}
	return p
}
