package counts

import (
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
)

// SymbolicSeries is a Series whose terms are not just rational numbers.
type SymbolicSeries struct {
	Subject     string
	First, Step int
	// Ring is that of the terms. The Subject calls n by the Index of that.
	Ring value.Ring
	// Numerator and Denominator list their coefficients from the power 0 on, and Denominator[0] is 1.
	Numerator, Denominator []family.Value
	// Expand returns a(First), a(First+1), ...
	Expand func(count int) ([]family.Value, error)
}

// Result returns the recurrence of the series, with the given number of its terms.
func (s SymbolicSeries) Result(terms int) (*SeriesResult, error) {
	variable := s.Ring.Unknown("x", "t")
	in := func(coefficients []family.Value) seriesPoly {
		return newSeriesPoly(variable, job.Convert(coefficients, s.Ring.Of))
	}
	r := &SeriesResult{
		Status: minpoly.Proved, Step: s.Step, First: s.First, Order: len(s.Denominator) - 1,
		Coefficients: job.Convert(job.Convert(s.Denominator[1:], value.Negated), s.Ring.Of),
		Numerator:    in(s.Numerator), Denominator: in(s.Denominator), subject: s.Subject, ring: s.Ring,
		expand: func(count int) ([]job.Coefficient, error) {
			list, err := s.Expand(count)
			return job.Convert(list, s.Ring.Of), err
		},
	}
	return r, r.list(len(s.Numerator), terms)
}
