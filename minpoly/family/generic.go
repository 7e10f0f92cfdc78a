package family

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/internal/height"
	"github.com/exact-webs/exact/minpoly/internal/numberfield"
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
//
// In a sample where s stays squarefree, the nullity of s(A)^k is the sum of those of the
// F(A)^k, and none is below the generic one. So if the sum is generic, each of them is.
func (m *single) countGeneric(ctx context.Context) error {
	ranks, err := m.genericRanks(ctx)
	if err != nil {
		return err
	}
	for i, c := range m.components {
		m.components[i].blocks = []minpoly.Block{{Size: 1, Count: c.multiplicity}}
	}
	if len(ranks) == 0 {
		return nil
	}
	s := m.radical().s
	for p := range m.samples(ctx, element{}) {
		if image := p.at(s); !p.f.IsSquarefree(image) || !slices.Equal(p.ranks(image, 0), ranks) {
			continue
		}
		for j, c := range m.components {
			rest := m.Dim() - c.multiplicity*c.degree()
			own := p.ranks(p.at(c.factor), rest)
			for k, rank := range own {
				own[k] = (rank - rest) / c.degree()
			}
			m.components[j].blocks = blocksFrom(c.multiplicity, own)
		}
		return nil
	}
	return ctx.Err()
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
