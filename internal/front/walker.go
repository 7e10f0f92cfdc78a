package front

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/exact-webs/exact/internal/arith/kernel"
	"github.com/exact-webs/exact/internal/sums/circuit"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// An arithmetic can also add rows of a table to those of a vector, as kernel.Put does.
type arithmetic interface {
	circuit.Arithmetic
	Put(dst, table []float64, to, from []int32)
}

// bySteps gives any arithmetic a Put.
type bySteps struct{ circuit.Arithmetic }

func (a bySteps) Put(dst, table []float64, to, from []int32) {
	lanes, n := len(a.Zero()), len(from)
	rows, steps := make([]float64, 2*n*lanes), make([]kernel.Step, n)
	a.Pick(rows, dst, to)
	a.Pick(rows[n*lanes:], table, from)
	for i := range int32(n) {
		steps[i] = kernel.Step{To: i, From: int32(n) + i, Plus: i, Weight: kernel.Unweighted}
	}
	a.Run(rows, steps, kernel.Ahead{})
	for i, row := range to {
		copy(dst[int(row)*lanes:], rows[i*lanes:][:lanes])
	}
}

// fill sets each row of a vector to zero.
func fill(v, zero []float64) {
	if zero[0] == 0 {
		clear(v)
		return
	}
	for done := copy(v, zero); done < len(v); {
		done += copy(v[done:], v[:done])
	}
}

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
	threads := 1
	if p.Cost().Parallel {
		threads = run.From(ctx).Threads
	}
	for range threads {
		w.tables = append(w.tables, circuit.Allocate(slots*lanes))
	}
	return w
}

// clear gives each table its row of zero.
func (w *walker) clear(zero []float64) {
	for _, table := range w.tables {
		copy(table, zero)
	}
}

// walk passes read the row of each sum that has a configuration.
func (w *walker) walk(b arithmetic, one float64, read func(n int, row []float64)) (err error) {
	w.clear(b.Zero())
	v := w.body.next(w.lanes)
	for l := range v {
		v[l] = one
	}
	for n, l := range w.plan.legs {
		if v, err = w.through(b, l.body, v, &w.body); err != nil {
			return err
		}
		end, err := w.through(b, l.tail, v, &w.tail)
		if err != nil {
			return err
		}
		if len(end) > 0 {
			read(n, end)
		}
	}
	return nil
}

// sharedSteps is the size of a stage that is worth sharing among threads.
const sharedSteps = 1 << 18

func (s *stage) shared() bool { return len(s.tasks) > 1 && s.steps > sharedSteps }

func (w *walker) through(b arithmetic, stages []*stage, v []float64, from *store) ([]float64, error) {
	for _, s := range stages {
		next := from.next(s.size * w.lanes)
		if s.shared() && len(w.tables) > 1 {
			if err := w.share(b, s, next, v); err != nil {
				return nil, err
			}
		} else {
			fill(next, b.Zero())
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
func (w *walker) share(b arithmetic, s *stage, dst, src []float64) error {
	threads := len(w.tables)
	err := work.For(w.ctx, threads, func(i int) error {
		fill(dst[s.size*i/threads*w.lanes:s.size*(i+1)/threads*w.lanes], b.Zero())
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

// from returns a vector from the row of a base on.
func (w *walker) from(v []float64, base int32) []float64 { return v[int(base)*w.lanes:] }

func (w *walker) do(b arithmetic, t task, table, dst, src []float64) {
	for i := t.first; i < t.end; i++ {
		b.Pick(table[w.lanes:], w.from(src, t.in.bases[i]), t.in.offsets)
		if len(t.in.bases) > 1 && len(dst) > cachedValues {
			w.runAhead(b, t, i, table, dst, src)
		} else {
			b.Run(table, t.Steps, kernel.Ahead{})
		}
		for _, o := range t.out {
			lock := &w.locks[uint32(o.bases[i])*0x9e3779b9>>24]
			lock.Lock()
			b.Put(w.from(dst, o.bases[i]), table, o.offsets, o.slots)
			lock.Unlock()
		}
	}
}

// cachedValues is the length of a vector that stays near the processor.
const cachedValues = 1 << 17

// runAhead runs the steps for base i. Meanwhile it fetches the rows that they will be added to,
// and then the inputs of the next base.
func (w *walker) runAhead(b arithmetic, t task, i int, table, dst, src []float64) {
	steps, rows := t.Steps, t.Inputs+len(t.Outputs)
	fetch := func(v []float64, p places, i int) {
		count := len(steps) * len(p.offsets) / rows
		b.Run(table, steps[:count], kernel.Ahead{Src: w.from(v, p.bases[i]), Rows: p.offsets, Dst: table})
		steps, rows = steps[count:], rows-len(p.offsets)
	}
	for _, o := range t.out {
		fetch(dst, o.places, i)
	}
	fetch(src, t.in, min(i+1, len(t.in.bases)-1))
}
