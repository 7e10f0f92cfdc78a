package family

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/minpoly/internal/evaluate"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// A notation writes polynomials in several variables as values. Variable i has the name
// names[i], and the first is outermost. One that does not occur is left out.
type notation struct {
	ring  *mpoly.Ring
	names []string
	// reach is the exponent that the results for a matrix with free parameters may hold, or else 0.
	reach int
}

// firstParameter is the variable after that of the eigenvalues.
const firstParameter = symbolic.X + 1

func newNotation(k *numberfield.Field, parameters []string) notation {
	ring, names := evaluate.NewRing(k, parameters)
	return notation{ring: ring, names: names}
}

func (n notation) parameters() []string { return n.names[firstParameter:] }

// parameter returns "" unless there is exactly one.
func (n notation) parameter() string {
	if len(n.parameters()) != 1 {
		return ""
	}
	return n.names[firstParameter]
}

func (n notation) forEntries(ctx context.Context) evaluate.Algebra {
	return evaluate.ForEntries(ctx, n.ring, n.names)
}

func (n notation) forResults(ctx context.Context) evaluate.Algebra {
	return evaluate.ForResults(ctx, n.ring, n.names)
}

// value returns a polynomial.
func (n notation) value(p mpoly.Poly) Value { return n.laurent(p, mpoly.Monomial{}) }

// laurent returns p/below.
func (n notation) laurent(p mpoly.Poly, below mpoly.Monomial) Value {
	node := func(v, low int, coefficients []Value) Value {
		low -= below.Exponent(v)
		if low != 0 || len(coefficients) > 1 {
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

func (n notation) values(list []mpoly.Poly) []Value {
	values := make([]Value, len(list))
	for i, p := range list {
		values[i] = n.value(p)
	}
	return values
}

// terms returns a polynomial in the only parameter, with its coefficients up to the given degree.
func (n notation) terms(p numberfield.Poly, degree int) Value {
	v, generators := Value{Variable: n.parameter()}, n.ring.K.Generators()
	for e := range degree + 1 {
		v.Coefficients = append(v.Coefficients, coordinates(p, e, generators, 0))
	}
	return v
}

func (n notation) inParameter(p numberfield.Poly) Value { return n.terms(p, max(p.Degree(), 0)) }

// coordinates returns the part of the coefficient of g^e in p that the generators span,
// from basis element number first on.
func coordinates(p numberfield.Poly, e int, generators []numberfield.Generator, first int) Value {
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

func generatorsOf(k *numberfield.Field) []string {
	names := []string{}
	for _, g := range k.Generators() {
		names = append(names, g.String())
	}
	return names
}
