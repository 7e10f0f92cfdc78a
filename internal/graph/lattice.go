package graph

import (
	"fmt"
	"slices"
)

// A Tiling says which neighbours the vertex (i, j) of a lattice has.
type Tiling int

// The tilings. Each but the honeycomb has the edges of the one before.
const (
	Honeycomb  Tiling = iota // Square, without (i, j)–(i+1, j) where i + j is odd.
	Square                   // (i, j+1) and (i+1, j).
	Triangular               // Also (i+1, j+1).
	King                     // Also (i+1, j-1).
)

// TilingNamed returns the tiling with a name in small letters.
func TilingNamed(name string) (Tiling, error) {
	names := []string{Honeycomb: "honeycomb", Square: "square", Triangular: "triangular", King: "king"}
	if i := slices.Index(names, name); i >= 0 {
		return Tiling(i), nil
	}
	return 0, fmt.Errorf("the lattice %q is not square, triangular, honeycomb or king", name)
}

// A Lattice has the vertex (i, j) at the number i·Cols + j.
type Lattice struct {
	Tiling     Tiling
	Rows, Cols int
	// JoinRows takes i modulo Rows, and JoinCols takes j modulo Cols.
	JoinRows, JoinCols bool
}

// Graph lists the edges. One that arises twice is double, and one from a vertex to itself is dropped.
func (l Lattice) Graph() *Graph {
	steps := [][2]int{{0, 1}, {1, 0}, {1, 1}, {1, -1}}[:max(l.Tiling+1, 2)]
	g := &Graph{Vertices: l.Rows * l.Cols, Lattice: &l}
	for v := range g.Vertices {
		i, j := v/l.Cols, v%l.Cols
		for _, step := range steps {
			row, col := i+step[0], j+step[1]
			var winding int8
			if col < 0 || col == l.Cols {
				winding = int8(step[1])
			}
			missing := l.Tiling == Honeycomb && step[0] == 1 && (i+j)%2 == 1
			if missing || row == l.Rows && !l.JoinRows || winding != 0 && !l.JoinCols {
				continue
			}
			if to := row%l.Rows*l.Cols + (col+l.Cols)%l.Cols; to != v {
				g.Edges = append(g.Edges, Edge{From: int32(v), To: int32(to), Winding: winding})
			}
		}
	}
	return g
}

// flat reports whether the lattice lies in the plane as it is numbered, without crossings.
func (l Lattice) flat() bool { return !l.JoinRows && !l.JoinCols && l.Tiling != King }
