package family

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/internal/numberfield"
)

// A probe maps the ring of the entries to a prime field. What is independent or squarefree
// there is so in the ring.
type probe struct {
	sample
	embedding *numberfield.Embedding
	g         float64
}

// firstSample is a value of g that is unlikely to be special.
const firstSample = 1_000_003

// probes yields different probes until the context ends. They send g to a root of q, or if
// that is zero, to some integer, and they admit the entries and the other elements.
func (m *Matrix) probes(ctx context.Context, q element, others ...element) iter.Seq[probe] {
	return m.probesFrom(ctx, q, others, func(i int) (*numberfield.Embedding, float64) {
		return m.ring.K.Embedding(i), float64(firstSample + i)
	})
}

// randomProbes is probes for the ring of the entries, with a prime drawn anew for each.
func (m *Matrix) randomProbes(ctx context.Context, r *rand.Rand, others []element) iter.Seq[probe] {
	return m.probesFrom(ctx, m.ring.Modulus, others, func(int) (*numberfield.Embedding, float64) {
		e := m.ring.K.RandomEmbedding(r)
		return e, e.Random(r)
	})
}

// probesFrom takes from place the embedding of each attempt, and a value for a free g.
func (m *Matrix) probesFrom(ctx context.Context, q element, others []element, place func(attempt int) (*numberfield.Embedding, float64)) iter.Seq[probe] {
	return func(yield func(probe) bool) {
		all := slices.Concat(m.values(), others, []element{q})
		for i := 0; ctx.Err() == nil; i++ {
			e, g := place(i)
			ok := e.Admits(all...)
			if ok && !q.IsZero() {
				g, ok = e.Root(e.Image(q))
			}
			if ok && !yield(probe{m.image(e).sample(g), e, g}) {
				return
			}
		}
	}
}

// at returns the images of a vector, or of the coefficients of a polynomial in x.
func (p probe) at(list []element) []float64 { return newTable(p.embedding, list).at(p.g) }

// absorbOrbit adds v, A·v, A²·v, ... to the span, and returns how many of them were
// independent before the first that was not, or the given length was reached.
func (p probe) absorbOrbit(span *fp.Echelon, v []float64, length int) int {
	for i := range length {
		if span.Add(slices.Clone(v)) < 0 {
			return i
		}
		v = p.apply(fp.Poly{0, 1}, dense{1, v}).data
	}
	return length
}
