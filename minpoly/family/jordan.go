package family

import (
	"context"
	"errors"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
)

// Roots describes each root of one irreducible factor of the characteristic polynomial.
type Roots struct {
	// Eigenvalue has the multiplicity and the blocks. Its Factor is the polynomial of the
	// roots over Q, or zero if the parameter is free. The other roots of that polynomial may
	// be eigenvalues with other blocks, or none at all.
	minpoly.Eigenvalue
	// FieldFactor is monic, and irreducible over the field of the entries.
	FieldFactor Value

	// locus is set if the matrix has no parameter.
	locus *Locus
	// long tells that FieldFactor has quotients as coefficients, though the parameter is fixed.
	long bool
}

// Decimals is [Locus.Decimals] for the roots of FieldFactor, if the matrix has no parameter.
func (r Roots) Decimals(ctx context.Context, digits int) ([]Complex, error) {
	if r.locus == nil {
		return nil, errors.New("the eigenvalues depend on the parameter")
	}
	return r.locus.Decimals(ctx, digits)
}

// A component is an irreducible factor of the characteristic polynomial of A.
type component struct {
	// factor is monic, unless the field is so large that a multiple is far shorter; see splitter.
	factor       xPoly
	multiplicity int
	blocks       []minpoly.Block
	// overQ is the polynomial of its roots over Q, if the entries are numbers.
	overQ poly.Poly
	// shiftedNorm orders it among those with the same overQ.
	shiftedNorm poly.Poly
}

func (c component) degree() int { return len(c.factor) - 1 }

// exponent returns the size of the largest cell.
func (c component) exponent() int { return c.blocks[0].Size }

// setBlocks takes the ranks of the powers of F(A) on the part of the space that belongs to F.
func (c *component) setBlocks(ranks []int) {
	forOneRoot := make([]int, len(ranks))
	for k, rank := range ranks {
		forOneRoot[k] = rank / c.degree()
	}
	c.blocks = blocksFrom(c.multiplicity, forOneRoot)
}

func (c component) eigenvalue() minpoly.Eigenvalue {
	return minpoly.Eigenvalue{Factor: c.overQ, Multiplicity: c.multiplicity, Blocks: slices.Clone(c.blocks)}
}

func (m *single) Factors(ctx context.Context) ([]Roots, error) {
	if err := m.factor(ctx); err != nil {
		return nil, err
	}
	list := make([]Roots, len(m.components))
	for i, c := range m.components {
		list[i] = Roots{Eigenvalue: c.eigenvalue(), FieldFactor: m.polynomial(c.factor), long: !numberfield.IsMonic(c.factor)}
		if m.parameter == "" {
			list[i].locus = &Locus{field: m.ring.K, at: numberfield.Join(c.factor, 1)}
		}
	}
	return list, nil
}

func (m *single) Jordan(ctx context.Context) ([]Roots, error) {
	if err := m.count(ctx); err != nil {
		return nil, err
	}
	return m.Factors(ctx)
}

func (m *single) Minpoly(ctx context.Context) (Value, error) {
	if !m.counted && m.isCyclic(ctx) {
		return m.Charpoly(ctx)
	}
	if err := m.count(ctx); err != nil {
		return Value{}, err
	}
	if !slices.ContainsFunc(m.components, func(c component) bool { return c.exponent() < c.multiplicity }) {
		return m.Charpoly(ctx)
	}
	p := m.expand(component.exponent)
	if numberfield.IsMonic(p) {
		return m.polynomial(p), nil
	}
	p, err := m.splitter(m.chi).Rescaled(ctx, p, 0)
	if err == nil {
		p, err = m.monicIfShort(ctx, p)
	}
	if err != nil {
		return Value{}, err
	}
	return m.polynomial(p), nil
}

// isCyclic reports whether one vector generates the space in a sample. It then does so for A,
// whose minimal polynomial is χ. Matrices that are too large to try it quickly are not.
func (m *single) isCyclic(ctx context.Context) bool {
	const manyRows = 500
	for s := range m.samples(ctx, m.ring.Modulus) {
		if m.Dim() > manyRows {
			break
		}
		generators, _ := s.generators(ctx) // It fails only when the context ends.
		return len(generators) == 1
	}
	return false
}

// expand multiplies powers of the factors.
func (m *single) expand(power func(component) int) xPoly {
	var all []xPoly
	for _, c := range m.components {
		all = append(all, slices.Repeat([]xPoly{c.factor}, power(c))...)
	}
	return numberfield.Splitter{Ring: m.ring}.Product(all...)
}

// factor finds the components.
func (m *single) factor(ctx context.Context) (err error) {
	switch {
	case m.components != nil:
	case m.ring.IsField():
		m.components, err = m.factorOverField(ctx)
	default:
		var polynomials []xPoly
		if polynomials, err = m.blockPolynomials(ctx); err == nil {
			m.components, err = m.factorWithParameter(ctx, polynomials)
		}
	}
	return err
}

// count finds the components and their blocks.
func (m *single) count(ctx context.Context) error {
	if err := m.factor(ctx); err != nil || m.counted {
		return err
	}
	count := m.countGeneric
	if m.ring.IsField() {
		count = m.countOverField
	}
	err := count(ctx)
	m.counted = err == nil
	for i := 0; err != nil && i < len(m.components); i++ {
		m.components[i].blocks = nil // Those of a sample are not proved.
	}
	return err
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
