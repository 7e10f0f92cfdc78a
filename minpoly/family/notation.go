package family

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
)

// A notation writes polynomials in several variables as values. Variable i has the name
// names[i], and the first is outermost. One that does not occur is left out.
type notation struct {
	ring  *mpoly.Ring
	names []string
}

// value returns a polynomial.
func (n notation) value(p mpoly.Poly) Value { return n.laurent(p, mpoly.Monomial{}) }

// laurent returns p/below.
func (n notation) laurent(p mpoly.Poly, below mpoly.Monomial) Value {
	node := func(v, low int, coefficients []Value) Value {
		if low -= below.Exponent(v); low != 0 || len(coefficients) > 1 {
			return Value{Variable: n.names[v], Low: low, Coefficients: coefficients}
		}
		return coefficients[0]
	}
	generators := n.ring.K.Generators()
	return mpoly.Nest(p, len(n.names), node, func(c mpoly.Poly) Value {
		if x := c.Rat(); x != nil {
			return Value{Number: x}
		}
		return coordinates(c.Univariate(), 0, generators, 0)
	})
}

// fraction returns a rational function. A monomial denominator becomes negative exponents.
func (n notation) fraction(f mpoly.Fraction) Value {
	if f.Below.IsTerm() {
		return n.laurent(f.Above, mpoly.Low(f.Below))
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
