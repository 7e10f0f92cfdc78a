package family

import (
	"iter"

	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// Arrange returns a matrix of n rows, made of the entries of m, which must be diagonal. For row i,
// pattern yields ascending columns, each with the row of m whose entry stands there. A large matrix
// with few different entries is built much sooner so than it is read.
func (m *Matrix) Arrange(n int, pattern func(i int) iter.Seq2[int, int]) *Matrix {
	return &Matrix{m.kind.arrange(n, pattern)}
}

func (m *single) arrange(n int, pattern func(int) iter.Seq2[int, int]) kind {
	arranged := &single{ring: m.ring, parameter: m.parameter, rows: make([][]entry, n), denominator: m.denominator}
	for i := range n {
		for j, k := range pattern(i) {
			for _, e := range m.rows[k] {
				arranged.rows[i] = append(arranged.rows[i], entry{column: j, value: e.value})
			}
		}
	}
	return arranged
}

func (m *several) arrange(n int, pattern func(int) iter.Seq2[int, int]) kind {
	diagonal := make([]symbolic.Entry, m.Dim())
	for _, e := range m.a.Entries() {
		diagonal[e.Row] = e
	}
	arranged := &several{cleared: m.cleared, rows: make([][]rationalEntry, n)}
	var numerators []symbolic.Entry
	for i := range n {
		for j, k := range pattern(i) {
			for _, e := range m.rows[k] {
				arranged.rows[i] = append(arranged.rows[i], rationalEntry{row: i, column: j, Fraction: e.Fraction})
				numerators = append(numerators, symbolic.Entry{Row: i, Column: j, Value: diagonal[k].Value})
			}
		}
	}
	arranged.a = symbolic.New(m.ring, n, numerators)
	return arranged
}
