package graph

import (
	"iter"
	"math/rand/v2"
	"slices"
)

// A Front is that of an order when the edges of a vertex are taken, and the vertex is still in it.
type Front struct {
	// Row is that of the vertex. Closing counts its edges that led to a vertex in the front.
	Row, Closing int

	incidence [][]Edge
	taken     []bool
	// line starts with the vertex.
	line []int32
}

// Fronts yields one for each vertex of an order. Each is valid until the next.
func (g *Graph) Fronts(o *Order) iter.Seq[*Front] {
	return func(yield func(*Front) bool) {
		f := &Front{incidence: g.Incidence(), taken: make([]bool, g.Vertices)}
		for ; f.Row < len(o.Rows); f.Row++ {
			for _, v := range o.Rows[f.Row] {
				f.take(v)
				if !yield(f) {
					return
				}
			}
		}
	}
}

func (f *Front) take(v int32) {
	f.Closing, f.taken[v] = 0, true
	f.line = slices.DeleteFunc(f.line, func(u int32) bool { return f.taken[u] })
	f.line = slices.Insert(f.line, 0, v)
	for _, e := range f.incidence[v] {
		switch {
		case f.taken[e.To]:
		case slices.Contains(f.line, e.To):
			f.Closing++
		default:
			f.line = append(f.line, e.To)
		}
	}
}

// Width returns the number of its vertices.
func (f *Front) Width() int { return len(f.line) }

const (
	// The median of so many means of so many samples is seldom far above the number that they estimate.
	means, samples = 5, 100
	// mostReached bounds the search for a path.
	mostReached = 64
)

// Partitions estimates the number of ways in which the taken edges can divide the front into
// clusters. It misses those that need other paths than the shortest, so it is low.
func (f *Front) Partitions() float64 {
	random := rand.New(rand.NewPCG(1, 30))
	var found [means]float64
	for i := range means * samples {
		found[i%means] += f.sample(random) / samples
	}
	slices.Sort(found[:])
	return found[means/2]
}

// sample joins each vertex to a random one of the clusters that it can reach, or to none. It
// returns the product of the numbers of choices, whose mean is the number of outcomes (Knuth).
func (f *Front) sample(random *rand.Rand) float64 {
	clusters, product := map[int32]int32{}, 1.0
	for _, v := range f.line {
		paths := f.pathsFrom(v, clusters)
		product *= float64(len(paths) + 1)
		clusters[v] = v
		if k := random.IntN(len(paths) + 1); k < len(paths) {
			for p := paths[k].before; p != nil; p = p.before {
				clusters[p.vertex] = clusters[paths[k].vertex]
			}
		}
	}
	return product
}

// pathsFrom returns a shortest path to each cluster, through taken vertices that are in none.
func (f *Front) pathsFrom(start int32, clusters map[int32]int32) (paths []*choice) {
	reached := []*choice{{vertex: start}}
	for i := 0; i < len(reached); i++ {
		from := reached[i]
		for _, e := range f.incidence[from.vertex] {
			cluster, isUsed := clusters[e.To]
			switch {
			case !f.taken[from.vertex] && !f.taken[e.To]:
			case isUsed:
				if !slices.ContainsFunc(paths, func(p *choice) bool { return clusters[p.vertex] == cluster }) {
					paths = append(paths, &choice{e.To, from})
				}
			case f.taken[e.To] && len(reached) < mostReached:
				if !slices.ContainsFunc(reached, func(p *choice) bool { return p.vertex == e.To }) {
					reached = append(reached, &choice{e.To, from})
				}
			}
		}
	}
	return paths
}
