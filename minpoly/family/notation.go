package family

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/minpoly/internal/mpoly"
)

// A notation writes polynomials in several variables as values. Variable i has the name
// names[i], and the first is outermost. One that does not occur is left out.
type notation struct {
	ring  *mpoly.Ring
	names []string
}

// value returns a polynomial.
func (n notation) value(p mpoly.Poly) Value { return n.laurent(p, mpoly.Monomial{}, 0) }

// laurent returns p/below, where neither holds a variable before number first.
func (n notation) laurent(p mpoly.Poly, below mpoly.Monomial, first int) Value {
	if first == len(n.names) || p.IsZero() {
		return coordinates(p.Univariate(), 0, n.ring.K.Generators(), 0)
	}
	low, shift := mpoly.Low(p).Exponent(first), below.Exponent(first)
	v := Value{Variable: n.names[first], Low: low - shift}
	for _, c := range p.Coefficients(first)[low:] {
		v.Coefficients = append(v.Coefficients, n.laurent(c, below, first+1))
	}
	if v.Low == 0 && len(v.Coefficients) == 1 {
		return v.Coefficients[0]
	}
	return v
}

// fraction returns a rational function. A monomial denominator becomes negative exponents.
func (n notation) fraction(f mpoly.Fraction) Value {
	if f.Below.IsTerm() {
		return n.laurent(f.Above, mpoly.Low(f.Below), 0)
	}
	v, below := n.value(f.Above), n.value(f.Below)
	if !slices.Contains(n.names, v.Variable) {
		v = Value{Variable: below.Variable, Coefficients: []Value{v}}
	}
	v.Denominator = &below
	return v
}

// quotient returns above/below in lowest terms, for below ≠ 0.
func (n notation) quotient(ctx context.Context, above, below mpoly.Poly) (Value, error) {
	f, err := n.ring.NewFraction(ctx, above, below)
	if err != nil {
		return Value{}, err
	}
	return n.fraction(f), nil
}
