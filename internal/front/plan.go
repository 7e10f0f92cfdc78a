package front

import (
	"context"

	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/sums/circuit"
	"github.com/exact-webs/exact/internal/work"
)

// A plan is a compiled sweep. Each leg gives one sum.
type plan struct {
	legs  []leg
	bytes float64
}

// A leg takes the vector through the stages of its body, and a copy of it through its tail.
type leg struct{ body, tail []*stage }

// extent returns the sizes that a walker needs: of a table, and of the two vectors that a stage
// of a body, or of a tail, holds at a time.
func (p *plan) extent() (slots, body, tail int) {
	pair := func(stages []*stage, size int) (most, last int) {
		for _, s := range stages {
			slots, most, size = max(slots, s.slots), max(most, size+s.size), s.size
		}
		return most, size
	}
	size := 1
	for _, l := range p.legs {
		var most int
		most, size = pair(l.body, size)
		body = max(body, most, 1)
		most, _ = pair(l.tail, 0)
		tail = max(tail, most)
	}
	return slots, body, tail
}

// Cost is part of sums.Sweep.
func (p *plan) Cost() sums.Cost {
	slots, body, tail := p.extent()
	c := sums.Cost{Bytes: p.bytes, LaneBytes: 8 * float64(slots+body+tail+len(p.legs)), Sums: len(p.legs), Unit: "stages"}
	stages, shared := 0, 0.0
	for _, l := range p.legs {
		for _, list := range [][]*stage{l.body, l.tail} {
			for _, s := range list {
				stages++
				c.Steps += s.steps + 16
				if s.shared() {
					shared += s.steps
				}
			}
		}
	}
	c.Ticks, c.Parallel = func(int) int { return stages }, shared > c.Steps/2
	return c
}

// NewWorker is part of sums.Sweep.
func (p *plan) NewWorker(ctx context.Context, lanes, _ int, tick func()) sums.Worker {
	w := newWalker(ctx, p, lanes, tick)
	return func(b *sums.Batch) ([]uint64, error) {
		words := make([]uint64, lanes*len(p.legs))
		return words, w.walk(b, 1, func(n int, row []float64) {
			for l, x := range row {
				words[l*len(p.legs)+n] = b.Points[l].Field.Uint(x)
			}
		})
	}
}

// walk is a sums.Walk.
func (p *plan) walk(ctx context.Context, a circuit.Arithmetic, one float64, add func(int, []float64, int)) error {
	w := newWalker(ctx, p, len(a.Zero()), work.Meter(ctx, "bounds", p.Cost().Ticks(1)))
	return w.walk(bySteps{a}, one, func(n int, row []float64) { add(n, row, 1) })
}
