package vertex

import (
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

// A tally is something that each term of each vertex adds a number to, and whose total is the
// same in every configuration.
type tally struct {
	of func(m plan.Move) int64
	// The total is fixed + perRow·length.
	fixed, perRow int64
}

func indicator(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// conserved counts the vertices, and for each state the edges that leave a vertex in it less those
// that enter. Only the sides add to these, so they are of no use if a side is free.
func conserved(l plan.Lattice) []tally {
	width := int64(l.Width)
	list := []tally{{of: func(plan.Move) int64 { return 1 }, perRow: width}}
	for state := 1; state < l.States; state++ {
		change := func(from, to int) int64 { return indicator(to == state) - indicator(from == state) }
		// Sides that are joined have the state 0.
		if l.Left != Free && l.Right != Free {
			across := func(m plan.Move) int64 { return change(m.Left, m.Right) }
			list = append(list, tally{of: across, perRow: change(l.Left, l.Right)})
		}
		if l.Bottom != Free && l.Top != Free {
			along := func(m plan.Move) int64 { return change(m.Down, m.Up) }
			list = append(list, tally{of: along, fixed: width * change(l.Bottom, l.Top)})
		}
	}
	return list
}

func tallies(l plan.Lattice) sums.Tallies {
	known, firstLength := conserved(l), l.Length-l.Sums()+1
	t := sums.Tallies{Totals: func(n int) (totals []int64) {
		for _, k := range known {
			totals = append(totals, k.fixed+k.perRow*int64(firstLength+n))
		}
		return totals
	}}
	for _, m := range l.Moves {
		factor := sums.Factor{Weight: m.Weight}
		for _, k := range known {
			factor.Adds = append(factor.Adds, k.of(m))
		}
		t.Factors = append(t.Factors, factor)
	}
	return t
}
