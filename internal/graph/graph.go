// Package graph holds the graphs that models are summed on. It builds the lattices, takes a graph
// apart, and finds an order of the vertices in which the front of a sweep stays narrow.
package graph

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
)

// A Graph has the vertices 0 to Vertices-1. It may have parallel edges, and edges from a vertex
// to itself.
type Graph struct {
	Vertices int
	Edges    []Edge
	// Lattice is nil unless the graph is one.
	Lattice *Lattice
}

// An Edge joins two vertices.
type Edge struct {
	From, To int32
	// Winding is 1 or -1 if the edge leads from the last column to the first, or the other way.
	Winding int8
}

// Incidence lists the edges at each vertex, each turned so that it starts there. An edge from a
// vertex to itself is listed once.
func (g *Graph) Incidence() [][]Edge {
	degrees := make([]int, g.Vertices)
	for _, e := range g.Edges {
		degrees[e.From]++
		degrees[e.To]++
	}
	lists, all := make([][]Edge, g.Vertices), make([]Edge, 2*len(g.Edges))
	for v, degree := range degrees {
		lists[v], all = all[:0:degree], all[degree:]
	}
	for _, e := range g.Edges {
		lists[e.From] = append(lists[e.From], e)
		if e.From != e.To {
			lists[e.To] = append(lists[e.To], Edge{From: e.To, To: e.From, Winding: -e.Winding})
		}
	}
	return lists
}

// Hash names the graph, with its numbers of the vertices and its order of the edges.
func (g *Graph) Hash() string {
	data := binary.AppendUvarint(nil, uint64(g.Vertices))
	for _, e := range g.Edges {
		data = binary.AppendUvarint(data, uint64(e.From))
		data = binary.AppendUvarint(data, uint64(e.To))
		data = append(data, byte(e.Winding))
	}
	return fmt.Sprintf("sha256:%x", sha256.Sum256(data))
}

// A Survey is what one walk through a graph finds.
type Survey struct {
	// Component numbers that of each vertex, from 0 to Components-1.
	Component  []int32
	Components int
	// Signs gives the two ends of each edge 1 and -1. It is nil if the graph is not bipartite.
	Signs []int8
	// Girth is the length of the shortest cycle, if that is 1 or 2, and else a lower bound.
	Girth int
}

// Survey finds the components and the two sides of a graph.
func (g *Graph) Survey() Survey {
	s := Survey{Component: make([]int32, g.Vertices), Girth: 4}
	signs, incidence := make([]int8, g.Vertices), g.Incidence()
	seenFrom := make([]int32, g.Vertices) // One more than the last vertex that had it as a neighbour.
	var queue []int32
	for root := range g.Vertices {
		if signs[root] != 0 {
			continue
		}
		signs[root] = 1
		for queue = append(queue, int32(root)); len(queue) > 0; queue = queue[1:] {
			v := queue[0]
			s.Component[v] = int32(s.Components)
			for _, e := range incidence[v] {
				switch {
				case e.To == v:
					s.Girth = 1
				case seenFrom[e.To] == v+1:
					s.Girth = min(s.Girth, 2)
				}
				seenFrom[e.To] = v + 1
				if signs[e.To] == 0 {
					signs[e.To] = -signs[v]
					queue = append(queue, e.To)
				}
			}
		}
		s.Components++
	}
	for _, e := range g.Edges {
		if signs[e.From] == signs[e.To] {
			s.Girth = min(s.Girth, 3)
			return s
		}
	}
	s.Signs = signs
	return s
}
