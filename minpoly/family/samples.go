package family

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
)

// firstSample is a value of g that is unlikely to be special.
const firstSample = 1_000_003

// samples yields different samples until the context ends. They send g to a root of q, which
// stays squarefree, or if q is zero, to some integer. They admit the entries and the other elements.
func (m *single) samples(ctx context.Context, q element, others ...element) iter.Seq[sample] {
	return m.samplesFrom(ctx, q, others, func(i int) (*numberfield.Embedding, float64) {
		return m.ring.K.Embedding(i), float64(firstSample + i)
	})
}

// randomSamples is samples for the ring of the entries, with a prime drawn anew for each.
func (m *single) randomSamples(ctx context.Context, r *rand.Rand, others []element) iter.Seq[sample] {
	return m.samplesFrom(ctx, m.ring.Modulus, others, func(int) (*numberfield.Embedding, float64) {
		e := m.ring.K.RandomEmbedding(r)
		return e, e.Random(r)
	})
}

// samplesFrom takes from place the embedding of each attempt, and a value for a free g.
func (m *single) samplesFrom(ctx context.Context, q element, others []element, place func(attempt int) (*numberfield.Embedding, float64)) iter.Seq[sample] {
	return func(yield func(sample) bool) {
		all := slices.Concat(m.values(), others, []element{q})
		for i := 0; ctx.Err() == nil; i++ {
			e, g := place(i)
			ok := e.Admits(all...)
			if ok && !q.IsZero() {
				g, ok = e.Root(e.Image(q))
				ok = ok && e.Residues(q) != nil
			}
			if ok && !yield(m.image(e).sample(g)) {
				return
			}
		}
	}
}

// at returns the images of a vector, or of the coefficients of a polynomial in x.
func (s sample) at(list []element) []float64 { return newTable(s.f, list).at(s.g) }

// absorbOrbit adds v, A·v, A²·v, ... to the span, and returns how many of them were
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
