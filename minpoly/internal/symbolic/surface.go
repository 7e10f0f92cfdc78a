package symbolic

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly"
)

// A Surface is the zeros of an irreducible polynomial, with the cells at a general one of them.
type Surface struct {
	At    mpoly.Poly
	Cells []minpoly.Block
}

// Surfaces returns the generic cells, and all surfaces on which the cells are others, but for
// those that are left out. Polynomials are in the form of mpoly.Ring.Normal.
func (m *Matrix) Surfaces(ctx context.Context, leftOut []mpoly.Poly) (generic []minpoly.Block, surfaces []Surface, err error) {
	if v, at1, _, ok := mpoly.Dehomogenised(m.entries()); ok && len(mpoly.Degrees(at1...).Variables()) > 0 {
		return m.cones(ctx, v, at1, leftOut)
	}
	if generic, err = m.Cells(ctx); err != nil {
		return nil, nil, err
	}
	surfaces, err = m.surfaces(ctx, generic, leftOut)
	return generic, surfaces, err
}

// cones is Surfaces for entries that are homogeneous of one degree. Scaling the symbols then
// only scales A. So each surface is v = 0, or the cone over one of the matrix at v = 1.
func (m *Matrix) cones(ctx context.Context, v int, at1, leftOut []mpoly.Poly) ([]minpoly.Block, []Surface, error) {
	entries := m.Entries()
	for i := range entries {
		entries[i].Value = at1[i]
	}
	generic, surfaces, err := New(m.Ring, m.Dim(), entries).Surfaces(ctx, nil)
	if err != nil {
		return nil, nil, err
	}
	for i, s := range surfaces {
		surfaces[i].At = m.Ring.Normal(s.At.Homogenised(v, s.At.TotalDegree()))
	}
	cells, err := m.cellsByRestriction(ctx, mpoly.Var(v, 1))
	if !slices.Equal(cells, generic) {
		surfaces = append(surfaces, Surface{At: mpoly.Var(v, 1), Cells: cells})
	}
	surfaces = slices.DeleteFunc(surfaces, func(s Surface) bool { return slices.ContainsFunc(leftOut, s.At.Equal) })
	slices.SortFunc(surfaces, func(a, b Surface) int { return mpoly.Compare(a.At, b.At) })
	return generic, surfaces, err
}

func (m *Matrix) surfaces(ctx context.Context, generic []minpoly.Block, leftOut []mpoly.Poly) ([]Surface, error) {
	candidates, err := m.candidates(ctx)
	if err != nil {
		return nil, err
	}
	if err := m.affordDense(ctx, 4*len(candidates), "the cells on each surface"); err != nil {
		return nil, err
	}
	candidates = slices.DeleteFunc(candidates, func(c candidate) bool { return slices.ContainsFunc(leftOut, c.at.Equal) })
	slices.Reverse(candidates) // The threads start on the longest jobs.
	search := &groupSearch{m: m}
	cells, err := work.Map(ctx, "cells on surfaces", len(candidates), func(i int) ([]minpoly.Block, error) {
		return m.cellsOn(work.Quiet(ctx), candidates[i], search)
	})
	if err != nil {
		return nil, err
	}
	var surfaces []Surface
	for i, c := range slices.Backward(candidates) {
		if !slices.Equal(cells[i], generic) {
			surfaces = append(surfaces, Surface{At: c.at, Cells: cells[i]})
		}
	}
	return surfaces, nil
}

// cellsOn returns the cells at a general point of a candidate.
//
// The components that cross there fall into clusters. Different clusters share no root there,
// so each has its own cells. They are read off a sample on the surface, once that is shown to
// be general. For a simple surface it is cheaper to take the matrix on it than to show much.
func (m *Matrix) cellsOn(ctx context.Context, c candidate, search *groupSearch) ([]minpoly.Block, error) {
	var all []minpoly.Block
	for _, members := range c.clusters(len(m.components)) {
		cells, err := m.cellsOfCluster(ctx, c, members, search)
		if err != nil {
			return nil, err
		}
		switch {
		case cells == nil && m.hasOneSymbol():
			return m.cellsAtPoint(ctx, c)
		case cells == nil:
			return m.cellsByRestriction(ctx, c.at)
		}
		all = append(all, cells...)
	}
	return Merge(all), nil
}

// isSimple reports whether the matrix on the surface is not much larger than A.
func (c candidate) isSimple() bool {
	return c.at.TotalDegree() <= 2 || c.at.TotalDegree() <= 4 && c.at.Degree(lowestVariable(c.at)) == 1
}

// cellsOfCluster may return nil for a simple surface, or for one symbol.
func (m *Matrix) cellsOfCluster(ctx context.Context, c candidate, members []int, search *groupSearch) ([]minpoly.Block, error) {
	attempt := 0
	for s := range m.samples(ctx, c.at, attempts) {
		groups, err := search.groups(ctx, s, members, attempt)
		if err != nil {
			return nil, err
		}
		cells, err := m.cellsFromOrbits(ctx, s, c, members, groups)
		if cells != nil || err != nil || c.isSimple() || m.hasOneSymbol() {
			return cells, err
		}
		attempt++
		if attempt >= kernelOrders {
			if cells, err = m.cellsFromRanks(ctx, s, c, members); cells != nil || err != nil {
				return cells, err
			}
		}
	}
	return nil, gaveUp(ctx, "the cells on a surface")
}
