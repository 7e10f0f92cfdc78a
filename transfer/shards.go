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
		if int(float64(before)/float64(total+1)*float64(shards)) == shard-1 {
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
	wanted, integers := job.share(max(o.Shard, 1), max(o.Shards, 1)), make([]*big.Int, len(job.bits))
	err := work.For(ctx, len(wanted), func(k int) error {
		payload, ok, err := work.Load(ctx, job.integerKey(wanted[k]))
		if !ok {
			return err
		}
		integers[wanted[k]] = new(big.Int)
		return integers[wanted[k]].GobDecode(payload)
	})
	missing := slices.DeleteFunc(wanted, func(j int) bool { return integers[j] != nil })
	if err == nil && len(missing) > 0 {
		err = job.lift(ctx, work.Pieces.All, missing, func(j int, x *big.Int) error {
			if o.Shards > 0 {
				return job.store(ctx, j, x)
			}
			integers[j] = x
			return nil
		})
	}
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
