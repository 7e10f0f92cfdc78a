package colored

import (
	"slices"

	"github.com/exact-webs/exact/internal/dimer/spin"
)

// A stepper applies 𝒯 to basis states.
type stepper struct {
	width int
	// successors[row] lists the terms of T|row⟩, all with coefficient 1.
	successors [][]spin.Row
	// upMask[row] keeps the colors of the sites whose spin is up: the product of the U.
	upMask []uint32
}

func newStepper(width int) *stepper {
	t := &stepper{width, make([][]spin.Row, 1<<width), make([]uint32, 1<<width)}
	for row := range spin.Row(1) << width {
		spin.Successors(row, width, false, func(next, _ spin.Row) { t.successors[row] = append(t.successors[row], next) })
		for i := 0; i < width; i += 2 {
			t.upMask[row] |= 15 * (row >> i & 1) << (2 * i)
		}
	}
	return t
}

// image returns the keys of the terms of 𝒯|s⟩, sorted, each as often as its coefficient says.
func (t *stepper) image(s State) []uint64 {
	var keys []uint64
	for _, even := range t.successors[s.spins] {
		colors := t.spread(s.colors&t.upMask[s.spins], ^(s.spins | even))
		for _, odd := range t.successors[even] {
			keys = append(keys, State{spins: odd, colors: colors & t.upMask[odd]}.key())
		}
	}
	slices.Sort(keys)
	return keys
}

// spread applies the operators L from left to right and then R from right to left.
// They act across the even sites in bridges, whose spins are down in both rows.
func (t *stepper) spread(colors uint32, bridges spin.Row) uint32 {
	s := State{colors: colors}
	pass := func(from, to int) {
		if c := s.Color(from); c != 0 && bridges>>((from+to)/2-1)&1 == 1 {
			s = s.painted(to, c)
		}
	}
	for site := 1; site < t.width; site += 2 {
		pass(site, site+2)
	}
	for site := t.width; site > 1; site -= 2 {
		pass(site, site-2)
	}
	return s.colors
}
