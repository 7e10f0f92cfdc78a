package symbolic

import (
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
)

// isNormal reports whether A commutes with its adjoint at all real values of the symbols, or at
// all values of modulus 1. It is then diagonalizable there. No polynomial but 0 vanishes on either
// set, so it is diagonalizable at a general value too.
func (m *Matrix) isNormal() bool {
	high := mpoly.Degrees(m.entries()...)
	inverted := func(monomial mpoly.Monomial) mpoly.Monomial {
		for _, v := range high.Variables() {
			monomial = monomial.With(v, high.Exponent(v)-monomial.Exponent(v))
		}
		return monomial
	}
	unchanged := func(monomial mpoly.Monomial) mpoly.Monomial { return monomial }
	return m.commutesWith(m.adjoint(unchanged)) || m.commutesWith(m.adjoint(inverted))
}

// adjoint returns the transpose, with conjugate numbers and the given conjugates of the monomials.
func (m *Matrix) adjoint(conjugate func(mpoly.Monomial) mpoly.Monomial) *Matrix {
	entries := m.Entries()
	for i, e := range entries {
		if !e.Value.IsRational() {
			e.Value = e.Value.MapNumbers(m.Ring.K.Conjugate)
		}
		entries[i] = Entry{Row: e.Column, Column: e.Row, Value: e.Value.Rename(conjugate)}
	}
	return New(m.Ring, m.Dim(), entries)
}

// commutesWith compares the two products row by row, and so soon finds a difference.
func (m *Matrix) commutesWith(other *Matrix) bool {
	for i := range m.Dim() {
		if !slices.EqualFunc(m.rowOfProduct(i, other), other.rowOfProduct(i, m), mpoly.Poly.Equal) {
			return false
		}
	}
	return true
}

func (m *Matrix) rowOfProduct(i int, other *Matrix) Vector {
	left, right := make([]Vector, m.Dim()), make([]Vector, m.Dim())
	for a, k := range m.columns[i] {
		for b, j := range other.columns[k] {
			left[j], right[j] = append(left[j], m.values[i][a]), append(right[j], other.values[k][b])
		}
	}
	row := make(Vector, m.Dim())
	for j := range row {
		if left[j] != nil {
			row[j] = m.Ring.Dot(left[j], right[j])
		}
	}
	return row
}
