package transfer

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/arith/frontal"
	"github.com/exact-webs/exact/internal/arith/lcm"
	"github.com/exact-webs/exact/matrix"
)

// GraphTrees returns the number of spanning trees of the graph with a symmetric adjacency matrix.
// An entry is the number of edges between two vertices, or any weight: the result is the sum, over
// the trees, of the products of their weights. The diagonal plays no part, since no tree has a loop.
//
// By Kirchhoff's theorem that is the determinant of the Laplacian without the row and column of one
// vertex, the root. Each row is scaled to integers. A tree gives every other vertex one edge, that
// towards the root, so the product over those vertices of the sum of their |weights| is a bound.
func GraphTrees(ctx context.Context, adjacency *matrix.Matrix) (*big.Rat, error) {
	root, err := rootOf(adjacency)
	if err != nil {
		return nil, err
	}
	index := func(vertex int) int {
		if vertex > root {
			return vertex - 1
		}
		return vertex
	}
	var entries []frontal.Entry
	denominator, logarithm := big.NewInt(1), 0.0
	for i := range adjacency.Dim() {
		if i == root {
			continue
		}
		scale, degree, size := rowDenominator(adjacency, i), new(big.Int), new(big.Int)
		for j, x := range adjacency.Row(i) {
			if j == i {
				continue
			}
			weight := new(big.Int).Quo(scale, x.Denom())
			weight.Mul(weight, x.Num())
			degree.Add(degree, weight)
			size.Add(size, new(big.Int).Abs(weight))
			if j != root {
				entries = append(entries, frontal.Entry{Row: index(i), Col: index(j), Value: weight.Neg(weight)})
			}
		}
		entries = append(entries, frontal.Entry{Row: index(i), Col: index(i), Value: degree})
		denominator.Mul(denominator, scale)
		logarithm += log2(size)
	}
	step := fmt.Sprintf("counting the spanning trees of a graph of %d vertices", adjacency.Dim())
	count, err := determinant(ctx, step, adjacency.Dim()-1, entries, logarithm)
	if err != nil {
		return nil, err
	}
	return new(big.Rat).SetFrac(count, denominator), nil
}

// rootOf checks that the matrix is that of a graph, and returns a vertex with the most neighbours.
func rootOf(adjacency *matrix.Matrix) (root int, err error) {
	if adjacency.Dim() == 0 {
		return 0, errors.New("the graph has no vertex")
	}
	most := 0
	for i := range adjacency.Dim() {
		neighbours := 0
		for j, x := range adjacency.Row(i) {
			if mirrored := adjacency.At(j, i); x.Cmp(mirrored) != 0 {
				return 0, fmt.Errorf("the adjacency matrix is not symmetric: the entry (%d, %d) is %.30s, but (%d, %d) is %.30s; "+
					"give each edge in both directions", i+1, j+1, x.RatString(), j+1, i+1, mirrored.RatString())
			}
			neighbours++
		}
		if neighbours > most {
			root, most = i, neighbours
		}
	}
	return root, nil
}

// rowDenominator returns the least common one of a row, without its diagonal.
func rowDenominator(m *matrix.Matrix, i int) *big.Int {
	common := big.NewInt(1)
	for j, x := range m.Row(i) {
		if j != i && !x.IsInt() {
			lcm.Include(common, x.Denom())
		}
	}
	return common
}
