package counts

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/transfer"
)

// Dimers asks for the number of dimer coverings.
type Dimers struct {
	job.Size
	Geometry transfer.Geometry `json:"geometry"`
	Lattice  transfer.Lattice  `json:"lattice,omitempty"`
	Alpha    bool              `json:"alpha,omitempty"`
	Sector   string            `json:"sector,omitempty"`

	sector *big.Rat
}

// Kind names the command.
func (*Dimers) Kind() string { return "dimers" }

// Prepare is part of job.Request.
func (r *Dimers) Prepare(context.Context, *job.Env) (err error) {
	job.Fill(&r.Geometry, transfer.Strip)
	omitSquare(&r.Lattice)
	if r.Lattice != "" && (r.Alpha || r.Sector != "") {
		return errors.New("--alpha and --sector are for the square lattice")
	}
	if r.Sector != "" {
		r.sector, err = job.ParseRational("--sector", &r.Sector)
	}
	return err
}

type dimersResult struct {
	Count      job.Number `json:"count"`
	Polynomial *job.Poly  `json:"polynomial,omitempty"`
	request    *Dimers
}

func (r *Dimers) grid() transfer.Grid {
	return transfer.Grid{Rows: r.Rows, Cols: r.Cols, Geometry: r.Geometry}
}

// Run is part of job.Request.
func (r *Dimers) Run(ctx context.Context) (job.Result, error) { return r.compute(ctx) }

func (r *Dimers) compute(ctx context.Context) (*dimersResult, error) {
	var count *big.Int
	var p poly.Poly
	var err error
	switch {
	case r.Lattice != "":
		var g *transfer.Graph
		if g, err = r.grid().Graph(r.Lattice); err == nil {
			count, err = matchings(ctx, g)
		}
	case r.Alpha && r.sector != nil:
		p, err = transfer.SectorDimerPolynomial(ctx, r.grid(), r.sector)
	case r.Alpha:
		p, err = transfer.DimerPolynomial(ctx, r.grid())
	case r.sector != nil:
		count, err = transfer.SectorDimers(ctx, r.grid(), r.sector)
	default:
		count, err = transfer.Dimers(ctx, r.grid())
	}
	if err != nil {
		return nil, err
	}
	if !r.Alpha {
		return &dimersResult{Count: job.Integer(count), request: r}, nil
	}
	c, err := job.Integers(ctx, p.Coefficients())
	return &dimersResult{job.Rational(p.Eval(big.NewRat(1, 1))), job.NewPoly("alpha", 0, c), r}, err
}

func (d *dimersResult) View() render.View {
	r := d.request
	name, where := fmt.Sprintf("Z_{%d,%d}", r.Rows, r.Cols), "the "+r.grid().String()
	if r.Lattice != "" {
		where = latticeTitle(fmt.Sprintf("%d × %d", r.Rows, r.Cols), r.Lattice, r.Geometry)
	}
	if r.Sector != "" {
		where += ", sector V = " + r.Sector
	}
	if d.Polynomial == nil {
		return job.ScalarView("count", name, d.Count, func(p *render.Printer) { p.Line("Dimer coverings of ", where, ": ", string(d.Count)) })
	}
	v := d.Polynomial.View(name + `(\alpha)`)
	v.Text = func(p *render.Printer) {
		p.Line("Dimer coverings of ", where, ", with the weight alpha for a horizontal dimer:")
		p.Line(name, "(alpha) = ", formula.Text.Write(d.Polynomial.Expr()))
	}
	return v
}
