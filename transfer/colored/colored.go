package colored

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/exact-webs/exact/internal/dimer/spin"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
)

// Restricted returns 𝒯 on the basis states that can be reached from S_1, and those states.
func Restricted(ctx context.Context, width int) (*matrix.Matrix, []State, error) {
	// Each step of two in the width multiplies the nonzero entries by about 22.
	if err := check(ctx, "colored", width, 8e6*math.Pow(22, (float64(width)-11)/2), "use a width of at most 11"); err != nil {
		return nil, nil, err
	}
	t := newStepper(width)
	states := []State{inState(width)}
	seen := map[uint64]bool{states[0].key(): true}
	for i := 0; i < len(states); i++ {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		for _, key := range slices.Compact(t.image(states[i])) {
			if !seen[key] {
				seen[key], states = true, append(states, State{width, spin.Row(key >> 32), uint32(key)})
			}
		}
	}
	return t.build(ctx, states)
}

// Full returns 𝒯 on all 2^N (K+1)^K basis states, and those states.
func Full(ctx context.Context, width int) (*matrix.Matrix, []State, error) {
	k := width/2 + 1
	// T² has about 3.4^N terms, and they act on each coloring.
	entries := math.Pow(3.4, float64(width)) * math.Pow(float64(k+1), float64(k))
	if err := check(ctx, "colored-full", width, entries, "use a width of at most 7 or the restricted matrix"); err != nil {
		return nil, nil, err
	}
	var states []State
	for row := range spin.Row(1) << width {
		states = append(states, State{width: width, spins: row})
	}
	for site := 1; site <= width; site += 2 {
		for _, s := range states {
			for color := 1; color <= k; color++ {
				states = append(states, s.painted(site, color))
			}
		}
	}
	return newStepper(width).build(ctx, states)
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
	return work.AtMost(width, 15, "the width", cure) // Eight colors fill a State.
}

func (t *stepper) build(ctx context.Context, states []State) (*matrix.Matrix, []State, error) {
	slices.SortFunc(states, func(a, b State) int { return cmp.Compare(a.rank(), b.rank()) })
	index := make(map[uint64]int, len(states))
	for i, s := range states {
		index[s.key()] = i
	}
	b := matrix.NewBuilder(len(states))
	tick := work.Meter(ctx, "building the matrix", len(states))
	for from, s := range states {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		keys := t.image(s)
		for start, end := 0, 1; start < len(keys); end++ {
			if end == len(keys) || keys[end] != keys[start] {
				b.SetInt(index[keys[start]], from, int64(end-start))
				start = end
			}
		}
		tick()
	}
	m, err := b.Build()
	return m, states, err
}
