package transfer

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/bigmul"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// sharedBits is the length from which lifting and printing are worth sharing out.
const sharedBits = 1 << 14

func (job modularJob) integerKey(j int) string { return fmt.Sprintf("%s, integer %d", job.name, j) }

// share returns the integers that a shard lifts: neighbours, which have the same bases of
// primes, with about as many bits as those of every other shard.
func (job modularJob) share(shard, shards int) []int {
	total := 0
	for _, b := range job.bits {
		total += b
	}
	var share []int
	before := 0
	for j, b := range job.bits {
		if int(float64(before)/float64(total)*float64(shards)) == shard-1 {
			share = append(share, j)
		}
		before += b
	}
	return share
}

// runShared is run with a work directory. Shards store their share of the integers, and the
// digits of those. The last job takes what is there, and lifts the rest.
func (job modularJob) runShared(ctx context.Context) ([]*big.Int, error) {
	o := run.From(ctx)
	wanted := job.share(max(o.Shard, 1), max(o.Shards, 1))
	integers, err := work.Map(ctx, "stored coefficients", len(wanted), func(k int) (*big.Int, error) {
		payload, ok, err := work.Load(ctx, job.integerKey(wanted[k]))
		if !ok {
			return nil, err
		}
		x := new(big.Int)
		return x, x.GobDecode(payload)
	})
	if err != nil {
		return nil, err
	}
	var lift func(j int) (*big.Int, error)
	if slices.Contains(integers, nil) {
		if lift, err = job.lifter(ctx, work.Pieces.All); err != nil {
			return nil, err
		}
	}
	integers, err = work.Map(ctx, "Chinese remainders", len(wanted), func(k int) (*big.Int, error) {
		if integers[k] != nil {
			return integers[k], nil
		}
		x, err := lift(wanted[k])
		if err != nil || o.Shards == 0 {
			return x, err
		}
		return nil, job.store(ctx, wanted[k], x)
	})
	if err == nil && o.Shards > 0 {
		return nil, run.ErrShardDone
	}
	return integers, err
}

// store writes the digits first, so that a shard which finds the integer has nothing left to do.
func (job modularJob) store(ctx context.Context, j int, x *big.Int) error {
	payload, err := x.GobEncode()
	if err == nil {
		err = bigmul.StoreText(ctx, x)
	}
	if err != nil {
		return err
	}
	return work.Save(ctx, job.integerKey(j), payload)
}
