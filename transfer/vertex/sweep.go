package vertex

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

// A sweep carries out a plan for package sums. The starts of a trace are what lanes can share.
type sweep struct {
	plan *plan.Plan
	// halfway is set if the sweep need go no further.
	halfway *meeting
}

func laneBytes(p *plan.Plan, vectors float64) float64 {
	return 8 * (vectors*float64(p.Places) + float64(p.Slots+p.Sums()))
}

// rows returns the number of rows that one lane sweeps, if it has one share of the starts.
func (s sweep) rows(shares int) int {
	rows := 0
	for _, sector := range s.plan.Sectors {
		rows += (len(sector.Starts) + shares - 1) / shares * s.plan.Length
	}
	if s.plan.Every && !s.plan.Closed {
		return 2*rows - 1
	}
	return rows
}

// Cost is part of sums.Sweep.
func (s sweep) Cost() sums.Cost {
	p := s.plan
	c := sums.Cost{
		Steps: p.Steps, Bytes: p.Bytes, LaneBytes: laneBytes(p, vectors(p.Lattice)), Sums: p.Sums(),
		Parallel: p.Steps > plan.SharedSteps*float64(4*s.rows(1)), Unit: "rows", Ticks: s.rows,
	}
	for _, sector := range p.Sectors {
		c.Shares = max(c.Shares, len(sector.Starts)/8)
	}
	if s.halfway != nil {
		c.Steps, c.LaneBytes = p.Steps/2, laneBytes(p, s.halfway.vectors())
		c.Ticks = func(int) int { return s.halfway.middle.Rows() }
	}
	return c
}

// NewWorker is part of sums.Sweep.
func (s sweep) NewWorker(ctx context.Context, lanes, shares int, tick func()) sums.Worker {
	w := s.plan.NewWalker(ctx, lanes)
	w.Tick = tick
	return func(b *sums.Batch) ([]uint64, error) {
		if s.halfway != nil && s.halfway.holdsIn(b) {
			return s.halfway.values(ctx, w, b)
		}
		return s.whole(ctx, w, b, shares)
	}
}

func (s sweep) whole(ctx context.Context, w *plan.Walker, b *sums.Batch, shares int) ([]uint64, error) {
	count, starts := s.plan.Sums(), make([]plan.Start, len(b.Points))
	totals := make([]float64, len(b.Points)*count)
	for _, sector := range s.plan.Sectors {
		for group := range slices.Chunk(sector.Starts, shares) {
			for l := range starts {
				starts[l] = plan.Start{}
				if share := (b.First + l) % shares; share < len(group) {
					starts[l] = group[share]
				}
			}
			err := w.Walk(ctx, sector, b, starts, 1, func(n int, row []float64) {
				for l, p := range b.Points {
					totals[l*count+n] = p.Field.MulAdd(row[l], float64(starts[l].Count), totals[l*count+n])
				}
			})
			if err != nil {
				return nil, err
			}
		}
	}
	var words []uint64
	for l, p := range b.Points {
		words = p.Field.AppendUints(words, totals[l*count:][:count])
	}
	return words, nil
}
