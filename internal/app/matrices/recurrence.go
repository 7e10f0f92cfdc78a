package matrices

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/poly"
)

// Recurrence asks for the recurrence of one entry of the powers of a matrix.
type Recurrence struct {
	// Command is "matrix", which tells this request from the recurrence of a count.
	Command string `json:"command"`
	Analysed
	From  string `json:"from"`
	To    string `json:"to"`
	Terms int    `json:"terms,omitempty"`

	from, to int
}

// Kind names the command.
func (*Recurrence) Kind() string { return "recurrence" }

// Prepare is part of job.Request.
func (r *Recurrence) Prepare(ctx context.Context, env *job.Env) (err error) {
	switch {
	case r.From == "" || r.To == "":
		return errors.New("name both states, by number or by label, as in --from 2 --to 1")
	case r.Probable:
		return errors.New("a recurrence is always proved")
	}
	if err := counts.CheckTerms(r.Terms); err != nil {
		return err
	}
	if err := r.Analysed.Prepare(ctx, env); err != nil {
		return err
	}
	if err := r.needNumbers("a recurrence"); err != nil {
		return err
	}
	if r.from, err = r.findState("--from", r.From); err != nil {
		return err
	}
	r.to, err = r.findState("--to", r.To)
	r.From, r.To = strconv.Itoa(r.from+1), strconv.Itoa(r.to+1)
	return err
}

type recurrenceResult struct {
	*counts.SeriesResult
	Eigenvalues []contribution `json:"eigenvalues"`
}

// A contribution says that each root t of the factor adds tⁿ times a polynomial in n of degree Power.
type contribution struct {
	Factor job.Poly `json:"factor"`
	Power  int      `json:"power"`
	factor poly.Poly
}

// Run is part of job.Request.
func (r *Recurrence) Run(ctx context.Context) (job.Result, error) {
	a, err := r.analyze(ctx)
	if err != nil {
		return nil, err
	}
	found, err := a.Series(ctx, r.from, r.to)
	if err != nil {
		return nil, err
	}
	subject := fmt.Sprintf("<%s| M^n |%s>, where M is %s", r.bareName(r.to), r.bareName(r.from), r.title())
	series, err := counts.Series{Subject: subject, Step: 1, Numerator: found.Numerator, Denominator: found.Denominator}.Result(ctx, r.Terms)
	return &recurrenceResult{series, job.Convert(found.Factors, func(f poly.Factor) contribution {
		return contribution{job.Monic("x", f.Poly), f.Multiplicity - 1, f.Poly}
	})}, err
}

func (c *recurrenceResult) View() render.View {
	v := c.SeriesResult.View()
	writeSeries := v.Text
	v.Text = func(p *render.Printer) {
		writeSeries(p)
		c.writeEigenvalues(p)
	}
	return v
}

func (c *recurrenceResult) writeEigenvalues(p *render.Printer) {
	if len(c.Eigenvalues) == 0 {
		return
	}
	var names glossary
	var rows []render.Row
	p.Line()
	for _, e := range c.Eigenvalues {
		value, place := eigenvalue{factor: e.factor}.describe(formula.Text.Write(names.abbreviate(e.Factor.Expr())))
		term := "t^n"
		if e.Power > 0 {
			power := formula.Text.Write(formula.Power{Base: formula.Symbol("n"), Exponent: e.Power})
			term = power + " " + term
			p.Line(fmt.Sprintf("A factor %s comes with %s, where M has a Jordan cell of size at least %d.", power, place, e.Power+1))
		}
		rows = append(rows, render.Row{formula.Words(value), formula.Words(term)})
	}
	if !slices.ContainsFunc(c.Eigenvalues, func(e contribution) bool { return e.Power > 0 }) {
		p.Line("No eigenvalue comes with a factor n.")
	}
	p.Line()
	p.Align(render.NewTable([]string{"eigenvalue t", "its leading term"}, rows))
	names.write(p)
}
