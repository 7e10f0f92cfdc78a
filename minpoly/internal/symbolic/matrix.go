package symbolic

import (
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/arith/fp"
)

// X is the variable of the eigenvalues. The symbols are the variables after it.
const X = 0

// A Vector has exact entries.
type Vector = []mpoly.Poly

// Matrix is A, whose entries have integer coordinates. It keeps what it finds out, so its
// methods must not be called concurrently.
type Matrix struct {
	Ring *mpoly.Ring
	// Search makes the arbitrary choices of all searches on this matrix.
	Search *fp.Search
	// Row i has the nonzero entries values[i] in the columns columns[i].
	columns [][]int32
	values  [][]mpoly.Poly

	// diagonal and components are nil until they are found, and counted tells that the cells are known.
	diagonal   [][]mpoly.Poly
	components []Component
	counted    bool
}

// An Entry is a polynomial with its place.
type Entry struct {
	Row, Column int
	Value       mpoly.Poly
}

// New returns the matrix of n rows with the given entries, which have integer coordinates.
func New(ring *mpoly.Ring, n int, entries []Entry) *Matrix {
	m := &Matrix{Ring: ring, columns: make([][]int32, n), values: make([][]mpoly.Poly, n)}
	for _, e := range entries {
		if !e.Value.IsZero() {
			m.columns[e.Row] = append(m.columns[e.Row], int32(e.Column))
			m.values[e.Row] = append(m.values[e.Row], e.Value)
		}
	}
	m.Search = fp.NewSearch(func() string { return fmt.Sprint(m.columns, mpoly.Digest(m.entries()...)) })
	return m
}

// Entries returns those that are not zero, row by row.
func (m *Matrix) Entries() []Entry {
	var list []Entry
	for i, columns := range m.columns {
		for k, j := range columns {
			list = append(list, Entry{Row: i, Column: int(j), Value: m.values[i][k]})
		}
	}
	return list
}

// Dim returns the number of rows.
func (m *Matrix) Dim() int { return len(m.values) }

// Row returns all entries of row i.
func (m *Matrix) Row(i int) Vector {
	row := make(Vector, m.Dim())
	for k, j := range m.columns[i] {
		row[j] = m.values[i][k]
	}
	return row
}

// Transposed returns the transpose, which shares what is known about the cells.
func (m *Matrix) Transposed() *Matrix {
	entries := m.Entries()
	for i, e := range entries {
		entries[i].Row, entries[i].Column = e.Column, e.Row
	}
	t := New(m.Ring, m.Dim(), entries)
	t.components, t.counted = m.components, m.counted
	return t
}

func zeros(rows, columns int) [][]mpoly.Poly {
	list := make([][]mpoly.Poly, rows)
	for i := range list {
		list[i] = make([]mpoly.Poly, columns)
	}
	return list
}

func (m *Matrix) entries() []mpoly.Poly { return slices.Concat(m.values...) }

func (m *Matrix) unit(i int) Vector {
	v := make(Vector, m.Dim())
	v[i] = mpoly.Int(1)
	return v
}

func isZero(v Vector) bool {
	return !slices.ContainsFunc(v, func(p mpoly.Poly) bool { return !p.IsZero() })
}

// Times returns A·v.
func (m *Matrix) Times(v Vector) Vector { return m.timesPlus(v, mpoly.Poly{}, v) }

// timesPlus returns A·v + c·w.
func (m *Matrix) timesPlus(v Vector, c mpoly.Poly, w Vector) Vector {
	product := make(Vector, len(v))
	for i, columns := range m.columns {
		right := make(Vector, 0, len(columns)+1)
		for _, j := range columns {
			right = append(right, v[j])
		}
		product[i] = m.Ring.Dot(append(slices.Clip(m.values[i]), c), append(right, w[i]))
	}
	return product
}

// Apply returns p(A)·v, for a polynomial p in x.
func (m *Matrix) Apply(ctx context.Context, p mpoly.Poly, v Vector) (Vector, error) {
	return m.horner(ctx, p.Coefficients(X), v)
}

func (m *Matrix) horner(ctx context.Context, coefficients []mpoly.Poly, v Vector) (Vector, error) {
	sum := make(Vector, len(v))
	for i, c := range slices.Backward(coefficients) {
		if err := m.affordProduct(ctx, sum, c, v, i+1); err != nil {
			return nil, err
		}
		sum = m.timesPlus(sum, c, v)
	}
	return sum, nil
}

// orbit returns v, A·v, A²·v, ..., as many as the length.
func (m *Matrix) orbit(v Vector, length int) []Vector {
	list := []Vector{v}
	for len(list) < length {
		list = append(list, m.Times(list[len(list)-1]))
	}
	return list
}
