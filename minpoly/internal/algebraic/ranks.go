package algebraic

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly"
)

// Cells returns those of all eigenvalues together, and factors nothing. The caller knows monic
// polynomials whose roots are the eigenvalues, and the number of distinct ones.
func (m *Matrix) Cells(ctx context.Context, factors [][]numberfield.Poly, roots int) ([]minpoly.Block, error) {
	ranks, err := m.radicalRanks(ctx, factors, roots)
	if err != nil {
		return nil, err
	}
	return blocksFrom(m.Dim(), ranks), nil
}

// radicalRanks returns the ranks of the powers of s(M), without the zeros, where s has each of the
// so many distinct roots of the factors once. It takes no exact arithmetic in L.
//
// In an embedding a rank may be lower than in L. But then the embedding kills one fixed minor,
// which is not zero and has a bounded height. So the highest ranks are the true ones, once more
// embeddings have been taken than that height allows to kill it.
func (m *Matrix) radicalRanks(ctx context.Context, factors []xPoly, roots int) (ranks []int, err error) {
	var generators [][]float64
	for s := range m.samples(ctx) {
		generators, err = s.generators(ctx)
		break
	}
	if err != nil {
		return nil, err
	}
	bound, fractions := m.heights(roots), append(m.values(), slices.Concat(factors...)...)
	for i, taken := 0, 0; taken < bound.embeddingsFor(ranks); i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		e := m.ring.K.Embedding(i)
		r := e.Residues(m.ring.Modulus)
		if r == nil || !e.Admits(fractions...) {
			continue
		}
		s := radicalIn(r, factors, roots)
		if s == nil {
			continue
		}
		found, ok := m.overResidues(r).ranks(s, generators)
		if !ok {
			continue
		}
		ranks = higher(ranks, found)
		taken++
		if taken > 1 {
			continue
		}
		if err := m.afford(ctx, m.ranksCost(roots, ranks, len(generators)), "the count of the cells"); err != nil {
			return nil, err
		}
	}
	return ranks, nil
}

// radicalIn returns the image of s, or nil if the prime is unlucky. If the product p of the factors
// has repeated roots, the image of gcd(p, p′) divides the gcd of the images. So it is that gcd,
// if their degrees agree.
func radicalIn(r *numberfield.Residues, factors []xPoly, roots int) []fp.Poly {
	product := []fp.Poly{{1}}
	for _, f := range factors {
		product = r.PolyMul(product, r.Normal(r.Images(f)))
	}
	if len(product)-1 == roots {
		return product
	}
	gcd := r.GCD(product, r.Derivative(product))
	if gcd == nil || len(product)-len(gcd) != roots {
		return nil
	}
	s, _ := r.DivMod(product, gcd)
	return s
}

// ranks returns those of the powers of s(M) in all the residue fields, unless they disagree.
func (a residueMatrix) ranks(s []fp.Poly, generators [][]float64) ([]int, bool) {
	var ranks []int
	for power := s; ; power = a.PolyMul(power, s) {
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
