// Package frontal takes the determinant of a sparse integer matrix modulo primes, by
// multifrontal elimination (Duff and Reid) in an order of least degrees.
//
// The order only saves work: on a square lattice of n sites, roughly n^1.5 products for each
// prime in place of the n² of a band. Pivots are sought anew for each prime, so none is unlucky.
package frontal

import "math/big"

// An Entry is the value at one position. Those left out are zero, and none may come twice.
type Entry struct {
	Row, Col int
	Value    *big.Int
}

// Matrix is a square matrix with the plan of its elimination. It never changes.
type Matrix struct {
	n int
	// Each front comes after its children.
	fronts []front
	// No entry of row i lies in a front after lastOfRow[i], and likewise for the columns.
	lastOfRow, lastOfCol []int
}

// A front is a dense matrix: the sum of some entries, and of what its children have left.
type front struct {
	entries  []Entry
	children int
}

// StepsPerPivot is the least that a row costs in word operations, however small its front.
const StepsPerPivot = 1000

// New plans the elimination of the n × n matrix with the given entries. As the plan grows, it
// tells afford the word operations and the memory that one determinant needs at least, and stops at an error.
func New(n int, entries []Entry, afford func(steps, bytes float64) error) (*Matrix, error) {
	steps := StepsPerPivot * float64(n)
	if err := afford(steps, 0); err != nil {
		return nil, err
	}
	// Each row and each column is a vertex, and each entry an edge. If the diagonal is full, a row
	// shares its vertex with its column, so that both are eliminated together.
	diagonal := 0
	for _, e := range entries {
		if e.Row == e.Col {
			diagonal++
		}
	}
	firstCol := n
	if diagonal == n {
		firstCol = 0
	}
	neighbours := make([][]int, firstCol+n)
	for _, e := range entries {
		u, v := e.Row, firstCol+e.Col
		neighbours[u] = append(neighbours[u], v)
		neighbours[v] = append(neighbours[v], u)
	}
	roots, err := order(neighbours, func(p *part) error {
		size := float64(len(p.own) + len(p.boundary))
		steps += float64(len(p.own)) * size * size / 4
		return afford(steps, 32*(size*size+float64(n)))
	})
	if err != nil {
		return nil, err
	}
	m, frontOf := &Matrix{n: n}, make([]int, firstCol+n)
	for _, root := range roots {
		m.addFronts(root, frontOf)
	}
	m.lastOfRow, m.lastOfCol = frontOf[:n], frontOf[firstCol:]
	for _, e := range entries {
		f := &m.fronts[min(m.lastOfRow[e.Row], m.lastOfCol[e.Col])]
		f.entries = append(f.entries, e)
	}
	return m, nil
}

func (m *Matrix) addFronts(p *part, frontOf []int) {
	for _, child := range p.children {
		m.addFronts(child, frontOf)
	}
	for _, v := range p.own {
		frontOf[v] = len(m.fronts)
	}
	m.fronts = append(m.fronts, front{children: len(p.children)})
}
