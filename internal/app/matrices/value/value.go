// Package value turns the answers about a matrix, which are family.Values whatever the kind
// of the matrix, into JSON, formulas and words.
package value

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
)

// A Poly is a POLY whose coefficients are numbers, POLYs or quotients, and whose variable
// may be a generator of a number field, or a name that the user chose.
type Poly struct {
	job.PolyOf[job.Coefficient]
	// Descending tells that it is written from its highest power down.
	Descending bool `json:"-"`

	variable variable
}

// A ratio is a quotient of two polynomials in the parameter.
type ratio struct {
	Numerator   Poly `json:"numerator"`
	Denominator Poly `json:"denominator"`
}

func (r Ring) poly(v family.Value) Poly {
	coefficients := job.Convert(v.Coefficients, r.Of)
	return Poly{
		PolyOf:   job.PolyOf[job.Coefficient]{Variable: v.Variable, Low: v.Low, Coefficients: coefficients},
		variable: r.variable(v.Variable),
	}
}

// Equation returns a polynomial that is meant for its roots.
func (r Ring) Equation(v family.Value) Poly {
	p := r.poly(v)
	p.Descending = true
	return p
}

// Of returns v as a document holds it.
func (r Ring) Of(v family.Value) job.Coefficient {
	switch {
	case v.Number != nil:
		return job.Rational(v.Number)
	case v.Denominator != nil:
		return ratio{Numerator: r.poly(v), Denominator: r.poly(*v.Denominator)}
	}
	return r.poly(v)
}

// Number returns x as a value.
func Number(x *big.Rat) family.Value { return family.Value{Number: x} }

// Integer returns x as a value.
func Integer(x *big.Int) family.Value { return Number(new(big.Rat).SetInt(x)) }

// Monic returns p over its leading coefficient, as a polynomial in x.
func Monic(p poly.Poly) family.Value {
	return family.Value{Variable: "x", Coefficients: job.Convert(p.Monic(), Number)}
}

// Monomial returns a power of a variable.
func Monomial(variable string, exponent int) family.Value {
	return family.Value{Variable: variable, Low: exponent, Coefficients: []family.Value{Number(big.NewRat(1, 1))}}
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
	})}.In(p.variable.expr)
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
func (r Ring) Bare(v family.Value) formula.Expr {
	for v.Number == nil && v.Denominator == nil && v.Low == 0 && len(v.Coefficients) == 1 {
		v = v.Coefficients[0]
	}
	e := r.Of(v).Expr()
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
