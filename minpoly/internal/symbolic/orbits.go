package symbolic

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly"
)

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
