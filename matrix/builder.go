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
	if x >= largeBase || x <= -largeBase {
		b.Set(i, j, new(big.Rat).SetInt64(x))
		return
	}
	b.add(i, j, x)
}

// Set is SetInt for a rational, which is copied.
func (b *Builder) Set(i, j int, x *big.Rat) {
	if !isSmall(x) {
		x = new(big.Rat).Set(x)
	}
	b.keep(i, j, x)
}

func isSmall(x *big.Rat) bool { return x.IsInt() && x.Num().BitLen() <= 62 }

// keep is Set for a rational that nobody will change.
func (b *Builder) keep(i, j int, x *big.Rat) {
	if isSmall(x) {
		b.add(i, j, x.Num().Int64())
		return
	}
	b.add(i, j, largeBase+int64(len(b.large)))
	b.large = append(b.large, x)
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
