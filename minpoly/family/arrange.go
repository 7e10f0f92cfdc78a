package family

import (
	"iter"

	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/internal/algebraic"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// Arrange returns a matrix of n rows, made of the entries of m, which must be diagonal. For row i,
// pattern yields ascending columns, each with the row of m whose entry stands there. A large matrix
// with few different entries is built much sooner so than it is read.
func (m *Matrix) Arrange(n int, pattern func(i int) iter.Seq2[int, int]) *Matrix {
	return &Matrix{m.kind.arrange(n, pattern)}
}

func (r *rational) arrange(n int, pattern func(int) iter.Seq2[int, int]) kind {
	b := matrix.NewBuilder(n)
	for i := range n {
		for j, k := range pattern(i) {
			for _, x := range r.m.Row(k) {
				b.Set(i, j, x)
			}
		}
	}
	return built(b)
}

func (m *numbers) arrange(n int, pattern func(int) iter.Seq2[int, int]) kind {
	rows := make([][]algebraic.Entry, n)
	for i := range n {
		for j, k := range pattern(i) {
			for _, e := range m.m.Row(k) {
				rows[i] = append(rows[i], algebraic.Entry{Column: j, Value: e.Value})
			}
		}
	}
	return &numbers{notation: m.notation, field: m.field, m: algebraic.New(m.field, rows)}
}

func (m *free) arrange(n int, pattern func(int) iter.Seq2[int, int]) kind {
	diagonal := make([]symbolic.Entry, m.Dim())
	for _, e := range m.a.Entries() {
		diagonal[e.Row] = e
	}
	arranged := &free{cleared: m.cleared, rows: make([][]entry, n)}
	var numerators []symbolic.Entry
	for i := range n {
		for j, k := range pattern(i) {
			for _, e := range m.rows[k] {
				arranged.rows[i] = append(arranged.rows[i], entry{Row: i, Column: j, Fraction: e.Fraction})
				numerators = append(numerators, symbolic.Entry{Row: i, Column: j, Value: diagonal[k].Value})
			}
		}
	}
	arranged.a = symbolic.New(m.ring, n, numerators)
	return arranged
}
