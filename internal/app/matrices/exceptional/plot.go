package exceptional

import (
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/pictures"
	"github.com/exact-webs/exact/internal/arith/roots"
)

// Plot asks for the exceptional points in the complex plane. Its data is that of
// exceptional with digits.
type Plot struct {
	Request
}

// Kind names the document.
func (*Plot) Kind() string { return "plot-exceptional" }

// Prepare is part of job.Request.
func (r *Plot) Prepare(ctx context.Context, env *job.Env) error {
	job.Fill(&r.Digits, new(pictures.PlaneDigits))
	return r.Request.Prepare(ctx, env)
}

type pointsResult struct{ *result }

// Run is part of job.Request.
func (r *Plot) Run(ctx context.Context) (job.Result, error) {
	out, err := r.search(ctx)
	return pointsResult{out}, err
}

// Figure marks each point by the size of its largest cell.
func (r pointsResult) Figure(o pictures.Options) (pictures.Figure, error) {
	bySize := map[int][]roots.Root{}
	for _, p := range r.Points {
		bySize[p.Cells[0].Size] = append(bySize[p.Cells[0].Size], p.Roots...)
	}
	marks := append(pictures.CellMarks(bySize, "diagonalizable"), pictures.Marks{Label: "pole", Points: slices.Concat(r.PoleRoots...)})
	return pictures.Plane(fmt.Sprintf("Exceptional points of %s (%s)", r.request.Title(), r.Status), r.Parameter, marks, o)
}
