package symbolic

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly"
)

// distinctRoots returns the number of distinct roots that some components have on the surface,
// or 0 if the sample does not show it.
//
// They have no fewer than at the sample. A factor whose discriminant vanishes loses a root, and
// each crossing that joins two sets of factors loses another. If more are lost at the sample, h
// must divide the subdiscriminants.
func (m *Matrix) distinctRoots(ctx context.Context, s sample, c candidate, members []int) (int, error) {
	image := s.product(m.pick(members), once)
	distinct := image.Degree() - s.GCD(image, s.Derivative(image)).Degree()
	most := image.Degree() - c.surelyLost(members, len(m.components))
	if distinct == most {
		return distinct, nil
	}
	if c.isSimple() {
		return 0, nil
	}
	f, err := m.expand(ctx, m.pick(members), once)
	if err != nil {
		return 0, err
	}
	for size := distinct + 1; size <= most; size++ {
		if minor, err := m.subdiscriminant(ctx, f, size); err != nil || !m.divides(c.at, minor) {
			return 0, err
		}
	}
	return distinct, nil
}

// surelyLost bounds from below how many distinct roots some of n components lose on the surface.
func (c candidate) surelyLost(members []int, n int) int {
	inside := candidate{}
	for _, pair := range c.crossings {
		if slices.Contains(members, pair[0]) && slices.Contains(members, pair[1]) {
			inside.crossings = append(inside.crossings, pair)
		}
	}
	lost := n - len(inside.clusters(n))
	for _, i := range c.repeats {
		if slices.Contains(members, i) {
			lost++
		}
	}
	return lost
}

// cellsFromRanks returns the cells of a cluster, or nil if the sample is not general.
//
// With q the polynomial of its distinct roots on the surface, q(A) is nilpotent on its space
// and has the same cells. They follow from the ranks of the powers, which are the dimensions
// of the invariant spaces that q(A)^k makes of some generators.
func (m *Matrix) cellsFromRanks(ctx context.Context, s sample, c candidate, members []int) ([]minpoly.Block, error) {
	distinct, err := m.distinctRoots(ctx, s, c, members)
	if distinct == 0 {
		return nil, err
	}
	if cells, err := m.cellsFromMinors(ctx, s, c.at, m.pick(members), distinct); cells != nil || err != nil {
		return cells, err
	}
	q, err := m.radical(ctx, m.pick(members), distinct)
	if err != nil {
		return nil, err
	}
	vectors, err := m.generators(ctx, s, members)
	if vectors == nil {
		return nil, err
	}
	ranks := []int{dimension(m.pick(members))}
	for last := ranks[0]; last > 0; last = ranks[len(ranks)-1] {
		for i, v := range vectors {
			if vectors[i], err = m.Apply(ctx, q, v); err != nil {
				return nil, err
			}
		}
		rank, general, err := m.invariantRank(ctx, s, c.at, vectors)
		if !general || rank >= last {
			return nil, err
		}
		ranks = append(ranks, rank)
	}
	return blocksFrom(ranks), nil
}

// blocksFrom returns the blocks of a nilpotent map, given the ranks of its powers from the
// identity on.
func blocksFrom(ranks []int) []minpoly.Block {
	var blocks []minpoly.Block
	for size := 1; size < len(ranks); size++ {
		atLeast := ranks[size-1] - ranks[size]
		blocks = append(blocks, minpoly.Block{Size: size, Count: atLeast})
		if size > 1 {
			blocks = append(blocks, minpoly.Block{Size: size - 1, Count: -atLeast})
		}
	}
	return Merge(blocks)
}

// radical returns a polynomial that has the roots of the components once each, wherever so
// many of them are distinct. It is the determinant of their power sums with a last row 1, x,
// x², ..., the orthogonal polynomial of the roots.
func (m *Matrix) radical(ctx context.Context, components []Component, distinct int) (mpoly.Poly, error) {
	f, err := m.expand(ctx, components, once)
	if err != nil || distinct == f.Degree(X) {
		return f, err
	}
	const name = "the polynomial of the eigenvalues on a surface"
	if err := m.affordRoots(ctx, f, distinct, distinct*distinct, name); err != nil {
		return f, err
	}
	sums, err := m.powerSums(ctx, f, 2*distinct)
	if err != nil {
		return f, err
	}
	rows := zeros(distinct+1, distinct+1)
	for i := range rows {
		copy(rows[i], sums[min(i, distinct-1):])
	}
	for j := range rows {
		rows[distinct][j] = mpoly.Var(X, j)
	}
	return m.Ring.Det(ctx, name, rows)
}

// generators returns vectors in the space of a cluster whose orbits span it at the sample, or nil.
func (m *Matrix) generators(ctx context.Context, s sample, members []int) ([]Vector, error) {
	var list []Vector
	span, goal := s.newSpan(), dimension(m.pick(members))
	for j := 0; span.Rank() < goal; j++ {
		if j == goal+attempts {
			return nil, nil
		}
		v, err := m.filtered(ctx, m.outside(members), m.smallVector(int(s.Prime())+j, 4))
		if err != nil {
			return nil, err
		}
		if s.absorbOrbit(span, s.vector(v), goal) > 0 {
			list = append(list, v)
		}
	}
	return list, nil
}

// filtered applies the minimal polynomial of the components to v, and makes it primitive.
func (m *Matrix) filtered(ctx context.Context, filter []Component, v Vector) (_ Vector, err error) {
	for _, c := range filter {
		for range c.Exponent() {
			if v, err = m.Apply(ctx, c.Factor, v); err != nil {
				return nil, err
			}
		}
	}
	return m.Ring.Primitive(ctx, v)
}

// smallVector returns integers of so many bits that depend on the seed.
func (m *Matrix) smallVector(seed, bits int) Vector {
	var v Vector
	for _, x := range fp.SeededVector(seed, m.Dim(), bits) {
		v = append(v, mpoly.Int(int64(x)))
	}
	return v
}

// invariantRank returns the dimension that the orbits of the vectors span at the sample, and
// whether it is that on the surface h = 0.
//
// Each orbit is followed until a vector depends on the earlier ones at the sample. Those have a
// minor that is not zero. If h divides all minors that border it with such a last vector, their
// span is invariant on the surface, and holds the given vectors.
func (m *Matrix) invariantRank(ctx context.Context, s sample, h mpoly.Poly, vectors []Vector) (rank int, general bool, err error) {
	var basis, dependent []Vector
	var pivots []int
	span := s.newSpan()
	for _, v := range vectors {
		for pivot := span.Add(s.vector(v)); pivot >= 0; pivot = span.Add(s.vector(v)) {
			basis, pivots = append(basis, v), append(pivots, pivot)
			if v, err = m.Apply(ctx, mpoly.Var(X, 1), v); err != nil {
				return 0, false, err
			}
		}
		dependent = append(dependent, v)
	}
	for _, v := range dependent {
		for j := range m.Dim() {
			if slices.Contains(pivots, j) {
				continue
			}
			minor, err := m.Ring.Det(ctx, "a minor on a surface", submatrix(append(basis, v), append(pivots, j)))
			if err != nil || !m.divides(h, minor) {
				return 0, false, err
			}
		}
	}
	return len(basis), true, nil
}

func submatrix(rows []Vector, columns []int) [][]mpoly.Poly {
	part := zeros(len(rows), len(columns))
	for i, row := range rows {
		for k, j := range columns {
			part[i][k] = row[j]
		}
	}
	return part
}
