package perron

import (
	"github.com/exact-webs/exact/internal/arith/staged"
	"github.com/exact-webs/exact/internal/arith/strong"
)

// components returns the principal submatrices on the strong components of a square table, other
// than those of a single 0.
func components(t *staged.Table) (list []*staged.Table) {
	order, bounds := strong.Components(t.Start, t.Columns)
	place := make([]int32, t.Size())
	for p, i := range order {
		place[i] = int32(p)
	}
	for c, end := range bounds[1:] {
		first := bounds[c]
		sub := staged.NewTable()
		for _, i := range order[first:end] {
			columns, weights := t.Row(int(i))
			for e, j := range columns {
				if p := int(place[j]); p >= first { // No row reads from a later component.
					sub.Add(p-first, weights[e])
				}
			}
			sub.EndRow()
		}
		if sub.Entries() > 0 {
			list = append(list, sub)
		}
	}
	return list
}

// unroll returns h stages whose product is irreducible, and has the largest eigenvalue of t^h.
//
// Here h is the period of the irreducible t. Its rows fall into h classes, each of which reads only
// from the next. The stages lead once round them, from the smallest.
func unroll(t *staged.Table) []staged.Stage {
	levels, period := levelsOf(t)
	if period == 1 {
		return []staged.Stage{t}
	}
	classes, place := make([][]int32, period), make([]int32, t.Size())
	for i, level := range levels {
		c := int(level) % period
		place[i] = int32(len(classes[c]))
		classes[c] = append(classes[c], int32(i))
	}
	smallest := 0
	for c, class := range classes {
		if len(class) < len(classes[smallest]) {
			smallest = c
		}
	}
	stages := make([]staged.Stage, period)
	for k := range stages {
		stage := staged.NewTable()
		for _, i := range classes[(smallest+period-1-k)%period] {
			columns, weights := t.Row(int(i))
			for e, j := range columns {
				stage.Add(int(place[j]), weights[e])
			}
			stage.EndRow()
		}
		stages[k] = stage
	}
	return stages
}

// levelsOf numbers the rows by their distance from the first. The period is the largest number
// modulo which each entry leads from one level to the next.
func levelsOf(t *staged.Table) (levels []int32, period int) {
	levels = make([]int32, t.Size())
	levels[0] = 1
	for queue := []int32{0}; len(queue) > 0; queue = queue[1:] {
		next := levels[queue[0]] + 1
		columns, _ := t.Row(int(queue[0]))
		for _, j := range columns {
			if levels[j] == 0 {
				levels[j] = next
				queue = append(queue, j)
			}
			for rest := int(next - levels[j]); rest != 0; {
				period, rest = rest, period%rest
			}
		}
	}
	return levels, period
}
