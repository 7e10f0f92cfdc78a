package symbolic

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
)

// kernel searches for a basis of the kernel of F(A)^power, and returns nil if its degree is
// above the limit. It is the reduced echelon form, which is often of low degree, for an order
// of the columns that depends on the attempt. Each vector is primitive.
func (m *Matrix) kernel(ctx context.Context, f mpoly.Poly, power, limit, attempt int) ([]Vector, error) {
	n := m.Dim()
	order := rand.New(rand.NewPCG(0, uint64(attempt))).Perm(n)
	if attempt == 0 {
		slices.Sort(order)
	}
	in := func(e *numberfield.Embedding) func(mpoly.Point) ([]float64, []int) {
		at, factor := m.sampler(e), mpoly.NewImages(e, f)
		return func(point mpoly.Point) ([]float64, []int) {
			s, p := at(point), factor.Along(X, point)[0]
			b := s.identity()
			for range power {
				b = s.apply(p, b)
			}
			return s.kernel(b, order)
		}
	}
	first := m.Ring.K.SearchEmbedding(m.Search, attempt)
	_, free := in(first)(mpoly.SeededPoint(first.Field, 0))
	functions := mpoly.Functions{
		Name:      "a basis of eigenvectors",
		Variables: mpoly.Degrees(m.entries()...).Variables(),
		Count:     n * len(free),
		Steps:     float64(n*(n*n+power*f.Degree(X)*len(m.entries())) + 10*f.Len()),
		Search:    m.Search,
		In: func(e *numberfield.Embedding) func(mpoly.Point) []float64 {
			at := in(e)
			return func(point mpoly.Point) []float64 {
				if values, columns := at(point); slices.Equal(columns, free) {
					return values
				}
				return nil
			}
		},
	}
	var basis []Vector
	found, err := m.Ring.GuessFractions(ctx, functions, limit, attempt, func(above []mpoly.Poly, _ mpoly.Poly) bool {
		basis = slices.Collect(slices.Chunk(mpoly.Cleared(above...), n))
		return m.seemKilled(f, power, basis, attempt)
	})
	if !found {
		return nil, err
	}
	for i, v := range basis {
		if basis[i], err = m.Ring.Primitive(ctx, v); err != nil {
			return nil, err
		}
	}
	return basis, nil
}

// seemKilled tests the vectors at one sample, whose prime had no part in finding them.
func (m *Matrix) seemKilled(f mpoly.Poly, power int, vectors []Vector, attempt int) bool {
	e := m.Ring.K.RandomEmbedding(m.Search.Random(attempt))
	s := m.sampler(e)(mpoly.SeededPoint(e.Field, 0))
	p := s.product([]Component{{Factor: f}}, func(Component) int { return power })
	return !slices.ContainsFunc(vectors, func(v Vector) bool { return !fp.IsZero(s.apply(p, s.vector(v))) })
}

// kernel takes the columns of b in the given order. It returns those that depend on earlier
// ones, and those dependences one after the other.
func (s sample) kernel(b []float64, order []int) (vectors []float64, free []int) {
	n := len(order)
	span := s.NewEchelon(n, n)
	for _, j := range order {
		column := make([]float64, 2*n)
		for i := range n {
			column[i] = b[i*n+j]
		}
		column[n+j] = 1
		if span.Add(column) < 0 {
			vectors, free = append(vectors, column[n:]...), append(free, j)
		}
	}
	return vectors, free
}

// kernelDegree bounds the degree of the minors of F(A)^power, and so of its kernel.
func (m *Matrix) kernelDegree(c Component, power int) int {
	return min(m.Dim()*power*c.Degree()*mpoly.ShapeOf(m.entries()...).Total, m.Ring.MaxDegree()/4)
}
