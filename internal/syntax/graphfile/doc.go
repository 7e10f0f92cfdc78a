// Package graphfile reads an undirected graph from a file or a paste, in any of the forms of
// docs/reference/graphs.md.
//
// A format that has a mark of its own is known by that: GraphML and GEXF (xml.go), DOT (dot.go),
// GML (gml.go), DIMACS and Pajek (numbered.go), graph6 and sparse6 (graph6.go). Any other text
// is a matrix (matrix.go) or a list, which read.go decides. A list is a value as a system prints
// it (term.go, printed.go, call.go, dictionary.go),
// or has a line for each edge or vertex (rows.go, header.go, edges.go, neighbors.go).
package graphfile
