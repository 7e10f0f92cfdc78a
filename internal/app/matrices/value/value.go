// Package value turns the answers about a matrix, which are family.Values whatever the kind
// of the matrix, into JSON, formulas and words.
package value

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
)

// A Poly is a POLY whose coefficients are numbers, POLYs or quotients, and whose variable
// may be a generator of a number field, or a name that the user chose.
type Poly struct {
	job.PolyOf[job.Coefficient]
	// Descending tells that it is written from its highest power down.
	Descending bool `json:"-"`
}

// A ratio is a quotient of two polynomials in the parameter.
type ratio struct {
	Numerator   Poly `json:"numerator"`
	Denominator Poly `json:"denominator"`
}

func newPoly(v family.Value) Poly {
	return Poly{PolyOf: job.PolyOf[job.Coefficient]{
		Variable: v.Variable, Low: v.Low, Coefficients: job.Convert(v.Coefficients, Of),
	}}
}

// Equation returns a polynomial that is meant for its roots.
func Equation(v family.Value) Poly { return Poly{PolyOf: newPoly(v).PolyOf, Descending: true} }

// Of returns v as a document holds it.
func Of(v family.Value) job.Coefficient {
	switch {
	case v.Number != nil:
		return job.Rational(v.Number)
	case v.Denominator != nil:
		return ratio{Numerator: newPoly(v), Denominator: newPoly(*v.Denominator)}
	}
	return newPoly(v)
}

// Number returns x as a value.
func Number(x *big.Rat) family.Value { return family.Value{Number: x} }

// Integer returns x as a value.
func Integer(x *big.Int) family.Value { return Number(new(big.Rat).SetInt(x)) }

// Monic returns p over its leading coefficient, as a polynomial in x.
func Monic(p poly.Poly) family.Value {
	return family.Value{Variable: "x", Coefficients: job.Convert(p.Monic(), Number)}
}

// Degree returns that of a monic polynomial.
func Degree(p family.Value) int { return len(p.Coefficients) - 1 }

// IsZero reports whether v is zero, in any spelling.
func IsZero(v family.Value) bool {
	if v.Number != nil {
		return v.Number.Sign() == 0
	}
	return !slices.ContainsFunc(v.Coefficients, func(c family.Value) bool { return !IsZero(c) })
}

// Negated returns -v.
func Negated(v family.Value) family.Value { return linear(v, (*big.Rat).Neg) }

// Scaled returns c·v.
func Scaled(v family.Value, c *big.Rat) family.Value {
	return linear(v, func(z, x *big.Rat) *big.Rat { return z.Mul(x, c) })
}

// linear applies a linear map to the numbers of the numerator.
func linear(v family.Value, set func(z, x *big.Rat) *big.Rat) family.Value {
	if v.Number != nil {
		return Number(set(new(big.Rat), v.Number))
	}
	v.Coefficients = job.Convert(v.Coefficients, func(c family.Value) family.Value { return linear(c, set) })
	return v
}

// Roughly returns about the value of v when every parameter is 1. Nothing may rest on it.
func Roughly(v family.Value) complex128 {
	if v.Number != nil {
		x, _ := v.Number.Float64()
		return complex(x, 0)
	}
	variable, sum := complex(1, 0), complex(0, 0)
	switch generator := Variable(v.Variable).(type) {
	case formula.Radical:
		square, _ := strconv.ParseFloat(string(generator), 64)
		variable = cmplx.Sqrt(complex(square, 0))
	case formula.Unity:
		variable = cmplx.Rect(1, 2*math.Pi/float64(generator))
	}
	for _, c := range slices.Backward(v.Coefficients) {
		sum = sum*variable + Roughly(c)
	}
	if v.Denominator != nil {
		sum /= Roughly(*v.Denominator)
	}
	return sum
}

// unityPrefix starts the name of a root of unity.
const unityPrefix = "exp(2*Pi*I/"

// Variable returns what the variable of a family.Value stands for.
func Variable(name string) formula.Expr {
	if radicand, ok := strings.CutPrefix(name, "sqrt("); ok {
		return formula.Radical(strings.TrimSuffix(radicand, ")"))
	}
	if order, ok := strings.CutPrefix(name, unityPrefix); ok {
		n, _ := strconv.Atoi(strings.TrimSuffix(order, ")"))
		return formula.Unity(n)
	}
	switch {
	case symbols.IsExponential(name):
		return exponential(name)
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
func (p Poly) Expr() formula.Expr {
	if p.hasSeveralParameters() {
		return SumOf(p.Terms())
	}
	terms := job.PolyOf[job.Coefficient]{Low: p.Low, Coefficients: job.Convert(p.Coefficients, func(c job.Coefficient) job.Coefficient {
		if r, ok := c.(ratio); ok {
			return bracketed{r}
		}
		return c
	})}.In(Variable(p.Variable))
	if p.Descending {
		return terms.Reversed()
	}
	return terms
}

// View lists the coefficients, and gives the polynomial as a formula.
func (p Poly) View(name string) render.View {
	v := p.PolyOf.View(name)
	v.Formula = p.Expr()
	return v
}

// Expr is part of job.Coefficient.
func (r ratio) Expr() formula.Expr {
	return formula.Fraction{Numerator: r.Numerator.Expr(), Denominator: r.Denominator.Expr()}
}

// Bare returns a value for a place of its own, without the brackets of a sum that has one term.
func Bare(v family.Value) formula.Expr {
	for v.Number == nil && v.Denominator == nil && v.Low == 0 && len(v.Coefficients) == 1 {
		v = v.Coefficients[0]
	}
	e := Of(v).Expr()
	if sum, ok := e.(formula.Sum); ok && len(sum) == 1 {
		return sum[0]
	}
	return e
}

// Same reports whether two values are written alike.
func Same(a, b family.Value) bool {
	switch {
	case a.Number != nil || b.Number != nil:
		return a.Number != nil && b.Number != nil && a.Number.Cmp(b.Number) == 0
	case a.Denominator != nil && b.Denominator != nil && !Same(*a.Denominator, *b.Denominator):
		return false
	}
	return (a.Denominator == nil) == (b.Denominator == nil) && a.Variable == b.Variable && a.Low == b.Low &&
		slices.EqualFunc(a.Coefficients, b.Coefficients, Same)
}
