package chains

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// A chooser takes generators one by one, as long as their cells stay independent modulo a prime.
type chooser struct {
	image
	degree int
	// span holds the orbits of the ends so far.
	span *fp.Echelon
}

func (s *search) newChooser() *chooser {
	im := s.image(s.prime)
	return &chooser{im, s.f.Degree(), im.NewEchelon(s.a.Dim(), 0)}
}

// choose returns the first count of the candidate rows whose unit vectors have independent ends,
// which it gets by applying toEnd.
func (c *chooser) choose(ctx context.Context, candidates []int, count int, toEnd fp.Poly) ([]int, error) {
	var chosen []int
	for size := min(fp.Padded(count), panelWidth); len(candidates) > 0; size = min(2*size, panelWidth) {
		batch := candidates[:min(size, len(candidates))]
		candidates = candidates[len(batch):]
		ends, err := c.apply(ctx, toEnd, unitPanel(c.a.Dim(), batch))
		if err != nil {
			return nil, err
		}
		vectors := make([][]float64, len(batch))
		for j := range vectors {
			vectors[j] = ends.column(j)
		}
		c.span.Reduce(vectors...)
		for j, candidate := range batch {
			if c.span.Add(vectors[j]) < 0 {
				continue
			}
			if err := c.addOrbit(ctx, ends, j); err != nil {
				return nil, err
			}
			chosen = append(chosen, candidate)
			if len(chosen) == count {
				return slices.Clip(chosen), nil
			}
		}
	}
	return nil, errUnlucky
}

// addOrbit adds the rest of the orbit of end j. Over Q it is independent if its first vector is.
func (c *chooser) addOrbit(ctx context.Context, ends *panel, j int) error {
	if c.degree == 1 {
		return nil
	}
	u, next := ends.columns([]int{j}), newPanel(len(ends.slots), 1)
	for i := 1; i < c.degree && ctx.Err() == nil; i++ {
		c.times(next, u)
		u, next = next, u
		if c.span.Add(u.column(0)) < 0 {
			return errUnlucky
		}
	}
	return ctx.Err()
}
