package matrices

import (
	"cmp"
	"encoding/json"
	"errors"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/minpoly/family"
)

// A nested is a POLY whose coefficients are numbers, POLYs or quotients, and whose variable
// may be a generator of a number field, or a name that the user chose.
type nested struct {
	job.PolyOf[job.Coefficient]
	// descending tells that it is written from its highest power down.
	descending bool
}

// A ratio is a quotient of two polynomials in the parameter.
type ratio struct {
	Numerator   nested `json:"numerator"`
	Denominator nested `json:"denominator"`
}

func newNested(v family.Value) nested {
	return nested{PolyOf: job.PolyOf[job.Coefficient]{Variable: v.Variable, Low: v.Low, Coefficients: job.Convert(v.Coefficients, coefficient)}}
}

// equation returns a polynomial that is meant for its roots.
func equation(v family.Value) nested { return nested{newNested(v).PolyOf, true} }

func coefficient(v family.Value) job.Coefficient {
	switch {
	case v.Number != nil:
		return job.Rational(v.Number)
	case v.Denominator != nil:
		return ratio{newNested(v), newNested(*v.Denominator)}
	}
	return newNested(v)
}

// negated returns -v.
func negated(v family.Value) family.Value {
	if v.Number != nil {
		return family.Value{Number: new(big.Rat).Neg(v.Number)}
	}
	v.Coefficients = job.Convert(v.Coefficients, negated)
	return v
}

// variable returns what the variable of a family.Value stands for.
func variable(name string) formula.Expr {
	if radicand, ok := strings.CutPrefix(name, "sqrt("); ok {
		return formula.Radical(strings.TrimSuffix(radicand, ")"))
	}
	if order, ok := strings.CutPrefix(name, "exp(2*Pi*I/"); ok {
		n, _ := strconv.Atoi(strings.TrimSuffix(order, ")"))
		return formula.Unity(n)
	}
	switch {
	case name == "I":
		return formula.Unity(4)
	case len(name) == 1 && name == strings.ToLower(name):
		return formula.Symbol(name)
	}
	return formula.Name(name)
}

// A bracketed is a quotient that stands as a coefficient.
type bracketed struct{ ratio }

func (b bracketed) Expr() formula.Expr {
	return formula.Sum{formula.Product{formula.Sum{b.ratio.Expr()}}}
}

// Expr is part of job.Coefficient.
func (p nested) Expr() formula.Expr {
	terms := job.PolyOf[job.Coefficient]{Low: p.Low, Coefficients: job.Convert(p.Coefficients, func(c job.Coefficient) job.Coefficient {
		if r, ok := c.(ratio); ok {
			return bracketed{r}
		}
		return c
	})}.In(variable(p.Variable))
	if p.descending {
		return terms.Reversed()
	}
	return terms
}

// View lists the coefficients, and gives the polynomial as a formula.
func (p nested) View(name string) render.View {
	v := p.PolyOf.View(name)
	v.Formula = p.Expr()
	return v
}

// Expr is part of job.Coefficient.
func (r ratio) Expr() formula.Expr {
	return formula.Fraction{Numerator: r.Numerator.Expr(), Denominator: r.Denominator.Expr()}
}

// bare returns a value for a place of its own, without the brackets of a sum that has one term.
func bare(v family.Value) formula.Expr {
	for v.Number == nil && v.Denominator == nil && v.Low == 0 && len(v.Coefficients) == 1 {
		v = v.Coefficients[0]
	}
	e := coefficient(v).Expr()
	if sum, ok := e.(formula.Sum); ok && len(sum) == 1 {
		return sum[0]
	}
	return e
}

// A storedValue reads what coefficient writes.
type storedValue struct{ family.Value }

func (s *storedValue) UnmarshalJSON(data []byte) error {
	var text job.Number
	if json.Unmarshal(data, &text) == nil {
		numbers, err := fractions([]job.Number{text})
		if err == nil {
			s.Number = numbers[0]
		}
		return err
	}
	var object struct {
		Variable               string
		Low                    int
		Coefficients           []storedValue
		Numerator, Denominator *storedValue
	}
	var keys map[string]json.RawMessage
	err := cmp.Or(json.Unmarshal(data, &object), json.Unmarshal(data, &keys))
	switch names := slices.Sorted(maps.Keys(keys)); {
	case err != nil:
		return err
	case slices.Equal(names, []string{"coefficients", "low", "variable"}):
		s.Value = family.Value{Variable: object.Variable, Low: object.Low, Coefficients: unwrap(object.Coefficients)}
	case len(names) == 2 && object.Numerator.isPolynomial() && object.Denominator.isPolynomial():
		s.Value = object.Numerator.Value
		s.Denominator = &object.Denominator.Value
	default:
		return errors.New("a value must be a number in a string, a POLY, or a POLY as numerator and one as denominator")
	}
	return nil
}

func (s *storedValue) isPolynomial() bool { return s != nil && s.Number == nil && s.Denominator == nil }

func unwrap(list []storedValue) []family.Value {
	return job.Convert(list, func(s storedValue) family.Value { return s.Value })
}
