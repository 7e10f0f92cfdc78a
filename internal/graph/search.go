package graph

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// A prefix is the start of an order.
type prefix struct {
	// last is the vertex that was taken last, and leads to those before it.
	last  *choice
	taken []uint64
	front []member
	// size is the states of the front, and steps sums the states so far.
	size, steps float64
	// hash names the set of the taken vertices.
	hash uint64
	// No vertex before the place scanned of the starts is left.
	scanned int
}

type choice struct {
	vertex int32
	before *choice
}

// A member of a front has 1 or 2 for the number of its taken edges.
type member struct {
	vertex int32
	edges  int8
}

func (p *prefix) has(v int32) bool { return p.taken[v/64]>>(v%64)&1 == 1 }

// An extension is a prefix with one more vertex.
type extension struct {
	of          *prefix
	vertex      int32
	size, steps float64
}

// score weighs what a prefix has cost, and what the next few vertices will.
func (e *extension) score() float64 { return e.size + e.steps/pastWeight }

const pastWeight = 64

type searcher struct {
	incidence [][]Edge
	factors   [3]float64
	// starts lists the vertices by their degrees.
	starts []int32
	hashes []uint64
	// edges is that of each member of one front, and 0 elsewhere.
	edges []int8
	// tried tells for which prefix, by its number, a vertex was tried last.
	tried    []int
	prefixes int
}

const (
	// mostNeighbours bounds those of one vertex of the front that are tried.
	mostNeighbours = 16
	// hopeless is a width from which only one way on is tried.
	hopeless = 48
)

// search returns an order of the vertices. It extends the prefixes by one vertex at a time, and
// keeps a beam of those with the smallest fronts.
func search(incidence [][]Edge, growth Growth, beam int) []int32 {
	n := len(incidence)
	s := &searcher{incidence: incidence, factors: growth.factors(), edges: make([]int8, n), tried: make([]int, n)}
	random := rand.New(rand.NewPCG(1, uint64(beam)))
	for _, v := range random.Perm(n) {
		s.starts, s.hashes = append(s.starts, int32(v)), append(s.hashes, random.Uint64())
	}
	slices.SortStableFunc(s.starts, func(u, v int32) int { return len(incidence[u]) - len(incidence[v]) })
	kept := []*prefix{{taken: make([]uint64, n/64+1), size: 1}}
	var extensions []extension
	for range n {
		if len(kept[0].front) >= hopeless {
			break
		}
		extensions = extensions[:0]
		for _, p := range kept {
			extensions = s.extend(extensions, p, max(beam/len(kept), 1))
		}
		kept = s.best(extensions, beam)
	}
	best := slices.MinFunc(kept, func(p, q *prefix) int { return cmp.Compare(p.steps, q.steps) })
	var order []int32
	for c := best.last; c != nil; c = c.before {
		order = append(order, c.vertex)
	}
	slices.Reverse(order)
	for _, v := range s.starts {
		if !best.has(v) {
			order = append(order, v)
		}
	}
	return order
}

// extend tries the vertices of the front and their neighbours, or some starts if it is empty.
func (s *searcher) extend(list []extension, p *prefix, starts int) []extension {
	s.prefixes++
	for _, m := range p.front {
		s.edges[m.vertex] = m.edges
	}
	try := func(v int32) bool {
		if p.has(v) || s.tried[v] == s.prefixes {
			return false
		}
		s.tried[v] = s.prefixes
		list = append(list, s.extension(p, v))
		return true
	}
	for _, m := range p.front {
		try(m.vertex)
		for i, found := 0, 0; i < len(s.incidence[m.vertex]) && found < mostNeighbours; i++ {
			if try(s.incidence[m.vertex][i].To) {
				found++
			}
		}
	}
	if len(p.front) == 0 {
		for p.has(s.starts[p.scanned]) {
			p.scanned++
		}
		for _, v := range s.starts[p.scanned:min(p.scanned+starts, len(s.starts))] {
			try(v)
		}
	}
	for _, m := range p.front {
		s.edges[m.vertex] = 0
	}
	return list
}

// extension estimates the cost of a vertex. Parallel edges count once if they are listed together.
func (s *searcher) extension(p *prefix, v int32) extension {
	e := extension{of: p, vertex: v, size: p.size / s.factors[s.edges[v]]}
	edges, previous := 0, v
	for _, edge := range s.incidence[v] {
		if edge.To == v || edge.To == previous || p.has(edge.To) {
			continue
		}
		before := s.edges[edge.To]
		e.size *= s.factors[min(before+1, 2)] / s.factors[before]
		edges, previous = edges+1, edge.To
		if edges > hopeless {
			break
		}
	}
	e.steps = p.steps + e.size*float64(max(edges, 1))
	return e
}

// best returns the prefixes of the best extensions, each set of vertices once.
func (s *searcher) best(extensions []extension, beam int) (kept []*prefix) {
	slices.SortFunc(extensions, func(a, b extension) int {
		return cmp.Compare(a.score(), b.score())
	})
	seen := map[uint64]bool{}
	for _, e := range extensions {
		hash := e.of.hash ^ s.hashes[e.vertex]
		if seen[hash] {
			continue
		}
		seen[hash] = true
		p := &prefix{last: &choice{e.vertex, e.of.last}, taken: e.of.taken, steps: e.steps, hash: hash, scanned: e.of.scanned}
		if beam > 1 {
			p.taken = slices.Clone(p.taken)
		}
		s.take(p, e.of.front, e.vertex)
		if kept = append(kept, p); len(kept) == beam {
			break
		}
	}
	return kept
}

// take gives a prefix the front that follows from taking a vertex.
func (s *searcher) take(p *prefix, front []member, v int32) {
	p.taken[v/64] |= 1 << (v % 64)
	p.front = slices.DeleteFunc(slices.Clone(front), func(m member) bool { return m.vertex == v })
	for _, e := range s.incidence[v] {
		if p.has(e.To) || len(p.front) > hopeless {
			continue
		}
		if i := slices.IndexFunc(p.front, func(m member) bool { return m.vertex == e.To }); i >= 0 {
			p.front[i].edges = 2
		} else {
			p.front = append(p.front, member{vertex: e.To, edges: 1})
		}
	}
	p.size = 1
	for _, m := range p.front {
		p.size *= s.factors[m.edges]
	}
}
