package sums

import (
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/arith/kernel"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// An evaluation takes a sum modulo primes, at many points. Each point has a lane for each share
// of its work, and a batch of lanes goes through the sweep together.
type evaluation struct {
	*Sum
	cost                  Cost
	points, shares, lanes int
	// together tells that the threads share each sweep, rather than take one each.
	together bool
}

const (
	// enoughLanes make enough batches for threads and shards.
	enoughLanes = 8 * kernel.Lanes
	// mostPieces bounds the number of files in a work directory.
	mostPieces = 1024
	// cachedBytes is the size of a sweep above which each thread had better not have its own.
	cachedBytes = 1 << 26
)

// newEvaluation lays out the lanes for a number of points, and checks the limits.
func (s *Sum) newEvaluation(ctx context.Context, points float64) (*evaluation, error) {
	cost, o := s.Sweep.Cost(), run.From(ctx)
	cure := s.Smaller + OrFewerSymbols
	if err := work.AffordTime(ctx, (cost.Steps/LanesPerOperation+100)*points, s.Name, cure); err != nil {
		return nil, err
	}
	if err := work.AtMost(int(min(points, 1<<31-1)), 1<<30, "the number of residues", cure); err != nil {
		return nil, err
	}
	e := &evaluation{Sum: s, cost: cost, points: int(points), lanes: kernel.Lanes}
	e.shares = max(1, min(cost.Shares, enoughLanes/e.points))
	total := e.points * e.shares
	if o.WorkDir != "" && total <= 2*kernel.Lanes { // More pieces lose less when a run is killed.
		e.lanes = FewestLanes
	}
	fits := func(workers int) bool {
		return cost.Bytes+float64(workers)*e.workerBytes() <= 0.8*float64(o.MaxMemory)
	}
	for e.lanes > FewestLanes && (total <= e.lanes/2 || !fits(1)) {
		e.lanes /= 2
	}
	e.together = !fits(o.Threads) || cost.Parallel && (e.workerBytes() > cachedBytes || e.batches() < 2*o.Threads)
	return e, work.Reserve(ctx, cost.Bytes+e.workerBytes(), s.Name, s.Smaller)
}

func (e *evaluation) workerBytes() float64 { return float64(e.lanes) * e.cost.LaneBytes }

func (e *evaluation) batches() int { return (e.points*e.shares + e.lanes - 1) / e.lanes }

// run returns the sums at each point. They are stored under the key, unless that is empty.
func (e *evaluation) run(ctx context.Context, key string, at func(i int) Point) ([][]uint64, error) {
	o := run.From(ctx)
	o.Threads = 1
	outer, inner := ctx, run.With(ctx, o)
	if e.together {
		outer, inner = inner, outer
	}
	each := (e.batches() + mostPieces - 1) / mostPieces
	pieces := work.Pieces{Stage: "sweeps", Count: (e.batches() + each - 1) / each}
	if key != "" {
		pieces.Key = fmt.Sprintf("%s, %d points in %d shares, %d lanes", key, e.points, e.shares, each*e.lanes)
	}
	var tick func()
	if pieces.Count < 8 && o.WorkDir == "" { // Too few to show progress by.
		pieces.Stage, tick = "", work.Meter(ctx, e.cost.Unit, e.batches()*e.cost.Ticks(e.shares))
	}
	idle := make(chan Worker, run.From(outer).Threads)
	pieces.Compute = func(i int) (words []uint64, err error) {
		var w Worker
		select {
		case w = <-idle:
		default:
			w = e.Sweep.NewWorker(inner, e.lanes, e.shares, tick)
		}
		for batch := i * each; batch < min((i+1)*each, e.batches()); batch++ {
			sums, err := w(e.batch(batch*e.lanes, at))
			if err != nil {
				return nil, err
			}
			words = append(words, sums...)
		}
		idle <- w
		return words, nil
	}
	done, err := pieces.Run(outer)
	if err != nil {
		return nil, err
	}
	return e.addShares(slices.Concat(done...), at), nil
}

func (e *evaluation) addShares(words []uint64, at func(i int) Point) [][]uint64 {
	values, sums := make([][]uint64, e.points), e.cost.Sums
	for i := range values {
		values[i], words = words[:sums], words[sums:]
		for range e.shares - 1 {
			prime := at(i).Field.Prime()
			for n, x := range words[:sums] {
				values[i][n] = (values[i][n] + x) % prime
			}
			words = words[sums:]
		}
	}
	return values
}

// batch returns the lanes from the given one on. Those past the end repeat the last point.
func (e *evaluation) batch(first int, at func(i int) Point) *Batch {
	points := make([]Point, e.lanes)
	for l := range points {
		points[l] = at(min((first+l)/e.shares, e.points-1))
	}
	b := e.Weights.NewBatch(points)
	b.First = first
	return b
}
