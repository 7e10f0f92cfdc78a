package vertex

import (
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/arith/kernel"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

// An evaluation takes a sum modulo primes, at many points. Each point has a lane for each share
// of the starts of a trace, and a batch of lanes goes through the lattice together.
type evaluation struct {
	*sum
	points, shares, lanes int
	// halfway is set if the sweep need go no further.
	halfway *meeting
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

func (s *sum) sweepBytes(lanes int, vectors float64) float64 {
	return 8 * float64(lanes) * (vectors*float64(s.plan.Places) + float64(s.plan.Slots+s.plan.Sums()))
}

// rows returns the number of rows that one lane sweeps, if it has one share of the starts.
func (s *sum) rows(shares int) int {
	rows := 0
	for _, sector := range s.plan.Sectors {
		rows += (len(sector.Starts) + shares - 1) / shares * s.plan.Length
	}
	if s.plan.Every && !s.plan.Closed {
		return 2*rows - 1
	}
	return rows
}

// newEvaluation lays out the lanes for a number of points, and checks the limits.
func (s *sum) newEvaluation(ctx context.Context, points float64) (*evaluation, error) {
	e, o := &evaluation{sum: s, shares: 1, lanes: kernel.Lanes}, run.From(ctx)
	if s.plan.Steps > mirrorSteps*float64(s.plan.Carries()) {
		e.halfway = s.meeting()
	}
	steps, held := s.plan.Steps, vectors(s.plan.Lattice)
	if e.halfway != nil {
		steps, held = steps/2, e.halfway.vectors()
	}
	if err := work.AffordTime(ctx, (steps/lanesPerOperation+100)*points, s.name, smallerOrFewer); err != nil {
		return nil, err
	}
	if err := work.AtMost(int(min(points, 1<<31-1)), 1<<30, "the number of residues", smallerOrFewer); err != nil {
		return nil, err
	}
	e.points = int(points)
	for _, sector := range s.plan.Sectors {
		e.shares = max(e.shares, min(len(sector.Starts)/8, enoughLanes/e.points))
	}
	total := e.points * e.shares
	if o.WorkDir != "" && total <= 2*kernel.Lanes { // More pieces lose less when a run is killed.
		e.lanes = fewestLanes
	}
	fits := func(sweeps int) bool {
		return s.plan.Bytes+float64(sweeps)*s.sweepBytes(e.lanes, held) <= 0.8*float64(o.MaxMemory)
	}
	for e.lanes > fewestLanes && (total <= e.lanes/2 || !fits(1)) {
		e.lanes /= 2
	}
	long := s.plan.Steps > plan.SharedSteps*float64(4*s.rows(1))
	e.together = !fits(o.Threads) || s.sweepBytes(e.lanes, held) > cachedBytes || long && e.batches() < 2*o.Threads
	return e, work.Reserve(ctx, s.plan.Bytes+s.sweepBytes(e.lanes, held), s.name, smaller)
}

func (e *evaluation) batches() int { return (e.points*e.shares + e.lanes - 1) / e.lanes }

// run returns the sums at each point. They are stored under the key, unless that is empty.
func (e *evaluation) run(ctx context.Context, key string, at func(i int) point) ([][]uint64, error) {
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
		rows := e.rows(e.shares)
		if e.halfway != nil {
			rows = e.halfway.middle.Rows()
		}
		pieces.Stage, tick = "", work.Meter(ctx, "rows", e.batches()*rows)
	}
	idle := make(chan *plan.Walker, run.From(outer).Threads)
	pieces.Compute = func(i int) (words []uint64, err error) {
		var w *plan.Walker
		select {
		case w = <-idle:
		default:
			w = e.plan.NewWalker(inner, e.lanes)
			w.Tick = tick
		}
		for batch := i * each; batch < min((i+1)*each, e.batches()); batch++ {
			sums, err := e.sweep(inner, w, batch*e.lanes, at)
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

func (e *evaluation) addShares(words []uint64, at func(i int) point) [][]uint64 {
	values, sums := make([][]uint64, e.points), e.plan.Sums()
	for i := range values {
		values[i], words = words[:sums], words[sums:]
		for range e.shares - 1 {
			prime := at(i).field.Prime()
			for n, x := range words[:sums] {
				values[i][n] = (values[i][n] + x) % prime
			}
			words = words[sums:]
		}
	}
	return values
}

// sweep returns the sums of one lane after the other, from the given lane on.
func (e *evaluation) sweep(ctx context.Context, w *plan.Walker, first int, at func(i int) point) ([]uint64, error) {
	points := make([]point, e.lanes)
	for l := range points {
		points[l] = at(min((first+l)/e.shares, e.points-1))
	}
	a := e.rule.newResidues(points)
	if e.halfway != nil {
		return e.halfway.sweep(ctx, w, a, points)
	}
	sums, starts := e.plan.Sums(), make([]plan.Start, e.lanes)
	totals := make([]float64, e.lanes*sums)
	for _, sector := range e.plan.Sectors {
		for group := range slices.Chunk(sector.Starts, e.shares) {
			for l := range starts {
				starts[l] = plan.Start{}
				if share := (first + l) % e.shares; share < len(group) {
					starts[l] = group[share]
				}
			}
			err := w.Walk(ctx, sector, a, starts, 1, func(n int, row []float64) {
				for l, p := range points {
					totals[l*sums+n] = p.field.MulAdd(row[l], float64(starts[l].Count), totals[l*sums+n])
				}
			})
			if err != nil {
				return nil, err
			}
		}
	}
	var words []uint64
	for l, p := range points {
		words = p.field.AppendUints(words, totals[l*sums:][:sums])
	}
	return words, nil
}

// residues is the arithmetic of a batch.
type residues struct {
	zero, weights []float64
	moduli        *kernel.Moduli
}

func (r *Rule) newResidues(points []point) *residues {
	a := &residues{zero: make([]float64, len(points))}
	for _, weight := range r.weights {
		for _, p := range points {
			a.weights = append(a.weights, p.value(weight))
		}
	}
	primes := make([]uint64, len(points))
	for l, p := range points {
		primes[l] = p.field.Prime()
	}
	a.moduli = kernel.NewModuli(primes...)
	return a
}

func (a *residues) Zero() []float64 { return a.zero }

func (a *residues) Pick(dst, src []float64, rows []int32) {
	kernel.Pick(dst, src, len(a.zero), rows, a.moduli)
}

func (a *residues) Run(table []float64, steps []kernel.Step, ahead kernel.Ahead) {
	kernel.Run(table, a.weights, len(a.zero), steps, a.moduli, ahead)
}
