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

// cellsOn returns the cells at a general point of a candidate: from one sample on it if that
// can be shown to be general, and else from the matrix on the surface.
func (m *Matrix) cellsOn(ctx context.Context, c candidate, search groupSearch) ([]minpoly.Block, error) {
	const tries = 4
	attempt := 0
	for s := range m.samples(ctx, c.at, tries) {
		groups, err := search.groups(ctx, s, c, attempt)
		if err != nil {
			return nil, err
		}
		if cells, err := m.cellsFrom(ctx, s, c, groups); cells != nil || err != nil {
			return cells, err
		}
		if attempt++; c.at.Degree(lowestVariable(c.at)) == 1 && c.at.TotalDegree() <= 2 {
			break // The matrix on this surface is as small as A.
		}
	}
	return m.cellsByRestriction(ctx, c.at)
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

// cellsFrom returns the cells on the surface of the sample, or nil if the groups do not show them.
//
// Each group has generic invariant factors f₁, f₂, ..., each a multiple of the next. Suppose
// that it has vectors whose orbits of the lengths deg f_j, for all groups together, are a
// basis at the sample. Then they are one at a general point of the surface, where A is
// therefore the direct sum of one part for each group. No j vectors of a part span more there
// than generically, so its invariant factors keep their degrees, and are the f_j. Each root of
// an f_j then has a cell of its multiplicity. If the group has as many distinct roots at the
// sample as on the surface, these multiplicities are those at the sample.
func (m *Matrix) cellsFrom(ctx context.Context, s sample, c candidate, groups []group) ([]minpoly.Block, error) {
	span := s.newSpan()
	tooShort := func(g group) bool { return !m.spans(s, span, g) }
	if slices.ContainsFunc(groups, tooShort) || span.Rank() < m.Dim() {
		return nil, nil
	}
	var cells []minpoly.Block
	for _, g := range groups {
		if general, err := m.rootsAreGeneral(ctx, s, c, g); !general {
			return nil, err
		}
		for _, f := range s.invariants(m.membersOf(g)) {
			cells = append(cells, s.multiplicities(f)...)
		}
	}
	return Merge(cells), nil
}

func (m *Matrix) membersOf(g group) []Component {
	list := make([]Component, len(g.members))
	for k, i := range g.members {
		list[k] = m.components[i]
	}
	return list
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
	var outside []Component
	for i, c := range m.components {
		if !slices.Contains(g.members, i) {
			outside = append(outside, c)
		}
	}
	filter := s.product(outside, Component.Exponent)
	basis := s.vector(slices.Concat(g.basis...))
	for j, f := range s.invariants(m.membersOf(g)) {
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
	var blocks []minpoly.Block
	for size := 1; f.Degree() > 0; size++ {
		repeated := s.GCD(f, s.Derivative(f))
		atLeast := f.Degree() - repeated.Degree()
		blocks = append(blocks, minpoly.Block{Size: size, Count: atLeast})
		if size > 1 {
			blocks = append(blocks, minpoly.Block{Size: size - 1, Count: -atLeast})
		}
		f = repeated
	}
	return blocks
}

// rootsAreGeneral reports whether the group surely has no more distinct roots on the surface
// than at the sample.
//
// A factor whose discriminant vanishes loses a root, and each crossing that joins two sets of
// factors loses another. If more are lost at the sample, h must divide the subdiscriminants.
func (m *Matrix) rootsAreGeneral(ctx context.Context, s sample, c candidate, g group) (bool, error) {
	members := m.membersOf(g)
	image := s.product(members, once)
	distinct := image.Degree() - s.GCD(image, s.Derivative(image)).Degree()
	most := image.Degree() - c.surelyLost(g.members, len(m.components))
	if distinct == most {
		return true, nil
	}
	if c.at.TotalDegree() <= 2 {
		return false, nil // The matrix on the surface costs less.
	}
	factors := make([]mpoly.Poly, len(members))
	for i, member := range members {
		factors[i] = member.Factor
	}
	f, err := m.product(factors)
	for size := distinct + 1; size <= most && err == nil; size++ {
		var minor mpoly.Poly
		if minor, err = m.subdiscriminant(ctx, f, size); err != nil {
			break
		}
		if !m.divides(c.at, minor) {
			return false, nil
		}
	}
	return err == nil, err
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
