package colored

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
)

// Restricted returns 𝒯 on the basis states that can be reached from S_1, and those states.
func Restricted(ctx context.Context, width int) (*matrix.Matrix, []State, error) {
	if err := check(ctx, "colored", width, restrictedEntries(width), "use a width of at most 11"); err != nil {
		return nil, nil, err
	}
	byColors, err := patterns(ctx, width, 0)
	if err != nil {
		return nil, nil, err
	}
	return build(ctx, colorings(byColors))
}

// restrictedEntries estimates the nonzeros: each step of two in the width multiplies them by about 22.
func restrictedEntries(width int) float64 { return 8e6 * math.Pow(22, (float64(width)-11)/2) }

// colorings lists the states that S_1 leads to: each pattern with each set of colors that
// fits it, by Lemma 2 of docs/proofs/theorems.md.
func colorings(byColors [][]State) []State {
	var states []State
	sets := [][]int{nil}
	for color := 1; color < len(byColors); color++ {
		for _, set := range sets {
			sets = append(sets, append(slices.Clip(set), color))
		}
	}
	for _, colors := range sets {
		for _, pattern := range byColors[len(colors)] {
			states = append(states, pattern.recolored(func(c int) int { return colors[c-1] }))
		}
	}
	return states
}

// Full returns 𝒯 on all 2^N (K+1)^K basis states, and those states.
func Full(ctx context.Context, width int) (*matrix.Matrix, []State, error) {
	k := colorCount(width)
	// T² has about 3.4^N terms, and they act on each coloring.
	entries := math.Pow(3.4, float64(width)) * math.Pow(float64(k+1), float64(k))
	if err := check(ctx, "colored-full", width, entries, "use a width of at most 7 or the restricted matrix"); err != nil {
		return nil, nil, err
	}
	states := []State{{}}
	for site := 1; site <= width; site++ {
		var longer []State
		for _, s := range states {
			for color := range byte(1 + site%2*k) {
				longer = append(longer, State{s.sites + string([]byte{color})}, State{s.sites + string([]byte{down | color})})
			}
		}
		states = longer
	}
	return build(ctx, states)
}

// bytesPerEntry covers the building of the matrix and the copies that the solver makes.
const bytesPerEntry = 80

func check(ctx context.Context, name string, width int, entries float64, cure string) error {
	if width < 1 || width%2 == 0 {
		return fmt.Errorf("the width of %s must be odd and at least 1, not %d: both edges of the strip carry colors", name, width)
	}
	if err := work.Reserve(ctx, bytesPerEntry*entries, fmt.Sprintf("%s:%d", name, width), cure); err != nil {
		return err
	}
	return work.AtMost(width, maxWidth, "the width", cure)
}

// build returns the principal submatrix of 𝒯 on the states, and those in order.
func build(ctx context.Context, states []State) (*matrix.Matrix, []State, error) {
	h, err := newHalves(ctx, states, 0)
	if err != nil {
		return nil, nil, err
	}
	m, err := h.product(ctx)
	return m, h.states, err
}
