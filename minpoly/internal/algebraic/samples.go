package algebraic

import (
	"context"
	"iter"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// samples yields different samples until the context ends. At each, q stays squarefree, and the
// entries and the other elements have images.
func (m *Matrix) samples(ctx context.Context, others ...element) iter.Seq[sample] {
	return m.samplesFrom(ctx, m.search, 0, others)
}

// samplesFrom takes the primes of a search, from the given attempt on.
func (m *Matrix) samplesFrom(ctx context.Context, search *fp.Search, first int, others []element) iter.Seq[sample] {
	return func(yield func(sample) bool) {
		q := m.ring.Modulus
		all := slices.Concat(m.values(), others, []element{q})
		for i := first; ctx.Err() == nil; i++ {
			e := m.ring.K.SearchEmbedding(search, i)
			if !e.Admits(all...) {
				continue
			}
			g, ok := e.Root(e.Image(q))
			if ok && e.Residues(q) != nil && !yield(m.image(e).sample(g)) {
				return
			}
		}
	}
}

// at returns the images of a vector, or of the coefficients of a polynomial in x.
func (s sample) at(list []element) []float64 { return newTable(s.f, list).at(s.g) }

// absorbOrbit adds v, M·v, M²·v, ... to the span, and returns how many of them were
// independent before the first that was not, or the given length was reached.
func (s sample) absorbOrbit(span *fp.Echelon, v []float64, length int) int {
	for i := range length {
		if span.Add(slices.Clone(v)) < 0 {
			return i
		}
		v = s.apply(fp.Poly{0, 1}, dense{1, v}).data
	}
	return length
}
