package sparse

import (
	"cmp"
	"math/big"
	"slices"
)

// standardise renumbers the rows inside components whose size occurs at least leastTwins
// times, so that those which are the same up to numbering become equal.
// It is a heuristic, and only saves time.
func (t *Triangular) standardise(leastTwins int) {
	sizes := map[int]int{}
	for c := range t.Components() {
		_, size := t.Rows(c)
		sizes[size]++
	}
	order, changed := identity(t.Dim()), false
	for c := range t.Components() {
		if first, size := t.Rows(c); size > 8 && sizes[size] >= leastTwins {
			for k, i := range t.Submatrix(c).standardOrder() {
				order[first+k], changed = int32(first)+i, true
			}
		}
	}
	if changed {
		t.Matrix = t.permute(order)
		for k, i := range order {
			order[k] = t.Original[i]
		}
		t.Original = order
	}
}

func mix(x uint64) uint64 {
	x = (x ^ x>>31) * 0x9e3779b97f4a7c15
	x = (x ^ x>>29) * 0xbf58476d1ce4e5b9
	return x ^ x>>32
}

// standardOrder sorts the rows by a label that is refined from their neighbours' labels.
// Where rows stay tied, as a symmetry makes them, one of them is marked to break the tie.
func (a *Matrix) standardOrder() []int32 {
	const maxRounds = 40
	n, scratch, weights := a.Dim(), new(big.Int), make([]uint64, a.NonZeros())
	for k := range weights {
		weights[k] = mix(a.value(k, scratch).Uint64()) | 1
	}
	labels, order := make([]uint64, n), identity(n)
	for round, ties := 0, n; round < maxRounds && ties > 0; round++ {
		sums := make([]uint64, n)
		for i := range n {
			var incoming uint64
			outgoing := mix(labels[i] + 1)
			for k := a.start[i]; k < a.start[i+1]; k++ {
				incoming += weights[k] * (labels[a.columns[k]] + 1)
				sums[a.columns[k]] += weights[k] * outgoing
			}
			sums[i] += incoming
		}
		for i, sum := range sums {
			labels[i] = mix(labels[i] + mix(sum))
		}
		sorted := append(sums[:0], labels...)
		slices.Sort(sorted)
		before, tied := ties, -1
		ties = 0
		for k := n - 1; k > 0; k-- {
			if sorted[k] == sorted[k-1] {
				ties, tied = ties+1, k
			}
		}
		if ties == before {
			labels[slices.Index(labels, sorted[tied])]++
		}
	}
	slices.SortFunc(order, func(i, j int32) int { return cmp.Or(cmp.Compare(labels[i], labels[j]), cmp.Compare(i, j)) })
	return order
}

// Standard returns the submatrix on the given components in a numbering that usually
// depends on its entries alone.
func (t *Triangular) Standard(components []int) *Matrix {
	a := t.Submatrix(components...)
	return a.permute(a.standardOrder())
}
