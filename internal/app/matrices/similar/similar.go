// Package similar answers the commands similar and frobenius.
package similar

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
)

// Request asks whether two matrices are similar.
type Request struct {
	First  source.Source `json:"first"`
	Second source.Source `json:"second"`

	domain source.Domain
}

// Kind names the command.
func (*Request) Kind() string { return "similar" }

// Prepare is part of job.Request.
func (r *Request) Prepare(ctx context.Context, env *job.Env) error {
	return source.PreparePair(ctx, env, &r.First, &r.Second)
}

// Caveat is part of job.Qualified.
func (r *Request) Caveat() string { return cmp.Or(r.First.Caveat(), r.Second.Caveat()) }

// Relation is part of job.Rooted.
func (r *Request) Relation() *formula.Relation { return r.domain.Relation() }

type result struct {
	Similar bool           `json:"similar"`
	Status  minpoly.Status `json:"status"`
	source.Domain
	Transformation *value.Sparse `json:"transformation,omitempty"`
	Difference     *difference   `json:"difference,omitempty"`

	request *Request
	rows    [][]family.Value
}

// A difference is an invariant that the two matrices do not share.
type difference struct {
	// Invariant is "dimension", "multiplicity" or "cells". The last two are those at each root of Factor.
	Invariant string          `json:"invariant"`
	Factor    *value.Poly     `json:"factor,omitempty"`
	First     []minpoly.Block `json:"first,omitzero"`
	Second    []minpoly.Block `json:"second,omitzero"`

	sentence string
}

// Run is part of job.Request.
func (r *Request) Run(ctx context.Context) (job.Result, error) {
	a, errA := r.First.Matrix()
	b, errB := r.Second.Matrix()
	if err := cmp.Or(errA, errB); err != nil {
		return nil, err
	}
	a, b, err := source.Together(ctx, a, b)
	if err != nil {
		return nil, err
	}
	r.domain = a.Domain()
	out := &result{Status: minpoly.Proved, Domain: r.domain, request: r}
	if out.Difference, err = compare(ctx, a, b); err != nil || out.Difference != nil {
		return out, err
	}
	out.rows, err = a.General().Similarity(ctx, b.General())
	out.Similar, out.Transformation = true, value.NewSparse(out.rows)
	return out, err
}

// compare returns the plainest invariant in which two matrices over one field differ, or nil.
func compare(ctx context.Context, a, b source.Matrix) (*difference, error) {
	if a.Dim() != b.Dim() {
		return &difference{Invariant: "dimension", sentence: fmt.Sprintf("A has dimension %d, and B has %d.", a.Dim(), b.Dim())}, nil
	}
	first, errA := a.Jordan(ctx)
	second, errB := b.Jordan(ctx)
	if err := cmp.Or(errA, errB); err != nil {
		return nil, err
	}
	var inCells *difference
	for _, e := range first {
		other := value.Eigenvalue{Eigenvalue: minpoly.Eigenvalue{Blocks: []minpoly.Block{}}}
		if i := slices.IndexFunc(second, func(f value.Eigenvalue) bool { return value.Same(e.Own, f.Own) }); i >= 0 {
			other = second[i]
		}
		if slices.Equal(e.Blocks, other.Blocks) {
			continue
		}
		d := &difference{Invariant: "cells", Factor: new(value.Equation(e.Own)), First: e.Blocks, Second: other.Blocks}
		_, place := e.Describe(formula.Text.Write(d.Factor.Expr()))
		if e.Multiplicity != other.Multiplicity {
			d.Invariant = "multiplicity"
			d.sentence = fmt.Sprintf("Their characteristic polynomials differ: %s has multiplicity %d in A, and %d in B.",
				place, e.Multiplicity, other.Multiplicity)
			return d, nil
		}
		d.sentence = fmt.Sprintf("They have the same characteristic polynomial, but at %s, A has %s, and B has %s.",
			place, value.Cells(e.Blocks), value.Cells(other.Blocks))
		inCells = cmp.Or(inCells, d)
	}
	return inCells, nil
}

// Failure is part of job.Verdict.
func (s *result) Failure() error {
	if s.Similar {
		return nil
	}
	return family.ErrNotSimilar
}

func (s *result) summary() []string {
	verdict, reason := "similar", "A S = S B, and S is invertible."
	if !s.Similar {
		verdict, reason = "not similar", s.Difference.sentence
	}
	if s.IsFree() {
		verdict += " for generic " + strings.Join(s.Names(), ", ")
	}
	return []string{
		fmt.Sprintf("A is %s, and B is %s.", s.request.First.Title(), s.request.Second.Title()),
		fmt.Sprintf("They are %s (%s).", verdict, s.Status), reason,
	}
}

func (s *result) View() render.View {
	v := render.View{Summary: s.summary(), Table: value.Table(s.rows), Matrix: s.Similar, Text: s.write}
	if s.Similar {
		v.Name = "S"
	} else {
		row := render.Row{formula.Words("not similar"), formula.Words(s.Difference.Invariant)}
		v.Table, v.NameColumns = render.NewTable([]string{"verdict", "difference"}, []render.Row{row}), true
	}
	return v
}

func (s *result) write(p *render.Printer) {
	p.Line(strings.Join(s.summary(), "\n"))
	if s.Similar {
		p.Line()
		value.WriteMatrix(p, "S", value.Table(s.rows))
	}
}
