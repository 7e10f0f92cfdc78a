package symbolic

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
)

// A sample is the matrix at one value of the symbols, in an embedding of K.
//
// It takes polynomials with integer coordinates, and factors of the characteristic
// polynomial: their coefficients are algebraic integers, which every embedding admits.
type sample struct {
	*numberfield.Embedding
	point   mpoly.Point
	columns [][]int32
	values  [][]float64
}

// sampler returns what gives the sample at any point.
func (m *Matrix) sampler(e *numberfield.Embedding) func(mpoly.Point) sample {
	images := mpoly.NewImages(e, m.entries()...)
	return func(point mpoly.Point) sample {
		s, all := sample{Embedding: e, point: point, columns: m.columns}, images.At(point)
		for _, columns := range m.columns {
			s.values, all = append(s.values, all[:len(columns)]), all[len(columns):]
		}
		return s
	}
}

// samples yields the given number of samples on the surface h = 0, or anywhere if h is zero.
// A surface may have no points for most primes, so there can be fewer.
func (m *Matrix) samples(ctx context.Context, h mpoly.Poly, count int) iter.Seq[sample] {
	return func(yield func(sample) bool) {
		left := count
		for i := 0; left > 0 && i < 40*count*max(h.TotalDegree(), 1) && ctx.Err() == nil; i++ {
			e := m.Ring.K.SearchEmbedding(m.Search, i)
			point := mpoly.SeededPoint(e.Field, 4+i)
			if !h.IsZero() && !moveOnto(e, h, &point) {
				continue
			}
			left--
			if !yield(m.sampler(e)(point)) {
				return
			}
		}
	}
}

// moveOnto changes one coordinate so that the image of h, which is not zero, vanishes at the
// point. By Gauss's lemma so does that of any multiple of h.
func moveOnto(e *numberfield.Embedding, h mpoly.Poly, point *mpoly.Point) (ok bool) {
	v := lowestVariable(h)
	line := mpoly.NewImages(e, h).Along(v, *point)[0]
	if line.Degree() < 1 {
		return false
	}
	point[v], ok = e.Root(e.Monic(line))
	return ok
}

// lowestVariable returns the symbol in which h has the lowest degree, and of those the one
// with the simplest leading coefficient.
func lowestVariable(h mpoly.Poly) int {
	return slices.MinFunc(mpoly.Degrees(h).Variables(), func(v, w int) int {
		if order := h.Degree(v) - h.Degree(w); order != 0 {
			return order
		}
		return h.Lead(v).TotalDegree() - h.Lead(w).TotalDegree()
	})
}

// attempts is the number of samples after which a search that cannot fail has a fault.
const attempts = 20

// gaveUp is the error of a search that has run out of samples.
func gaveUp(ctx context.Context, goal string) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return fmt.Errorf("%w: no sample gave %s", work.ErrInternal, goal)
}

// vector returns the image of v.
func (s sample) vector(v Vector) []float64 { return mpoly.NewImages(s.Embedding, v...).At(s.point) }

// poly returns the image of a polynomial in x.
func (s sample) poly(p mpoly.Poly) fp.Poly {
	return mpoly.NewImages(s.Embedding, p).Along(X, s.point)[0]
}

// apply returns p(A)·B, for a matrix B that is laid out row by row, or for a vector.
func (s sample) apply(p fp.Poly, b []float64) []float64 {
	width, sum := len(b)/len(s.columns), make([]float64, len(b))
	for k, c := range slices.Backward(p) {
		next := s.Scaled(b, c)
		for i := 0; k < p.Degree() && i < len(s.columns); i++ {
			if len(s.columns[i]) > 0 {
				s.Combine(next[i*width:][:width], sum, width, s.columns[i], s.values[i])
			}
		}
		sum = next
	}
	return sum
}

func (s sample) identity() []float64 {
	n := len(s.columns)
	b := make([]float64, n*n)
	for i := range n {
		b[i*n+i] = 1
	}
	return b
}

func (s sample) newSpan() *fp.Echelon { return s.NewEchelon(len(s.columns), 0) }

// rank returns that of a square matrix.
func (s sample) rank(b []float64) int {
	span := s.newSpan()
	for row := range slices.Chunk(slices.Clone(b), len(s.columns)) {
		span.Add(row)
	}
	return span.Rank()
}

// absorbOrbit adds v, A·v, A²·v, ... to the span, and returns how many of them were
// independent before the first that was not, or the given length was reached.
func (s sample) absorbOrbit(span *fp.Echelon, v []float64, length int) int {
	for i := range length {
		if span.Add(slices.Clone(v)) < 0 {
			return i
		}
		v = s.apply(fp.Poly{0, 1}, v)
	}
	return length
}

// product returns ∏ F^power(c) over the components.
func (s sample) product(components []Component, power func(Component) int) fp.Poly {
	product := fp.Poly{1}
	for _, c := range components {
		factor := s.poly(c.Factor)
		for range power(c) {
			product = s.PolyMul(product, factor)
		}
	}
	return product
}

func once(Component) int { return 1 }
