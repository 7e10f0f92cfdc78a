package sparse

import (
	"cmp"
	"math/big"
	"slices"
)

// standardise renumbers the rows inside components of equal size, so that those which
// are the same up to numbering become equal. It is a heuristic, and only saves time.
func (t *Triangular) standardise() {
	sizes := map[int]int{}
	for c := range t.Components() {
		_, size := t.Rows(c)
		sizes[size]++
	}
	order, changed := identity(t.Dim()), false
	for c := range t.Components() {
		if first, size := t.Rows(c); size > 8 && sizes[size] > 1 {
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
	return (x ^ x>>29) * 0xbf58476d1ce4e5b9
}

// standardOrder sorts the rows by a label that is refined from their neighbours' labels.
// Where rows stay tied, as a symmetry makes them, one of them is marked to break the tie.
func (a *Matrix) standardOrder() []int32 {
	const maxRounds = 40
	n, scratch := a.Dim(), new(big.Int)
	labels, order := make([]uint64, n), identity(n)
	for round, ties := 0, n; round < maxRounds && ties > 0; round++ {
		sums := make([]uint64, n)
		for i := range n {
			for k := a.start[i]; k < a.start[i+1]; k++ {
				j, weight := a.columns[k], a.value(k, scratch).Uint64()
				sums[i] += mix(labels[j] + 2*weight)
				sums[j] += mix(labels[i] + 2*weight + 1)
			}
		}
		for i, sum := range sums {
			labels[i] = mix(labels[i] + mix(sum))
		}
		slices.SortFunc(order, func(i, j int32) int { return cmp.Or(cmp.Compare(labels[i], labels[j]), cmp.Compare(i, j)) })
		before, tied := ties, -1
		ties = 0
		for k := n - 1; k > 0; k-- {
			if labels[order[k]] == labels[order[k-1]] {
				ties, tied = ties+1, k-1
			}
		}
		if ties == before {
			labels[order[tied]]++
		}
	}
	return order
}

// Standard returns the submatrix on the given components in a numbering that usually
// depends on its entries alone. Row k of the plain Submatrix becomes row position[k].
func (t *Triangular) Standard(components []int) (a *Matrix, position []int) {
	a = t.Submatrix(components...)
	order, offsets := a.standardOrder(), t.Offsets(components)
	// Rows of one component stay together, for the cache's sake.
	next, taken := make([]int, len(components)), 0
	position, arranged := make([]int, len(order)), make([]int32, len(order))
	for _, i := range order {
		k, _ := slices.BinarySearch(offsets[1:], int(i)+1)
		if next[k] == 0 {
			next[k], taken = taken, taken+offsets[k+1]-offsets[k]
		}
		position[i], arranged[next[k]] = next[k], i
		next[k]++
	}
	return a.permute(arranged), position
}
