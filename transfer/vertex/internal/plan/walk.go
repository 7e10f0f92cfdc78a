package plan

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/exact-webs/exact/internal/arith/kernel"
	"github.com/exact-webs/exact/internal/sums/circuit"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// A Walker carries out a plan, and keeps its memory from one sweep to the next.
type Walker struct {
	// Tick, if set, is called after each row.
	Tick func()

	plan   *Plan
	lanes  int
	tables [][]float64
	spare  [][]float64
}

// A vector has a row of lanes for each state of a layer: that of rank k lies at the index order[k].
type vector struct {
	values []float64
	order  []int32
	layer  *layer
}

// NewWalker returns a walker for rows of the given number of lanes, on the threads of ctx.
func (p *Plan) NewWalker(ctx context.Context, lanes int) *Walker {
	w := &Walker{plan: p, lanes: lanes, tables: make([][]float64, run.From(ctx).Threads)}
	for i := range w.tables {
		w.tables[i] = make([]float64, p.Slots*lanes)
	}
	return w
}

func (w *Walker) take() []float64 {
	if len(w.spare) == 0 {
		return circuit.Allocate(w.plan.Places * w.lanes)
	}
	values := w.spare[len(w.spare)-1]
	w.spare = w.spare[:len(w.spare)-1]
	return values
}

func (w *Walker) release(v vector) { w.spare = append(w.spare, v.values) }

func (w *Walker) row(values []float64, index int32) []float64 {
	return values[int(index)*w.lanes:][:w.lanes]
}

// start returns the vector with one in the lanes of the given starts, and zero elsewhere.
func (w *Walker) start(s Sector, a circuit.Arithmetic, starts []Start, one float64) vector {
	v := vector{values: w.take(), order: make([]int32, len(s.first.codes)), layer: s.first}
	for rank := range v.order {
		v.order[rank] = int32(rank)
		copy(w.row(v.values, int32(rank)), a.Zero())
	}
	for lane, start := range starts {
		if start.Count > 0 {
			w.at(v, start)[lane] = one
		}
	}
	return v
}

// at returns the row of a state, or nil if the vector does not hold it.
func (w *Walker) at(v vector, s Start) []float64 {
	rank, found := slices.BinarySearch(v.layer.codes, s.code)
	if !found {
		return nil
	}
	return w.row(v.values, v.order[rank])
}

// Walk sweeps from every start in turn, as a sums.Walk does. If tick is set, it is called after each row.
func (p *Plan) Walk(
	ctx context.Context, a circuit.Arithmetic, one float64, tick func(), add func(n int, part []float64, times int),
) error {
	w := p.NewWalker(ctx, len(a.Zero()))
	w.Tick = tick
	for _, sector := range p.Sectors {
		for _, start := range sector.Starts {
			read := func(n int, sum []float64) { add(n, sum, start.Count) }
			if err := w.Walk(ctx, sector, a, slices.Repeat([]Start{start}, w.lanes), one, read); err != nil {
				return err
			}
		}
	}
	return nil
}

// Walk sweeps a sector. Each lane has its start, of the value one, or the zero Start to stay idle.
// Sum number n is passed to read as a row, which counts each start once.
func (w *Walker) Walk(ctx context.Context, s Sector, a circuit.Arithmetic, starts []Start, one float64,
	read func(n int, sum []float64)) error {
	p, v := w.plan, w.start(s, a, starts, one)
	sum := make([]float64, w.lanes)
	report := func(length int, end vector) {
		copy(sum, a.Zero())
		for lane, start := range starts {
			if row := w.at(end, start); row != nil && start.Count > 0 {
				sum[lane] = row[lane]
			}
		}
		read(length-1-(p.Length-p.Sums()), sum)
	}
	for done := 0; done < p.Length; {
		final := done == p.Length-1
		if !p.Closed && (final || p.Every) {
			end, err := w.advance(ctx, a, v, v.layer.above[topRow], !final)
			if err != nil {
				return err
			}
			report(done+1, end)
			if final {
				v = end
				break
			}
			w.release(end)
		}
		r := v.layer.above[p.kindAfter(done)]
		var err error
		if v, err = w.advance(ctx, a, v, r, false); err != nil {
			return err
		}
		done += r.height
		if p.Closed && (final || p.Every) {
			report(done, v)
		}
	}
	w.release(v)
	return nil
}

// advance returns the vector above a row. It uses up the one below, unless that is to be kept.
func (w *Walker) advance(ctx context.Context, a circuit.Arithmetic, v vector, r *row, keep bool) (vector, error) {
	for i, st := range r.stages {
		above := vector{values: w.take(), order: st.order, layer: r.to}
		if st.steps < SharedSteps {
			w.runGroups(a, w.tables[0], st.groups, above.values, v)
		} else if err := w.shareGroups(ctx, a, st.groups, above.values, v); err != nil {
			return vector{}, err
		}
		if i > 0 || !keep {
			w.release(v)
		}
		v = above
	}
	for i := 0; w.Tick != nil && i < r.height; i++ {
		w.Tick()
	}
	return v, ctx.Err()
}

// SharedSteps is the number of steps from which a stage is worth sharing among threads.
const SharedSteps = 1 << 16

// cachedValues is the length of a vector that stays near the processor.
const cachedValues = 1 << 16

func (w *Walker) runGroups(a circuit.Arithmetic, table []float64, groups []group, dst []float64, v vector) {
	large := len(v.order)*w.lanes > cachedValues
	copy(table, a.Zero())
	for i, g := range groups {
		var ahead kernel.Ahead
		out := dst[int(g.firstIndex)*w.lanes:]
		if large {
			following := groups[min(i+1, len(groups)-1)]
			ahead = kernel.Ahead{Src: v.values, Dst: out, Rows: v.order[following.firstRank:][:following.Inputs]}
		}
		a.Pick(table[w.lanes:], v.values, v.order[g.firstRank:][:g.Inputs])
		a.Run(table, g.Steps, ahead)
		a.Pick(out, table, g.Outputs)
	}
}

// shareGroups is runGroups on all threads.
func (w *Walker) shareGroups(
	ctx context.Context, a circuit.Arithmetic, groups []group, dst []float64, v vector,
) error {
	const batch = 16
	var taken atomic.Int64
	return work.For(ctx, len(w.tables), func(thread int) error {
		for ctx.Err() == nil {
			first := int(taken.Add(batch)) - batch
			if first >= len(groups) {
				break
			}
			w.runGroups(a, w.tables[thread], groups[first:min(first+batch, len(groups))], dst, v)
		}
		return ctx.Err()
	})
}
