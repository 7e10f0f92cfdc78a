package family

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/height"
)

// A radical is the product s of the distinct factors, with integer coordinates. The matrix
// s(A) is nilpotent, with the same cells as A has at all its eigenvalues together.
type radical struct {
	*single
	s     xPoly
	bound height.Bound
}

func (m *single) radical() radical {
	s := numberfield.Cleared(m.expand(func(component) int { return 1 })...)
	return radical{single: m, s: s, bound: m.bounds().Polynomial(s)}
}

// countGeneric finds the blocks of each factor over K(g).
func (m *single) countGeneric(ctx context.Context) error {
	ranks, err := m.genericRanks(ctx)
	if err != nil {
		return err
	}
	var repeated []int
	for i, c := range m.components {
		m.components[i].setBlocks(nil)
		if c.multiplicity > 1 && len(ranks) > 0 {
			repeated = append(repeated, i)
		}
	}
	return m.share(ctx, repeated, func(sum []int) bool { return slices.Equal(sum, ranks) })
}

// share gives some components the blocks that they have in a sample, once the sum of their ranks
// there is accepted.
//
// In a sample no rank of a power of an F(A) is above the true one. So if their sum is the true
// one, each of them is.
func (m *single) share(ctx context.Context, group []int, accept func(sum []int) bool) error {
	if group == nil {
		return nil
	}
	for s := range m.samples(ctx, m.ring.Modulus, m.coefficients()...) {
		var sum []int
		for _, i := range group {
			c := &m.components[i]
			rest := m.Dim() - c.multiplicity*c.degree()
			ranks := s.ranks(s.at(c.factor), rest)
			sum = append(sum, make([]int, max(len(ranks)-len(sum), 0))...)
			for k := range ranks {
				ranks[k] -= rest
				sum[k] += ranks[k]
			}
			c.setBlocks(ranks)
		}
		if accept(sum) {
			return nil
		}
	}
	return ctx.Err()
}

// coefficients returns those of all the factors.
func (m *single) coefficients() (list []element) {
	for _, c := range m.components {
		list = append(list, c.factor...)
	}
	return list
}

// ranks returns the ranks of the powers of p(A), until they reach their limit, which is given.
func (s sample) ranks(p fp.Poly, limit int) []int {
	var ranks []int
	first := s.apply(p, identity(len(s.columns)))
	for power := first; ; power = power.mul(s.f.Field, first) {
		rank := power.rank(s.f.Field)
		if rank <= limit {
			return ranks
		}
		ranks = append(ranks, rank)
	}
}

// genericRanks returns the ranks of the powers of s(A) over K(g), without the zeros.
//
// A sample gives lower bounds. They are the ranks if no sample exceeds them on a grid so
// large that the next larger minors cannot vanish on all of it, unless they are zero.
func (m *single) genericRanks(ctx context.Context) ([]int, error) {
	if !slices.ContainsFunc(m.components, func(c component) bool { return c.multiplicity > 1 }) || m.isNormal() {
		return nil, nil
	}
	r, e := m.radical(), m.ring.K.Embedding(0)
	first := m.image(e).sample(firstSample)
	ranksIn := func(a sample, s fp.Poly) []int { return a.ranks(s, 0) }
	ranks := ranksIn(first, first.at(r.s))
	if len(ranks) == 0 {
		if vanishes, err := r.killsGenerators(ctx, first); vanishes || err != nil {
			return nil, err
		}
	}
	for {
		highest, err := r.highestOnGrid(ctx, r.bound.Minors(ranks), r.sampleCost(len(ranks)+1), ranksIn)
		if err != nil {
			return nil, err
		}
		if highest = height.Higher(highest, ranks); slices.Equal(highest, ranks) {
			return ranks, nil
		}
		ranks = highest
	}
}

// killsGenerators reports whether s(A) = 0, which it is if it kills the generators.
func (r radical) killsGenerators(ctx context.Context, first sample) (bool, error) {
	generators, err := first.generators(ctx)
	if err != nil {
		return false, err
	}
	v := fromColumns(generators)
	cost := float64(len(r.s) * len(r.values()) * fp.Padded(v.width))
	left, err := r.highestOnGrid(ctx, r.bound.Applied(), cost, func(a sample, s fp.Poly) []int {
		if fp.IsZero(a.apply(s, v).data) {
			return nil
		}
		return []int{1}
	})
	return len(left) == 0, err
}

// highestOnGrid returns the highest ranks in samples on which no nonzero polynomial with the
// given bound vanishes throughout. The cost is that of one sample.
func (r radical) highestOnGrid(ctx context.Context, b height.Bound, cost float64, ranks func(sample, fp.Poly) []int) ([]int, error) {
	k := r.ring.K
	points, embeddings := b.Grid(k)
	if err := r.afford(ctx, float64(points)*float64(embeddings)*cost/4, "the cells with a free parameter"); err != nil {
		return nil, err
	}
	var highest []int
	err := work.Stream(ctx, "generic cells: primes", embeddings, func(i int) (found []int, _ error) {
		a, s := r.image(k.Embedding(i)), newTable(k.Embedding(i), r.s)
		for g := 0; g < points && ctx.Err() == nil; g++ {
			found = height.Higher(found, ranks(a.sample(float64(g)), s.at(float64(g))))
		}
		return found, ctx.Err()
	}, func(found []int) error {
		highest = height.Higher(highest, found)
		return nil
	})
	return highest, err
}

// isNormal reports whether A is rational and commutes with A(1/g)ᵀ, its adjoint on the unit
// circle. It is then diagonalizable at infinitely many points, and so for a general g.
func (m *single) isNormal() bool {
	k, degree := m.ring.K, m.degree()
	if k.Degree() > 1 {
		return false
	}
	adjoint := make([][]entry, m.Dim())
	for i, row := range m.rows {
		for _, e := range row {
			reflected := e.value.Split(1, degree+1)
			slices.Reverse(reflected)
			adjoint[e.column] = append(adjoint[e.column], entry{i, numberfield.Join(reflected, 1)})
		}
	}
	productRow := func(a, b [][]entry, i int) []element {
		row := make([]element, m.Dim())
		for _, x := range a[i] {
			for _, y := range b[x.column] {
				row[y.column] = row[y.column].Add(k.Mul(x.value, y.value))
			}
		}
		return row
	}
	for i := range m.rows {
		if !slices.EqualFunc(productRow(m.rows, adjoint, i), productRow(adjoint, m.rows, i), element.Equal) {
			return false
		}
	}
	return true
}
