package pictures

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/arith/decimal"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
	"github.com/exact-webs/exact/scaling"
)

// Plot asks for the data of a figure: "probability", the loop probabilities against 1/τ
// with exact points at one perimeter, or "convergence", their errors against the perimeter.
type Plot struct {
	Figure string `json:"figure"`
	job.Ensemble
	Loops     string `json:"loops"`
	Perimeter int    `json:"perimeter"`
	Tau       string `json:"tau,omitempty"`

	loops []int
	tau   *big.Rat
}

// PlotResult is the curves of a figure.
type PlotResult struct {
	Curves  []Curve `json:"curves"`
	Request *Plot   `json:"-"`
}

// Curve is the points of one number of loops, in the limit or on the lattice.
type Curve struct {
	Loops int          `json:"loops"`
	Limit bool         `json:"limit"`
	X     []job.Number `json:"x"`
	Y     []job.Number `json:"y"`
}

const (
	plotDigits = 8
	// maxSlenderness is the largest 1/τ that is shown.
	maxSlenderness = 14
)

// Kind names the command.
func (*Plot) Kind() string { return "plot" }

// Prepare is part of job.Request.
func (r *Plot) Prepare(context.Context, *job.Env) (err error) {
	job.Fill(&r.Boundary, scaling.OpenClosed)
	switch r.Figure {
	case "probability":
		job.Fill(&r.Perimeter, 12)
	case "convergence":
		job.Fill(&r.Perimeter, 64)
		job.Fill(&r.Loops, "0..2")
		job.Fill(&r.Tau, "1/2")
		if r.tau, err = job.ParseRational("--tau", &r.Tau); err != nil {
			return err
		}
	default:
		return fmt.Errorf("the figure %.30q is not probability or convergence", r.Figure)
	}
	if r.loops, err = job.ParseLoops(&r.Loops); err != nil {
		return err
	}
	if err := work.AtMost(len(r.loops), 12, "the number of curves", "plot fewer loops"); err != nil {
		return err
	}
	if r.Perimeter < 1 {
		return fmt.Errorf("the perimeter must be at least 1, not %d", r.Perimeter)
	}
	return r.Check()
}

// Run is part of job.Request.
func (r *Plot) Run(ctx context.Context) (job.Result, error) {
	compute := r.probability
	if r.Figure == "convergence" {
		compute = r.convergence
	}
	curves, err := compute(ctx)
	return &PlotResult{curves, r}, err
}

// curves computes, for each x, the value of each number of loops.
func (r *Plot) curves(ctx context.Context, limit bool, xs []*big.Rat, values func(ctx context.Context, i int) ([]string, error)) ([]Curve, error) {
	// The last is the largest, so that a size over a limit is refused first.
	columns, err := work.Map(ctx, "points", len(xs), func(i int) ([]string, error) { return values(work.Quiet(ctx), len(xs)-1-i) })
	if err != nil {
		return nil, err
	}
	curves := make([]Curve, len(r.loops))
	for k, l := range r.loops {
		curves[k] = Curve{Loops: l, Limit: limit, X: job.Convert(xs, job.Rational)}
		for i := range xs {
			curves[k].Y = append(curves[k].Y, job.Number(columns[len(xs)-1-i][k]))
		}
	}
	return curves, nil
}

func (r *Plot) limit(ctx context.Context, tau *big.Rat, digits int) ([]string, error) {
	shape, err := scaling.AspectRatio(tau)
	if err != nil {
		return nil, err
	}
	return r.Scaling().Probabilities(ctx, r.loops, shape, digits)
}

// lattice returns the exact probabilities less the given values, to plotDigits.
func (r *Plot) lattice(ctx context.Context, s job.Size, less []*big.Rat) ([]string, error) {
	w, err := r.Count(ctx, s)
	if err != nil {
		return nil, err
	}
	values := make([]string, len(r.loops))
	for k, l := range r.loops {
		p := w.Probability(l)
		if less != nil {
			p.Sub(p, less[k])
		}
		values[k] = decimal.Short(p, plotDigits)
	}
	return values, nil
}

func (r *Plot) probability(ctx context.Context) ([]Curve, error) {
	if err := work.AtMost(r.Perimeter, 64, "the perimeter", "use a smaller one"); err != nil {
		return nil, err
	}
	var smooth, exact []*big.Rat
	for i := range int64(20 * maxSlenderness) {
		smooth = append(smooth, big.NewRat(i+1, 20))
	}
	stride := (r.Perimeter + 1) / 2
	for m := stride; m <= maxSlenderness*r.Perimeter; m += stride {
		exact = append(exact, big.NewRat(int64(m), int64(r.Perimeter)))
	}
	lines, err := r.curves(ctx, true, smooth, func(ctx context.Context, i int) ([]string, error) {
		return r.limit(ctx, new(big.Rat).Inv(smooth[i]), plotDigits)
	})
	if err != nil {
		return nil, err
	}
	points, err := r.curves(ctx, false, exact, func(ctx context.Context, i int) ([]string, error) {
		return r.lattice(ctx, job.Size{Rows: (i + 1) * stride, Cols: r.Perimeter}, nil)
	})
	return append(lines, points...), err
}

func (r *Plot) convergence(ctx context.Context) ([]Curve, error) {
	texts, err := r.limit(ctx, r.tau, 40)
	if err != nil {
		return nil, err
	}
	limits := job.Convert(texts, func(t string) *big.Rat {
		x, ok := new(big.Rat).SetString(t)
		if !ok { // Too small for its exponent to be expanded.
			return new(big.Rat)
		}
		return x
	})
	var sizes []job.Size
	var perimeters []*big.Rat
	n, m := r.tau.Num(), r.tau.Denom()
	for k := int64(1); n.IsInt64() && m.IsInt64() && k <= int64(r.Perimeter)/n.Int64() && k < 1<<20; k += (k + 2) / 3 {
		sizes, perimeters = append(sizes, job.Size{Rows: int(k * m.Int64()), Cols: int(k * n.Int64())}), append(perimeters, big.NewRat(k*n.Int64(), 1))
	}
	if len(sizes) < 2 {
		return nil, fmt.Errorf("fewer than two cylinders have τ = %.30s and a perimeter up to %d: use a simpler τ or a larger --perimeter", r.Tau, r.Perimeter)
	}
	return r.curves(ctx, false, perimeters, func(ctx context.Context, i int) ([]string, error) {
		values, err := r.lattice(ctx, sizes[i], limits)
		if errors.Is(err, run.ErrLimit) {
			return nil, fmt.Errorf("the lattice of height %d and perimeter %d is %w: use a larger --tau or a smaller --perimeter, or raise --max-memory", sizes[i].Rows, sizes[i].Cols, run.ErrLimit)
		}
		return values, err
	})
}

// View lists the points.
func (p *PlotResult) View() render.View {
	var rows []render.Row
	for _, c := range p.Curves {
		kind := formula.Words("lattice")
		if c.Limit {
			kind = "limit"
		}
		for i, x := range c.X {
			rows = append(rows, render.Row{formula.Int(c.Loops), kind, x.Expr(), c.Y[i].Expr()})
		}
	}
	return render.View{Table: render.NewTable([]string{"loops", "curve", "x", "y"}, rows)}
}
