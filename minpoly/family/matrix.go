package family

import (
	"cmp"
	"iter"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/internal/height"
)

// An element is a member of the ring of the entries, and an xPoly a polynomial in x over it.
type (
	element = numberfield.Poly
	xPoly   = []element
)

// single is the kind of a matrix with at most one parameter, which is free or fixed at a root.
type single struct {
	// ring is K[g] if the parameter is free, K[g]/(q) at a root of q, and K if there is none.
	ring      numberfield.Ring
	parameter string
	// rows hold A, by ascending column. Over a field, A is M and the denominator is 1.
	rows        [][]entry
	denominator element

	// components is the factored characteristic polynomial, and counted tells that their blocks are known.
	components []component
	counted    bool
	// chi is that polynomial, and restriction is M as a rational matrix. Each is nil until needed.
	chi         xPoly
	restriction *minpoly.Analysis
}

type entry struct {
	column int
	value  element
}

// A placed is an entry with its place.
type placed struct {
	row, column int
	fraction
}

// newMatrix takes the smallest field that holds the entries, and drops a parameter that
// does not occur in them.
func newMatrix(k *numberfield.Field, parameter string, n int, entries []placed) (*single, error) {
	var all []element
	for _, e := range entries {
		all = append(all, e.above, e.below)
	}
	subfield := k.Subfield(all)
	convert := subfield.From(k)
	for i, e := range entries {
		entries[i].fraction = fraction{convert(e.above), convert(e.below)}
	}
	if numberfield.MaxDegreeOf(all) > 0 {
		return overPolynomials(subfield, parameter, n, entries)
	}
	return assemble(subfield.Quotient(numberfield.Monomial(1)), "", n, entries), nil
}

// overPolynomials puts the entries over their least common denominator.
func overPolynomials(k *numberfield.Field, parameter string, n int, entries []placed) (*single, error) {
	d := numberfield.Int(1)
	for _, e := range entries {
		_, _, missing := k.Cofactors(d, e.below)
		d = k.Mul(d, missing)
		if err := work.AtMost(d.Degree(), maxEntryDegree, "the degree of the common denominator, or of a part of it,", lowerDegree); err != nil {
			return nil, err
		}
	}
	numerators := []element{d}
	for _, e := range entries {
		cofactor, _ := k.DivMod(d, e.below)
		numerators = append(numerators, k.Mul(e.above, cofactor))
	}
	numerators = numberfield.Cleared(numerators...)
	for i := range entries {
		entries[i].above = numerators[i+1]
	}
	m := assemble(k.Quotient(element{}), parameter, n, entries)
	m.denominator = numerators[0]
	return m, nil
}

// assemble takes the numerators of the entries.
func assemble(ring numberfield.Ring, parameter string, n int, entries []placed) *single {
	m := &single{ring: ring, parameter: parameter, rows: make([][]entry, n), denominator: numberfield.Int(1)}
	for _, e := range entries {
		if !e.above.IsZero() {
			m.rows[e.row] = append(m.rows[e.row], entry{e.column, e.above})
		}
	}
	for _, row := range m.rows {
		slices.SortFunc(row, func(a, b entry) int { return cmp.Compare(a.column, b.column) })
	}
	return m
}

func fromLaurentMatrix(m matrix.Laurent, parameter string) *single {
	low := 0
	for _, row := range m {
		for _, value := range row {
			low = min(low, value.Low())
		}
	}
	var entries []placed
	for i, row := range m {
		for j, value := range row {
			entries = append(entries, placed{i, j, whole(fromLaurent(value, -low))})
		}
	}
	result := assemble(numberfield.Rationals().Quotient(element{}), parameter, len(m), entries)
	result.denominator = numberfield.Monomial(-low)
	return result
}

func (m *single) Dim() int { return len(m.rows) }

func (m *single) field() *numberfield.Field { return m.ring.K }

func (m *single) parameters() []string {
	if m.parameter == "" {
		return nil
	}
	return []string{m.parameter}
}

func (m *single) Root() (Value, bool) {
	if m.parameter == "" || !m.ring.IsField() {
		return Value{}, false
	}
	return m.inParameter(m.ring.Modulus), true
}

func (m *single) Row(i int) iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		for _, e := range m.rows[i] {
			if !yield(e.column, m.quotient(e.value, m.denominator)) {
				return
			}
		}
	}
}

func (m *single) Rational() *matrix.Matrix {
	if !m.ring.IsField() || m.ring.Degree() > 1 {
		return nil
	}
	rational, _ := m.overQ() // Its entries are in range and set once.
	return rational
}

// values returns the nonzero entries of A, row by row.
func (m *single) values() []element {
	var list []element
	for _, row := range m.rows {
		for _, e := range row {
			list = append(list, e.value)
		}
	}
	return list
}

// degree returns the highest degree of an entry of A.
func (m *single) degree() int { return max(numberfield.MaxDegreeOf(m.values()), 0) }

// entryBits returns the length of the longest number in A and in the modulus, at least 1.
func (m *single) entryBits() int { return numberfield.MaxBitLen(append(m.values(), m.ring.Modulus)) }

// bounds returns what the bounds on heights need to know about A. Over a field they are for its
// multiple with integer coordinates, which has the same ranks.
func (m *single) bounds() height.Matrix {
	rows, values := make([][]element, m.Dim()), numberfield.Cleared(m.values()...)
	for i, row := range m.rows {
		rows[i], values = values[:len(row)], values[len(row):]
	}
	return height.New(m.ring.K, rows)
}
