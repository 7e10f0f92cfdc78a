package algebraic

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly"
)

// An element is a member of L, and an xPoly a polynomial in x over L, ascending.
type (
	element = numberfield.Poly
	xPoly   = []element
)

// Matrix is M. It keeps what it finds out, so its methods must not be called concurrently.
type Matrix struct {
	ring   numberfield.Ring
	rows   [][]Entry
	search *fp.Search

	// components is the factored characteristic polynomial, and counted tells that their cells are known.
	components []Component
	counted    bool
	// chi is that polynomial. It and the restriction are nil until they are needed.
	chi         xPoly
	restriction *minpoly.Analysis
}

// An Entry is a polynomial in g that is not zero, with its place in a row. Only [Matrix.Cells]
// allows it a degree as high as that of q.
type Entry struct {
	Column int
	Value  numberfield.Poly
}

// New returns the matrix over a field with the given rows, which it sorts and keeps.
func New(field numberfield.Ring, rows [][]Entry) *Matrix {
	for _, row := range rows {
		slices.SortFunc(row, func(a, b Entry) int { return cmp.Compare(a.Column, b.Column) })
	}
	m := &Matrix{ring: field, rows: rows}
	m.search = fp.NewSearch(m.digest)
	return m
}

func (m *Matrix) digest() string {
	hash := sha256.New()
	write := func(place int, p element) {
		hash.Write(fmt.Appendf(nil, "%d %x %x;", place, p.Coordinates(), p.Denominator()))
	}
	for i, row := range m.rows {
		for _, e := range row {
			write(i*m.Dim()+e.Column, e.Value)
		}
	}
	write(-1, m.ring.Modulus)
	return string(hash.Sum(nil))
}

// Dim returns the number of rows.
func (m *Matrix) Dim() int { return len(m.rows) }

// Row returns the entries of row i, from left to right. The caller must not change them.
func (m *Matrix) Row(i int) []Entry { return m.rows[i] }

// Transposed returns the transpose, which shares what is known about the cells.
func (m *Matrix) Transposed() *Matrix {
	t := *m
	t.rows = make([][]Entry, m.Dim())
	for i, row := range m.rows {
		for _, e := range row {
			t.rows[e.Column] = append(t.rows[e.Column], Entry{Column: i, Value: e.Value})
		}
	}
	return &t
}

// values returns the entries, row by row.
func (m *Matrix) values() []element {
	var list []element
	for _, row := range m.rows {
		for _, e := range row {
			list = append(list, e.Value)
		}
	}
	return list
}

// degree returns the highest degree of an entry in g.
func (m *Matrix) degree() int { return max(numberfield.MaxDegreeOf(m.values()), 0) }

// entryBits returns the length of the longest number in M and in q, at least 1.
func (m *Matrix) entryBits() int { return numberfield.MaxBitLen(append(m.values(), m.ring.Modulus)) }
