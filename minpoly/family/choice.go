package family

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/minpoly/internal/numberfield"
)

// ErrNoEigenvalue is wrapped by the error of chains that are asked for at a value that has none.
var ErrNoEigenvalue = errors.New("no eigenvalue")

// choose returns the components that the text names, or all of them if it is empty.
func (m *Matrix) choose(text string) (chosen []int, err error) {
	matches := func(xPoly) bool { return true }
	if text != "" {
		if matches, err = m.parseChoice(text); err != nil {
			return nil, fmt.Errorf("the eigenvalue %s: %w", textfile.Quote(text), err)
		}
	}
	for i, c := range m.components {
		if matches(c.factor) {
			chosen = append(chosen, i)
		}
	}
	if chosen != nil || text == "" {
		return chosen, nil
	}
	var factors []string
	for _, c := range m.components[:min(len(m.components), 8)] {
		factors = append(factors, textfile.Quote(m.polynomial(c.factor).String()))
	}
	return nil, fmt.Errorf("%s is %w, and no factor of the characteristic polynomial: those include %s", textfile.Quote(text), ErrNoEigenvalue, strings.Join(factors, ", "))
}

// parseChoice reads a value, or a polynomial in a symbol other than the parameter, and
// returns a test for the factors that divide the polynomial or are divided by it.
func (m *Matrix) parseChoice(text string) (func(xPoly) bool, error) {
	x, _, err := expression.Parse(text)
	if err != nil {
		return nil, err
	}
	var s survey
	s.add(x)
	variables := slices.DeleteFunc(s.symbols, func(name string) bool { return name == m.parameter })
	variable := expression.Symbol(m.variable("x", "z"))
	switch len(variables) {
	case 0:
		x = expression.Add(variable, expression.Negate(x))
	case 1:
		variable = expression.Symbol(variables[0])
	default:
		return nil, errors.New("it has more than one symbol besides the parameter")
	}
	k, err := m.ring.K.With(s.orders, s.radicands)
	if err != nil {
		return nil, err
	}
	p, err := evaluator{k: k}.polynomial(x, variable)
	if err != nil {
		return nil, fmt.Errorf("it %w", err)
	}
	convert := k.From(m.ring.K)
	wider := &Matrix{ring: k.Quotient(convert(m.ring.Modulus)), denominator: convert(m.denominator)}
	q, ok := wider.forA(p)
	return func(factor xPoly) bool {
		f := slices.Clone(factor)
		for i, c := range f {
			f[i] = convert(c)
		}
		return ok && (wider.ring.Divides(f, q) || wider.ring.Divides(q, f))
	}, nil
}

// forA undoes Matrix.polynomial for the monic multiple of p. It fails if p is constant, or if
// the result has a denominator, which no factor of a characteristic polynomial has.
func (m *Matrix) forA(p []fraction) (xPoly, bool) {
	for len(p) > 0 && p[len(p)-1].above.IsZero() {
		p = p[:len(p)-1]
	}
	if len(p) < 2 {
		return nil, false
	}
	k, lead, q := m.ring.K, p[len(p)-1], make(xPoly, len(p))
	scale := newFraction(k, lead.below, lead.above)
	for i, c := range slices.Backward(p) {
		c = c.mul(k, scale)
		if c.below.Degree() > 0 {
			return nil, false
		}
		q[i] = m.ring.Reduce(c.above)
		scale = scale.mul(k, whole(m.denominator))
	}
	return q, true
}

// polynomial returns the coefficients of x as a polynomial in the variable.
func (v evaluator) polynomial(x expression.Expr, variable expression.Symbol) ([]fraction, error) {
	var s survey
	s.add(x)
	if !slices.Contains(s.symbols, string(variable)) {
		c, err := v.evaluate(x)
		return []fraction{c}, err
	}
	zero, one := whole(element{}), whole(numberfield.Int(1))
	var terms, factors []expression.Expr
	switch x := x.(type) {
	case expression.Sum:
		terms = x
	case expression.Product:
		factors = x
	case expression.Power:
		if x.Exponent < 0 {
			return nil, errors.New("is no polynomial")
		}
		factors = slices.Repeat([]expression.Expr{x.Base}, x.Exponent)
	default:
		return []fraction{zero, one}, nil
	}
	var result []fraction
	if terms == nil {
		result = []fraction{one}
	}
	for _, part := range slices.Concat(terms, factors) {
		p, err := v.polynomial(part, variable)
		if err != nil {
			return nil, err
		}
		left := []fraction{one} // The result becomes result + left·p.
		if terms == nil {
			left, result = result, nil
		}
		if err := checkDegree(len(left) + len(p) - 2); err != nil {
			return nil, err
		}
		for len(result) < len(left)+len(p)-1 {
			result = append(result, zero)
		}
		for i, a := range left {
			for j, b := range p {
				if !a.above.IsZero() && !b.above.IsZero() {
					result[i+j] = result[i+j].add(v.k, a.mul(v.k, b))
				}
			}
		}
	}
	return result, nil
}
