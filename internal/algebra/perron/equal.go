package perron

import (
	"cmp"
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/staged"
)

// commonSum returns the largest eigenvalue of a square table if all its rows, or all its columns,
// have the same sum. Otherwise it returns 0.
func (w *weights) commonSum(t *staged.Table) numberfield.Poly {
	if sum := w.commonRowSum(t); !sum.IsZero() {
		return sum
	}
	return w.commonRowSum(t.Transposed(t.Size()))
}

func (w *weights) commonRowSum(t *staged.Table) (common numberfield.Poly) {
	for i := range t.Size() {
		var sum numberfield.Poly
		_, numbers := t.Row(i)
		for _, number := range numbers {
			sum = sum.Add(w.exact[number])
		}
		if i > 0 && !sum.Equal(common) {
			return numberfield.Poly{}
		}
		common = sum
	}
	return common
}

// maxRefinement bounds the entries that are visited in looking for colours.
const maxRefinement = 1 << 31

// families labels irreducible tables so that those with the same label have the same largest
// eigenvalue. It recognises any two that differ only in the order of their rows. It may return nil.
//
// The rows are coloured so that two of one colour have the same weights in the columns of each
// colour. A table then acts on the vectors that are constant on colours as a smaller matrix does,
// and that has the same largest eigenvalue, since its positive eigenvector gives one of the table.
// Two irreducible tables with a colour in common have all in common, and so that matrix too.
func (w *weights) families(ctx context.Context, tables []*staged.Table) []uint64 {
	colours := w.refine(ctx, tables)
	if !w.isEquitable(tables, colours) {
		return nil
	}
	labels := make([]uint64, len(tables))
	for k := range tables {
		labels[k] = slices.Min(colours[k])
	}
	return labels
}

// refine colours each row by a hash of its entries and their colours, until no new ones arise.
func (w *weights) refine(ctx context.Context, tables []*staged.Table) [][]uint64 {
	colours, next, entries := make([][]uint64, len(tables)), make([][]uint64, len(tables)), 0.0
	for k, t := range tables {
		colours[k], next[k] = make([]uint64, t.Size()), make([]uint64, t.Size())
		entries += float64(t.Entries())
	}
	for rounds, count := 1, 1; float64(rounds)*entries < maxRefinement && ctx.Err() == nil; rounds *= 2 {
		for range rounds {
			for k, t := range tables {
				for part := range t.Parts() {
					w.recolour(t, part, next[k], colours[k])
				}
			}
			colours, next = next, colours
		}
		all := slices.Concat(colours...)
		slices.Sort(all)
		before := count
		if count = len(slices.Compact(all)); count == before {
			break
		}
	}
	return colours
}

// recolour hashes the rows of a part. Each round tells apart all that the one before did.
func (w *weights) recolour(stage staged.Stage, part int, dst, colours []uint64) {
	stage.Rows(part, func(i int, columns, numbers []int32) {
		var sum uint64
		for e, j := range columns {
			sum += mix(colours[j] + mix(uint64(w.first[numbers[e]])))
		}
		dst[i] = mix(sum)
	})
}

// mix is the finaliser of SplitMix64.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// isEquitable checks the colours, so that nothing rests on the hash.
func (w *weights) isEquitable(tables []*staged.Table, colours [][]uint64) bool {
	type entry struct {
		colour uint64
		weight int32
	}
	seen := map[uint64][]entry{}
	for k, t := range tables {
		for i, colour := range colours[k] {
			columns, numbers := t.Row(i)
			row := make([]entry, len(columns))
			for e, j := range columns {
				row[e] = entry{colours[k][j], w.first[numbers[e]]}
			}
			slices.SortFunc(row, func(a, b entry) int {
				return cmp.Or(cmp.Compare(a.colour, b.colour), cmp.Compare(a.weight, b.weight))
			})
			if other, known := seen[colour]; known && !slices.Equal(row, other) {
				return false
			}
			seen[colour] = row
		}
	}
	return true
}
