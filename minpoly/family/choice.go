package family

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// ErrNoEigenvalue is wrapped by the error of chains that are asked for at a value that has none.
var ErrNoEigenvalue = errors.New("no eigenvalue")

// Conjugates reads a number, or a polynomial in one symbol, as [Matrix.Chains] reads an
// eigenvalue. It returns an integer polynomial whose roots are those meant, and their conjugates.
func Conjugates(ctx context.Context, text string) (poly.Poly, error) {
	numbers := assemble(numberfield.Rationals().Quotient(numberfield.Monomial(1)), "", 0, nil)
	k, p, err := numbers.parseChoice(text)
	if errors.Is(err, run.ErrLimit) { // A factor of a large matrix may have a higher degree than an entry.
		if long, errLong := poly.Parse(text); errLong == nil && long.Degree() > maxEntryDegree {
			return long, nil
		}
	}
	if err != nil {
		return poly.Poly{}, err
	}
	coefficients := make([]element, len(p))
	for i, c := range p {
		coefficients[i] = c.above
	}
	joined := numberfield.Join(coefficients, 1)
	subfield := k.Subfield([]element{joined})
	return subfield.Norm(ctx, subfield.From(k)(joined))
}

// readChoice reads a value v as x - v, or a polynomial in a variable that is no parameter. It
// returns a field that holds its numbers and those of k.
func readChoice(
	text string, k *numberfield.Field, parameters []string,
) (x expression.Expr, variable expression.Symbol, wider *numberfield.Field, err error) {
	if x, err = symbols.Parse(strings.ReplaceAll(text, "±", "+"), parameters); err != nil {
		return nil, "", nil, err
	}
	var s survey
	s.add(x)
	switch others := slices.DeleteFunc(s.symbols, func(name string) bool { return slices.Contains(parameters, name) }); len(others) {
	case 0:
		variable = expression.Symbol(symbols.FreeName(parameters, "x", "z"))
		x = expression.Add(variable, expression.Negate(x))
	case 1:
		variable = expression.Symbol(others[0])
	default:
		return nil, "", nil, errors.New("it has more than one symbol that the matrix has not")
	}
	wider, err = k.With(s.orders, s.radicands)
	return x, variable, wider, err
}

// parseChoice returns the coefficients of what readChoice reads, and its field.
func (m *single) parseChoice(text string) (*numberfield.Field, []fraction, error) {
	x, variable, k, err := readChoice(text, m.ring.K, m.parameters())
	if err != nil {
		return nil, nil, err
	}
	p, err := expression.Fold(x, polynomials{coefficients: evaluator{k: k}, variable: variable})
	switch {
	case err != nil:
		return nil, nil, fmt.Errorf("it %w", err)
	case !slices.ContainsFunc(p[1:], func(c fraction) bool { return !c.above.IsZero() }):
		return nil, nil, errors.New("the polynomial is constant, so it has no roots")
	}
	return k, p, nil
}

// choose returns the components that have a root which the text names, or all of them if it
// is empty. Every root that it names must be an eigenvalue.
func (m *single) choose(text string) ([]int, error) {
	all := make([]int, len(m.components))
	for i := range all {
		all[i] = i
	}
	if text == "" {
		return all, nil
	}
	k, p, err := m.parseChoice(text)
	if err != nil {
		return nil, fmt.Errorf("the eigenvalue %s: %w", textfile.Quote(text), err)
	}
	convert := k.From(m.ring.K)
	wider := &single{ring: k.Quotient(convert(m.ring.Modulus)), denominator: convert(m.denominator)}
	factors := make([]xPoly, len(m.components))
	for i, c := range m.components {
		for _, coefficient := range c.factor {
			factors[i] = append(factors[i], convert(coefficient))
		}
	}
	if q, ok := wider.forA(p); ok {
		if chosen, ok := sharingRoots(wider.ring, q, factors); ok {
			return chosen, nil
		}
	}
	var names []string
	for _, c := range m.components[:min(len(m.components), 8)] {
		names = append(names, textfile.Quote(m.polynomial(c.factor).String()))
	}
	return nil, noEigenvalue(text, names)
}

func noEigenvalue(text string, factors []string) error {
	return fmt.Errorf("%s names a value that is %w: the factors of the characteristic polynomial include %s",
		textfile.Quote(text), ErrNoEigenvalue, strings.Join(factors, ", "))
}

// sharingRoots returns which of the coprime factors share a root with q, and whether they hold all its roots.
func sharingRoots(ring numberfield.Ring, q xPoly, factors []xPoly) (chosen []int, ok bool) {
	divides := make([]bool, len(factors))
	for i, f := range factors {
		for ring.Divides(f, q) {
			q, _ = ring.DivMod(q, f)
			divides[i] = true
		}
	}
	// The factors hold all roots of what is left if it divides a power of their product.
	holdAllWithout := func(omitted int) bool {
		product := xPoly{numberfield.Int(1)}
		for i, f := range factors {
			if i != omitted {
				_, product = ring.DivMod(ring.PolyMul(product, f), q)
			}
		}
		for power := 1; power < len(q); power *= 2 {
			_, product = ring.DivMod(ring.PolyMul(product, product), q)
		}
		return vector(product).isZero()
	}
	for i := range factors {
		if divides[i] || len(q) > 1 && !holdAllWithout(i) {
			chosen = append(chosen, i)
		}
	}
	return chosen, len(q) == 1 || holdAllWithout(-1)
}

// forA undoes single.polynomial for the monic multiple of p. It fails if p is constant, or if
// the result has a denominator, which no factor of a characteristic polynomial has.
func (m *single) forA(p []fraction) (xPoly, bool) {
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
