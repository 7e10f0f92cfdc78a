package graph

import (
	"math"
	"slices"
)

// An Order is one in which a sweep takes the vertices. To take a vertex is to take the edges that
// it has left. The front is the vertices that are not taken, but have an edge that is.
type Order struct {
	// Rows holds the vertices in groups. On a lattice, most groups are alike.
	Rows [][]int32
	// Place sorts the vertices of a front into a line.
	Place []int32
	// Planar tells that paths through the taken edges do not cross, when seen from that line.
	Planar bool
	// Width is the size of the largest front.
	Width int
	// States estimates the states of that front, and Steps those of all fronts, once for each edge.
	States, Steps float64
}

// Growth is about the factor by which a vertex of the front multiplies the number of states: if
// one of its edges is taken, and if several are.
type Growth struct {
	One, Several float64
	// Nested tells that the states are brackets, which leaves a power of the width fewer.
	Nested bool
}

// factors returns that for each number of taken edges.
func (g Growth) factors() [3]float64 { return [3]float64{1, g.One, g.Several} }

// measure sets the width and the estimates.
func (o *Order) measure(incidence [][]Edge, growth Growth) {
	taken := make([]int8, len(incidence))
	logs := [3]float64{0, math.Log(growth.One), math.Log(growth.Several)}
	const done = -1
	width, size := 0, 0.0
	for _, row := range o.Rows {
		for _, v := range row {
			size -= logs[taken[v]]
			width -= int(min(taken[v], 1))
			taken[v] = done
			edges := 0
			for _, e := range incidence[v] {
				before := taken[e.To]
				if before == done {
					continue
				}
				edges++
				taken[e.To] = min(before+1, 2)
				size += logs[taken[e.To]] - logs[before]
				if before == 0 {
					width++
				}
			}
			states := math.Exp(min(size, 500))
			if w := float64(width + 1); growth.Nested {
				states /= w * math.Sqrt(w)
			}
			o.Width, o.States = max(o.Width, width), max(o.States, states)
			o.Steps += states * float64(max(edges, 1))
		}
	}
}

// byRank returns the order of the rows, with each front in the order in which it will be taken.
func byRank(rows [][]int32, vertices int) *Order {
	o := &Order{Rows: rows, Place: make([]int32, vertices)}
	for rank, v := range slices.Concat(rows...) {
		o.Place[v] = int32(rank)
	}
	return o
}

// A course is a way through a lattice: by rows or by diagonals, after a reflection.
type course struct{ diagonal, transposed, mirrored bool }

func (l Lattice) order(c course) *Order {
	rows, cols, joined := l.Rows, l.Cols, l.JoinRows
	if c.transposed {
		rows, cols, joined = cols, rows, l.JoinCols
	}
	groups, place := make([][]int32, rows+cols), make([]int32, rows*cols)
	for j := range cols {
		for i := range rows {
			row, col := i, j
			if c.mirrored {
				col = cols - 1 - j
			}
			if c.transposed {
				row, col = col, row
			}
			v, group := int32(row*l.Cols+col), i
			switch {
			case c.diagonal:
				group = i + j
			case joined && i == 0: // It stays in the front, so the rows before it do not depend on their number.
				group = rows
			}
			groups[group], place[v] = append(groups[group], v), int32(j-i)
		}
	}
	groups = slices.DeleteFunc(groups, func(group []int32) bool { return group == nil })
	if !l.flat() {
		return byRank(groups, rows*cols)
	}
	return &Order{Rows: groups, Place: place, Planar: true}
}

// RowOrder returns the order of a lattice row by row, or column by column. That of a longer
// lattice starts with the same rows, but for the last two.
func (g *Graph) RowOrder(columns bool, growth Growth) *Order {
	o := g.Lattice.order(course{transposed: columns})
	o.measure(g.Incidence(), growth)
	return o
}

// Order returns a cheap order. The sweep is to take a number of times as long as one step for each
// state, which tells how long a search is worth.
func (g *Graph) Order(growth Growth, times float64) *Order {
	incidence := g.Incidence()
	var best *Order
	consider := func(o *Order, advantage float64) {
		o.measure(incidence, growth)
		if best == nil || o.Steps*advantage < best.Steps {
			best = o
		}
	}
	advantage := 1.0
	if l := g.Lattice; l != nil {
		consider(l.order(course{}), 1)
		consider(l.order(course{transposed: true}), 1)
		if !l.JoinCols { // Diagonals differ from each other, so they must gain more.
			consider(l.order(course{diagonal: true}), 1.2)
			consider(l.order(course{diagonal: true, mirrored: true}), 1.2)
		}
		if l.flat() {
			return best
		}
		advantage = 3
	}
	// A beam costs about as much as this many steps.
	cost := func(beam int) float64 { return float64(beam) * float64(g.Vertices) * (6000 + float64(g.Vertices)/8) }
	considerAll := func(vertices []int32) {
		consider(byRank(slices.Collect(slices.Chunk(vertices, groupSize)), g.Vertices), advantage)
	}
	considerAll(fromLeaves(incidence))
	inDoubt := g.Lattice == nil && best.Width > 2
	for beam := 1; beam == 1 && inDoubt || cost(beam) < min(best.Steps*times/8, mostSearch); beam *= 4 {
		considerAll(search(incidence, growth, beam))
	}
	return best
}

const (
	// groupSize is the number of vertices in a row of an order that was searched for.
	groupSize = 8
	// mostSearch keeps a search to about a second.
	mostSearch = 3e9
)
