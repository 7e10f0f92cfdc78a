package matrix

import (
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/lcm"
)

// Matrix is a square matrix of rationals. It never changes once it is built.
type Matrix struct {
	// Row i is entries[start[i]:start[i+1]], nonzero and in ascending order of column.
	start   []int
	entries []entry
	large   []*big.Rat
}

// An entry holds a small integer itself, and anything else as an index into large.
type entry struct {
	row, column int32
	value       int64
}

// largeBase is added to the index of a large value. Small ones are below it in size.
const largeBase = 1 << 62

// FromInts returns the matrix with the given rows.
func FromInts(rows [][]int64) (*Matrix, error) {
	return fromRows(rows, (*Builder).SetInt)
}

// FromRats returns the matrix with copies of the given rows.
func FromRats(rows [][]*big.Rat) (*Matrix, error) {
	return fromRows(rows, (*Builder).Set)
}

func fromRows[T any](rows [][]T, set func(b *Builder, i, j int, x T)) (*Matrix, error) {
	b := NewBuilder(len(rows))
	for i, row := range rows {
		if len(row) != len(rows) {
			return nil, fmt.Errorf("the matrix is not square: it has %d rows, and row %d has %d entries", len(rows), i, len(row))
		}
		for j, x := range row {
			set(b, i, j, x)
		}
	}
	return b.Build()
}

// Dim returns the number of rows, which is the number of columns.
func (m *Matrix) Dim() int { return max(len(m.start)-1, 0) }

// NonZeros returns the number of entries that are not zero.
func (m *Matrix) NonZeros() int { return len(m.entries) }

func (m *Matrix) load(z *big.Rat, e entry) *big.Rat {
	if e.value >= largeBase {
		return z.Set(m.large[e.value-largeBase])
	}
	return z.SetInt64(e.value)
}

// At returns a copy of the entry in row i and column j.
func (m *Matrix) At(i, j int) *big.Rat {
	row := m.entries[m.start[i]:m.start[i+1]]
	k, found := slices.BinarySearchFunc(row, j, func(e entry, j int) int { return int(e.column) - j })
	if !found {
		return new(big.Rat)
	}
	return m.load(new(big.Rat), row[k])
}

// Row yields the columns and values of the nonzero entries of row i, from left to
// right. The value is reused for the next entry: copy it to keep it.
func (m *Matrix) Row(i int) iter.Seq2[int, *big.Rat] {
	return func(yield func(int, *big.Rat) bool) {
		var value big.Rat
		for _, e := range m.entries[m.start[i]:m.start[i+1]] {
			if !yield(int(e.column), m.load(&value, e)) {
				return
			}
		}
	}
}

// Denominator returns the least d > 0 for which d times the matrix has integer entries.
func (m *Matrix) Denominator() *big.Int {
	d := big.NewInt(1)
	for _, x := range m.large {
		if !x.IsInt() {
			lcm.Include(d, x.Denom())
		}
	}
	return d
}
