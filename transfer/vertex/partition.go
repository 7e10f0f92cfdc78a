package vertex

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/transfer"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

// Edges gives each side of a lattice the state of the edges that stick out of it, or Free. It is
// ignored for sides that are joined.
type Edges struct{ Left, Bottom, Right, Top int }

// Free sums over the states of the edges on a side.
const Free = plan.Free

const (
	maxSide     = 10_000_000
	maxVertices = 1 << 30
)

// Partition returns the partition function of the rule on a grid of vertices. It takes its
// threads, limits, work directory and shard from ctx, as package run describes.
func (r *Rule) Partition(ctx context.Context, g transfer.Grid, e Edges) (Polynomial, error) {
	l, err := r.lattice(g, e)
	if err != nil {
		return Polynomial{}, err
	}
	if t := l.Transposed(); t.FrontEdges() < l.FrontEdges() {
		l = t
	}
	found, err := r.sums(ctx, l, fmt.Sprintf("the rule on the %v", g))
	if err != nil {
		return Polynomial{}, err
	}
	return polynomials(found)[0], nil
}

// lattice checks a request, and returns it with its rows along the columns of the grid.
func (r *Rule) lattice(g transfer.Grid, e Edges) (plan.Lattice, error) {
	l := plan.Lattice{
		States: r.states, Moves: r.moves, Width: g.Cols, Length: g.Rows,
		Ring: g.Geometry != transfer.Strip, Closed: g.Geometry == transfer.Torus,
	}
	if err := checkEdges(r.states, e.Left, e.Bottom, e.Right, e.Top); err != nil {
		return l, err
	}
	if !l.Ring {
		l.Left, l.Right = e.Left, e.Right
	}
	if !l.Closed {
		l.Bottom, l.Top = e.Bottom, e.Top
	}
	if err := g.Validate(); err != nil {
		return l, err
	}
	if err := work.AtMost(max(g.Rows, g.Cols), maxSide, "the longer side", smaller); err != nil {
		return l, err
	}
	return l, work.AtMost(g.Rows, maxVertices/g.Cols, "at this width, the number of rows", smaller)
}

func checkEdges(states int, sides ...int) error {
	for _, state := range sides {
		if state != Free && (state < 0 || state >= states) {
			return fmt.Errorf("an edge has no state %d: the rule has the states 0 to %d", state, states-1)
		}
	}
	return nil
}
