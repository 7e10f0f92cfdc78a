package circuit

import (
	"github.com/exact-webs/exact/internal/arith/kernel"
)

// byInputs returns the steps whose values are used, each as soon as the inputs that it depends on
// have had their turn. Inputs that are neighbours are then taken through many steps together,
// while they are in the fastest cache.
func (c *Circuit) byInputs(uses []int32) []kernel.Step {
	turns, places := make([]int32, len(c.sizes)), make([]int32, c.inputs+2)
	for i := range c.inputs {
		turns[Input(i)] = int32(i) / neighbours
	}
	for _, s := range c.steps {
		if uses[s.To] > 0 {
			turns[s.To] = max(turns[s.From], turns[s.Plus])
			places[turns[s.To]+1]++
		}
	}
	for turn := range c.inputs + 1 {
		places[turn+1] += places[turn]
	}
	steps := make([]kernel.Step, places[c.inputs+1])
	for _, s := range c.steps {
		if uses[s.To] > 0 {
			steps[places[turns[s.To]]] = s
			places[turns[s.To]]++
		}
	}
	return steps
}

const (
	// neighbours is the number of inputs that have one turn.
	neighbours = 128
	// window is the number of steps that are reordered together.
	window = 256
)

// byLevels reorders each window of steps. They then come by levels, so that a step seldom waits
// for the one before. The additions of a level come before its products, so that the processor
// predicts the branch between them.
func byLevels(steps []kernel.Step, values int) {
	groups, levels := make([][]kernel.Step, 2*window+2), make([]uint16, values)
	for first := 0; first < len(steps); first += window {
		highest := uint16(0)
		for _, s := range steps[first:min(first+window, len(steps))] {
			// Additions have the odd levels, and products the even ones.
			level := max(levels[s.From], levels[s.Plus], 1)
			if level%2 == 1 != (s.Weight == kernel.Unweighted) {
				level++
			}
			levels[s.To], highest = level, max(highest, level)
			groups[level] = append(groups[level], s)
		}
		next := first
		for level, group := range groups[:highest+1] {
			for _, s := range group {
				levels[s.To] = 0
			}
			next += copy(steps[next:], group)
			groups[level] = group[:0]
		}
	}
}
