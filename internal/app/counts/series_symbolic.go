package counts

import (
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
)

// SymbolicSeries is a Series whose terms are not just rational numbers.
type SymbolicSeries struct {
	Subject string
	First   int
	// Symbols are those of the terms. The generating function takes another for its variable.
	Symbols []string
	// Numerator and Denominator list their coefficients from the power 0 on, and Denominator[0] is 1.
	Numerator, Denominator []family.Value
	// Expand returns a(First), a(First+1), ...
	Expand func(count int) ([]family.Value, error)
}

// Result returns the recurrence of the series, with the given number of its terms.
func (s SymbolicSeries) Result(terms int) (*SeriesResult, error) {
	variable := "x"
	for _, other := range []string{"t", "u", "s"} {
		if slices.Contains(s.Symbols, variable) {
			variable = other
		}
	}
	for slices.Contains(s.Symbols, variable) {
		variable += "0"
	}
	in := func(coefficients []family.Value) seriesPoly {
		return newSeriesPoly(variable, job.Convert(coefficients, value.Of))
	}
	r := &SeriesResult{
		Status: minpoly.Proved, Step: 1, First: s.First, Order: len(s.Denominator) - 1,
		Coefficients: job.Convert(job.Convert(s.Denominator[1:], value.Negated), value.Of),
		Numerator:    in(s.Numerator), Denominator: in(s.Denominator), subject: s.Subject,
		expand: func(count int) ([]job.Coefficient, error) {
			list, err := s.Expand(count)
			return job.Convert(list, value.Of), err
		},
	}
	return r, r.list(len(s.Numerator), terms)
}

// bare returns a term for a place of its own. What a POLY has at the power 0 needs no brackets there.
func bare(c job.Coefficient) formula.Expr {
	p, ok := c.(value.Poly)
	if !ok || p.Low != 0 || p.Descending {
		return c.Expr()
	}
	constant, ok := bare(p.Coefficients[0]).(formula.Sum)
	if !ok {
		return c.Expr()
	}
	p.Low, p.Coefficients = 1, p.Coefficients[1:]
	return append(constant, p.Expr().(formula.Sum)...)
}
