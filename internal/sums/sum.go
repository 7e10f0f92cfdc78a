package sums

import (
	"cmp"
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// A Sum is the partition function of a model, at one length or at several, ready to be computed.
type Sum struct {
	Weights *Weights
	Sweep   Sweep
	// Walk is optional. With it, a sum in many symbols is expanded in sparse polynomials.
	Walk    Walk
	Tallies Tallies
	// Name is for messages, and Key says all that the sum depends on.
	Name, Key string
	// Smaller tells a user how to get below a limit: "use a smaller lattice".
	Smaller string
}

// OrFewerSymbols is added to the cure of a limit that depends on the number of points.
const OrFewerSymbols = " or fewer symbols"

// Compute returns the sums that the sweep gives, which must lie within the bounds. It takes the
// cheaper of two routes: values on a grid, or sparse polynomials.
func (s *Sum) Compute(ctx context.Context, b Bounds) ([]Polynomial, error) {
	g := newGrid(s.Weights, b, s.Tallies)
	count := b.Bits()/fp.PrimeBits + 1 // Their product is above 2^bits.
	recorded, err := s.recordIfCheaper(ctx, g, float64(count))
	switch {
	case err != nil:
		return nil, err
	case recorded != nil:
		return s.expand(ctx, recorded)
	}
	return s.interpolate(ctx, g, count)
}

const (
	// quickOperations take so little time that no other route is looked for.
	quickOperations = 1e7
	// mostRecorded bounds the steps of a recording.
	mostRecorded = 1 << 22
	// recordingFactor is how many operations a grid must take for each step, so that a recording
	// that is not used wastes only a small part of the time.
	recordingFactor = 2000
)

// recordIfCheaper returns nil if the grid is the better route.
func (s *Sum) recordIfCheaper(ctx context.Context, g *grid, primes float64) (*recording, error) {
	steps := s.Sweep.Cost().Steps
	liftOperations, liftBytes := s.costOfLift(g, primes)
	const perCoefficient = 2000 // Its point, its weights and its term.
	onGrid := g.points()*(primes*steps/LanesPerOperation+perCoefficient*float64(len(g.Sums))) + liftOperations
	if s.Walk == nil || steps > mostRecorded || onGrid < max(quickOperations, recordingFactor*steps) {
		return nil, nil
	}
	recorded, err := s.Weights.record(ctx, s.Walk)
	if err != nil {
		return nil, err
	}
	operations, bytes := recorded.cost(g.points(), g.Bits())
	cure := s.Smaller + OrFewerSymbols
	refusal := afford(ctx, operations, bytes, s.Name, cure)
	gridFits := afford(ctx, onGrid, liftBytes, s.Name, cure) == nil
	switch {
	case refusal == nil && (operations < onGrid || !gridFits):
		return recorded, nil
	case operations < onGrid && !gridFits:
		return nil, refusal
	}
	return nil, nil
}

// expand computes the sums from a recording, and tests them with one lane of the sweep.
func (s *Sum) expand(ctx context.Context, recorded *recording) ([]Polynomial, error) {
	if run.From(ctx).Shards > 0 { // There are no pieces to share.
		return nil, run.ErrShardDone
	}
	sums, err := recorded.expand(ctx, s.Sweep.Cost().Sums)
	if err != nil {
		return nil, err
	}
	spare := s.Weights.FarPoint(s.Weights.Primes(fp.Prime, 1)[0], 0)
	values, err := s.Values(ctx, []Point{spare})
	if err != nil {
		return nil, err
	}
	return sums, s.check(ctx, sums, spare, values[0])
}

// interpolate computes the sums from their values on the grid, modulo count primes.
func (s *Sum) interpolate(ctx context.Context, g *grid, count int64) ([]Polynomial, error) {
	samples, kept := g.points(), g.support(s.Sweep.Cost().Steps/LanesPerOperation)
	if kept != nil {
		samples = float64(len(kept))
	}
	e, err := s.newEvaluation(ctx, samples*float64(count)+1)
	if err != nil {
		return nil, err
	}
	operations, bytes := s.costOfLift(g, float64(count))
	if err := afford(ctx, operations, bytes, s.Name, s.Smaller+OrFewerSymbols); err != nil {
		return nil, err
	}
	primes, points := s.Weights.Primes(fp.Prime, int(count)+1), int(samples)
	spare := s.Weights.FarPoint(primes[count], 0)
	primes = primes[:count]
	samplers := make([]sampler, count)
	for i, p := range primes {
		if kept != nil {
			samplers[i] = g.newSparseSampler(fp.New(p), kept)
		} else {
			samplers[i] = g.newSampler(fp.New(p))
		}
	}
	values, err := e.run(ctx, s.Key, func(i int) Point {
		if i == points*len(primes) {
			return spare
		}
		return samplers[i/points].point(i % points)
	})
	if err != nil {
		return nil, err
	}
	residues, err := work.Map(ctx, "interpolation", len(primes), func(i int) ([]uint64, error) {
		return samplers[i].coefficients(values[i*points:][:points]), nil
	})
	if err != nil {
		return nil, err
	}
	sums, err := g.lift(ctx, crt.New(primes), residues)
	if err != nil {
		return nil, err
	}
	// The last lane has a prime and a point of its own. It tests the bounds and all that followed.
	return sums, s.check(ctx, sums, spare, values[len(values)-1])
}

// check compares the sums with the values that the sweep gave at a point.
func (s *Sum) check(ctx context.Context, sums []Polynomial, spare Point, values []uint64) error {
	return work.For(ctx, len(sums), func(n int) error {
		if spare.Field.Uint(spare.Value(sums[n].Terms)) != values[n] {
			return fmt.Errorf("%w: %s has another value at a spare point", work.ErrInternal, s.Name)
		}
		return nil
	})
}

// Values returns the sums at each of a few points.
func (s *Sum) Values(ctx context.Context, points []Point) ([][]uint64, error) {
	e, err := s.newEvaluation(ctx, float64(len(points)))
	if err != nil {
		return nil, err
	}
	return e.run(ctx, "", func(i int) Point { return points[i] })
}

// costOfLift estimates that of all that follows the sweeps.
func (s *Sum) costOfLift(g *grid, primes float64) (operations, bytes float64) {
	coefficients, perResidue := g.points()*float64(len(g.Sums)), primes/16
	for _, a := range g.axes {
		perResidue += float64(a.points) / 2
	}
	if s.Weights.Fractional() { // Lowest terms take quadratic time.
		perResidue += 4 * primes
	}
	bytes = coefficients*(40*primes+200+8*float64(len(s.Weights.Symbols))) + 48*g.points()*primes + 1024*primes
	return coefficients * primes * perResidue, bytes
}

// afford checks both general limits.
func afford(ctx context.Context, operations, bytes float64, name, cure string) error {
	return cmp.Or(work.Reserve(ctx, bytes, name, cure), work.AffordTime(ctx, operations, name, cure))
}
