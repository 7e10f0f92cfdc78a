package counts

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/formula/naming"
	"github.com/exact-webs/exact/transfer"
	"github.com/exact-webs/exact/transfer/vertex"
)

// Vertex asks for the partition function of a rule.
type Vertex struct {
	Model
	job.Size
	Geometry transfer.Geometry `json:"geometry"`
}

// Kind names the command.
func (*Vertex) Kind() string { return "vertex" }

func (r *Vertex) grid() transfer.Grid {
	return transfer.Grid{Rows: r.Rows, Cols: r.Cols, Geometry: r.Geometry}
}

// Subject is part of job.Sharer.
func (r *Vertex) Subject() string { return r.subject() + " on the " + r.grid().String() }

// Prepare is part of job.Request.
func (r *Vertex) Prepare(ctx context.Context, env *job.Env) error {
	return r.prepare(ctx, env, &r.Geometry)
}

// Title names the rule and the lattice in a sentence.
func (r *Vertex) Title() string { return r.on(fmt.Sprintf("%d × %d", r.Rows, r.Cols), r.Geometry) }

// Polynomial computes the partition function of a prepared request.
func (r *Vertex) Polynomial(ctx context.Context) (vertex.Polynomial, error) {
	return r.rule.Partition(ctx, r.grid(), r.edges)
}

type vertexResult struct {
	Polynomial job.Coefficient `json:"polynomial"`
	sum        *sum
	request    *Vertex
}

// Run is part of job.Request.
func (r *Vertex) Run(ctx context.Context) (job.Result, error) {
	s, err := r.compute(ctx)
	if err != nil {
		return nil, err
	}
	return &vertexResult{Polynomial: s.document, sum: s, request: r}, nil
}

func (r *Vertex) compute(ctx context.Context) (*sum, error) {
	p, err := r.Polynomial(ctx)
	if err != nil {
		return nil, err
	}
	return newSum(ctx, p)
}

func (z *vertexResult) View() (v render.View) {
	r, s := z.request, z.sum
	names := naming.Beside(r.Symbols()...)
	name := fmt.Sprintf("%s_{%d,%d}", names.Free("Z", "Q"), r.Rows, r.Cols)
	switch number, plain := s.document.(job.Number); {
	case plain:
		v = job.ScalarView("value", name, number, nil)
	case s.dense != nil:
		v = s.dense.View(name)
	default:
		v = render.View{Table: render.NewTable(append(r.Symbols(), names.Suffixed("coefficient", "_")), s.rows()), Name: name}
		v.Terms = &render.Table{Each: func(func(render.Row) error) error { return errSeveral("a b-file", r.Symbols()) }}
	}
	v.Formula = s.expr()
	v.Text = func(p *render.Printer) {
		p.Line("The partition function of ", r.Title(), ":")
		p.Line(name, " = ", formula.Text.Write(v.Formula))
	}
	return v
}
