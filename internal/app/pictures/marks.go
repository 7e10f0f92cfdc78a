package pictures

import (
	"fmt"
	"maps"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/arith/roots"
)

// PlaneDigits resolves any cluster that the axes can show.
const PlaneDigits = 12

// CellMarks labels points by the size of their largest cell, and those of size 1 as simple.
func CellMarks(bySize map[int][]roots.Root, simple string) []Marks {
	return job.Convert(slices.Sorted(maps.Keys(bySize)), func(size int) Marks {
		label := fmt.Sprintf("largest cell %d", size)
		if size == 1 {
			label = simple
		}
		return Marks{Label: label, Cell: size, Points: bySize[size]}
	})
}
