package vertex

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/sums/circuit"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

// A sum is the partition function of a lattice, at one length or at all, ready to be computed.
type sum struct {
	rule *Rule
	plan *plan.Plan
	// name is for messages, and key says all that the sum depends on.
	name, key string
	// guess is a low estimate of the number of lanes that the sum needs.
	guess float64
	// mirror returns nil if the lattice has none.
	mirror func() *mirror
}

// newSum compiles a lattice. It refuses one that is far over the limits before much work is done.
func (r *Rule) newSum(ctx context.Context, l plan.Lattice, name string) (*sum, error) {
	s := &sum{rule: r, name: name, key: r.key(l)}
	s.mirror = sync.OnceValue(func() *mirror { return r.findMirror(l) })
	var err error
	if s.guess, err = r.guessLanes(ctx, l); err != nil {
		return nil, err
	}
	admit := func(size plan.Size) error { return s.admit(ctx, size) }
	if err := admit(plan.Forecast(ctx, l)); err != nil {
		return nil, err
	}
	s.plan, err = plan.Compile(ctx, l, admit)
	return s, err
}

func (r *Rule) key(l plan.Lattice) string {
	return fmt.Sprintf("vertex %s, %d × %d, joined %t %t, edges %d %d %d %d, every length %t", r.hashOf(l.Moves),
		l.Length, l.Width, l.Ring, l.Closed, l.Left, l.Bottom, l.Right, l.Top, l.Every)
}

// general hands the sum to package sums.
func (s *sum) general() *sums.Sum {
	swept := sweep{plan: s.plan}
	if s.plan.Steps > mirrorSteps*float64(s.plan.Carries()) {
		swept.halfway = s.meeting()
	}
	return &sums.Sum{
		Weights: s.rule.weights, Sweep: swept, Walk: s.walk, Tallies: tallies(s.plan.Lattice),
		Name: s.name, Key: s.key, Smaller: smaller,
	}
}

// sums returns the sums that the lattice asks for.
func (r *Rule) sums(ctx context.Context, l plan.Lattice, name string) ([]laurent.Polynomial, error) {
	s, err := r.newSum(ctx, l, name)
	if err != nil {
		return nil, err
	}
	key := func() string { return s.key + ", bounds" }
	b, err := work.Memo(ctx, key, func() (sums.Bounds, error) { return s.bounds(ctx) })
	if err != nil {
		return nil, err
	}
	return s.general().Compute(ctx, b)
}

// bounds sweeps the plan once, in the arithmetic of bounds.
func (s *sum) bounds(ctx context.Context) (sums.Bounds, error) {
	m := s.rule.weights.NewMeasure()
	lanes := len(m.Zero())
	bytes := s.plan.Bytes + float64(lanes)*laneBytes(s.plan, vectors(s.plan.Lattice))
	if err := work.Reserve(ctx, bytes, s.name, smallerOrFewer); err != nil {
		return sums.Bounds{}, err
	}
	totals := make([][]float64, s.plan.Sums())
	for n := range totals {
		totals[n] = slices.Clone(m.Zero())
	}
	tick := work.Meter(ctx, "bounds", sweep{plan: s.plan}.rows(1))
	err := s.plan.Walk(ctx, m, 0, tick, func(n int, part []float64, times int) { m.Add(totals[n], part, times) })
	if err != nil {
		return sums.Bounds{}, err
	}
	return m.Bounds(totals), nil
}

// walk is a sums.Walk.
func (s *sum) walk(ctx context.Context, a circuit.Arithmetic, one float64, add func(int, []float64, int)) error {
	return s.plan.Walk(ctx, a, one, nil, add)
}
