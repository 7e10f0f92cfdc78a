package transfer

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/work"
)

// A Lattice says which neighbours the vertex (i, j) of a Grid has.
type Lattice string

// The lattices.
const (
	Square     Lattice = "square"     // (i, j+1) and (i+1, j).
	Triangular Lattice = "triangular" // Also (i+1, j+1).
	King       Lattice = "king"       // Also (i+1, j+1) and (i+1, j-1).
	Honeycomb  Lattice = "honeycomb"  // Square, without (i, j)–(i+1, j) where i + j is odd.
)

// The limits of a Graph.
const (
	maxVertices = 1 << 22
	maxEdges    = 1 << 24
)

const smallerGraph = "use a smaller graph"

// A Graph is undirected, and may have parallel edges and edges from a vertex to itself.
type Graph struct {
	graph *graph.Graph
	name  string
}

// NewGraph returns the graph with the vertices 0 to vertices-1 and the given edges.
func NewGraph(vertices int, edges [][2]int) (*Graph, error) {
	if vertices < 1 {
		return nil, errors.New("the graph has no vertex")
	}
	if err := cmp.Or(
		work.AtMost(vertices, maxVertices, "the number of vertices", smallerGraph),
		work.AtMost(len(edges), maxEdges, "the number of edges", smallerGraph),
	); err != nil {
		return nil, err
	}
	g := &graph.Graph{Vertices: vertices, Edges: make([]graph.Edge, len(edges))}
	for i, e := range edges {
		if min(e[0], e[1]) < 0 || max(e[0], e[1]) >= vertices {
			return nil, fmt.Errorf("the edge from %d to %d leaves the vertices 0 to %d", e[0], e[1], vertices-1)
		}
		g.Edges[i] = graph.Edge{From: int32(e[0]), To: int32(e[1])}
	}
	return &Graph{graph: g, name: fmt.Sprintf("graph of %d vertices", vertices)}, nil
}

// Graph returns a lattice on the grid, with the vertex (i, j) at the number i·Cols + j. An edge
// that arises twice is double, and one from a vertex to itself is dropped. A periodic side of the
// honeycomb must be even, or the error is a [SizeError].
func (g Grid) Graph(l Lattice) (*Graph, error) {
	lattice, err := g.lattice(l)
	if err != nil {
		return nil, err
	}
	return &Graph{graph: lattice.Graph(), name: fmt.Sprintf("%s %v", l, g)}, nil
}

func (g Grid) lattice(l Lattice) (graph.Lattice, error) {
	tiling, err := graph.TilingNamed(string(l))
	if err != nil {
		return graph.Lattice{}, err
	}
	if err := g.Validate(); err != nil {
		return graph.Lattice{}, err
	}
	lattice := graph.Lattice{
		Tiling: tiling, Rows: g.Rows, Cols: g.Cols, JoinRows: g.Geometry == Torus, JoinCols: g.Geometry != Strip,
	}
	if l == Honeycomb && (lattice.JoinRows && g.Rows%2 == 1 || lattice.JoinCols && g.Cols%2 == 1) {
		return lattice, sizeErrorf("a periodic side of the honeycomb lattice must be even, and the %v has an odd one", g)
	}
	return lattice, cmp.Or(
		work.AtMost(g.Cols, maxVertices, "the number of columns", smallerGraph),
		work.AtMost(g.Rows, maxVertices/g.Cols, "at this width, the number of rows", smallerGraph),
	)
}

// Vertices returns their number.
func (g *Graph) Vertices() int { return g.graph.Vertices }

// Edges lists the two ends of each edge.
func (g *Graph) Edges() [][2]int {
	edges := make([][2]int, len(g.graph.Edges))
	for i, e := range g.graph.Edges {
		edges[i] = [2]int{int(e.From), int(e.To)}
	}
	return edges
}
