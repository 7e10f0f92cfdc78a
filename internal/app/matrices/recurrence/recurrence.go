// Package recurrence answers the command recurrence matrix.
package recurrence

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
)

// Request asks for the recurrence of one entry of the powers of a matrix.
type Request struct {
	// Command is "matrix", which tells this request from the recurrence of a count.
	Command string `json:"command"`
	source.Analysed
	From  string `json:"from"`
	To    string `json:"to"`
	Terms int    `json:"terms,omitempty"`

	from, to int
}

// Kind names the command.
func (*Request) Kind() string { return "recurrence" }

// Prepare is part of job.Request.
func (r *Request) Prepare(ctx context.Context, env *job.Env) (err error) {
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
	if r.from, err = r.FindState("--from", r.From); err != nil {
		return err
	}
	r.to, err = r.FindState("--to", r.To)
	r.From, r.To = strconv.Itoa(r.from+1), strconv.Itoa(r.to+1)
	return err
}

type result struct {
	*counts.SeriesResult
	Eigenvalues []contribution `json:"eigenvalues"`
}

// A contribution says that each root t of the factor adds tⁿ times a polynomial in n of degree Power.
type contribution struct {
	Factor     value.Poly `json:"factor"`
	Power      int        `json:"power"`
	eigenvalue value.Eigenvalue
}

// Run is part of job.Request.
func (r *Request) Run(ctx context.Context) (job.Result, error) {
	m, err := r.Matrix()
	if err != nil {
		return nil, err
	}
	found, err := m.Series(ctx, r.from, r.to)
	if err != nil {
		return nil, err
	}
	subject := fmt.Sprintf("<%s| M^n |%s>, where M is %s", r.BareName(r.to), r.BareName(r.from), r.Title())
	series, err := counts.Series{Subject: subject, Step: 1, Numerator: found.Numerator, Denominator: found.Denominator}.Result(ctx, r.Terms)
	return &result{series, job.Convert(found.Factors, func(f poly.Factor) contribution {
		e := value.OverQ(minpoly.Eigenvalue{Factor: f.Poly})
		return contribution{Factor: value.Equation(e.Own), Power: f.Multiplicity - 1, eigenvalue: e}
	})}, err
}

func (c *result) View() render.View {
	v := c.SeriesResult.View()
	writeSeries := v.Text
	v.Text = func(p *render.Printer) {
		writeSeries(p)
		c.writeEigenvalues(p)
	}
	return v
}

func (c *result) writeEigenvalues(p *render.Printer) {
	if len(c.Eigenvalues) == 0 {
		return
	}
	var names value.Glossary
	var rows []render.Row
	p.Line()
	for _, e := range c.Eigenvalues {
		name, place := e.eigenvalue.Describe(names.Name(e.eigenvalue.Own))
		term := "t^n"
		if e.Power > 0 {
			power := formula.Text.Write(formula.Power{Base: formula.Symbol("n"), Exponent: e.Power})
			term = power + " " + term
			p.Line(fmt.Sprintf("A factor %s comes with %s, where M has a Jordan cell of size at least %d.", power, place, e.Power+1))
		}
		rows = append(rows, render.Row{formula.Words(name), formula.Words(term)})
	}
	if !slices.ContainsFunc(c.Eigenvalues, func(e contribution) bool { return e.Power > 0 }) {
		p.Line("No eigenvalue comes with a factor n.")
	}
	p.Line()
	p.Align(render.NewTable([]string{"eigenvalue t", "its leading term"}, rows))
	names.Write(p)
}
