package family

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/symbols"
)

// Value is an exact result: a rational Number, or if that is nil, the polynomial
// Σ Coefficients[i]·Variable^(Low+i), divided by Denominator unless that is nil.
//
// From the outside in, the variables are that of the eigenvalues, the parameter, and the
// generators of the field: I, sqrt(2), sqrt(-3), exp(2*Pi*I/5). Roots are the principal ones.
type Value struct {
	Number       *big.Rat
	Variable     string
	Low          int
	Coefficients []Value
	Denominator  *Value
}

// String returns the value as PARI and Read take it, with the highest powers first.
func (v Value) String() string {
	if v.Number != nil {
		return number.Text(v.Number)
	}
	text := ""
	for i := len(v.Coefficients) - 1; i >= 0; i-- {
		switch term := v.term(i); {
		case term == "0":
		case text == "":
			text = term
		case term[0] == '-':
			text += " - " + term[1:]
		default:
			text += " + " + term
		}
	}
	switch {
	case text == "":
		return "0"
	case v.Denominator != nil:
		return "(" + text + ")/(" + v.Denominator.String() + ")"
	}
	return text
}

func (v Value) term(i int) string {
	c, power := v.Coefficients[i].String(), v.Variable
	if v.Low+i != 1 {
		power += "^" + strconv.Itoa(v.Low+i)
	}
	switch {
	case c == "0" || v.Low+i == 0:
		return c
	case c == "1" || c == "-1":
		return strings.TrimSuffix(c, "1") + power
	case strings.Contains(c, " "):
		c = "(" + c + ")"
	}
	return c + "*" + power
}

// coordinates returns the part of the coefficient of g^e in p that the generators span,
// from basis element number first on.
func coordinates(p element, e int, generators []numberfield.Generator, first int) Value {
	if len(generators) == 0 {
		return Value{Number: p.Coordinate(e, first)}
	}
	outer, inner := generators[len(generators)-1], generators[:len(generators)-1]
	v, length := Value{Variable: outer.String()}, 1
	for i := range outer.Degree {
		c := coordinates(p, e, inner, first+i*outer.Stride)
		v.Coefficients = append(v.Coefficients, c)
		if c.Number == nil || c.Number.Sign() != 0 {
			length = i + 1
		}
	}
	if length == 1 {
		return v.Coefficients[0]
	}
	v.Coefficients = v.Coefficients[:length]
	return v
}

// terms returns the terms of p from the exponent low to the exponent high.
func (m *single) terms(p element, low, high int) Value {
	v, generators := Value{Variable: m.parameter, Low: low}, m.ring.K.Generators()
	for e := low; e <= high; e++ {
		v.Coefficients = append(v.Coefficients, coordinates(p, e, generators, 0))
	}
	return v
}

func (m *single) inParameter(p element) Value { return m.terms(p, 0, max(p.Degree(), 0)) }

// value returns an element of the ring. At a root of q it has deg q coefficients.
func (m *single) value(p element) Value {
	switch {
	case m.parameter == "":
		return m.plain(p)
	case m.ring.IsField():
		return m.terms(p, 0, m.ring.Modulus.Degree()-1)
	}
	return m.terms(p, p.Low(), max(p.Degree(), 0))
}

// plain is value, but gives a bare number where the parameter does not occur.
func (m *single) plain(p element) Value {
	if p.Degree() < 1 {
		return m.terms(p, 0, 0).Coefficients[0]
	}
	return m.value(p)
}

// quotient returns above/below, where below is 1 over a field. A power of the parameter in
// the denominator becomes negative exponents.
func (m *single) quotient(above, below element) Value {
	f := fraction{above, below}
	isPower := below.Equal(numberfield.Monomial(below.Degree()))
	if !isPower {
		f = newFraction(m.ring.K, above, below)
		isPower = f.below.Low() == f.below.Degree()
	}
	v := m.value(f.above)
	switch {
	case !isPower:
		v.Denominator = new(m.value(f.below))
	case !above.IsZero():
		v.Low -= f.below.Degree()
	}
	return v
}

// variable returns the first of the names that the parameter does not have.
func (m *single) variable(name, other string) string {
	return symbols.FreeName(m.parameters(), name, other)
}

// polynomial returns, for a monic polynomial p that belongs to A, the one for M: p(dx)/d^deg p.
func (m *single) polynomial(p xPoly) Value {
	v := Value{Variable: m.variable("x", "z"), Coefficients: make([]Value, len(p))}
	if !numberfield.IsMonic(p) {
		return m.overLead(p)
	}
	below := numberfield.Int(1)
	for i := len(p) - 1; i >= 0; i-- {
		v.Coefficients[i] = m.quotient(p[i], below)
		below = m.ring.K.Mul(below, m.denominator)
	}
	return v
}

// overLead returns the monic multiple of a polynomial over a field, with quotients as coefficients.
func (m *single) overLead(p xPoly) Value {
	v, lead := Value{Variable: m.variable("x", "z")}, m.value(p[len(p)-1])
	for _, c := range p[:len(p)-1] {
		coefficient := m.value(c)
		if !c.IsZero() {
			coefficient.Denominator = &lead
		}
		v.Coefficients = append(v.Coefficients, coefficient)
	}
	v.Coefficients = append(v.Coefficients, m.value(numberfield.Int(1)))
	return v
}
