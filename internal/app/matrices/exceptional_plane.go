package matrices

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/pictures"
	"github.com/exact-webs/exact/internal/arith/roots"
)

// PlotExceptional asks for the exceptional points in the complex plane. Its data is that of
// exceptional with digits.
type PlotExceptional struct {
	Exceptional
}

// Kind names the document.
func (*PlotExceptional) Kind() string { return "plot-exceptional" }

// Prepare is part of job.Request.
func (r *PlotExceptional) Prepare(ctx context.Context, env *job.Env) error {
	job.Fill(&r.Digits, new(plotDigits))
	return r.Exceptional.Prepare(ctx, env)
}

type pointsResult struct{ *exceptionalResult }

// Run is part of job.Request.
func (r *PlotExceptional) Run(ctx context.Context) (job.Result, error) {
	result, err := r.search(ctx)
	return pointsResult{result}, err
}

// Figure marks each point by the size of its largest cell.
func (r pointsResult) Figure() (pictures.Figure, error) {
	decimals, err := r.decimals()
	if err != nil {
		return pictures.Figure{}, err
	}
	bySize := map[int][]roots.Root{}
	for _, p := range r.Points {
		bySize[p.Cells[0].Size] = append(bySize[p.Cells[0].Size], p.Roots...)
	}
	marks := job.Convert(slices.Sorted(maps.Keys(bySize)), func(size int) pictures.Marks {
		if size == 1 {
			return pictures.Marks{Label: "diagonalizable", Points: bySize[size]}
		}
		return pictures.Marks{Label: fmt.Sprintf("largest cell %d", size), Points: bySize[size]}
	})
	marks = append(marks, pictures.Marks{Label: "pole", Points: slices.Concat(decimals[len(r.Points):]...)})
	return pictures.Plane(fmt.Sprintf("Exceptional points of %s (%s)", r.request.title(), r.Status), r.Parameter, marks)
}
