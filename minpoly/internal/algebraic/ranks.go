package algebraic

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
)

// radicalRanks returns the ranks of the powers of s(M), without the zeros, where s is the product
// of the distinct factors. It takes no exact arithmetic in L.
//
// In an embedding a rank may be lower than in L. But then the embedding kills one fixed minor,
// which is not zero and has a bounded height. So the highest ranks are the true ones, once more
// embeddings have been taken than that height allows to kill it.
func (m *Matrix) radicalRanks(ctx context.Context) (ranks []int, err error) {
	var generators [][]float64
	for s := range m.samples(ctx) {
		generators, err = s.generators(ctx)
		break
	}
	if err != nil {
		return nil, err
	}
	bound, fractions := m.heights(), append(m.values(), m.coefficients()...)
	for i, taken := 0, 0; taken < bound.embeddingsFor(ranks); i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		e := m.ring.K.Embedding(i)
		r := e.Residues(m.ring.Modulus)
		if r == nil || !e.Admits(fractions...) {
			continue
		}
		found, ok := m.ranksIn(r, generators)
		if !ok {
			continue
		}
		ranks = higher(ranks, found)
		taken++
		if taken > 1 {
			continue
		}
		if err := m.afford(ctx, m.ranksCost(ranks, len(generators)), "the count of the cells"); err != nil {
			return nil, err
		}
	}
	return ranks, nil
}

// ranksIn returns the ranks in all the residue fields above one embedding, unless they disagree.
func (m *Matrix) ranksIn(r *numberfield.Residues, generators [][]float64) ([]int, bool) {
	s, a := []fp.Poly{{1}}, m.overResidues(r)
	for _, c := range m.components {
		s = r.PolyMul(s, r.Normal(r.Images(c.Factor)))
	}
	var ranks []int
	for power := s; ; power = r.PolyMul(power, s) {
		rank, ok := a.rank(power, generators)
		if !ok || rank == 0 {
			return ranks, ok
		}
		ranks = append(ranks, rank)
		if rank == 1 {
			return ranks, true
		}
	}
}

// higher returns the larger of each pair of ranks.
func higher(a, b []int) []int {
	if len(a) < len(b) {
		a, b = b, a
	}
	a = slices.Clone(a)
	for i, rank := range b {
		a[i] = max(a[i], rank)
	}
	return a
}
