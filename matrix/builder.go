package matrix

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
)

// Builder collects the entries of a matrix, in any order.
type Builder struct {
	n       int
	entries []entry
	large   []*big.Rat
	err     error
}

// NewBuilder starts an n × n matrix of zeros.
func NewBuilder(n int) *Builder {
	b := &Builder{n: n}
	if n < 0 || n > math.MaxInt32 {
		b.err = fmt.Errorf("a matrix cannot have %d rows", n)
	}
	return b
}

// SetInt sets the entry in row i and column j. Each entry may be set once.
func (b *Builder) SetInt(i, j int, x int64) {
	if !isSmallInt(x) {
		b.Set(i, j, new(big.Rat).SetInt64(x))
		return
	}
	b.add(i, j, x)
}

// Set is SetInt for a rational, which is copied.
func (b *Builder) Set(i, j int, x *big.Rat) {
	value, large := encode(x, b.large)
	if value >= largeBase {
		large[value-largeBase] = new(big.Rat).Set(x)
	}
	b.large = large
	b.add(i, j, value)
}

func isSmallInt(x int64) bool { return -largeBase < x && x < largeBase }

// encode returns the value of an entry that holds x, and large with x added if it is no small integer.
func encode(x *big.Rat, large []*big.Rat) (int64, []*big.Rat) {
	if x.IsInt() && x.Num().BitLen() <= 62 {
		return x.Num().Int64(), large
	}
	return largeBase + int64(len(large)), append(large, x)
}

func (b *Builder) add(i, j int, value int64) {
	if b.err == nil && (i < 0 || i >= b.n || j < 0 || j >= b.n) {
		b.err = fmt.Errorf("entry (%d, %d) lies outside a %d × %d matrix", i, j, b.n, b.n)
	}
	if len(b.entries) == cap(b.entries) {
		b.entries = slices.Grow(b.entries, len(b.entries)) // Doubling copies less than append's slow growth.
	}
	b.entries = append(b.entries, entry{int32(i), int32(j), value})
}

// Build returns the matrix, or the first mistake in the entries.
func (b *Builder) Build() (*Matrix, error) {
	if b.err != nil {
		return nil, b.err
	}
	end := make([]int, b.n+1)
	for _, e := range b.entries {
		end[e.row+1]++
	}
	for i := range b.n {
		end[i+1] += end[i]
	}
	sorted := make([]entry, len(b.entries))
	for _, e := range b.entries {
		sorted[end[e.row]] = e
		end[e.row]++
	}
	m, from := &Matrix{start: make([]int, b.n+1), entries: sorted[:0], large: slices.Clip(b.large)}, 0
	for i := range b.n {
		row, previous := sorted[from:end[i]], int32(-1)
		slices.SortFunc(row, func(a, b entry) int { return cmp.Compare(a.column, b.column) })
		for _, e := range row {
			if e.column == previous {
				return nil, fmt.Errorf("entry (%d, %d) is set twice", i, e.column)
			}
			if previous = e.column; e.value != 0 {
				m.entries = append(m.entries, e)
			}
		}
		from, m.start[i+1] = end[i], len(m.entries)
	}
	return m, nil
}
