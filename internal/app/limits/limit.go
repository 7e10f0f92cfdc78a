package limits

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/scaling"
)

// Limit asks for a function of the conformal limit: its value, or its q-expansion up to Series.
type Limit struct {
	Function string `json:"function"`
	job.Ensemble
	Loops      string `json:"loops,omitempty"`
	Index      int    `json:"index,omitempty"`
	Derivative int    `json:"derivative,omitempty"`
	Z          string `json:"z,omitempty"`
	Rows       int    `json:"rows,omitempty"`
	Cols       int    `json:"cols,omitempty"`
	Tau        string `json:"tau,omitempty"`
	Q          string `json:"q,omitempty"`
	Digits     int    `json:"digits,omitempty"`
	Series     *int   `json:"series,omitempty"`

	loops []int
	z     *big.Rat
	shape scaling.Shape
}

// A limitFunction says how to compute one function.
type limitFunction struct {
	// names are the labels of the values.
	names  func(r *Limit) []string
	values func(ctx context.Context, r *Limit) ([]string, error)
	series func(r *Limit, order int) (scaling.Series, error)
	// weight is what turns an exponent of q into a conformal weight, if the terms count states.
	weight *big.Rat
	// z is the default of that argument, if the function has it.
	z       string
	byLoops bool
}

func named(names ...string) func(*Limit) []string { return func(*Limit) []string { return names } }

func single(value string, err error) ([]string, error) { return []string{value}, err }

func byLoops(format string) func(*Limit) []string {
	return func(r *Limit) []string {
		return job.Convert(r.loops, func(l int) string { return fmt.Sprintf(format, job.Plural(l, "loop")) })
	}
}

// bulkFunction is a sector of the bulk, at the z of the request unless one is fixed.
func bulkFunction(name string, sector scaling.Sector, fixed *big.Rat) limitFunction {
	f := limitFunction{names: named(name), weight: big.NewRat(-1, 6)}
	z := func(*Limit) *big.Rat { return fixed }
	if fixed == nil {
		f.z, z = "0", func(r *Limit) *big.Rat { return r.z }
	}
	f.values = func(ctx context.Context, r *Limit) ([]string, error) {
		return single(scaling.Bulk(ctx, sector, z(r), r.shape, r.Digits))
	}
	f.series = func(r *Limit, order int) (scaling.Series, error) { return scaling.BulkSeries(sector, z(r), order) }
	return f
}

var limitFunctions = map[string]limitFunction{
	"probability": {
		names: byLoops("Prob(%s)"), byLoops: true,
		values: func(ctx context.Context, r *Limit) ([]string, error) {
			return r.Scaling().Probabilities(ctx, r.loops, r.shape, r.Digits)
		},
	},
	"partition": {
		names: byLoops("Z^(%s)"), byLoops: true, weight: big.NewRat(-1, 12),
		values: func(ctx context.Context, r *Limit) ([]string, error) {
			return r.Scaling().Partitions(ctx, r.loops, r.shape, r.Digits)
		},
		series: func(r *Limit, order int) (scaling.Series, error) {
			if len(r.loops) != 1 {
				return nil, errors.New("an expansion is for one number of loops: give it, as in --loops 1")
			}
			return r.Scaling().Series(r.loops[0], order)
		},
	},
	"theta": {
		z: "0",
		names: func(r *Limit) []string {
			if r.Derivative == 0 {
				return []string{fmt.Sprintf("theta_%d", r.Index)}
			}
			return []string{fmt.Sprintf("theta_%d^(%d)", r.Index, r.Derivative)}
		},
		values: func(ctx context.Context, r *Limit) ([]string, error) {
			return single(scaling.Theta(ctx, r.Index, r.Derivative, r.z, r.shape, r.Digits))
		},
		series: func(r *Limit, order int) (scaling.Series, error) {
			if r.z.Sign() != 0 {
				return nil, errors.New("a theta function is expanded at z = 0, where its coefficients are integers: leave out --z")
			}
			return scaling.ThetaSeries(r.Index, r.Derivative, order)
		},
	},
	"eta": {
		names: named("eta"),
		values: func(ctx context.Context, r *Limit) ([]string, error) {
			return single(scaling.Eta(ctx, r.shape, r.Digits))
		},
		series: func(_ *Limit, order int) (scaling.Series, error) { return scaling.EtaSeries(order) },
	},
	"odd":   bulkFunction("Z^odd", scaling.Odd, nil),
	"even":  bulkFunction("Z^even", scaling.Even, nil),
	"bulk":  bulkFunction("Z", scaling.Both, nil),
	"dimer": bulkFunction("Z_dimer", scaling.Both, new(big.Rat)),
	"trees": bulkFunction("Z_trees", scaling.Both, big.NewRat(1, 2)),
	"free-energy": {
		names: named("Catalan's constant G", "bulk term 4GMN/pi", "finite-size term", "their sum", "lattice value"), z: "0",
		values: func(ctx context.Context, r *Limit) ([]string, error) {
			f, err := scaling.ExpandFreeEnergy(ctx, r.Rows, r.Cols, r.z, r.Digits)
			if err != nil {
				return nil, err
			}
			return []string{f.Catalan, f.Bulk, f.Correction, f.Expansion, f.Lattice}, nil
		},
	},
}

// Kind names the command.
func (*Limit) Kind() string { return "limit" }

// Prepare is part of job.Request.
func (r *Limit) Prepare(context.Context, *job.Env) (err error) {
	f, ok := limitFunctions[r.Function]
	if !ok {
		return fmt.Errorf("there is no limit function %.30q", r.Function)
	}
	if job.Fill(&r.Z, f.z); r.Z != "" {
		if r.z, err = job.ParseRational("--z", &r.Z); err != nil {
			return err
		}
	}
	if f.byLoops {
		if r.loops, err = job.ParseLoops(&r.Loops); err != nil {
			return err
		}
		if err := r.Check(); err != nil {
			return err
		}
	}
	switch {
	case r.Series != nil && f.series == nil:
		return fmt.Errorf("limit %s has no q-expansion", r.Function)
	case r.Series != nil && r.Tau+r.Q != "":
		return errors.New("an expansion holds for every q: give either --series, or --tau or --q")
	case r.Series != nil:
		r.Digits = 0
		return nil
	case r.Function == "free-energy":
		return nil
	}
	return r.prepareShape()
}

func (r *Limit) prepareShape() error {
	name, text, shape := "--tau", &r.Tau, scaling.AspectRatio
	if (r.Tau == "") == (r.Q == "") {
		return errors.New("give the shape once: either the aspect ratio, as in --tau 1/2, or the nome, as in --q 0.1")
	} else if r.Tau == "" {
		name, text, shape = "--q", &r.Q, scaling.Nome
	}
	x, err := job.ParseRational(name, text)
	if err == nil {
		r.shape, err = shape(x)
	}
	return err
}

type limitResult struct {
	Names  []string     `json:"names"`
	Values []job.Number `json:"values"`
}

// Run is part of job.Request.
func (r *Limit) Run(ctx context.Context) (job.Result, error) {
	f := limitFunctions[r.Function]
	if r.Series != nil {
		s, err := f.series(r, *r.Series)
		return newSeriesResult(s, f.weight, f.names(r)[0], r.Derivative), err
	}
	values, err := f.values(ctx, r)
	return &limitResult{f.names(r), job.Convert(values, func(v string) job.Number { return job.Number(v) })}, err
}

func (l *limitResult) View() render.View {
	var rows []render.Row
	values := job.Convert(l.Values, func(v job.Number) formula.Expr { return formula.Decimal(v) })
	for i, v := range values {
		rows = append(rows, render.Row{formula.Words(l.Names[i]), v})
	}
	return render.View{
		Table: render.NewTable([]string{"quantity", "value"}, rows), Formula: formula.List(values),
		Text: func(p *render.Printer) { p.Align(render.NewTable(nil, rows)) },
	}
}
