package vertex

import (
	"cmp"
	"context"
	"math"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

const (
	// quickSteps is the size of a plan whose bounds take so little time that no guess is needed.
	quickSteps = 1e8
	// probeStates bounds the front of the small lattice that a guess is made from.
	probeStates = 256
)

// vectors returns the number of vectors that a sweep holds at a time.
func vectors(l plan.Lattice) float64 {
	if l.Every && !l.Closed {
		return 3
	}
	return 2
}

// admit refuses a plan that is over the limits even with the fewest lanes.
func (s *sum) admit(ctx context.Context, size plan.Size) error {
	lanes := float64(sums.FewestLanes)
	if size.Steps > quickSteps {
		lanes = max(lanes, s.guess)
		if s.mirror() != nil {
			lanes /= 2
		}
	}
	name := s.name + byLowEstimate
	return cmp.Or(
		work.Reserve(ctx, size.Bytes+2*8*sums.FewestLanes*float64(size.Places), name, smaller),
		work.AffordTime(ctx, size.Steps*lanes/sums.LanesPerOperation, name, smaller),
	)
}

// guessLanes scales up the degrees and the bits of a small lattice, and takes a little less.
func (r *Rule) guessLanes(ctx context.Context, l plan.Lattice) (float64, error) {
	side := max(int(math.Log(probeStates)/math.Log(float64(max(l.States, 2))))-2, 2)
	if l.Closed {
		side = max(side-2, 2)
	}
	small := l
	small.Width = min(l.Width, side+(l.Width+side)%2)
	small.Length = min(l.Length, side+(l.Length+side)%2)
	small.Every = false
	scale := 0.9 * float64(l.Width) * float64(l.Length) / float64(small.Width*small.Length)
	if scale < 2 || float64(small.FrontEdges())*math.Log2(float64(l.States)) > 2*math.Log2(probeStates) {
		return 1, nil
	}
	ctx = run.With(context.WithoutCancel(ctx), run.Options{Threads: 1})
	p, err := plan.Compile(ctx, small, func(plan.Size) error { return nil })
	if err != nil {
		return 0, err
	}
	b, err := (&sum{rule: r, plan: p}).bounds(ctx)
	if err != nil {
		return 0, err
	}
	lanes := 1 + scale*float64(b.Bits())/fp.PrimeBits
	for _, points := range sums.Shape(r.weights, b, tallies(small)) {
		lanes *= 1 + scale*float64(points-1)
	}
	return lanes, nil
}

const (
	smaller        = "use a smaller lattice"
	smallerOrFewer = smaller + sums.OrFewerSymbols
	byLowEstimate  = ", by a low estimate,"
)
