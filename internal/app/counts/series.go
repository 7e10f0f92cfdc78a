package counts

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
)

// Series is a sequence a(n), n ≥ First, with a proved rational generating function.
type Series struct {
	// Subject completes "Let a(n) be", and Step is the length that one step of n adds.
	Subject     string
	First, Step int
	// Σ a(n) xⁿ is Numerator/Denominator, in lowest terms. Denominator(0) is not 0, and if it
	// is not 1 the terms may be fractions.
	Numerator, Denominator poly.Poly
	// Ring has the symbols that the Subject names.
	Ring value.Ring
	// Known may hold the first terms, if Denominator(0) is 1. They are then not derived again.
	Known []*big.Int
}

// DefaultTerms is the length of the b-file of a recurrence, unless a request says otherwise.
const DefaultTerms = 100

// CheckTerms refuses a number of terms that cannot be listed. 0 stands for none asked.
func CheckTerms(terms int) error {
	if terms < 0 {
		return fmt.Errorf("--terms must be positive, not %d", terms)
	}
	return work.AtMost(terms, 1_000_000, "the number of terms", "ask for fewer")
}

// SeriesResult is the recurrence and the generating function of a Series.
type SeriesResult struct {
	Status       minpoly.Status    `json:"status"`
	Step         int               `json:"step"`
	First        int               `json:"first"`
	Order        int               `json:"order"`
	Coefficients []job.Coefficient `json:"coefficients"`
	Initial      []job.Coefficient `json:"initial"`
	Numerator    seriesPoly        `json:"numerator"`
	Denominator  seriesPoly        `json:"denominator"`
	Terms        []job.Coefficient `json:"terms,omitempty"`
	subject      string
	ring         value.Ring
	// expand returns the first terms.
	expand func(count int) ([]job.Coefficient, error)
}

// Result returns the recurrence of the series, with the given number of its terms.
func (s Series) Result(ctx context.Context, terms int) (*SeriesResult, error) {
	constant := s.Denominator.Coefficient(0)
	over := func(p poly.Poly) []job.Coefficient {
		return job.Convert(p.Coefficients(), func(c *big.Int) job.Coefficient { return quotient(c, constant) })
	}
	r := &SeriesResult{
		Status: minpoly.Proved, Step: s.Step, First: s.First, Order: s.Denominator.Degree(),
		Coefficients: over(s.Denominator.Shift(-1).Scale(big.NewInt(-1))),
		Numerator:    newSeriesPoly("x", over(s.Numerator)), Denominator: newSeriesPoly("x", over(s.Denominator)),
		subject: s.Subject, ring: s.Ring,
		expand: func(count int) ([]job.Coefficient, error) { return s.expand(ctx, count) },
	}
	return r, r.list(s.Numerator.Degree()+1, terms)
}

// list fills in the initial terms, for a numerator with so many coefficients, and those that were asked for.
func (c *SeriesResult) list(numerator, terms int) error {
	initial := max(c.Order, numerator-c.First)
	all, err := c.expand(max(initial, terms))
	if err == nil {
		c.Initial, c.Terms = all[:initial], all[:terms]
	}
	return err
}

type seriesPoly = job.PolyOf[job.Coefficient]

func newSeriesPoly(variable string, coefficients []job.Coefficient) seriesPoly {
	if len(coefficients) == 0 {
		coefficients = []job.Coefficient{job.Number("0")}
	}
	return seriesPoly{Variable: variable, Coefficients: coefficients}
}

func quotient(p, q *big.Int) job.Number {
	if q.IsInt64() && q.Int64() == 1 {
		return job.Integer(p)
	}
	return job.Rational(new(big.Rat).SetFrac(p, q))
}

// expand returns a(First), a(First+1), ...
func (s Series) expand(ctx context.Context, count int) ([]job.Coefficient, error) {
	digits := func(k int) job.Number { return job.Integer(s.Known[k]) }
	if count > len(s.Known) {
		series := minpoly.Series{Numerator: s.Numerator.Shift(-s.First), Denominator: s.Denominator}
		terms, err := series.Terms(ctx, count)
		if err != nil {
			return nil, err
		}
		digits = func(k int) job.Number { return job.Rational(terms[k]) }
	}
	return work.Map(ctx, "decimal digits", count, func(k int) (job.Coefficient, error) { return digits(k), nil })
}

// termTable lists n and a(n): the terms that were asked for, or else DefaultTerms of them.
func (c *SeriesResult) termTable() *render.Table {
	return &render.Table{Columns: []string{c.ring.Unknown("n", "k"), "value"}, Each: func(emit func(render.Row) error) (err error) {
		terms := c.Terms
		isPolynomial := func(x job.Coefficient) bool {
			_, isNumber := expanded(x).(formula.Number)
			return !isNumber
		}
		switch {
		case len(terms) > 0:
		case slices.ContainsFunc(c.Initial, isPolynomial): // A b-file refuses those, so more would be wasted.
			terms = c.Initial
		default:
			terms, err = c.expand(DefaultTerms)
		}
		for k := 0; k < len(terms) && err == nil; k++ {
			err = emit(render.Row{formula.Int(c.First + k), expanded(terms[k])})
		}
		return err
	}}
}

// View shows the recurrence, or the terms if they were asked for. The text has both.
func (c *SeriesResult) View() render.View {
	v := render.View{Terms: c.termTable(), Text: c.write}
	if len(c.Terms) > 0 {
		v.Table = v.Terms
		v.Formula = formula.List(job.Convert(c.Terms, expanded))
		return v
	}
	rows := make([]render.Row, len(c.Coefficients))
	for i, coefficient := range c.Coefficients {
		rows[i] = render.Row{formula.Int(i + 1), expanded(coefficient)}
	}
	v.Table = render.NewTable([]string{"lag", "coefficient"}, rows)
	v.Formula = c.function()
	v.Name = fmt.Sprintf(`\sum_{%s\ge%d} %s(%[1]s)\,%[4]s^{%[1]s}`,
		formula.InLaTeX(c.ring.Index()), c.First, formula.InLaTeX(c.letter()), formula.InLaTeX(c.Denominator.Variable))
	return v
}

// letter names the sequence.
func (c *SeriesResult) letter() string { return c.ring.Free("a", "u") }

func (c *SeriesResult) function() formula.Expr {
	ascending := func(p seriesPoly) formula.Sum {
		return seriesPoly{Coefficients: p.Coefficients}.In(formula.Name(p.Variable))
	}
	return formula.Fraction{Numerator: ascending(c.Numerator), Denominator: ascending(c.Denominator)}
}

func (c *SeriesResult) write(p *render.Printer) {
	a, n := c.letter(), c.ring.Index()
	var sum formula.Sum
	for i, coefficient := range c.Coefficients {
		earlier := formula.Symbol(fmt.Sprintf("%s(%s-%d)", a, n, i+1))
		sum = append(sum, seriesPoly{Low: 1, Coefficients: []job.Coefficient{coefficient}}.In(earlier)...)
	}
	shown := c.Initial
	if len(c.Terms) > 0 {
		shown = c.Terms
	}
	p.Line(fmt.Sprintf("Let %s(%s) be %s, for %[2]s ≥ %[4]d.", a, n, c.subject, c.First))
	p.Line(fmt.Sprintf("Its shortest recurrence has order %d (proved), and holds for %s ≥ %d:", c.Order, n, c.First+len(c.Initial)))
	p.Line(a, "(", n, ") = ", formula.Text.Write(sum))
	p.Line("first terms: ", strings.Join(job.Convert(shown, func(x job.Coefficient) string { return formula.Text.Write(expanded(x)) }), ", "))
	p.Line("generating function: ", formula.Text.Write(c.function()))
}
