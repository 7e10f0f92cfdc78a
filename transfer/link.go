package transfer

import (
	"context"
	"slices"
	"strings"

	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/matrix"
)

// Link returns the Temperley–Lieb sum Σ e_i on the link states of a row of sites with any
// number of defects, as polynomials in the loop weight, and the states. A state has "(" and
// ")" at the ends of each link and "." at each defect, and those with more defects come
// first. The generator e_i may join two defects, with weight 1.
func Link(ctx context.Context, sites int) (m matrix.Laurent, states []string, err error) {
	if err := checkWidth(ctx, sites, 2, 64*float64(sites)); err != nil {
		return nil, nil, err
	}
	states = linkStates("", 0, sites)
	slices.SortStableFunc(states, func(a, b string) int { return strings.Count(b, ".") - strings.Count(a, ".") })
	place := make(map[string]int, len(states))
	for i, state := range states {
		place[state] = i
		m = append(m, map[int]laurent.Poly{})
	}
	one, loop := laurent.New(0, 1), laurent.New(1, 1)
	for from, state := range states {
		for i := range sites - 1 {
			to, weight := place[joinSites(state, i)], one
			if to == from {
				weight = loop
			}
			m[to][from] = m[to][from].Add(weight)
		}
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
	}
	return m, states, nil
}

// linkStates lists the ways to add sites to a start with some open links. No link covers a defect.
func linkStates(start string, open, sites int) []string {
	switch {
	case open > sites:
		return nil
	case sites == 0:
		return []string{start}
	}
	states := linkStates(start+"(", open+1, sites-1)
	if open > 0 {
		return append(linkStates(start+")", open-1, sites-1), states...)
	}
	return append(states, linkStates(start+".", 0, sites-1)...)
}

// joinSites links the sites i and i + 1, and joins what they led to.
func joinSites(state string, i int) string {
	left, right := partner(state, i), partner(state, i+1)
	next := []byte(state)
	switch {
	case left == i+1:
		return state
	case left >= 0 && right >= 0:
		next[min(left, right)], next[max(left, right)] = '(', ')'
	case left >= 0 || right >= 0:
		next[max(left, right)] = '.'
	}
	next[i], next[i+1] = '(', ')'
	return string(next)
}

// partner returns the other end of the link at site i, or -1 for a defect.
func partner(state string, i int) int {
	if state[i] == '.' {
		return -1
	}
	step := 1
	if state[i] == ')' {
		step = -1
	}
	for j, depth := i, 0; ; j += step {
		if state[j] == state[i] {
			depth++
		} else {
			depth--
		}
		if depth == 0 {
			return j
		}
	}
}
