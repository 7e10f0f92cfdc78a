package value

import (
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/formula"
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
	base      formula.Expr
}

// hasSeveralParameters reports whether the polynomial is in one parameter and holds another.
func (p Poly) hasSeveralParameters() bool {
	return p.variable.role == parameter && slices.ContainsFunc(p.Coefficients, func(c job.Coefficient) bool {
		inner, ok := c.(Poly)
		return ok && inner.variable.role == parameter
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
	if !ok || p.variable.role == generator {
		if c == job.Coefficient(job.Number("0")) {
			return terms
		}
		return append(terms, Term{Coefficient: c, Powers: powers})
	}
	for i, inner := range p.Coefficients {
		more := slices.Clip(powers)
		if p.Low+i != 0 {
			more = append(more, Power{Parameter: p.Variable, Exponent: p.Low + i, base: p.variable.expr})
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
			power := formula.Power{Base: p.base, Exponent: p.Exponent}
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
