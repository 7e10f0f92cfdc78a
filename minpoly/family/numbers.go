package family

import (
	"context"
	"iter"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/internal/algebraic"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// numbers is the kind of a matrix over a number field, which package algebraic solves. The field
// may be extended by a parameter that is fixed at a root.
type numbers struct {
	notation
	// field has the modulus g if there is no parameter.
	field numberfield.Ring
	m     *algebraic.Matrix
}

func newNumbers(d domain, n int, entries []entry) *numbers {
	d.reach = 0
	field := d.ring.K.Quotient(d.modulus)
	if d.modulus.IsZero() {
		field.Modulus = numberfield.Monomial(1)
	}
	rows := make([][]algebraic.Entry, n)
	for _, e := range entries {
		rows[e.Row] = append(rows[e.Row], algebraic.Entry{Column: e.Column, Value: e.Above.Univariate()})
	}
	return &numbers{notation: d.notation, field: field, m: algebraic.New(field, rows)}
}

func (m *numbers) Dim() int { return m.m.Dim() }

func (m *numbers) domain() domain {
	if m.parameter() == "" {
		return domain{notation: m.notation}
	}
	return domain{notation: m.notation, modulus: m.field.Modulus}
}

func (m *numbers) entries() (list []entry) {
	for i := range m.Dim() {
		for _, e := range m.m.Row(i) {
			list = append(list, entryFrom(i, e.Column, e.Value))
		}
	}
	return list
}

// entryFrom takes a number, or a polynomial in the only parameter.
func entryFrom(row, column int, p numberfield.Poly) entry {
	return entry{Row: row, Column: column, Fraction: mpoly.Whole(mpoly.FromUnivariate(p, firstParameter))}
}

func (m *numbers) Row(i int) iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		for _, e := range m.m.Row(i) {
			if !yield(e.Column, m.element(e.Value)) {
				return
			}
		}
	}
}

func (m *numbers) Rational() *matrix.Matrix {
	if m.field.Degree() > 1 {
		return nil
	}
	rational, _ := m.m.Restriction() // Its entries are in range and set once.
	return rational
}

// element returns a member of the field. At a root of q it has deg q coefficients.
func (m *numbers) element(p numberfield.Poly) Value {
	if m.parameter() == "" {
		return m.plain(p)
	}
	return m.terms(p, m.field.Modulus.Degree()-1)
}

// plain is element, but gives a bare number where the parameter does not occur.
func (m *numbers) plain(p numberfield.Poly) Value {
	if p.Degree() < 1 {
		return coordinates(p, 0, m.ring.K.Generators(), 0)
	}
	return m.element(p)
}

// polynomial returns the monic multiple of p. If that is not p, its coefficients are quotients.
func (m *numbers) polynomial(p []numberfield.Poly) Value {
	v, lead := Value{Variable: m.names[symbolic.X]}, m.element(p[len(p)-1])
	monic := numberfield.IsMonic(p)
	for _, c := range p[:len(p)-1] {
		coefficient := m.element(c)
		if !monic && !c.IsZero() {
			coefficient.Denominator = &lead
		}
		v.Coefficients = append(v.Coefficients, coefficient)
	}
	v.Coefficients = append(v.Coefficients, m.element(numberfield.Int(1)))
	return v
}

func (m *numbers) Charpoly(ctx context.Context) (Value, error) {
	p, err := m.m.Charpoly(ctx)
	if err != nil {
		return Value{}, err
	}
	return m.polynomial(p), nil
}

func (m *numbers) Minpoly(ctx context.Context) (Value, error) {
	p, err := m.m.Minpoly(ctx)
	if err != nil {
		return Value{}, err
	}
	return m.polynomial(p), nil
}

func (m *numbers) Factors(ctx context.Context) ([]Roots, error) { return m.roots(m.m.Factors(ctx)) }
func (m *numbers) Jordan(ctx context.Context) ([]Roots, error)  { return m.roots(m.m.Jordan(ctx)) }

func (m *numbers) roots(components []algebraic.Component, err error) ([]Roots, error) {
	if err != nil {
		return nil, err
	}
	list := make([]Roots, len(components))
	for i, c := range components {
		list[i] = Roots{Eigenvalue: eigenvalueOf(c), FieldFactor: m.polynomial(c.Factor), long: !numberfield.IsMonic(c.Factor)}
		if m.parameter() == "" {
			list[i].locus = &Locus{field: m.ring.K, at: numberfield.Join(c.Factor, 1)}
		}
	}
	return list, nil
}

func eigenvalueOf(c algebraic.Component) minpoly.Eigenvalue {
	return minpoly.Eigenvalue{Factor: c.OverQ, Multiplicity: c.Multiplicity, Blocks: slices.Clone(c.Blocks)}
}
