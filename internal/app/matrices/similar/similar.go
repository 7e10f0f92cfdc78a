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
	ring    value.Ring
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
	ring := r.domain.Ring().Mentioning(slices.Concat(r.First.Fixed(), r.Second.Fixed())...)
	out := &result{Status: minpoly.Proved, Domain: r.domain, request: r, ring: ring}
	if out.Difference, err = compare(ctx, ring, a, b); err != nil || out.Difference != nil {
		return out, err
	}
	out.rows, err = a.General().Similarity(ctx, b.General())
	out.Similar, out.Transformation = true, ring.NewSparse(out.rows)
	return out, err
}

// pairNames returns those of the two matrices.
func pairNames(ring value.Ring) (first, second string) {
	return ring.Free("A", "X"), ring.Free("B", "Y")
}

// compare returns the plainest invariant in which two matrices over one field differ, or nil.
func compare(ctx context.Context, ring value.Ring, a, b source.Matrix) (*difference, error) {
	nameA, nameB := pairNames(ring)
	if a.Dim() != b.Dim() {
		sentence := fmt.Sprintf("%s has dimension %d, and %s has %d.", nameA, a.Dim(), nameB, b.Dim())
		return &difference{Invariant: "dimension", sentence: sentence}, nil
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
		d := &difference{Invariant: "cells", Factor: new(ring.Equation(e.Own)), First: e.Blocks, Second: other.Blocks}
		_, place := ring.Describe(e, formula.Text.Write(d.Factor.Expr()))
		if e.Multiplicity != other.Multiplicity {
			d.Invariant = "multiplicity"
			d.sentence = fmt.Sprintf("Their characteristic polynomials differ: %s has multiplicity %d in %s, and %d in %s.",
				place, e.Multiplicity, nameA, other.Multiplicity, nameB)
			return d, nil
		}
		d.sentence = fmt.Sprintf("They have the same characteristic polynomial, but at %s, %s has %s, and %s has %s.",
			place, nameA, value.Cells(e.Blocks), nameB, value.Cells(other.Blocks))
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
	a, b := pairNames(s.ring)
	verdict := "similar"
	reason := fmt.Sprintf("%s %s = %[2]s %s, and %[2]s is invertible.", a, s.ring.Transformation(), b)
	if !s.Similar {
		verdict, reason = "not similar", s.Difference.sentence
	}
	if s.IsFree() {
		verdict += " for generic " + strings.Join(s.Names(), ", ")
	}
	return []string{
		fmt.Sprintf("%s is %s, and %s is %s.", a, s.request.First.Title(), b, s.request.Second.Title()),
		fmt.Sprintf("They are %s (%s).", verdict, s.Status), reason,
	}
}

func (s *result) View() render.View {
	v := render.View{Summary: s.summary(), Table: s.ring.Table(s.rows), Matrix: s.Similar, Text: s.write}
	if s.Similar {
		v.Name = formula.InLaTeX(s.ring.Transformation())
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
		value.WriteMatrix(p, s.ring.Transformation(), s.ring.Table(s.rows))
	}
}
