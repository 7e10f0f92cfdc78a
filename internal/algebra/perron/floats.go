package perron

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/work"
)

const chunkSize = 1 << 14

func chunks(size int) int { return (size + chunkSize - 1) / chunkSize }

// eachChunk shares the entries of a vector between the threads.
func eachChunk(ctx context.Context, size int, do func(chunk, from, to int)) error {
	if size <= chunkSize {
		do(0, 0, size)
		return nil
	}
	return work.For(ctx, chunks(size), func(chunk int) error {
		do(chunk, chunk*chunkSize, min((chunk+1)*chunkSize, size))
		return nil
	})
}

// total adds up what do returns for the chunks. After a cancellation it is worth nothing, and the
// next product reports that.
func total(ctx context.Context, size int, do func(from, to int) float64) (sum float64) {
	if size <= chunkSize {
		return do(0, size)
	}
	sums := make([]float64, chunks(size))
	_ = eachChunk(ctx, size, func(chunk, from, to int) { sums[chunk] = do(from, to) })
	for _, x := range sums {
		sum += x
	}
	return sum
}

func sumOf(ctx context.Context, x []float64) float64 {
	return total(ctx, len(x), func(from, to int) (sum float64) {
		for _, entry := range x[from:to] {
			sum += entry
		}
		return sum
	})
}

func scale(x []float64, factor float64) {
	for i := range x {
		x[i] *= factor
	}
}

// addAndDot adds c·x to w, and returns the product of the new w with y.
func addAndDot(ctx context.Context, w []float64, c float64, x, y []float64) float64 {
	return total(ctx, len(w), func(from, to int) float64 {
		w, x, y := w[from:to], x[from:to], y[from:to]
		var even, odd float64
		for i := range w {
			w[i] += c * x[i]
			even, odd = odd, even+w[i]*y[i]
		}
		return even + odd
	})
}

func spreadOf(x []float64) float64 { return slices.Max(x) - slices.Min(x) }
