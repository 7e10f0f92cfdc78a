package transfer

import (
	"context"
	"fmt"
	"math/big"
	"sync"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
)

// A modularJob is a list of integers that a formula gives modulo primes.
type modularJob struct {
	// name says all that the integers depend on.
	name string
	// order is that of the root of unity that the formula needs.
	order uint64
	// bits[j] bounds the size of integer j.
	bits  []int
	image func(f *fp.Field, zeta float64) []float64
}

// run returns the integers. A shard stores its share of the residues.
func (job modularJob) run(ctx context.Context) ([]*big.Int, error) {
	lift, err := job.lifter(ctx, work.Pieces.Run)
	if err != nil {
		return nil, err
	}
	return work.Map(ctx, "Chinese remainders", len(job.bits), lift)
}

// A collector returns all the pieces, or an error.
type collector func(work.Pieces, context.Context) ([][]uint64, error)

// lifter collects the residues, and returns the function that gives integer j. Each is lifted
// from only as many primes as it needs, rounded up to one of a few counts so that they can
// share their bases.
func (job modularJob) lifter(ctx context.Context, collect collector) (func(j int) (*big.Int, error), error) {
	count := 0
	for _, b := range job.bits {
		count = max(count, fp.PrimesFor(b))
	}
	const stepsPerPrime = 1e5 // To find it and its root of unity, and to place it in the Chinese remainders.
	if err := work.Afford(ctx, stepsPerPrime*float64(count), job.name, "use a smaller size"); err != nil {
		return nil, err
	}
	if err := work.AtMost(count, fp.MaxOrderTimesCount/int(job.order), "the number of primes needed", "use a smaller size"); err != nil {
		return nil, err
	}
	primes := fp.Primes(job.order, count)
	rows, err := job.residues(ctx, primes, collect)
	if err != nil {
		return nil, err
	}
	grain := max(count/8+1, 64)
	used := func(j int) int { return min((fp.PrimesFor(job.bits[j])+grain-1)/grain*grain, count) }
	bases := map[int]func() *crt.Basis{}
	for j := range job.bits {
		if n := used(j); bases[n] == nil {
			bases[n] = sync.OnceValue(func() *crt.Basis { return crt.New(primes[:n]) })
		}
	}
	return func(j int) (*big.Int, error) {
		x := bases[used(j)]().Column(rows, j)
		if x.BitLen() > job.bits[j] {
			return nil, fmt.Errorf("%w: a coefficient exceeds its bound", work.ErrInternal)
		}
		return x, nil
	}, nil
}

func (job modularJob) residues(ctx context.Context, primes []uint64, collect collector) ([][]uint64, error) {
	each := max(len(primes)/256, 4)
	pieces, err := collect(work.Pieces{
		Stage: "primes", Key: fmt.Sprintf("%s, %d primes of %d", job.name, each, len(primes)), Count: (len(primes) + each - 1) / each,
		Compute: func(i int) ([]uint64, error) {
			piece := make([]uint64, 0, each*len(job.bits))
			for _, p := range primes[i*each : min((i+1)*each, len(primes))] {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				f := fp.New(p)
				piece = f.AppendUints(piece, job.image(f, f.RootOfUnity(job.order)))
			}
			return piece, nil
		},
	}, ctx)
	var rows [][]uint64
	for _, piece := range pieces {
		for n := len(job.bits); len(piece) > 0; piece = piece[n:] {
			rows = append(rows, piece[:n])
		}
	}
	return rows, err
}
