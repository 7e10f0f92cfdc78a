package graph

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func randomGraph(random *rand.Rand, vertices, edges int) *Graph {
	g := &Graph{Vertices: vertices}
	for range edges {
		g.Edges = append(g.Edges, Edge{From: random.Int32N(int32(vertices)), To: random.Int32N(int32(vertices))})
	}
	return g
}

// without returns a graph in which a vertex is isolated.
func without(g *Graph, v int32) *Graph {
	touches := func(e Edge) bool { return e.From == v || e.To == v }
	return &Graph{Vertices: g.Vertices, Edges: slices.DeleteFunc(slices.Clone(g.Edges), touches)}
}

func TestBlocksKeepTheRankAndHaveNoCutVertex(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 30))
	for range 300 {
		g := randomGraph(random, 1+random.IntN(14), random.IntN(18))
		edges, rank := 0, 0
		for _, block := range g.Blocks() {
			edges, rank = edges+len(block.Edges), rank+block.Vertices-1
			for v := range int32(block.Vertices) {
				if without(block, v).Survey().Components > 2 {
					t.Fatalf("the vertex %d cuts the block %v of %v", v, block, g)
				}
			}
		}
		if edges != len(g.Edges) || rank != g.Vertices-g.Survey().Components {
			t.Fatalf("the blocks of %v have %d edges and the rank %d", g, edges, rank)
		}
	}
}

func TestTheSearchFindsNarrowOrders(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 30))
	star, tree := &Graph{Vertices: 500}, &Graph{Vertices: 500}
	for v := int32(1); v < 500; v++ {
		star.Edges = append(star.Edges, Edge{From: 0, To: v}, Edge{From: v, To: v%499 + 1})
		tree.Edges = append(tree.Edges, Edge{From: v, To: random.Int32N(v)})
	}
	for name, c := range map[string]struct {
		*Graph
		width int
	}{
		"wheel":     {star, 3},
		"tree":      {tree, 6},
		"strip":     {Lattice{Tiling: Square, Rows: 9, Cols: 30}.Graph(), 9},
		"triangles": {Lattice{Tiling: Triangular, Rows: 9, Cols: 9}.Graph(), 9},
		"cylinder":  {Lattice{Tiling: Square, Rows: 20, Cols: 8, JoinCols: true}.Graph(), 8},
	} {
		names, g := random.Perm(c.Vertices), &Graph{Vertices: c.Vertices}
		for _, e := range c.Edges {
			g.Edges = append(g.Edges, Edge{From: int32(names[e.From]), To: int32(names[e.To])})
		}
		o := g.Order(Growth{One: 4, Several: 4, Nested: true}, 500)
		all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(o.Rows...))))
		if len(all) != g.Vertices || o.Width > c.width {
			t.Errorf("the order of the %s has %d of %d vertices, and the width %d", name, len(all), g.Vertices, o.Width)
		}
	}
}
