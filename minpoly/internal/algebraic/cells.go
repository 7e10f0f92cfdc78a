package algebraic

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly"
)

// countCells finds the blocks of each component.
//
// The ranks in a sample are lower bounds, so where it shows a single cell, that is so. Otherwise
// the sum of the ranks comes from many embeddings or from the restriction, whichever is cheaper.
func (m *Matrix) countCells(ctx context.Context) error {
	if m.restriction != nil {
		return m.countFromRestriction(ctx)
	}
	var repeated []int
	for i, c := range m.components {
		m.components[i].setBlocks(nil)
		if c.Multiplicity > 1 {
			repeated = append(repeated, i)
		}
	}
	if err := m.share(ctx, repeated, func([]int) bool { return true }); err != nil {
		return err
	}
	if !slices.ContainsFunc(m.components, Component.hasSeveralCells) {
		return nil
	}
	factors, roots := m.distinctFactors()
	steps := min(m.ranksCost(roots, m.totalRanks(), 2), m.restrictionCost())
	if err := m.afford(ctx, steps, "the Jordan structure"); err != nil {
		return err
	}
	if steps == m.restrictionCost() {
		return m.countFromRestriction(ctx)
	}
	ranks, err := m.radicalRanks(ctx, factors, roots)
	if err != nil {
		return err
	}
	return m.share(ctx, repeated, func(sum []int) bool { return slices.Equal(sum, ranks) })
}

// share gives some components the blocks that they have in a sample, once the sum of their ranks
// there is accepted.
//
// In a sample no rank of a power of an F(M) is above the true one. So if their sum is the true
// one, each of them is.
func (m *Matrix) share(ctx context.Context, group []int, accept func(sum []int) bool) error {
	if group == nil {
		return nil
	}
	for s := range m.samples(ctx, m.coefficients()...) {
		var sum []int
		for _, i := range group {
			c := &m.components[i]
			rest := m.Dim() - c.Multiplicity*c.degree()
			ranks := s.ranks(s.at(c.Factor), rest)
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

// distinctFactors returns those of the components, and the number of their roots.
func (m *Matrix) distinctFactors() (factors []xPoly, roots int) {
	for _, c := range m.components {
		factors, roots = append(factors, c.Factor), roots+c.degree()
	}
	return factors, roots
}

// coefficients returns those of all the factors.
func (m *Matrix) coefficients() (list []element) {
	for _, c := range m.components {
		list = append(list, c.Factor...)
	}
	return list
}

// ranks returns the ranks of the powers of p(M), until they reach their limit, which is given.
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

// totalRanks returns those of the powers of s(M), from the blocks of the components.
func (m *Matrix) totalRanks() (ranks []int) {
	for _, c := range m.components {
		ranks = addRanks(ranks, c.Blocks, c.degree())
	}
	return ranks
}

// blocksFrom returns the blocks of a nilpotent map on a space of dimension n, given the ranks
// of its powers from the first on, without the zeros.
func blocksFrom(n int, ranks []int) []minpoly.Block {
	r := slices.Concat([]int{n}, ranks, []int{0, 0})
	blocks := []minpoly.Block{}
	for size := len(ranks) + 1; size > 0; size-- {
		if count := r[size-1] - 2*r[size] + r[size+1]; count > 0 {
			blocks = append(blocks, minpoly.Block{Size: size, Count: count})
		}
	}
	return blocks
}

// addRanks adds those of a nilpotent map with so many copies of the blocks. It undoes blocksFrom.
func addRanks(ranks []int, blocks []minpoly.Block, copies int) []int {
	for _, b := range blocks {
		ranks = append(ranks, make([]int, max(b.Size-1-len(ranks), 0))...)
		for k := range b.Size - 1 {
			ranks[k] += copies * b.Count * (b.Size - 1 - k)
		}
	}
	return ranks
}
