// Package recurrence answers the command recurrence matrix.
package recurrence

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/syntax/script"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
)

// Request asks for the recurrence of an entry of the powers of a matrix, of a sum of entries, or of the trace.
type Request struct {
	// Command is "matrix", which tells this request from the recurrence of a count.
	Command string `json:"command"`
	source.Analysed
	From  string `json:"from,omitempty"`
	To    string `json:"to,omitempty"`
	Trace bool   `json:"trace,omitempty"`
	Terms int    `json:"terms,omitempty"`

	sequence source.Sequence
}

// Kind names the command.
func (*Request) Kind() string { return "recurrence" }

// Prepare is part of job.Request.
func (r *Request) Prepare(ctx context.Context, env *job.Env) (err error) {
	switch {
	case r.Trace && r.From+r.To != "":
		return errors.New("the trace has no states to choose: give either --trace, or --from and --to")
	case !r.Trace && (r.From == "" || r.To == ""):
		return errors.New("name both states, by number, by label or as all, as in --from 2 --to 1, or ask for --trace")
	case r.Probable:
		return errors.New("a recurrence is always proved")
	}
	if err := counts.CheckTerms(r.Terms); err != nil {
		return err
	}
	r.sequence.Trace = r.Trace
	ctx = script.Answering(ctx, script.Task{Powers: true})
	if err := r.Analysed.Prepare(ctx, env); err != nil || r.Trace {
		return err
	}
	if r.sequence.From, err = r.findState("--from", &r.From); err != nil {
		return err
	}
	r.sequence.To, err = r.findState("--to", &r.To)
	return err
}

// all stands for the sum over all states.
const all = "all"

// findState returns the index of a state, and rewrites its text as a number.
func (r *Request) findState(flag string, text *string) (int, error) {
	if strings.EqualFold(strings.TrimSpace(*text), all) {
		*text = all
		return minpoly.All, nil
	}
	index, err := r.FindState(flag, *text)
	*text = strconv.Itoa(index + 1)
	return index, err
}

// subject says what a(n) is.
func (r *Request) subject(ring value.Ring) string {
	power, where := ring.Matrix()+"^"+ring.Index(), ", where "+ring.Matrix()+" is "+r.Title()
	if r.Trace {
		return "the trace of " + power + where
	}
	var summed []string
	name := func(index int, letter string) string {
		if index == minpoly.All {
			summed = append(summed, letter)
			return letter
		}
		return r.BareName(index)
	}
	entry := fmt.Sprintf("<%s| %s |%s>", name(r.sequence.To, ring.Free("i", "p")), power, name(r.sequence.From, ring.Free("j", "q")))
	if summed != nil {
		entry = fmt.Sprintf("the sum of %s over all states %s", entry, strings.Join(summed, " and "))
	}
	return entry + where
}

type result struct {
	*counts.SeriesResult
	source.Domain
	Eigenvalues []contribution `json:"eigenvalues"`
	ring        value.Ring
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
	found, err := m.Series(ctx, r.sequence)
	if err != nil {
		return nil, err
	}
	names, ring := r.Domain().Names(), r.Ring()
	expand := func(count int) ([]family.Value, error) {
		terms, err := found.Terms(count)
		for i, term := range terms {
			if names != nil && !slices.Contains(names, term.Variable) { // With symbols, every term is a POLY in one.
				terms[i] = family.Value{Variable: names[0], Coefficients: []family.Value{term}}
			}
		}
		return terms, err
	}
	series, err := counts.SymbolicSeries{
		Subject: r.subject(ring), Step: 1, Ring: ring,
		Numerator: found.Numerator, Denominator: found.Denominator, Expand: expand,
	}.Result(r.Terms)
	contributions := job.Convert(found.Factors, func(e value.Eigenvalue) contribution {
		return contribution{Factor: ring.Equation(e.Own), Power: e.Multiplicity - 1, eigenvalue: e}
	})
	return &result{SeriesResult: series, Domain: r.Domain(), Eigenvalues: contributions, ring: ring}, err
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
	ring := c.ring
	names := ring.NewGlossary()
	var rows []render.Row
	t, n := ring.Free("t", "s"), ring.Index()
	p.Line()
	for _, e := range c.Eigenvalues {
		name, place := ring.Describe(e.eigenvalue, names.Name(e.eigenvalue.Own))
		term := t + "^" + n
		if e.Power > 0 {
			power := formula.Text.Write(formula.Power{Base: formula.Name(n), Exponent: e.Power})
			term = power + " " + term
			p.Line(fmt.Sprintf("A factor %s comes with %s, where %s has a Jordan cell of size at least %d.",
				power, place, ring.Matrix(), e.Power+1))
		}
		rows = append(rows, render.Row{formula.Words(name), formula.Words(term)})
	}
	if !slices.ContainsFunc(c.Eigenvalues, func(e contribution) bool { return e.Power > 0 }) {
		p.Line("No eigenvalue comes with a factor ", n, ".")
	}
	p.Line()
	p.Align(render.NewTable([]string{"eigenvalue " + t, "its leading term"}, rows))
	names.Write(p)
}
