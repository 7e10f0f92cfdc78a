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

// PlotSpectrum asks for the eigenvalues in the complex plane. Its data is that of jordan with digits.
type PlotSpectrum struct {
	Jordan
}

// Kind names the document.
func (*PlotSpectrum) Kind() string { return "plot-spectrum" }

// plotDigits resolves any cluster that the axes can show.
const plotDigits = 12

// Prepare is part of job.Request.
func (r *PlotSpectrum) Prepare(ctx context.Context, env *job.Env) error {
	job.Fill(&r.Digits, new(plotDigits))
	if err := r.Jordan.Prepare(ctx, env); err != nil {
		return err
	}
	if r.isFree() || r.isAtRoot() {
		return fmt.Errorf("a picture of the spectrum needs one value of %s: give --at a number, as in --at 2", r.parameter)
	}
	return nil
}

type planeResult struct{ *jordanResult }

// Run is part of job.Request.
func (r *PlotSpectrum) Run(ctx context.Context) (job.Result, error) {
	result, err := r.withRoots(ctx)
	return planeResult{result}, err
}

// Figure marks each eigenvalue by the size of its largest cell.
func (r planeResult) Figure(o pictures.Options) (pictures.Figure, error) {
	bySize := map[int][]roots.Root{}
	for _, e := range r.Eigenvalues {
		bySize[e.Blocks[0].Size] = append(bySize[e.Blocks[0].Size], e.Roots...)
	}
	return pictures.Plane(fmt.Sprintf("Eigenvalues of %s (%s)", r.request.title(), statusWords(r.Status)), "λ", cellMarks(bySize, "not defective"), o)
}

// cellMarks labels points by the size of their largest cell, and those of size 1 as simple.
func cellMarks(bySize map[int][]roots.Root, simple string) []pictures.Marks {
	return job.Convert(slices.Sorted(maps.Keys(bySize)), func(size int) pictures.Marks {
		label := fmt.Sprintf("largest cell %d", size)
		if size == 1 {
			label = simple
		}
		return pictures.Marks{Label: label, Cell: size, Points: bySize[size]}
	})
}
