package exceptional

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/pictures"
	"github.com/exact-webs/exact/internal/arith/roots"
)

// Plot asks for the exceptional points in the complex plane. Its data is that of
// exceptional with digits. With two parameters it asks for the curves where both are real.
type Plot struct {
	Request
}

// Kind names the document.
func (*Plot) Kind() string { return "plot-exceptional" }

// Prepare is part of job.Request.
func (r *Plot) Prepare(ctx context.Context, env *job.Env) error {
	if err := r.Request.Prepare(ctx, env); err != nil {
		return err
	}
	switch names := r.Domain().Names(); {
	case len(names) > 2:
		return fmt.Errorf("a picture has room for two parameters, and this matrix has %s: give the others values with --set",
			strings.Join(names, ", "))
	case len(names) == 1:
		job.Fill(&r.Digits, new(pictures.PlaneDigits))
	}
	return nil
}

type pointsResult struct{ *result }

// Run is part of job.Request.
func (r *Plot) Run(ctx context.Context) (job.Result, error) {
	out, err := r.search(ctx)
	if err != nil || out.Parameters == nil {
		return pointsResult{out}, err
	}
	return curves{newSurfaces(out)}, nil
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
