package front

import (
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/graph"
)

// An op is one call of a model, on sites.
type op struct {
	kind    opKind
	a, b    uint8
	winding int8
	role    Role
}

type opKind uint8

const (
	enter opKind = iota
	edge
	leave
	// foresee drops the states that a later edge forbids.
	foresee
	// merge adds up the terms that have the same state. Its a is the width of the front.
	merge
)

// A round takes a few vertices. It works on the active part of the line of the front, whose
// sites are numbered from the passive part outwards.
type round struct {
	ops []op
	// passive is the number of vertices that it leaves alone: the first of the line, or the last
	// if it is mirrored.
	passive  int
	mirrored bool
	// It uses the sites below sites. Those of the new active part are in order.
	sites int
	order []uint8
	// signs are those of the whole new line.
	signs []int8
}

// A scheduler cuts orders into rounds, and keeps each different round once.
type scheduler struct {
	traits Traits
	// halves asks for rounds that leave about half of the front passive.
	halves bool
	rounds map[string]*round
	// merges counts those of the different rounds, by the width.
	merges [MaxSites + 1]float64
}

// A cursor is a place in the order of one graph.
type cursor struct {
	incidence [][]graph.Edge
	place     []int32
	roles     []Role
	signs     []int8
	taken     []bool
	line      []int32
}

// schedule returns the rounds of each row of an order. The signs may be nil.
func (s *scheduler) schedule(g *graph.Graph, o *graph.Order, survey graph.Survey) (rows [][]*round) {
	c := &cursor{incidence: g.Incidence(), place: o.Place, taken: make([]bool, g.Vertices), roles: s.roles(o, survey)}
	if c.signs = survey.Signs; c.signs == nil || !s.halves || s.traits.Charge == nil {
		c.signs = make([]int8, g.Vertices)
	}
	for _, vertices := range o.Rows {
		var row []*round
		for len(vertices) > 0 {
			r, count := new(round), len(vertices)
			if s.halves {
				count = c.fit(r, vertices)
			}
			s.fill(r, c, vertices[:count])
			row, vertices = append(row, s.intern(r)), vertices[count:]
		}
		rows = append(rows, row)
	}
	return rows
}

func (s *scheduler) roles(o *graph.Order, survey graph.Survey) []Role {
	vertices := slices.Concat(o.Rows...)
	roles, seen := make([]Role, len(vertices)), make([]bool, survey.Components)
	roles[vertices[len(vertices)-1]] = Last
	for _, v := range slices.Backward(vertices) {
		if c := survey.Component[v]; !seen[c] {
			seen[c] = true
			roles[v] |= LastOfComponent
		}
	}
	if s.traits.Ends != nil {
		start, finish := s.traits.Ends(len(vertices))
		roles[start] |= Start
		roles[finish] |= Finish
	}
	return roles
}

// take moves past a vertex. It returns the edges that it had left, and how many vertices at each
// end of the line it does not touch.
func (c *cursor) take(v int32) (edges []graph.Edge, before, after int) {
	low, high := c.place[v], c.place[v]
	for _, e := range c.incidence[v] {
		if !c.taken[e.To] {
			edges = append(edges, e)
			low, high = min(low, c.place[e.To]), max(high, c.place[e.To])
		}
	}
	c.taken[v] = true
	c.line = slices.DeleteFunc(c.line, func(u int32) bool { return u == v })
	for _, e := range edges {
		if e.To != v && !slices.Contains(c.line, e.To) {
			c.line = append(c.line, e.To)
		}
	}
	slices.SortFunc(c.line, func(a, b int32) int { return int(c.place[a] - c.place[b]) })
	for _, u := range c.line {
		if c.place[u] < low {
			before++
		} else if c.place[u] > high {
			after++
		}
	}
	return edges, before, after
}

// smallFront is the width of an active part that is never too large.
const smallFront = 6

// fit returns how many of the vertices a round can take, and chooses its passive part.
func (c *cursor) fit(r *round, vertices []int32) (count int) {
	trial := *c
	trial.line = slices.Clone(c.line)
	before, after := MaxSites, MaxSites
	for _, v := range vertices {
		_, b, a := trial.take(v)
		before, after = min(before, b), min(after, a)
		width := max(len(c.line), len(trial.line))
		if count > 0 && width-max(before, after) > max((width+3)/2, smallFront) {
			c.taken[v] = false
			break
		}
		r.passive, r.mirrored = max(before, after), after > before
		count++
	}
	for _, v := range vertices[:count] {
		c.taken[v] = false
	}
	return count
}

// active returns the vertices of the active part, from the passive part outwards.
func (c *cursor) active(r *round) []int32 {
	line := slices.Clone(c.line)
	if r.mirrored {
		slices.Reverse(line)
	}
	return line[r.passive:]
}

// fewEdges of a vertex are taken before any state is dropped. The neighbours of one with more
// could otherwise fill the front with states that their own edges forbid.
const fewEdges = 4

// fill gives a round the ops of its vertices.
func (s *scheduler) fill(r *round, c *cursor, vertices []int32) {
	const vacant = -1
	size, holders := s.traits.sitesPerVertex(), c.active(r)
	site := func(v int32) uint8 {
		i := slices.Index(holders, v)
		if i < 0 {
			if i = slices.Index(holders, vacant); i < 0 {
				i, holders = len(holders), append(holders, v)
			}
			holders[i] = v
			r.ops = append(r.ops, op{kind: enter, a: uint8(i * size)})
		}
		return uint8(i * size)
	}
	for _, v := range vertices {
		own, width := site(v), len(c.line)
		if !slices.Contains(c.line, v) {
			width++
		}
		edges, _, _ := c.take(v)
		// The front grows as late as it can.
		isNew := func(e graph.Edge) int { return max(-slices.Index(holders, e.To), 0) }
		slices.SortStableFunc(edges, func(e, f graph.Edge) int { return isNew(e) - isNew(f) })
		for i, e := range edges {
			if i >= fewEdges && s.traits.Forbids != nil {
				r.ops = append(r.ops, c.laterEdges(holders)...)
			}
			if i > 0 {
				r.ops = append(r.ops, op{kind: merge, a: uint8(width)})
			}
			width += isNew(e)
			other := site(e.To)
			r.ops = append(r.ops, op{kind: edge, a: own, b: other, winding: e.Winding})
		}
		r.ops = append(r.ops, op{kind: leave, a: own, role: c.roles[v]})
		holders[int(own)/size] = vacant
		if s.traits.Forbids != nil {
			r.ops = append(r.ops, c.laterEdges(holders)...)
		}
		r.ops = append(r.ops, op{kind: merge, a: uint8(len(c.line))})
	}
	for _, v := range c.active(r) {
		for twin := range uint8(size) {
			r.order = append(r.order, site(v)+twin)
		}
	}
	r.sites = len(holders) * size
	for _, v := range c.line {
		r.signs = append(r.signs, c.signs[v])
	}
}

// hubDegree is that of a vertex whose edges are too many to go through at every step.
const hubDegree = 256

// laterEdges returns an op for each pair of the vertices that has an edge left, unless both are
// hubs. A vertex may be -1.
func (c *cursor) laterEdges(holders []int32) (ops []op) {
	isHub := func(v int32) bool { return len(c.incidence[v]) >= hubDegree }
	for a, v := range holders {
		if v < 0 || c.taken[v] || isHub(v) {
			continue
		}
		var listed uint32
		for _, e := range c.incidence[v] {
			b := slices.Index(holders, e.To)
			if b < 0 || c.taken[e.To] || b <= a && !isHub(e.To) || listed>>b&1 == 1 {
				continue
			}
			listed |= 1 << b
			ops = append(ops, op{kind: foresee, a: uint8(a), b: uint8(b)})
		}
	}
	return ops
}

func (t Traits) sitesPerVertex() int {
	if t.Twins {
		return 2
	}
	return 1
}

func (s *scheduler) intern(r *round) *round {
	key := fmt.Appendf(nil, "%d %t %d %d %s", r.passive, r.mirrored, len(r.order), len(r.signs), r.order)
	for _, sign := range r.signs {
		key = append(key, byte(sign))
	}
	for _, o := range r.ops {
		key = append(key, byte(o.kind), o.a, o.b, byte(o.winding), byte(o.role))
	}
	if known := s.rounds[string(key)]; known != nil {
		return known
	}
	s.rounds[string(key)] = r
	for _, o := range r.ops {
		if o.kind == merge {
			s.merges[o.a]++
		}
	}
	return r
}
