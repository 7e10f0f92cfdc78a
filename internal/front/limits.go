package front

import (
	"cmp"
	"math"

	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/work"
)

// manyStates is the size of a layer from which its growth tells that of the wider ones.
const manyStates = 1 << 15

// forecast estimates the states of the widest front, and those of all merges that are left. The
// factor for each vertex tends to grow with the width, so both are low.
func (c *compiler) forecast(states float64, width int) (most, total float64) {
	if states < manyStates || width < 1 {
		return states, 0
	}
	factor := math.Pow(states, 1/float64(width))
	most = states
	for w := width; w < len(c.merges); w++ {
		if c.merges[w] > 0 {
			most = math.Pow(factor, float64(w))
			total += c.merges[w] * most
		}
	}
	return most, total
}

// afford checks the limits, for further bytes and the steps of one lane.
func (c *compiler) afford(bytes, steps float64) error {
	name := c.name + " by a low estimate,"
	return cmp.Or(
		c.ctx.Err(),
		work.Reserve(c.ctx, c.bytes+bytes, name, narrower),
		work.AffordTime(c.ctx, steps*c.lanes/sums.LanesPerOperation, name, narrower+sums.OrFewerSymbols),
	)
}

// The bytes that a list takes while it is compiled.
const (
	bytesPerState = 200
	bytesPerStep  = 48
)

// admit checks the limits for a layer of the given size, and all that it forecasts. A merge takes
// at least about half a step for each state.
func (c *compiler) admit(states float64, width int) error {
	most, total := c.forecast(states, width)
	if c.halves {
		return c.afford(1.5*8*sums.FewestLanes*most, total/2)
	}
	return c.afford(bytesPerState*most+8*total, total/2)
}

// admitOrder checks the limits before any state is listed. The estimate of an order holds to a
// small factor, unless the model forbids states. It is then known only for brackets on a lattice.
func (c *compiler) admitOrder(g *graph.Graph, o *graph.Order) error {
	if c.traits.Forbids != nil && (g.Lattice == nil || !c.traits.Growth.Nested) {
		return nil
	}
	if c.traits.Forbids != nil {
		return c.admit(math.Pow(c.traits.Growth.One, float64(o.Width))/float64(o.Width*o.Width+1), o.Width)
	}
	if err := c.admit(o.States/4, o.Width); err != nil {
		return err
	}
	if c.traits.AllPartitions && g.Lattice == nil && o.States > worthSampling {
		return c.admitCrossings(g, o)
	}
	return nil
}

const (
	// worthSampling is the estimate of an order from which its states take seconds to list.
	worthSampling = 5e5
	// Fronts are sampled from this width on, and so many of them at most.
	sampledWidth, mostSampled = 12, 100
)

// admitCrossings foresees what the watcher of a list would find. Clusters that cross have many more
// states than an order estimates, and the first fronts do not show it.
func (c *compiler) admitCrossings(g *graph.Graph, o *graph.Order) error {
	row, sampled, steps := 0, 0, 0.0
	for f := range g.Fronts(o) {
		if f.Row != row {
			row, steps = f.Row, 0
		}
		if f.Width() < sampledWidth {
			continue
		}
		states := f.Partitions() * 2 / 3 // The last edge is not merged until its vertex has left.
		steps += states * float64(f.Closing) / 2
		sampled++
		if err := c.afford(bytesPerState*states+bytesPerStep*steps, steps); err != nil || sampled == mostSampled {
			return err
		}
	}
	return nil
}

// watch is the watcher of a list.
func (c *compiler) watch(states, width, steps int) error {
	if width >= 0 {
		c.merges[width]--
	}
	return cmp.Or(c.admit(float64(states), width), c.afford(float64(bytesPerState*states+bytesPerStep*steps), 0))
}

// watchTrellis checks the limits after a round that leads to the given number of states.
func (c *compiler) watchTrellis(r *round, states int) error {
	for _, o := range r.ops {
		if o.kind == merge {
			c.merges[o.a]--
		}
	}
	return cmp.Or(
		c.admit(float64(states), len(r.signs)),
		work.AtMost(min(states, math.MaxInt32), math.MaxInt32-1, "the number of states of "+c.name, narrower),
	)
}
