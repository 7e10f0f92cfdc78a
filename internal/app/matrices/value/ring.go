package value

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"regexp"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/formula/naming"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/minpoly/family"
)

// A Ring knows what the variables in the values about one matrix stand for. A name alone does
// not tell: I may be a parameter or a generator, and t a parameter or an eigenvalue.
// The zero Ring is that of the rational numbers.
type Ring struct {
	// Taken has the user's symbols, and hands out the names that a view may introduce.
	naming.Taken
	parameters []string
	variables  map[string]variable
}

// A role is what a variable stands for.
type role int

const (
	// An unknown is one of our own variables: an eigenvalue, a time or an exponent.
	unknown role = iota
	parameter
	generator
)

type variable struct {
	role role
	expr formula.Expr
	// roughly is about the value of a generator, and 1 for the others.
	roughly complex128
}

// NewRing returns the ring with the given parameters and generators, named as in a document.
func NewRing(parameters, generators []string) Ring {
	r := Ring{Taken: naming.Beside(parameters...), parameters: parameters, variables: map[string]variable{}}
	for _, name := range generators {
		if g, ok := numberfield.ParseGenerator(name); ok {
			r.variables[name] = r.generator(g)
		}
	}
	for _, name := range parameters {
		r.variables[name] = variable{role: parameter, expr: r.parameter(name), roughly: 1}
	}
	return r
}

// Mentioning returns the ring for a text that names more symbols, such as those that were given a value.
func (r Ring) Mentioning(names ...string) Ring {
	r.Taken = slices.Concat(r.Taken, naming.Beside(names...))
	return r
}

// Unknown returns the name of one of our variables as a document has it, which depends on the parameters alone.
func (r Ring) Unknown(first, second string) string {
	return naming.Beside(r.parameters...).Free(first, second)
}

// Eigenvalue returns the name of one root of a factor.
func (r Ring) Eigenvalue() string { return r.Unknown("t", "s") }

func (r Ring) variable(name string) variable {
	if v, ok := r.variables[name]; ok {
		return v
	}
	return variable{role: unknown, expr: formula.Name(name), roughly: 1}
}

// Variable returns what the variable of a family.Value stands for.
func (r Ring) Variable(name string) formula.Expr { return r.variable(name).expr }

func (r Ring) generator(g numberfield.Generator) variable {
	if g.Order > 0 {
		return variable{role: generator, expr: r.Unity(g.Order), roughly: cmplx.Rect(1, 2*math.Pi/float64(g.Order))}
	}
	square, _ := g.Radicand.Float64()
	if square == -1 {
		return variable{role: generator, expr: r.I(), roughly: 1i}
	}
	return variable{role: generator, expr: r.Radical(g.Radicand), roughly: cmplx.Sqrt(complex(square, 0))}
}

// I returns the imaginary unit.
func (r Ring) I() formula.Expr {
	return formula.Lettered{Of: formula.Unity(4), Letter: r.Free("i", "I")}
}

// Unity returns exp(2πi/order).
func (r Ring) Unity(order int) formula.Expr {
	if order == 4 {
		return r.I()
	}
	letter := r.Free(fmt.Sprint("zeta_", order), fmt.Sprint("omega_", order))
	return formula.Lettered{Of: formula.Unity(order), Letter: letter}
}

// Radical returns the square root of an integer that is no square.
func (r Ring) Radical(square *big.Int) formula.Expr {
	return formula.Lettered{Of: formula.Radical(job.Integer(square)), Letter: r.Free("i", "I")}
}

// Roughly returns about the value of v when every parameter is 1. Nothing may rest on it.
func (r Ring) Roughly(v family.Value) complex128 {
	if v.Number != nil {
		x, _ := v.Number.Float64()
		return complex(x, 0)
	}
	variable, sum := r.variable(v.Variable).roughly, complex(0, 0)
	for _, c := range slices.Backward(v.Coefficients) {
		sum = sum*variable + r.Roughly(c)
	}
	sum *= cmplx.Pow(variable, complex(float64(v.Low), 0))
	if v.Denominator != nil {
		sum /= r.Roughly(*v.Denominator)
	}
	return sum
}

// parameter returns a symbol, or an exponential such as "exp(I*theta/2)".
func (r Ring) parameter(name string) formula.Expr {
	if !symbols.IsExponential(name) {
		return formula.Name(name)
	}
	x, _, _ := expression.Parse(name)
	exp, ok := x.(expression.Exp)
	if !ok {
		return formula.Words(name)
	}
	t := exp.Terms()[0]
	words := strings.ReplaceAll(name[:len(name)-1], "/", "_over_")
	e := formula.Exponential{Unit: t.Coefficient, Variable: regexp.MustCompile(`[^\pL\pN_]+`).ReplaceAllString(words, "_")}
	if t.Imaginary {
		e.Of = formula.Product{r.I()}
	}
	if product, ok := r.exponent(t.Monomial).(formula.Product); ok {
		e.Of = append(e.Of, product...)
	} else {
		e.Of = append(e.Of, r.exponent(t.Monomial))
	}
	return e
}

// exponent takes what can stand in that of an exponential.
func (r Ring) exponent(x expression.Expr) formula.Expr {
	switch x := x.(type) {
	case expression.Rational:
		return job.Rational(x.Value).Expr()
	case expression.Pi:
		return formula.Pi{}
	case expression.RootOfUnity:
		return formula.Power{Base: r.Unity(x.Order), Exponent: x.Power}
	case expression.Sqrt:
		root := r.Radical(new(big.Int).Mul(x.Of.Num(), x.Of.Denom()))
		return formula.Sum{formula.Product{job.Rational(new(big.Rat).SetFrac(big.NewInt(1), x.Of.Denom())).Expr(), root}}
	case expression.Sum:
		return formula.Sum(job.Convert(x, r.exponent))
	case expression.Product:
		return formula.Product(job.Convert(x, r.exponent))
	case expression.Power:
		base := r.exponent(x.Base)
		if _, isProduct := base.(formula.Product); isProduct || expression.Holds[expression.Power](x.Base) {
			base = formula.Sum{base}
		}
		return formula.Power{Base: base, Exponent: x.Exponent}
	}
	return r.parameter(x.String())
}
