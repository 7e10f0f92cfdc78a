package symbolic

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/internal/mpoly"
)

// A Surface is the zeros of an irreducible polynomial, with the cells at a general one of them.
type Surface struct {
	At    mpoly.Poly
	Cells []minpoly.Block
}

// Surfaces returns all surfaces on which the cells are not the generic ones, but for those
// that are left out. Polynomials are in the form of mpoly.Ring.Normal.
func (m *Matrix) Surfaces(ctx context.Context, leftOut []mpoly.Poly) ([]Surface, error) {
	generic, err := m.Cells(ctx)
	if err != nil {
		return nil, err
	}
	candidates, err := m.candidates(ctx)
	if err != nil {
		return nil, err
	}
	if err := m.affordDense(ctx, 4*len(candidates), "the cells on each surface"); err != nil {
		return nil, err
	}
	var surfaces []Surface
	search, tick := groupSearch{m: m, kernels: map[[2]int][]Vector{}}, work.Meter(ctx, "cells on surfaces", len(candidates))
	for _, c := range candidates {
		if tick(); slices.ContainsFunc(leftOut, c.at.Equal) {
			continue
		}
		cells, err := m.cellsOn(work.Quiet(ctx), c, search)
		if err != nil {
			return nil, err
		}
		if !slices.Equal(cells, generic) {
			surfaces = append(surfaces, Surface{At: c.at, Cells: cells})
		}
	}
	return surfaces, nil
}

// cellsOn returns the cells at a general point of a candidate.
//
// The components that cross there fall into clusters. Different clusters share no root there,
// so each has its own cells. They are read off a sample on the surface, once that is shown to
// be general. For a simple surface it is cheaper to take the matrix on it than to show much.
func (m *Matrix) cellsOn(ctx context.Context, c candidate, search groupSearch) ([]minpoly.Block, error) {
	var all []minpoly.Block
	for _, members := range c.clusters(len(m.components)) {
		cells, err := m.cellsOfCluster(ctx, c, members, search)
		if err != nil {
			return nil, err
		}
		if cells == nil {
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

// cellsOfCluster may return nil for a simple surface.
func (m *Matrix) cellsOfCluster(ctx context.Context, c candidate, members []int, search groupSearch) ([]minpoly.Block, error) {
	attempt := 0
	for s := range m.samples(ctx, c.at, attempts) {
		groups, err := search.groups(ctx, s, members, attempt)
		if err != nil {
			return nil, err
		}
		cells, err := m.cellsFromOrbits(ctx, s, c, members, groups)
		if cells != nil || err != nil || c.isSimple() {
			return cells, err
		}
		if attempt++; attempt >= kernelOrders {
			if cells, err = m.cellsFromRanks(ctx, s, c, members); cells != nil || err != nil {
				return cells, err
			}
		}
	}
	return nil, gaveUp(ctx, "the cells on a surface")
}

// A group is a set of components, with vectors in the sum of their generalised kernels. Those
// are the combinations of the basis, or without one, the values of the other factors of the
// minimal polynomial.
type group struct {
	members []int
	basis   []Vector
}

// checkedKernel returns the basis if it lies in the generalised kernel of F(A), and else nil.
func (m *Matrix) checkedKernel(ctx context.Context, c Component, basis []Vector) ([]Vector, error) {
	for _, v := range basis {
		if _, killed, err := m.End(ctx, Witness{Factor: c.Factor, Size: c.Exponent(), Vector: v}); !killed {
			return nil, err
		}
	}
	return basis, nil
}

// cellsFromOrbits returns the cells of a cluster, or nil if its groups do not show them.
//
// Each group has generic invariant factors f₁, f₂, ..., each a multiple of the next. Suppose
// that it has vectors whose orbits of the lengths deg f_j, for all groups together, are a
// basis of the cluster's space at the sample. Then they are one at a general point of the
// surface, where that space is therefore the direct sum of one part for each group. No j
// vectors of a part span more there than generically, so its invariant factors keep their
// degrees, and are the f_j. Each root of an f_j then has a cell of its multiplicity. If the
// group has as many distinct roots at the sample as on the surface, these multiplicities are
// those at the sample.
func (m *Matrix) cellsFromOrbits(ctx context.Context, s sample, c candidate, members []int, groups []group) ([]minpoly.Block, error) {
	span := s.newSpan()
	tooShort := func(g group) bool { return !m.spans(s, span, g) }
	if slices.ContainsFunc(groups, tooShort) || span.Rank() != dimension(m.pick(members)) {
		return nil, nil
	}
	var cells []minpoly.Block
	for _, g := range groups {
		if distinct, err := m.distinctRoots(ctx, s, c, g.members); distinct == 0 {
			return nil, err
		}
		for _, f := range s.invariants(m.pick(g.members)) {
			cells = append(cells, s.multiplicities(f)...)
		}
	}
	return Merge(cells), nil
}

// pick returns the components with the given numbers, and outside all others.
func (m *Matrix) pick(members []int) []Component {
	list := make([]Component, len(members))
	for k, i := range members {
		list[k] = m.components[i]
	}
	return list
}

func (m *Matrix) outside(members []int) []Component {
	var list []Component
	for i, c := range m.components {
		if !slices.Contains(members, i) {
			list = append(list, c)
		}
	}
	return list
}

func dimension(components []Component) int {
	sum := 0
	for _, c := range components {
		sum += c.Degree() * c.Multiplicity
	}
	return sum
}

// invariants returns the images of the generic invariant factors of the components.
func (s sample) invariants(components []Component) []fp.Poly {
	var list []fp.Poly
	for _, c := range components {
		j, factor := 0, s.poly(c.Factor)
		for _, b := range c.Blocks {
			for range b.Count {
				if j == len(list) {
					list = append(list, fp.Poly{1})
				}
				for range b.Size {
					list[j] = s.PolyMul(list[j], factor)
				}
				j++
			}
		}
	}
	return list
}

// spans adds the orbits of general vectors of the group to the span, and reports whether
// they have the lengths of its generic invariant factors.
func (m *Matrix) spans(s sample, span *fp.Echelon, g group) bool {
	filter := s.product(m.outside(g.members), Component.Exponent)
	basis := s.vector(slices.Concat(g.basis...))
	for j, f := range s.invariants(m.pick(g.members)) {
		v := make([]float64, m.Dim())
		if g.basis == nil {
			v = s.apply(filter, s.generalVector(j, m.Dim()))
		} else {
			s.AddRows(v, basis, m.Dim(), s.generalVector(j, len(g.basis)))
		}
		if s.absorbOrbit(span, v, f.Degree()) < f.Degree() {
			return false
		}
	}
	return true
}

// multiplicities counts the roots of f by their multiplicity.
func (s sample) multiplicities(f fp.Poly) []minpoly.Block {
	degrees := []int{f.Degree()}
	for f.Degree() > 0 {
		f = s.GCD(f, s.Derivative(f))
		degrees = append(degrees, f.Degree())
	}
	return blocksFrom(degrees)
}
