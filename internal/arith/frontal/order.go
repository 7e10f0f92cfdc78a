package frontal

import (
	"container/heap"
	"slices"
)

// A part is vertices that are eliminated together. That joins all of its boundary to each other.
// Parts form a forest, in which an edge lies within a part, or leads to one of its ancestors.
type part struct {
	own, boundary []int
	children      []*part
	hasParent     bool
	// outside counts the vertices of the boundary that the part number countedFor does not touch.
	outside, countedFor int
}

// An ordering eliminates a vertex of about the least degree, again and again (Amestoy, Davis and Duff).
type ordering struct {
	// A vertex is joined to its neighbours, and to the boundaries of the parts that touch it.
	neighbours [][]int
	touching   [][]*part
	// degree is -1 once a vertex is eliminated.
	degree []int
	queue  queue
	// reached[v] is the number of the last part that touched v.
	reached []int
	parts   int
}

// order returns the roots of the forest. It shows each part to admit, before small ones are merged.
func order(neighbours [][]int, admit func(*part) error) (roots []*part, err error) {
	n := len(neighbours)
	o := &ordering{neighbours: neighbours, touching: make([][]*part, n), degree: make([]int, n), reached: make([]int, n)}
	for v := range n {
		slices.Sort(neighbours[v])
		neighbours[v] = slices.Compact(neighbours[v])
		o.setDegree(v, len(neighbours[v]))
	}
	for len(o.queue) > 0 {
		next := heap.Pop(&o.queue).(candidate)
		if next.degree != o.degree[next.vertex] {
			continue
		}
		p := o.eliminate(next.vertex)
		if err := admit(p); err != nil {
			return nil, err
		}
		if p.merge(); len(p.boundary) == 0 {
			roots = append(roots, p)
		}
	}
	return roots, nil
}

func (o *ordering) setDegree(v, degree int) {
	o.degree[v] = degree
	heap.Push(&o.queue, candidate{degree: degree, vertex: v})
}

// eliminate makes the part of v, and of those vertices that have no neighbour but v's.
func (o *ordering) eliminate(v int) *part {
	o.parts++
	o.reached[v] = o.parts
	p, reach := &part{own: []int{v}}, []int(nil)
	touch := func(vertices []int) {
		for _, u := range vertices {
			if o.reached[u] != o.parts {
				o.reached[u], reach = o.parts, append(reach, u)
			}
		}
	}
	touch(o.neighbours[v])
	for _, child := range o.touching[v] {
		touch(child.boundary)
		p.adopt(child)
	}
	o.countOutside(reach)
	var beyond []int // For each vertex of the boundary, a bound on its neighbours outside it.
	for _, u := range reach {
		if count := o.prune(u, p); count == 0 {
			p.own = append(p.own, u)
		} else {
			p.boundary, beyond = append(p.boundary, u), append(beyond, count)
		}
	}
	for i, u := range p.boundary {
		o.touching[u] = append(o.touching[u], p)
		o.setDegree(u, len(p.boundary)-1+beyond[i])
	}
	for _, u := range p.own {
		o.degree[u], o.neighbours[u], o.touching[u] = -1, nil, nil
	}
	return p
}

func (o *ordering) countOutside(reach []int) {
	for _, u := range reach {
		for _, other := range o.touching[u] {
			if other.countedFor != o.parts {
				other.countedFor, other.outside = o.parts, len(other.boundary)
			}
			other.outside--
		}
	}
}

// prune drops the links of u that the new part replaces, and bounds the vertices that the others lead to.
func (o *ordering) prune(u int, p *part) (count int) {
	o.neighbours[u] = slices.DeleteFunc(o.neighbours[u], func(w int) bool { return o.reached[w] == o.parts })
	o.touching[u] = slices.DeleteFunc(o.touching[u], func(other *part) bool {
		if other.outside == 0 {
			p.adopt(other)
		}
		return other.hasParent
	})
	for _, other := range o.touching[u] {
		count += other.outside
	}
	return count + len(o.neighbours[u])
}

func (p *part) adopt(child *part) {
	if !child.hasParent {
		child.hasParent, p.children = true, append(p.children, child)
	}
}

// merge takes in the children for which a front of their own costs more than the zeros that they bring.
func (p *part) merge() {
	const small = 16
	var kept []*part
	for _, child := range p.children {
		own, size := len(p.own)+len(child.own), len(p.own)+len(p.boundary)
		if own <= small && size <= 3*small || own <= 2*len(p.boundary) && 5*len(child.boundary) >= 4*size && own <= 4*small {
			p.own, kept = append(p.own, child.own...), append(kept, child.children...)
		} else {
			kept = append(kept, child)
		}
	}
	p.children = kept
}

// A queue gives the least degree first. A candidate is stale if the degree of its vertex has changed.
type (
	queue     []candidate
	candidate struct{ degree, vertex int }
)

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].degree < q[j].degree }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(c any)        { *q = append(*q, c.(candidate)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
