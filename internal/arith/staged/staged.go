// Package staged holds a matrix as a product of sparse stages. An entry of a stage is the number of
// a weight, and the caller keeps the weights: as floats, as long numbers or as formulas.
package staged

import (
	"context"

	"github.com/exact-webs/exact/internal/work"
)

// A Stage is a sparse matrix, which need not be square. Its rows come in parts, which threads share.
type Stage interface {
	// Size returns the number of rows, Entries that of the entries, and Widest the most in one row.
	Size() int
	Entries() int
	Widest() int
	Parts() int
	// Rows lists the entries of each row of a part. The lists are valid only during the call.
	Rows(part int, do func(row int, columns, weights []int32))
	// Multiply sets the rows of a part in dst to those of gain times the product with src.
	Multiply(part int, dst, src, weights []float64, gain float64)
}

// partSize is about the number of rows in a part.
const partSize = 1 << 13

// Each calls do for the parts of a stage, on several threads if that pays.
func Each(ctx context.Context, s Stage, do func(part int)) error {
	if s.Entries() >= 4*partSize {
		return work.For(ctx, s.Parts(), func(part int) error {
			do(part)
			return nil
		})
	}
	for part := range s.Parts() {
		do(part)
	}
	return ctx.Err()
}
