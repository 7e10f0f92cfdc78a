package poly

import (
	"context"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// parallelDegree is the degree from which the next trials are worth starting on idle threads.
const parallelDegree = 512

// trials splits a squarefree polynomial modulo the primes that keep it so, in order.
type trials struct {
	p Poly
	// primes is the number of primes that have been looked at. Those in fields are split but not yet taken.
	primes     int
	fields     []*fp.Field
	splittings []*fp.Splitting
}

// next returns the next trial, of at most so many more.
func (t *trials) next(ctx context.Context, left int) (*fp.Field, *fp.Splitting, error) {
	if len(t.fields) == 0 {
		count := 1
		if t.p.Degree() >= parallelDegree {
			count = min(left, run.From(ctx).Threads)
		}
		if err := t.split(ctx, count); err != nil {
			return nil, nil, err
		}
	}
	field, splitting := t.fields[0], t.splittings[0]
	t.fields, t.splittings = t.fields[1:], t.splittings[1:]
	return field, splitting, nil
}

func (t *trials) split(ctx context.Context, count int) (err error) {
	var images []fp.Poly
	for ; len(images) < count; t.primes++ {
		f := fp.New(fp.Prime(t.primes))
		image := f.Monic(t.p.modulo(f))
		if image.Degree() != t.p.Degree() || !f.IsSquarefree(image) {
			continue
		}
		t.fields = append(t.fields, f)
		images = append(images, image)
	}
	t.splittings, err = work.Map(ctx, "", count, func(i int) (*fp.Splitting, error) {
		if i > 0 { // They take about as long as the first, which reports.
			return t.fields[i].Split(work.Quiet(ctx), images[i])
		}
		return t.fields[i].Split(ctx, images[i])
	})
	return err
}
