package transfer

import (
	"context"
	"fmt"
	"math/big"
	"slices"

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
	integers := make([]*big.Int, len(job.bits))
	return integers, job.lift(ctx, work.Pieces.Run, job.share(1, 1), func(j int, x *big.Int) error {
		integers[j] = x
		return nil
	})
}

// A collector returns all the pieces, or an error.
type collector func(work.Pieces, context.Context) ([][]uint64, error)

// lift collects the residues, and hands over the wanted integers, from several goroutines.
func (job modularJob) lift(ctx context.Context, collect collector, wanted []int, use func(j int, x *big.Int) error) error {
	count := 0
	for _, b := range job.bits {
		count = max(count, fp.PrimesFor(b))
	}
	const stepsPerPrime = 1e5 // To find it and its root of unity, and to place it in the Chinese remainders.
	if err := work.Afford(ctx, stepsPerPrime*float64(count), job.name, "use a smaller size"); err != nil {
		return err
	}
	if err := work.AtMost(count, fp.MaxOrderTimesCount/int(job.order), "the number of primes needed", "use a smaller size"); err != nil {
		return err
	}
	primes := fp.Primes(job.order, count)
	rows, err := job.residues(ctx, primes, collect)
	if err != nil {
		return err
	}
	batches, counts := job.batches(wanted, count)
	bases, err := work.Map(ctx, "products of primes", len(counts), func(i int) (*crt.Basis, error) { return crt.New(primes[:counts[i]]), nil })
	if err != nil {
		return err
	}
	tick := work.Meter(ctx, "Chinese remainders", len(wanted))
	return work.For(ctx, len(batches), func(i int) error {
		for k, x := range bases[batches[i].basis].Lift(rows, batches[i].columns...) {
			j := batches[i].columns[k]
			if x.BitLen() > job.bits[j] {
				return fmt.Errorf("%w: a coefficient exceeds its bound", work.ErrInternal)
			}
			if err := use(j, x); err != nil {
				return err
			}
			tick()
		}
		return nil
	})
}

// A batch is integers that are lifted together, with one of the bases.
type batch struct {
	basis   int
	columns []int
}

// batches also returns the number of primes of each basis. An integer is lifted from only as
// many as it needs, rounded up to one of a few counts so that many share a basis.
func (job modularJob) batches(wanted []int, most int) (batches []batch, counts []int) {
	grain := max(most/8+1, 64)
	for _, j := range wanted {
		count := min((fp.PrimesFor(job.bits[j])+grain-1)/grain*grain, most)
		if !slices.Contains(counts, count) {
			counts = append(counts, count)
		}
		basis := slices.Index(counts, count)
		if last := len(batches) - 1; last >= 0 && batches[last].basis == basis && len(batches[last].columns) < crt.Batch {
			batches[last].columns = append(batches[last].columns, j)
		} else {
			batches = append(batches, batch{basis, []int{j}})
		}
	}
	return batches, counts
}

func (job modularJob) residues(ctx context.Context, primes []uint64, collect collector) ([][]uint64, error) {
	each := max(len(primes)/256, 4)
	pieces, err := collect(work.Pieces{
		Stage: "primes", Key: fmt.Sprintf("%s, %d primes of %d", job.name, each, len(primes)), Count: (len(primes) + each - 1) / each,
		Compute: func(i int) ([]uint64, error) {
			piece := make([]uint64, 0, each*len(job.bits))
			for _, p := range primes[i*each : min((i+1)*each, len(primes))] {
				f := fp.New(p)
				piece = f.AppendUints(piece, job.image(f, f.RootOfUnity(job.order)))
				if err := ctx.Err(); err != nil { // The image may have been cut short.
					return nil, err
				}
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
