package algebraic

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
)

// powers returns 1, g, ..., g^(n-1).
func powers(f *fp.Field, g float64, n int) []float64 {
	list := slices.Repeat([]float64{1}, n)
	for i := 1; i < n; i++ {
		list[i] = f.Mul(list[i-1], g)
	}
	return list
}

// A table is a list of polynomials in g modulo a prime, laid out to be evaluated together.
type table struct {
	f            *numberfield.Embedding
	count, terms int
	layers       []float64
}

func newTable(e *numberfield.Embedding, list []element) table {
	t := table{f: e, count: len(list), terms: numberfield.MaxDegreeOf(list) + 1}
	t.layers = make([]float64, t.count*t.terms)
	for i, p := range list {
		for k, c := range e.Image(p) {
			t.layers[k*t.count+i] = c
		}
	}
	return t
}

func (t table) at(g float64) []float64 {
	values := make([]float64, t.count)
	t.f.AddRows(values, t.layers, t.count, powers(t.f.Field, g, t.terms))
	return values
}

// An image is M in an embedding.
type image struct {
	table
	columns [][]int32
}

func (m *Matrix) image(e *numberfield.Embedding) image {
	a := image{newTable(e, m.values()), make([][]int32, m.Dim())}
	for i, row := range m.rows {
		for _, e := range row {
			a.columns[i] = append(a.columns[i], int32(e.Column))
		}
	}
	return a
}

// A sample is M in an embedding, at a root of q.
type sample struct {
	f       *numberfield.Embedding
	g       float64
	columns [][]int32
	values  []float64
}

func (a image) sample(g float64) sample {
	return sample{f: a.f, g: g, columns: a.columns, values: a.at(g)}
}

// multiply adds M·v to dst, for matrices of the given width.
func (s sample) multiply(dst, v []float64, width int) {
	values := s.values
	for i, columns := range s.columns {
		if len(columns) > 0 {
			s.f.Combine(dst[i*width:][:width], v, width, columns, values[:len(columns)])
			values = values[len(columns):]
		}
	}
}

// apply returns p(M)·v.
func (s sample) apply(p fp.Poly, v dense) dense {
	sum, next := make([]float64, len(v.data)), make([]float64, len(v.data))
	for _, c := range slices.Backward(p) {
		clear(next)
		s.f.AddMultiple(next, v.data, c)
		s.multiply(next, sum, v.width)
		sum, next = next, sum
	}
	return dense{v.width, sum}
}

// generators returns integer vectors whose images under the powers of M span the space in
// this sample. They then do so for every matrix of which the sample is a reduction.
func (s sample) generators(ctx context.Context) ([][]float64, error) {
	vector := func(seed, n, _ int) []float64 { return fp.SeededVector(seed, n, generatorBits-1) }
	vectors, _, err := s.f.Krylov(ctx, len(s.columns), func(dst, v []float64) { s.multiply(dst, v, 1) }, vector)
	return vectors, err
}

// A dense is a matrix modulo a prime, by rows.
type dense struct {
	width int
	data  []float64
}

func identity(n int) dense {
	d := dense{n, make([]float64, n*n)}
	for i := range n {
		d.data[i*n+i] = 1
	}
	return d
}

func (d dense) row(i int) []float64 { return d.data[i*d.width:][:d.width] }

func (d dense) mul(f *fp.Field, other dense) dense {
	height := len(d.data) / d.width
	product := dense{other.width, make([]float64, height*other.width)}
	for i := range height {
		f.AddRows(product.row(i), other.data, other.width, d.row(i))
	}
	return product
}

func (d dense) rank(f *fp.Field) int {
	basis := f.NewEchelon(d.width, 0)
	for row := range slices.Chunk(slices.Clone(d.data), d.width) {
		basis.Add(row)
	}
	return basis.Rank()
}
