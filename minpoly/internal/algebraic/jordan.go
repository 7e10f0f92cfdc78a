package algebraic

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
)

// A Component is an irreducible factor of the characteristic polynomial.
type Component struct {
	// Factor is monic, unless the field is so large that a multiple is far shorter; see splitter.
	Factor       []numberfield.Poly
	Multiplicity int
	// Blocks are the cells at each root.
	Blocks []minpoly.Block
	// OverQ is the polynomial of the roots over Q.
	OverQ poly.Poly
	// shiftedNorm orders it among those with the same OverQ.
	shiftedNorm poly.Poly
}

func (c Component) degree() int { return len(c.Factor) - 1 }

// exponent returns the size of the largest cell.
func (c Component) exponent() int { return c.Blocks[0].Size }

func (c Component) hasSeveralCells() bool { return c.exponent() < c.Multiplicity }

func (c Component) isScaled() bool { return !numberfield.IsMonic(c.Factor) }

// setBlocks takes the ranks of the powers of F(M) on the part of the space that belongs to F.
func (c *Component) setBlocks(ranks []int) {
	forOneRoot := make([]int, len(ranks))
	for k, rank := range ranks {
		forOneRoot[k] = rank / c.degree()
	}
	c.Blocks = blocksFrom(c.Multiplicity, forOneRoot)
}

// Factors returns the components, whose blocks may be missing. The caller must not change them.
func (m *Matrix) Factors(ctx context.Context) (_ []Component, err error) {
	if m.components == nil {
		m.components, err = m.factor(ctx)
	}
	return m.components, err
}

// Jordan returns the components with their blocks. The caller must not change them.
func (m *Matrix) Jordan(ctx context.Context) ([]Component, error) {
	if _, err := m.Factors(ctx); err != nil || m.counted {
		return m.components, err
	}
	if err := m.countCells(ctx); err != nil {
		for i := range m.components {
			m.components[i].Blocks = nil // Those of a sample are not proved.
		}
		return nil, err
	}
	m.counted = true
	return m.components, nil
}

// Minpoly returns the minimal polynomial or, if that is far shorter, a multiple of it.
func (m *Matrix) Minpoly(ctx context.Context) ([]numberfield.Poly, error) {
	if !m.counted && m.isCyclic(ctx) {
		return m.Charpoly(ctx)
	}
	components, err := m.Jordan(ctx)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(components, Component.hasSeveralCells) {
		return m.Charpoly(ctx)
	}
	p := m.expand(Component.exponent)
	if numberfield.IsMonic(p) {
		return p, nil
	}
	if p, err = m.splitter(m.chi).Rescaled(ctx, p, 0); err != nil {
		return nil, err
	}
	return m.monicIfShort(ctx, p)
}

// isCyclic reports whether one vector generates the space in a sample. It then does so for M,
// whose minimal polynomial is χ. Matrices that are too large to try it quickly are not.
func (m *Matrix) isCyclic(ctx context.Context) bool {
	const manyRows = 500
	for s := range m.samples(ctx) {
		if m.Dim() > manyRows {
			break
		}
		generators, _ := s.generators(ctx) // It fails only when the context ends.
		return len(generators) == 1
	}
	return false
}

// expand multiplies powers of the factors.
func (m *Matrix) expand(power func(Component) int) xPoly {
	var all []xPoly
	for _, c := range m.components {
		all = append(all, slices.Repeat([]xPoly{c.Factor}, power(c))...)
	}
	return numberfield.Splitter{Ring: m.ring}.Product(all...)
}
