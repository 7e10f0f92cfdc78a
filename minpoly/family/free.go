package family

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// free is the kind of a matrix with free parameters, which package symbolic solves.
type free struct {
	cleared
	// rows hold the entries of M, by ascending column.
	rows [][]entry
}

// newFree takes the entries that are not zero, and their least common denominator.
func newFree(n notation, dim int, entries []entry, d mpoly.Poly) *free {
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(a.Row-b.Row, a.Column-b.Column) })
	m, numerators := &free{rows: make([][]entry, dim)}, make([]symbolic.Entry, len(entries))
	degree := d.TotalDegree()
	for i, e := range entries {
		m.rows[e.Row] = entries[i-len(m.rows[e.Row]) : i+1]
		numerators[i] = symbolic.Entry{Row: e.Row, Column: e.Column, Value: e.Above}
		if !d.IsOne() {
			numerators[i].Value = n.ring.Mul(e.Above, n.ring.Quo(d, e.Below))
		}
		degree = max(degree, numerators[i].Value.TotalDegree())
	}
	// Vectors have a few times the degree of the characteristic polynomial.
	n.reach = 4 * dim * degree
	m.cleared = newCleared(n, dim, numerators, d)
	return m
}

func (m *free) Dim() int                 { return len(m.rows) }
func (m *free) Rational() *matrix.Matrix { return nil }
func (m *free) domain() domain           { return domain{notation: m.notation} }
func (m *free) entries() []entry         { return slices.Concat(m.rows...) }

func (m *free) Row(i int) iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		for _, e := range m.rows[i] {
			if !yield(e.Column, m.spelled(m.fraction(e.Fraction))) {
				return
			}
		}
	}
}

// factor returns the polynomial for M of a monic one for A.
func (m *free) factor(ctx context.Context, p mpoly.Poly) (Value, error) {
	v, err := m.polynomial(ctx, p)
	for i, c := range v.Coefficients {
		v.Coefficients[i] = m.spelled(c)
	}
	return v, err
}

func (m *free) Charpoly(ctx context.Context) (Value, error) {
	if err := m.checkPowerOfDenominator(m.Dim()); err != nil {
		return Value{}, err
	}
	p, err := m.a.Charpoly(ctx)
	if err != nil {
		return Value{}, err
	}
	return m.factor(ctx, p)
}

func (m *free) Minpoly(ctx context.Context) (Value, error) {
	p, err := m.a.Minpoly(ctx)
	if err != nil {
		return Value{}, err
	}
	return m.factor(ctx, p)
}

func (m *free) Factors(ctx context.Context) ([]Roots, error) {
	components, err := m.components(ctx, m.a.Factors)
	if err != nil {
		return nil, err
	}
	list := make([]Roots, len(components))
	for i, c := range components {
		list[i].Eigenvalue = minpoly.Eigenvalue{Multiplicity: c.Multiplicity, Blocks: slices.Clone(c.Blocks)}
		if list[i].FieldFactor, err = m.factor(ctx, c.Factor); err != nil {
			return nil, err
		}
	}
	return list, nil
}

func (m *free) Jordan(ctx context.Context) ([]Roots, error) {
	if _, err := m.a.Jordan(ctx); err != nil {
		return nil, err
	}
	return m.Factors(ctx)
}
