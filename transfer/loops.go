package transfer

import (
	"errors"
	"fmt"

	"github.com/exact-webs/exact/internal/front"
	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/work"
)

// LoopOptions choose the sets that [Loops] sums over.
type LoopOptions struct {
	// Packed keeps the sets that cover every vertex, and leaves out z.
	Packed bool
	// Single keeps those with one component, which is the path if there is one, and leaves out n.
	Single bool
	// Winding, on a cylinder, gives the weight m instead of n to a cycle that goes round it.
	Winding bool
	Ends    Ends
}

// Ends asks for one path beside the cycles. The zero value asks for none.
type Ends struct {
	kind     endsKind
	from, to int
}

type endsKind int

const (
	noEnds endsKind = iota
	givenEnds
	cornerEnds
	anyEnds
)

var (
	// Corners is a path from (0, 0) to the opposite corner of a lattice. On a single vertex it
	// has no edge.
	Corners = Ends{kind: cornerEnds}
	// AnyEnds is a path between any two different vertices.
	AnyEnds = Ends{kind: anyEnds}
)

// Between returns the ends of a path between two different vertices.
func Between(u, v int) Ends { return Ends{kind: givenEnds, from: min(u, v), to: max(u, v)} }

// Loops returns the sum, over all sets of cycles that share no vertex, of n^cycles · z^edges. Two
// parallel edges are a cycle, and so is an edge from a vertex to itself.
func Loops(o LoopOptions, set map[string]string) (*Model, error) {
	w, values, err := variables(o.symbols(), set)
	if err != nil {
		return nil, err
	}
	if o.Ends.kind == givenEnds && o.Ends.from == o.Ends.to {
		return nil, errors.New("the ends of a path must be two different vertices")
	}
	m := &Model{weights: w, description: fmt.Sprintf("loops %v %s", o, describe(w, values))}
	for _, name := range []string{"m", "n", "z"} {
		if _, present := values[name]; !present {
			values[name] = w.One()
		}
	}
	rules := front.LoopRules{
		Bond: values["z"], Cycle: values["n"], Round: values["n"],
		Packed: o.Packed, Single: o.Single, AnyEnds: o.Ends == AnyEnds,
	}
	if o.Winding {
		rules.Round = values["m"]
	}
	front.Loops(w, rules) // That numbers the weights, which sums then only read.
	m.on = func(l *graph.Lattice, vertices int) (_ front.Model, err error) {
		rules := rules
		if rules.Ends, err = o.Ends.on(l, vertices); err != nil {
			return nil, err
		}
		if o.Winding {
			rules.Windings, err = windings(l)
		}
		return front.Loops(w, rules), err
	}
	if o.Ends.kind == noEnds && !o.Single {
		m.split = byComponents
	}
	return m, nil
}

func (o LoopOptions) symbols() (names []string) {
	if o.Winding && (!o.Single || o.Ends.kind == noEnds) {
		names = append(names, "m")
	}
	if !o.Single {
		names = append(names, "n")
	}
	if !o.Packed {
		names = append(names, "z")
	}
	return names
}

// on checks the ends for a graph. It has 0 vertices if it grows.
func (e Ends) on(l *graph.Lattice, vertices int) (func(vertices int) (start, finish int), error) {
	switch {
	case e.kind == cornerEnds && l == nil:
		return nil, errors.New("only a lattice has corners: name the two ends")
	case e.kind == cornerEnds:
		return func(vertices int) (int, int) { return 0, vertices - 1 }, nil
	case e.kind != givenEnds:
		return nil, nil
	case vertices == 0:
		return nil, errors.New("on a lattice that grows, the ends must be the corners, or any")
	case e.from < 0 || e.to >= vertices:
		return nil, fmt.Errorf("the ends %d and %d are not both among the vertices 0 to %d", e.from, e.to, vertices-1)
	}
	return func(int) (int, int) { return e.from, e.to }, nil
}

// windings returns a modulus that tells whether a cycle goes round. Without crossings it does so
// at most once. With them it may do so once for each vertex of a column.
func windings(l *graph.Lattice) (uint8, error) {
	const most = 128
	switch {
	case l == nil || !l.JoinCols || l.JoinRows:
		return 0, errors.New("only on a cylinder does a cycle wind")
	case l.Tiling != graph.King:
		return 2, nil
	case l.Rows == 0:
		return 0, errors.New("a cycle on the king lattice can wind ever more often as the rows grow: fix the rows")
	}
	return most, work.AtMost(l.Rows, most-1, "for winding cycles on the king lattice, the number of rows", smallerGraph)
}
