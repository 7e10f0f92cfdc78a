package family

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// several is the kind of a matrix with two or more free parameters.
type several struct {
	cleared
	// rows hold the entries of M, by ascending column.
	rows [][]rationalEntry
}

type rationalEntry struct {
	row, column int
	mpoly.Fraction
}

// fromFractions drops the parameters that do not occur in the entries, takes the smallest field
// that holds them, and so chooses the kind.
func fromFractions(v functions, n int, entries []rationalEntry) (kind, error) {
	var all []mpoly.Poly
	var numbers []element
	for _, e := range entries {
		all, numbers = append(all, e.Above, e.Below), append(numbers, e.Above.Numbers(), e.Below.Numbers())
	}
	var parameters []string
	variables := mpoly.Degrees(all...).Variables()
	for _, i := range variables {
		parameters = append(parameters, v.names[i])
	}
	if len(parameters) < 2 {
		inOne := make([]placed, len(entries))
		for i, e := range entries {
			inOne[i] = placed{e.row, e.column, fraction{e.Above.Univariate(), e.Below.Univariate()}}
		}
		return newMatrix(v.ring.K, strings.Join(parameters, ""), n, inOne)
	}
	subfield := v.ring.K.Subfield(numbers)
	convert := subfield.From(v.ring.K)
	renumber := func(m mpoly.Monomial) (renumbered mpoly.Monomial) {
		for to, from := range variables {
			renumbered = renumbered.With(symbolic.X+1+to, m.Exponent(from))
		}
		return renumbered
	}
	for i, e := range entries {
		entries[i].Above = e.Above.Rename(renumber).MapNumbers(convert)
		entries[i].Below = e.Below.Rename(renumber).MapNumbers(convert)
	}
	return newSeveral(newNotation(subfield, parameters).forEntries(v.ctx), n, entries)
}

// newSeveral puts the entries over their least common denominator.
func newSeveral(v functions, n int, entries []rationalEntry) (*several, error) {
	entries = slices.DeleteFunc(entries, func(e rationalEntry) bool { return e.Above.IsZero() })
	slices.SortStableFunc(entries, func(a, b rationalEntry) int { return a.column - b.column })
	d := mpoly.Int(1)
	for _, e := range entries {
		gcd, err := v.ring.GCD(v.ctx, d, e.Below)
		if err != nil {
			return nil, err
		}
		if d, err = v.product(d, v.ring.Quo(e.Below, gcd)); err != nil {
			return nil, fmt.Errorf("the common denominator %w", err)
		}
	}
	d = v.ring.Monic(d)
	m, numerators := &several{rows: make([][]rationalEntry, n)}, make([]symbolic.Entry, len(entries))
	for i, e := range entries {
		m.rows[e.row] = append(m.rows[e.row], e)
		numerators[i] = symbolic.Entry{Row: e.row, Column: e.column, Value: v.ring.Mul(e.Above, v.ring.Quo(d, e.Below))}
	}
	m.cleared = newCleared(v.notation, n, numerators, d)
	return m, nil
}

func (m *several) polynomials() cleared      { return m.cleared }
func (m *several) field() *numberfield.Field { return m.ring.K }
func (m *several) parameters() []string      { return m.names[1:] }
func (m *several) Dim() int                  { return len(m.rows) }
func (m *several) Root() (Value, bool)       { return Value{}, false }
func (m *several) Rational() *matrix.Matrix  { return nil }

func (m *several) Row(i int) iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		for _, e := range m.rows[i] {
			if !yield(e.column, m.fraction(e.Fraction)) {
				return
			}
		}
	}
}

func (m *several) At(context.Context, string) ([]*single, error) {
	return nil, fmt.Errorf("the matrix has the parameters %s, and a value fixes only one: set the others first",
		strings.Join(m.parameters(), ", "))
}

func (m *several) Charpoly(ctx context.Context) (Value, error) {
	if err := m.checkPowerOfDenominator(m.Dim()); err != nil {
		return Value{}, err
	}
	p, err := m.a.Charpoly(ctx)
	if err != nil {
		return Value{}, err
	}
	return m.polynomial(ctx, p)
}

func (m *several) Minpoly(ctx context.Context) (Value, error) {
	p, err := m.a.Minpoly(ctx)
	if err != nil {
		return Value{}, err
	}
	return m.polynomial(ctx, p)
}

func (m *several) Factors(ctx context.Context) ([]Roots, error) {
	components, err := m.a.Factors(ctx)
	if err != nil {
		return nil, err
	}
	list := make([]Roots, len(components))
	for i, c := range components {
		list[i].Eigenvalue = minpoly.Eigenvalue{Multiplicity: c.Multiplicity, Blocks: slices.Clone(c.Blocks)}
		if list[i].FieldFactor, err = m.polynomial(ctx, c.Factor); err != nil {
			return nil, err
		}
	}
	return list, nil
}

func (m *several) Jordan(ctx context.Context) ([]Roots, error) {
	if _, err := m.a.Jordan(ctx); err != nil {
		return nil, err
	}
	return m.Factors(ctx)
}

func (m *several) Exceptional(ctx context.Context) (*Exceptional, error) {
	poles, err := m.poles(ctx)
	if err != nil {
		return nil, err
	}
	generic, surfaces, err := m.a.Surfaces(ctx, slices.Concat(poles, m.neverZero()))
	if err != nil {
		return nil, err
	}
	result := &Exceptional{Generic: generic}
	for _, s := range surfaces {
		result.Points = append(result.Points, Locus{At: m.value(s.At), Cells: s.Cells})
	}
	for _, pole := range poles {
		result.Poles = append(result.Poles, Locus{At: m.value(pole)})
	}
	return result, nil
}
