package transfer

import (
	"context"
	"io"

	"github.com/exact-webs/exact/internal/syntax/graphfile"
)

// A GraphFile is what ReadGraph found.
type GraphFile struct {
	Graph *Graph
	// Names has that of each vertex. Those of a matrix or of graph6 are 1 to n.
	Names []string
	// Notes tell what was left out, and how doubts were settled.
	Notes []string
}

// ReadGraph reads an undirected graph, and detects its format from the content: a list of edges or
// of neighbours, an adjacency matrix or a Laplacian, DIMACS, graph6, sparse6, GraphML, GEXF, GML, DOT,
// Pajek, or a printout of NetworkX, Sage or Mathematica. The weight k stands for k edges, and any other
// weight is an error. The notation is "", or else "edges", "adjacency" or "laplacian" to say what a table holds.
func ReadGraph(ctx context.Context, r io.Reader, notation string) (*GraphFile, error) {
	file, err := graphfile.Read(ctx, r, graphfile.Layout(notation))
	if err != nil {
		return nil, err
	}
	edges, err := file.Pairs()
	if err != nil {
		return nil, err
	}
	g, err := NewGraph(len(file.Names), edges)
	if err != nil {
		return nil, err
	}
	return &GraphFile{Graph: g, Names: file.Names, Notes: file.Notes}, nil
}
