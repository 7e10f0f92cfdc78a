package front

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/exact-webs/exact/internal/arith/kernel"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/sums/circuit"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// A walker carries out a plan, and keeps its memory from one batch to the next.
type walker struct {
	ctx   context.Context
	plan  *plan
	lanes int
	tick  func()
	// tables has one for each thread.
	tables     [][]float64
	body, tail store
	// locks guard the places that tasks add to, by their bases. Two outputs that share a place
	// have the same base.
	locks [256]sync.Mutex
}

// A store hands out vectors from its two ends in turn, so each leaves the one before it intact.
type store struct {
	values []float64
	high   bool
}

func (s *store) next(length int) []float64 {
	if s.high = !s.high; s.high {
		return s.values[len(s.values)-length:]
	}
	return s.values[:length]
}

func newWalker(ctx context.Context, p *plan, lanes int, tick func()) *walker {
	slots, body, tail := p.extent()
	w := &walker{ctx: ctx, plan: p, lanes: lanes, tick: tick}
	w.body.values, w.tail.values = circuit.Allocate(body*lanes), circuit.Allocate(tail*lanes)
	for range run.From(ctx).Threads {
		w.tables = append(w.tables, circuit.Allocate(slots*lanes))
		if !p.Cost().Parallel {
			break
		}
	}
	return w
}

// walk passes read the row of each sum that has a configuration.
func (w *walker) walk(b *sums.Batch, read func(n int, row []float64)) (err error) {
	v := w.body.next(w.lanes)
	for l := range v {
		v[l] = 1
	}
	for n, l := range w.plan.legs {
		if v, err = w.through(b, l.body, v, &w.body); err != nil {
			return err
		}
		end, err := w.through(b, l.tail, v, &w.tail)
		if err != nil {
			return err
		}
		read(n, end)
	}
	return nil
}

// sharedSteps is the size of a stage that is worth sharing among threads.
const sharedSteps = 1 << 18

func (s *stage) shared() bool { return len(s.tasks) > 1 && s.steps > sharedSteps }

func (w *walker) through(b *sums.Batch, stages []*stage, v []float64, from *store) ([]float64, error) {
	for _, s := range stages {
		next := from.next(s.size * w.lanes)
		if s.shared() && len(w.tables) > 1 {
			if err := w.share(b, s, next, v); err != nil {
				return nil, err
			}
		} else {
			clear(next)
			for _, t := range s.tasks {
				w.do(b, t, w.tables[0], next, v)
			}
		}
		if v = next; w.tick != nil {
			w.tick()
		}
		if err := w.ctx.Err(); err != nil {
			return nil, err
		}
	}
	return v, nil
}

// share does a stage on all threads.
func (w *walker) share(b *sums.Batch, s *stage, dst, src []float64) error {
	threads := len(w.tables)
	err := work.For(w.ctx, threads, func(i int) error {
		clear(dst[len(dst)*i/threads : len(dst)*(i+1)/threads])
		return nil
	})
	if err != nil {
		return err
	}
	var taken atomic.Int64
	return work.For(w.ctx, threads, func(thread int) error {
		for i := taken.Add(1); int(i) <= len(s.tasks) && w.ctx.Err() == nil; i = taken.Add(1) {
			w.do(b, s.tasks[i-1], w.tables[thread], dst, src)
		}
		return w.ctx.Err()
	})
}

func (w *walker) do(b *sums.Batch, t task, table, dst, src []float64) {
	from := func(v []float64, base int32) []float64 { return v[int(base)*w.lanes:] }
	for i := t.first; i < t.end; i++ {
		var ahead kernel.Ahead
		if i+1 < t.end {
			ahead = kernel.Ahead{Src: from(src, t.in.bases[i+1]), Rows: t.in.offsets, Dst: table}
		}
		b.Pick(table[w.lanes:], from(src, t.in.bases[i]), t.in.offsets)
		b.Run(table, t.Steps, ahead)
		for _, o := range t.out {
			lock := &w.locks[uint32(o.bases[i])*0x9e3779b9>>24]
			lock.Lock()
			b.Put(from(dst, o.bases[i]), table, o.offsets, o.slots)
			lock.Unlock()
		}
	}
}
