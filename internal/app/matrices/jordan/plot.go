package jordan

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/pictures"
	"github.com/exact-webs/exact/internal/arith/roots"
)

// Plot asks for the eigenvalues in the complex plane. Its data is that of jordan with digits.
type Plot struct {
	Request
}

// Kind names the document.
func (*Plot) Kind() string { return "plot-spectrum" }

// Prepare is part of job.Request.
func (r *Plot) Prepare(ctx context.Context, env *job.Env) error {
	job.Fill(&r.Digits, new(pictures.PlaneDigits))
	if err := r.Request.Prepare(ctx, env); err != nil {
		return err
	}
	if d := r.Domain(); d.Parameters != nil {
		return fmt.Errorf("a picture of the spectrum needs numbers: %s", d.Cure())
	}
	if name := r.Domain().Parameter; name != "" {
		return fmt.Errorf("a picture of the spectrum needs one value of %s: give --at a number, as in --at 2", name)
	}
	return nil
}

type planeResult struct{ *result }

// Run is part of job.Request.
func (r *Plot) Run(ctx context.Context) (job.Result, error) {
	out, err := r.run(ctx)
	return planeResult{out}, err
}

// Figure marks each eigenvalue by the size of its largest cell.
func (r planeResult) Figure(o pictures.Options) (pictures.Figure, error) {
	bySize := map[int][]roots.Root{}
	for _, e := range r.Eigenvalues {
		bySize[e.Blocks[0].Size] = append(bySize[e.Blocks[0].Size], e.Roots...)
	}
	return pictures.Plane(fmt.Sprintf("Eigenvalues of %s (%s)", r.request.Title(), value.StatusWords(r.Status)), "λ", pictures.CellMarks(bySize, "not defective"), o)
}
