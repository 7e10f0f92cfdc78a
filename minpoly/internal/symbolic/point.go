package symbolic

import (
	"context"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/internal/algebraic"
)

// hasOneSymbol reports whether each surface is a set of conjugate points.
func (m *Matrix) hasOneSymbol() bool { return len(mpoly.Degrees(m.entries()...).Variables()) == 1 }

// cellsAtPoint returns the cells at a candidate in the only symbol. There A is a matrix over a
// number field, whose solver needs only the number of distinct eigenvalues to count the cells.
func (m *Matrix) cellsAtPoint(ctx context.Context, c candidate) ([]minpoly.Block, error) {
	for s := range m.samples(ctx, c.at, attempts) {
		roots, err := m.allDistinctRoots(ctx, s, c)
		switch {
		case err != nil:
			return nil, err
		case roots > 0:
			return m.atRoot(c.at).Cells(ctx, m.univariateFactors(), roots)
		case c.isSimple():
			return m.cellsByRestriction(ctx, c.at)
		}
	}
	return nil, gaveUp(ctx, "the eigenvalues at a point")
}

// allDistinctRoots is distinctRoots for all the clusters together.
func (m *Matrix) allDistinctRoots(ctx context.Context, s sample, c candidate) (int, error) {
	sum := 0
	for _, members := range c.clusters(len(m.components)) {
		distinct, err := m.distinctRoots(ctx, s, c, members)
		if distinct == 0 {
			return 0, err
		}
		sum += distinct
	}
	return sum, nil
}

func (m *Matrix) atRoot(h mpoly.Poly) *algebraic.Matrix {
	rows := make([][]algebraic.Entry, m.Dim())
	for _, e := range m.Entries() {
		rows[e.Row] = append(rows[e.Row], algebraic.Entry{Column: e.Column, Value: e.Value.Univariate()})
	}
	return algebraic.New(m.Ring.K.Quotient(m.Ring.Monic(h).Univariate()), rows)
}

func (m *Matrix) univariateFactors() [][]numberfield.Poly {
	factors := make([][]numberfield.Poly, len(m.components))
	for i, c := range m.components {
		for _, coefficient := range c.Factor.Coefficients(X) {
			factors[i] = append(factors[i], coefficient.Univariate())
		}
	}
	return factors
}
