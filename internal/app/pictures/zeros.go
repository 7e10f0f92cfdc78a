package pictures

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/decimal"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/transfer"
)

// Zeros asks for those of Z(w): in w, or in y = w + 1/w if the basis is "loops".
type Zeros struct {
	job.Size
	Geometry transfer.Geometry `json:"geometry"`
	Basis    string            `json:"basis"`
	Digits   int               `json:"digits"`
}

// Kind names the document.
func (*Zeros) Kind() string { return "plot-zeros" }

// Prepare is part of job.Request.
func (r *Zeros) Prepare(context.Context, *job.Env) error {
	job.Fill(&r.Geometry, transfer.Cylinder)
	if job.Fill(&r.Basis, "w"); r.Basis != "loops" && r.Basis != "w" {
		return fmt.Errorf("the basis %.30q is not loops or w", r.Basis)
	}
	return cmp.Or(ball.CheckDigits(r.Digits), work.AtMost(r.Rows, 1000, "ROWS", "use a lower lattice"))
}

// Run is part of job.Request.
func (r *Zeros) Run(ctx context.Context) (job.Result, error) {
	grid := transfer.Grid{Rows: r.Rows, Cols: r.Cols, Geometry: r.Geometry}
	z, err := transfer.Partition(ctx, grid, transfer.Auto)
	if err != nil {
		return nil, err
	}
	f := partitionFunction{name: "Z(w) on the " + grid.String(), variable: "y", polynomial: z}
	if r.Basis == "w" {
		f.variable, f.polynomial = "w", poly.FromBig(laurent.FromLoops(z).Coefficients()...)
	}
	return f.zeros(ctx, r.Digits)
}

// A partitionFunction has the zeros of a polynomial in its variable.
type partitionFunction struct {
	name, variable string
	polynomial     poly.Poly
}

type zerosResult struct {
	Variable string `json:"variable"`
	Zeros    []zero `json:"zeros"`
	title    string
}

type zero struct {
	roots.Root
	Multiplicity int `json:"multiplicity"`
}

// zeros takes the multiplicities from the exact factors, and so from no decimal.
func (f partitionFunction) zeros(ctx context.Context, digits int) (*zerosResult, error) {
	if f.polynomial.IsZero() {
		return nil, errors.New(f.name + " is 0, so every number is a zero")
	}
	factors, err := f.polynomial.Factor(ctx)
	if err != nil {
		return nil, err
	}
	result := &zerosResult{Variable: f.variable, Zeros: []zero{}, title: "Zeros of " + f.name}
	tick := work.Meter(ctx, "zeros of factors", len(factors))
	for _, factor := range factors {
		found, err := roots.Decimals(ctx, factor.Poly.Coefficients(), digits)
		if err != nil {
			return nil, err
		}
		for _, z := range found {
			result.Zeros = append(result.Zeros, zero{Root: z, Multiplicity: factor.Multiplicity})
		}
		tick()
	}
	order := func(a, b string) int { return decimal.Parse(a).Cmp(decimal.Parse(b)) }
	slices.SortFunc(result.Zeros, func(a, b zero) int {
		return cmp.Or(order(a.Real, b.Real), order(a.Imaginary, b.Imaginary), a.Multiplicity-b.Multiplicity)
	})
	return result, nil
}

// View has a line for each distinct zero.
func (r *zerosResult) View() render.View {
	rows := job.Convert(r.Zeros, func(z zero) render.Row {
		return render.Row{formula.Number(z.Real), formula.Number(z.Imaginary), formula.Int(z.Multiplicity)}
	})
	return render.View{Table: render.NewTable([]string{"real", "imaginary", "multiplicity"}, rows)}
}

// Figure marks a multiple zero as a Jordan cell of that size is marked.
func (r *zerosResult) Figure(o Options) (Figure, error) {
	points := map[int][]roots.Root{}
	for _, z := range r.Zeros {
		points[z.Multiplicity] = append(points[z.Multiplicity], z.Root)
	}
	marks := job.Convert(slices.Sorted(maps.Keys(points)), func(m int) Marks {
		return Marks{Label: fmt.Sprintf("multiplicity %d", m), Cell: m, Points: points[m]}
	})
	return Plane(r.title, r.Variable, marks, o)
}
