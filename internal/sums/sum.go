package sums

import (
	"cmp"
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
)

// A Sum is the partition function of a model, at one length or at several, ready to be computed.
type Sum struct {
	Weights *Weights
	Sweep   Sweep
	Tallies Tallies
	// Name is for messages, and Key says all that the sum depends on.
	Name, Key string
	// Smaller tells a user how to get below a limit: "use a smaller lattice".
	Smaller string
}

// OrFewerSymbols is added to the cure of a limit that depends on the number of points.
const OrFewerSymbols = " or fewer symbols"

// Compute returns the sums that the sweep gives, which must lie within the bounds.
func (s *Sum) Compute(ctx context.Context, b Bounds) ([]Polynomial, error) {
	g := newGrid(s.Weights, b, s.Tallies)
	count := b.Bits()/fp.PrimeBits + 1 // Their product is above 2^bits.
	e, err := s.newEvaluation(ctx, g.points()*float64(count)+1)
	if err != nil {
		return nil, err
	}
	if err := s.affordLift(ctx, g, float64(count)); err != nil {
		return nil, err
	}
	primes, points := s.Weights.Primes(fp.Prime, int(count)+1), int(g.points())
	check := s.Weights.FarPoint(primes[count], 0)
	primes = primes[:count]
	samplers := make([]sampler, count)
	for i, p := range primes {
		samplers[i] = g.newSampler(fp.New(p))
	}
	values, err := e.run(ctx, s.Key, func(i int) Point {
		if i == points*len(primes) {
			return check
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
	return sums, work.For(ctx, len(sums), func(n int) error {
		if check.Field.Uint(check.Value(sums[n].Terms)) != values[len(values)-1][n] {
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

// affordLift checks the limits of all that follows the sweeps.
func (s *Sum) affordLift(ctx context.Context, g *grid, primes float64) error {
	coefficients, perResidue := g.points()*float64(len(g.Sums)), primes/16
	for _, a := range g.axes {
		perResidue += float64(a.points) / 2
	}
	if s.Weights.Fractional() { // Lowest terms take quadratic time.
		perResidue += 4 * primes
	}
	bytes := coefficients*(40*primes+200+8*float64(len(s.Weights.Symbols))) + 48*g.points()*primes + 1024*primes
	return cmp.Or(
		work.Reserve(ctx, bytes, s.Name, s.Smaller+OrFewerSymbols),
		work.AffordTime(ctx, coefficients*primes*perResidue, s.Name, s.Smaller+OrFewerSymbols),
	)
}
