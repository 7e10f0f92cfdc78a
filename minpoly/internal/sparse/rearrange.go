package sparse

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// fill gives b, whose pattern is set, the values of the entries of a with the given numbers.
func (a *Matrix) fill(b *Matrix, source []int) *Matrix {
	if a.large != nil && slices.ContainsFunc(source, func(k int) bool { return a.large[k].BitLen() > fp.PrimeBits }) {
		b.large = make([]*big.Int, len(source))
		for to, from := range source {
			b.large[to] = a.large[from]
		}
		return b
	}
	b.small = make([]float64, len(source))
	for to, from := range source {
		if a.large != nil {
			b.small[to] = float64(a.large[from].Int64())
		} else {
			b.small[to] = a.small[from]
		}
	}
	return b
}

// Transpose returns the transpose of a.
func (a *Matrix) Transpose() *Matrix { return a.transposeInOrder(identity(a.Dim())) }

func identity(n int) []int32 {
	order := make([]int32, n)
	for i := range order {
		order[i] = int32(i)
	}
	return order
}

// transposeInOrder returns the matrix whose column k is row order[k] of a.
func (a *Matrix) transposeInOrder(order []int32) *Matrix {
	n := a.Dim()
	t := &Matrix{start: make([]int, n+1), columns: make([]int32, a.NonZeros())}
	for _, j := range a.columns {
		t.start[j+1]++
	}
	for j := range n {
		t.start[j+1] += t.start[j]
	}
	next, source := slices.Clone(t.start), make([]int, a.NonZeros())
	for column, i := range order {
		for k := a.start[i]; k < a.start[i+1]; k++ {
			j := a.columns[k]
			t.columns[next[j]], source[next[j]] = int32(column), k
			next[j]++
		}
	}
	return a.fill(t, source)
}

// permute returns the similar matrix whose row and column k are those numbered order[k] in a.
func (a *Matrix) permute(order []int32) *Matrix {
	return a.transposeInOrder(order).transposeInOrder(order)
}

// A span is the rows and columns from low up to high.
type span struct{ low, high int }

// principal returns the submatrix on the given ascending spans.
func (a *Matrix) principal(spans []span) *Matrix {
	offsets := make([]int, len(spans)+1)
	for s, sp := range spans {
		offsets[s+1] = offsets[s] + sp.high - sp.low
	}
	b := &Matrix{start: make([]int, 1, offsets[len(spans)]+1)}
	most := 0
	for _, rows := range spans {
		most += a.start[rows.high] - a.start[rows.low]
	}
	b.columns = make([]int32, 0, most)
	var source []int // Short values are copied at once, which takes less memory.
	if a.large == nil {
		b.small = make([]float64, 0, most)
	}
	for _, rows := range spans {
		for i := rows.low; i < rows.high; i++ {
			s := 0
			for k := a.start[i]; k < a.start[i+1] && s < len(spans); k++ {
				j := int(a.columns[k])
				if j >= spans[s].high {
					s, _ = slices.BinarySearchFunc(spans, j, func(sp span, j int) int { return sp.high - 1 - j })
				}
				if s == len(spans) || j < spans[s].low {
					continue
				}
				b.columns = append(b.columns, int32(offsets[s]+j-spans[s].low))
				if a.large == nil {
					b.small = append(b.small, a.small[k])
				} else {
					source = append(source, k)
				}
			}
			b.start = append(b.start, len(b.columns))
		}
	}
	if a.large == nil {
		return b
	}
	return a.fill(b, source)
}
