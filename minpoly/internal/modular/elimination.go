package modular

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// An Elimination is the column echelon form of g(B), for a diagonal block B. The tail of each
// row is the vector that g(B) sends to it.
type Elimination struct {
	echelon *fp.Echelon
	// kernel has a vector for each column that depends on those before, and unreached lists
	// as many rows without a pivot.
	kernel    [][]float64
	unreached []int
	// inverse replaces all that for a block of one row, unless g(B) is zero. Triangular matrices have many.
	inverse float64
}

// EliminationBytes estimates the memory of the form.
func EliminationBytes(block *sparse.Matrix) float64 {
	n := float64(block.Dim())
	return 10 * n * n
}

// Eliminate computes the form.
func Eliminate(ctx context.Context, field *fp.Field, block *sparse.Matrix, g poly.Poly) (*Elimination, error) {
	n := block.Dim()
	if n == 1 {
		entry, value := field.Big(block.Diagonal(0)), 0.0
		for _, c := range slices.Backward(sparse.Modulo(field, g)) {
			value = field.MulAdd(value, entry, c)
		}
		if value != 0 {
			return &Elimination{inverse: field.Inv(value)}, nil
		}
	}
	e, hasPivot := &Elimination{echelon: field.NewEchelon(n, n)}, make([]bool, n)
	lanes := block.Lanes(slices.Repeat([]uint64{field.Prime()}, laneCount(n)))
	for first := 0; first < n; first += fp.Batch {
		batch, err := columns(ctx, lanes, g, n, first, min(fp.Batch, n-first))
		if err != nil {
			return nil, err
		}
		e.echelon.Absorb(batch, func(k, pivot int) bool {
			if pivot < 0 {
				e.kernel = append(e.kernel, slices.Clone(batch[k][n:]))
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
	return e, nil
}

// columns returns count columns of g(B), each followed by its unit vector.
func columns(ctx context.Context, lanes *sparse.Lanes, g poly.Poly, n, first, count int) ([][]float64, error) {
	width := len(lanes.Fields)
	var batch [][]float64
	for len(batch) < count {
		from, taken := first+len(batch), min(width, count-len(batch))
		units := lanes.Vector()
		for l := range taken {
			units[(from+l)*width+l] = 1
		}
		images, err := lanes.Apply(ctx, g, units, nil)
		if err != nil {
			return nil, err
		}
		for l := range taken {
			v := make([]float64, 2*n)
			fromLane(v[:n], images[l:], width)
			v[n+from+l] = 1
			batch = append(batch, v)
		}
	}
	return batch, nil
}
