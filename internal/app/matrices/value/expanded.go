package value

import (
	"math/big"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/syntax/expression"
)

// A Term is a number of the field times powers of parameters.
type Term struct {
	Coefficient job.Coefficient
	Powers      []Power
}

// A Power has an exponent that is not zero.
type Power struct {
	Parameter string
	Exponent  int
}

func isGenerator(name string) bool {
	return name == "I" || strings.HasPrefix(name, "sqrt(") || strings.HasPrefix(name, unityPrefix)
}

// isEigenvalue reports whether a variable has one of the names of an eigenvalue.
func isEigenvalue(name string) bool {
	return name != "" && strings.Contains("xzts", name[:1]) && strings.Trim(name[1:], "0123456789") == ""
}

// hasSeveralParameters reports whether the polynomial is in one parameter and holds another.
// The powers of what may be an eigenvalue stay collected.
func (p Poly) hasSeveralParameters() bool {
	return !isEigenvalue(p.Variable) && slices.ContainsFunc(p.Coefficients, func(c job.Coefficient) bool {
		inner, ok := c.(Poly)
		return ok && !isGenerator(inner.Variable)
	})
}

// Terms multiplies the polynomial out, with the highest powers first.
func (p Poly) Terms() []Term {
	terms := appendTerms(nil, p, nil)
	slices.Reverse(terms)
	return terms
}

func appendTerms(terms []Term, c job.Coefficient, powers []Power) []Term {
	p, ok := c.(Poly)
	if !ok || isGenerator(p.Variable) {
		if c == job.Coefficient(job.Number("0")) {
			return terms
		}
		return append(terms, Term{Coefficient: c, Powers: powers})
	}
	for i, inner := range p.Coefficients {
		more := slices.Clip(powers)
		if p.Low+i != 0 {
			more = append(more, Power{Parameter: p.Variable, Exponent: p.Low + i})
		}
		terms = appendTerms(terms, inner, more)
	}
	return terms
}

// SumOf writes each term as a product, with all its exponentials as one.
func SumOf(terms []Term) formula.Sum {
	return job.Convert(terms, func(t Term) formula.Expr {
		c := t.Coefficient.Expr()
		if r, ok := t.Coefficient.(ratio); ok {
			c = bracketed{r}.Expr()
		}
		factors := formula.Term(c, nil, 0).(formula.Product)
		var exponentials formula.Exponentials
		for _, p := range t.Powers {
			power := formula.Power{Base: Variable(p.Parameter), Exponent: p.Exponent}
			if _, ok := power.Base.(formula.Exponential); ok {
				exponentials = append(exponentials, power)
			} else {
				factors = append(slices.Clip(factors), power)
			}
		}
		if exponentials != nil {
			factors = append(slices.Clip(factors), exponentials)
		}
		return factors
	})
}

// exponentials holds the formula of each name that has been parsed.
var exponentials sync.Map

// exponential returns a parameter such as "exp(I*theta/2)".
func exponential(name string) formula.Expr {
	if known, ok := exponentials.Load(name); ok {
		return known.(formula.Expr)
	}
	x, _, _ := expression.Parse(name)
	exp, ok := x.(expression.Exp)
	if !ok {
		return formula.Words(name)
	}
	t := exp.Terms()[0]
	variable := regexp.MustCompile(`\W+`).ReplaceAllString(strings.ReplaceAll(name[:len(name)-1], "/", "_over_"), "_")
	e := formula.Exponential{Unit: t.Coefficient, Variable: formula.Symbol(variable)}
	if t.Imaginary {
		e.Of = formula.Product{formula.Unity(4)}
	}
	if product, ok := formulaOf(t.Monomial).(formula.Product); ok {
		e.Of = append(e.Of, product...)
	} else {
		e.Of = append(e.Of, formulaOf(t.Monomial))
	}
	exponentials.Store(name, e)
	return e
}

// formulaOf takes what can stand in an exponent.
func formulaOf(x expression.Expr) formula.Expr {
	switch x := x.(type) {
	case expression.Rational:
		return job.Rational(x.Value).Expr()
	case expression.Pi:
		return formula.Pi{}
	case expression.RootOfUnity:
		return formula.Power{Base: formula.Unity(x.Order), Exponent: x.Power}
	case expression.Sqrt:
		root := formula.Radical(new(big.Int).Mul(x.Of.Num(), x.Of.Denom()).String())
		return formula.Sum{formula.Product{job.Rational(new(big.Rat).SetFrac(big.NewInt(1), x.Of.Denom())).Expr(), root}}
	case expression.Sum:
		return formula.Sum(job.Convert(x, formulaOf))
	case expression.Product:
		return formula.Product(job.Convert(x, formulaOf))
	case expression.Power:
		base := formulaOf(x.Base)
		if _, isProduct := base.(formula.Product); isProduct || expression.Holds[expression.Power](x.Base) {
			base = formula.Sum{base}
		}
		return formula.Power{Base: base, Exponent: x.Exponent}
	}
	return Variable(x.String())
}
