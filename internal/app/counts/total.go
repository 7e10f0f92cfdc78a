package counts

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/formula/naming"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/transfer"
)

// Total asks for the sum of a model on one grid, or on a graph from a file.
type Total struct {
	// Of is one of Commands, and the kind of the document.
	Of string `json:"-"`
	Model
	Rows     int               `json:"rows,omitempty"`
	Cols     int               `json:"cols,omitempty"`
	Geometry transfer.Geometry `json:"geometry,omitempty"`
	Graph    *GraphFile        `json:"graph,omitempty"`
}

// Kind names the command.
func (r *Total) Kind() string { return r.Of }

func (r *Total) grid() transfer.Grid {
	return transfer.Grid{Rows: r.Rows, Cols: r.Cols, Geometry: r.Geometry}
}

// Subject is part of job.Sharer.
func (r *Total) Subject() string {
	if r.Graph != nil {
		return r.subject() + " on the graph " + r.Graph.Hash
	}
	return r.subject() + " on the " + r.grid().String()
}

// Prepare is part of job.Request.
func (r *Total) Prepare(ctx context.Context, env *job.Env) (err error) {
	switch {
	case r.Graph == nil:
		job.Fill(&r.Geometry, transfer.Strip)
		err = r.grid().Validate()
	case r.Of == "vertex" || r.grid() != transfer.Grid{} || r.Lattice != "":
		err = errors.New("a graph from a file has no rule, size, geometry or lattice")
	case r.Name == "-" && r.Graph.Name == "-" && !env.Stored:
		err = errors.New("standard input can hold the bonds or the graph, but not both: write out the bonds, or name a file")
	default:
		err = r.Graph.prepare(ctx, env)
	}
	if err != nil {
		return err
	}
	return r.prepare(ctx, env, r.Of, place{grid: r.grid(), graph: r.Graph})
}

// Title names the sum in a sentence.
func (r *Total) Title() string {
	if r.Graph != nil {
		return r.summand.(graphModel).titleOn(r.Graph.title())
	}
	return r.title(fmt.Sprintf("%d × %d", r.Rows, r.Cols), r.Geometry)
}

// Polynomial computes the sum of a prepared request.
func (r *Total) Polynomial(ctx context.Context) (laurent.Polynomial, error) {
	if r.Graph != nil {
		return r.summand.(graphModel).Sum(ctx, r.Graph.graph)
	}
	return r.on(ctx, r.grid())
}

type totalResult struct {
	Polynomial job.Coefficient `json:"polynomial"`
	sum        *sum
	request    *Total
}

// Run is part of job.Request.
func (r *Total) Run(ctx context.Context) (job.Result, error) {
	p, err := r.Polynomial(ctx)
	if err != nil {
		return nil, err
	}
	s, err := newSum(ctx, p)
	if err != nil {
		return nil, err
	}
	return &totalResult{Polynomial: s.document, sum: s, request: r}, nil
}

func (z *totalResult) View() (v render.View) {
	r, s := z.request, z.sum
	name := r.Letter()
	if r.Graph == nil {
		name += fmt.Sprintf("_{%d,%d}", r.Rows, r.Cols)
	}
	switch number, plain := s.document.(job.Number); {
	case plain:
		v = job.ScalarView("value", name, number, nil)
	case s.dense != nil:
		v = s.dense.View(name)
	default:
		columns := append(r.Symbols(), naming.Beside(r.Symbols()...).Suffixed("coefficient", "_"))
		v = render.View{Table: render.NewTable(columns, s.rows()), Name: name}
		v.Terms = &render.Table{Each: func(func(render.Row) error) error { return errSeveral("a b-file", r.Symbols()) }}
	}
	v.Formula = s.expr()
	v.Text = func(p *render.Printer) {
		p.Line("The ", strings.TrimPrefix(r.Title(), "the "), ":")
		p.Line(name, " = ", formula.Text.Write(v.Formula))
	}
	return v
}
