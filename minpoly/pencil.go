package minpoly

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/arith/kernel"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// A pencil finds the Jordan structure of N = A - θ modulo a prime, for A on a hull, by
// eliminating inside the diagonal blocks only.
//
// Each diagonal block of N has some columns that depend on its others, and as many rows
// without a pivot. Fix z on those free columns, and solve (N - x)·z = 0 on the pivot rows
// as a power series in x, block after block. What is left on the other rows is S(x)·z, a
// small matrix of series. It is a Schur complement of N - x, so the two have the same
// Smith form at x = 0, whose exponents are the sizes of the Jordan blocks.
type pencil struct {
	*solver
	root
	components, offsets []int
	matrix              sparse.Reduced
	eliminated          map[*class]*elimination
	// The rows of S that belong to component number k start at rowsOfS[k].
	rowsOfS []int
}

// An elimination is the column echelon form of a diagonal block B - θ. The tail of each
// row is the vector that B - θ sends to it.
type elimination struct {
	echelon   *fp.Echelon
	kernel    [][]float64
	unreached []int
}

func (s *solver) newPencil(components []int, hull *sparse.Matrix, r root) *pencil {
	return &pencil{solver: s, root: r, components: components, offsets: s.a.Offsets(components), matrix: hull.Modulo(r.field)}
}

func (p *pencil) eliminate(ctx context.Context, block *sparse.Matrix) (*elimination, error) {
	n, columns := block.Dim(), block.Transpose().Modulo(p.field)
	e, hasPivot := &elimination{echelon: p.field.NewEchelon(n, n)}, make([]bool, n)
	for first := 0; first < n && ctx.Err() == nil; first += fp.Batch {
		batch := make([][]float64, min(fp.Batch, n-first))
		for k := range batch {
			v, j := make([]float64, 2*n), first+k
			columns.Scatter(p.field, v, j)
			batch[k], v[j], v[n+j] = v, p.field.Add(v[j], -p.value), 1
		}
		e.echelon.Absorb(batch, func(k, pivot int) bool {
			if pivot < 0 {
				e.kernel = append(e.kernel, batch[k][n:])
			} else {
				hasPivot[pivot] = true
			}
			return true
		})
	}
	for i, reached := range hasPivot {
		if !reached {
			e.unreached = append(e.unreached, i)
		}
	}
	return e, ctx.Err()
}

// nullities returns the dimension of the kernel of N^k, for k from 1 to levels.
func (p *pencil) nullities(ctx context.Context, levels int) ([]int, error) {
	p.eliminated, p.rowsOfS = map[*class]*elimination{}, []int{0}
	for k, c := range p.components {
		class := p.classOf[c]
		if p.eliminated[class] == nil {
			var err error
			if p.eliminated[class], err = p.eliminate(ctx, class.block); err != nil {
				return nil, err
			}
		}
		p.rowsOfS = append(p.rowsOfS, p.rowsOfS[k]+len(p.eliminated[class].kernel))
	}
	size := p.rowsOfS[len(p.components)]
	// A column of S that depends on others at order 0 is a multiple of x: it is divided
	// by x and tried again. The number that vanish at each order is the growth of the nullity.
	smith, nullities := p.field.NewEchelon(size, size*(levels-1)), make([]int, levels)
	var divided [][]float64
	absorb := func(level int, columns [][]float64) {
		smith.Absorb(columns, func(k, pivot int) bool {
			if pivot < 0 {
				nullities[level]++
			}
			if pivot < 0 && level+1 < levels {
				clear(columns[k][copy(columns[k], columns[k][size:]):])
				divided = append(divided, columns[k])
			}
			return ctx.Err() == nil
		})
	}
	for k, c := range slices.Backward(p.components) {
		for starts := range slices.Chunk(p.eliminated[p.classOf[c]].kernel, kernel.Lanes) {
			if absorb(0, p.columns(k, starts, levels)); ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
	}
	for level := 1; level < levels; level++ {
		columns := divided
		divided, nullities[level] = nil, nullities[level-1]
		for batch := range slices.Chunk(columns, fp.Batch) {
			absorb(level, batch)
		}
	}
	return nullities, ctx.Err()
}

// columns returns the columns of S for kernel vectors of component number first: the
// coefficients of 1, x, ..., one after the other. With z = Σ z_k x^k they are what is left
// of N·z_k - z_(k-1).
func (p *pencil) columns(first int, starts [][]float64, levels int) [][]float64 {
	const width = kernel.Lanes
	size, reached := p.rowsOfS[len(p.components)], p.a.Closure(p.components[first])
	columns, z := make([][]float64, len(starts)), make([]float64, width*p.offsets[len(p.components)])
	for l, start := range starts {
		columns[l] = make([]float64, size*levels)
		for i, x := range start {
			z[(p.offsets[first]+i)*width+l] = -x // It enters as -z_(-1), and is turned into z_0 below.
		}
	}
	for level := range levels {
		for k := first; k < len(p.components); k++ {
			if _, ok := slices.BinarySearch(reached, p.components[k]); !ok {
				continue
			}
			block := z[p.offsets[k]*width : p.offsets[k+1]*width]
			for i := range block {
				block[i] = -block[i]
			}
			if level > 0 || k > first {
				p.solveBlock(k, z, columns, level*size+p.rowsOfS[k])
			}
		}
	}
	return columns
}

// solveBlock replaces -z_(k-1) by z_k on component number k, and writes what is left
// into the columns from the given place on.
func (p *pencil) solveBlock(k int, z []float64, columns [][]float64, place int) {
	const width = kernel.Lanes
	low, n, e := p.offsets[k], p.offsets[k+1]-p.offsets[k], p.eliminated[p.classOf[p.components[k]]]
	sides := make([][]float64, len(columns))
	for l := range sides {
		sides[l] = make([]float64, 2*n)
	}
	for i := range n {
		from, values := p.matrix.Row(low + i)
		outside, _ := slices.BinarySearch(from, int32(low))
		row := z[(low+i)*width:][:width]
		p.field.Combine(row, z, width, from[:outside], values)
		for l, side := range sides {
			side[i] = row[l]
		}
	}
	e.echelon.Reduce(sides...)
	for l, side := range sides {
		for i, x := range side[n:] {
			z[(low+i)*width+l] = x
		}
		for r, i := range e.unreached {
			columns[l][place+r] = side[i]
		}
	}
}
