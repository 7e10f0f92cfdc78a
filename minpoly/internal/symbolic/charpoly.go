package symbolic

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// A Component is an irreducible factor of the characteristic polynomial, monic in x, with the
// blocks at each of its roots.
type Component struct {
	Factor       mpoly.Poly
	Multiplicity int
	Blocks       []minpoly.Block
}

// Degree returns the number of roots.
func (c Component) Degree() int { return c.Factor.Degree(X) }

// Exponent returns the size of the largest cell.
func (c Component) Exponent() int { return c.Blocks[0].Size }

// Charpoly returns the characteristic polynomial.
func (m *Matrix) Charpoly(ctx context.Context) (mpoly.Poly, error) {
	polynomials, err := m.DiagonalPolynomials(ctx)
	if err != nil {
		return mpoly.Poly{}, err
	}
	return m.product(ctx, slices.Concat(polynomials...))
}

// Minpoly returns the minimal polynomial.
func (m *Matrix) Minpoly(ctx context.Context) (mpoly.Poly, error) {
	components, err := m.Jordan(ctx)
	if err != nil {
		return mpoly.Poly{}, err
	}
	return m.expand(ctx, components, Component.Exponent)
}

// expand returns ∏ F^power(c) over the components.
func (m *Matrix) expand(ctx context.Context, components []Component, power func(Component) int) (mpoly.Poly, error) {
	var all []mpoly.Poly
	for _, c := range components {
		all = append(all, slices.Repeat([]mpoly.Poly{c.Factor}, power(c))...)
	}
	return m.product(ctx, all)
}

// product multiplies polynomials, unless the result may have too many terms.
func (m *Matrix) product(ctx context.Context, list []mpoly.Poly) (mpoly.Poly, error) {
	if err := m.Ring.CheckProduct(ctx, list, "the product of the factors"); err != nil {
		return mpoly.Poly{}, err
	}
	return m.Ring.Product(list...), nil
}

// DiagonalPolynomials returns the characteristic polynomial of each strong component, as a list of
// factors. The caller must not change them.
func (m *Matrix) DiagonalPolynomials(ctx context.Context) ([][]mpoly.Poly, error) {
	if m.diagonal != nil {
		return m.diagonal, nil
	}
	// Vectors have a few times the degree of the characteristic polynomial.
	degree := m.Dim() * mpoly.ShapeOf(m.entries()...).Total
	if err := work.AtMost(degree, m.Ring.MaxDegree()/4, "the dimension times the degree of the entries", mpoly.Fewer); err != nil {
		return nil, err
	}
	blocks, err := m.diagonalBlocks(ctx)
	if err != nil {
		return nil, err
	}
	if err := m.affordBlocks(ctx, blocks); err != nil {
		return nil, err
	}
	polynomials := make([][]mpoly.Poly, len(blocks))
	for i, block := range blocks {
		if polynomials[i], err = m.Ring.BlockCharpolys(ctx, block, X); err != nil {
			return nil, err
		}
	}
	m.diagonal = polynomials
	return polynomials, nil
}

// diagonalBlocks returns the submatrix of each strong component.
func (m *Matrix) diagonalBlocks(ctx context.Context) ([][]Vector, error) {
	b := matrix.NewBuilder(m.Dim())
	for i, columns := range m.columns {
		for _, j := range columns {
			b.Set(i, int(j), big.NewRat(1, 1))
		}
	}
	built, err := b.Build()
	if err != nil {
		return nil, err
	}
	pattern, _, err := sparse.Scale(ctx, built)
	if err != nil {
		return nil, err
	}
	t := sparse.Triangulate(pattern)
	var blocks [][]Vector
	entries := 0.0
	for c := range t.Components() {
		first, n := t.Rows(c)
		entries += float64(n) * float64(n)
		if err := work.Reserve(ctx, 128*entries, "the characteristic polynomial", mpoly.Fewer); err != nil {
			return nil, err
		}
		indices, block := t.Original[first:first+n], zeros(n, n)
		for i, index := range indices {
			row := m.Row(int(index))
			for j, column := range indices {
				block[i][j] = row[column]
			}
		}
		blocks = append(blocks, block)
	}
	return blocks, nil
}

// Factors returns the components, whose blocks may be missing. The caller must not change them.
func (m *Matrix) Factors(ctx context.Context) ([]Component, error) {
	if m.components != nil {
		return m.components, nil
	}
	polynomials, err := m.DiagonalPolynomials(ctx)
	if err != nil {
		return nil, err
	}
	m.components, err = Factor(ctx, m.Ring, slices.Concat(polynomials...))
	return m.components, err
}

// Factor returns the components of a product of polynomials that are monic in x, without blocks.
func Factor(ctx context.Context, ring *mpoly.Ring, polynomials []mpoly.Poly) ([]Component, error) {
	list, polynomials := []Component{}, slices.Clone(polynomials)
	for len(polynomials) > 0 {
		p, before := polynomials[0], len(polynomials)
		polynomials = slices.DeleteFunc(polynomials, p.Equal)
		factors, err := ring.Factor(ctx, p)
		if err != nil {
			return nil, err
		}
		for _, f := range factors {
			monic := ring.Monic(f.Poly)
			i := slices.IndexFunc(list, func(c Component) bool { return c.Factor.Equal(monic) })
			if i < 0 {
				i, list = len(list), append(list, Component{Factor: monic})
			}
			list[i].Multiplicity += f.Multiplicity * (before - len(polynomials))
		}
	}
	slices.SortFunc(list, func(a, b Component) int {
		if a.Degree() != b.Degree() {
			return a.Degree() - b.Degree()
		}
		return mpoly.Compare(a.Factor, b.Factor)
	})
	return list, nil
}
