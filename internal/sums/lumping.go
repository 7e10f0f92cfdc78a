package sums

import (
	"fmt"
	"slices"
)

// lumped returns a matrix whose powers have the same entry from the first state to the last.
//
// Let f(n, j) be the entry of Tⁿ from j to the last state. It is 0 if no path leads there, and
// such states are dropped. The others are put in classes, with the last state in its own, so that
// two states of a class have the same total weight into each class. By induction on n they have
// the same f(n, ·), and one of them can stand for all. This finds the symmetries of a lattice that
// keep its ends, such as turning a cylinder, without being told of any.
func (t entries) lumped(w *Weights) entries {
	last := len(t) - 1
	states := t.leadingToLast()
	// Classes are numbered in the order of their first states. The first state has its own too.
	class := make([]int, len(t))
	for _, j := range states[1:] {
		class[j] = 1
	}
	class[last] = min(len(states)-1, 2)
	for count := class[last] + 1; ; {
		var columns [][][]Term
		numbers, finer := map[string]int{}, make([]int, len(t))
		for _, j := range states {
			column := make([][]Term, count)
			for _, i := range states {
				column[class[i]] = Add(column[class[i]], t[i][j])
			}
			key := fmt.Sprint(class[j])
			for c, total := range column {
				if len(total) > 0 {
					key += fmt.Sprintf(", %d: %v", c, w.Polynomial(total))
				}
			}
			if _, known := numbers[key]; !known {
				numbers[key] = len(columns)
				columns = append(columns, column)
			}
			finer[j] = numbers[key]
		}
		if slices.Equal(finer, class) {
			return entries(columns).transposed()
		}
		class, count = finer, len(columns)
	}
}

// leadingToLast lists the first state, and all from which a path leads to the last.
func (t entries) leadingToLast() []int {
	states, seen := []int{0, len(t) - 1}, make([]bool, len(t))
	seen[0], seen[len(t)-1] = true, true
	for k := 0; k < len(states); k++ {
		for j, entry := range t[states[k]] {
			if len(entry) > 0 && !seen[j] {
				seen[j] = true
				states = append(states, j)
			}
		}
	}
	slices.Sort(states)
	return states
}

func (t entries) transposed() entries {
	u := make(entries, len(t))
	for _, row := range t {
		for j, entry := range row {
			u[j] = append(u[j], entry)
		}
	}
	return u
}

// reversed turns every path round, and the order of the states too. That keeps the entry from the
// first state to the last.
func (t entries) reversed() entries {
	u := t.transposed()
	slices.Reverse(u)
	for _, row := range u {
		slices.Reverse(row)
	}
	return u
}
