package colored

import (
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
)

// Piece returns the piece P(N, D) of depth D from 1 to K, and its states: the principal
// submatrix of the restricted matrix on the states whose colors are exactly 1 to K-D+1, or
// 2 to K-D+1. The restricted matrix is similar to the direct sum of C(K-1, D-1) copies of
// each piece. At a fixed depth the time grows like a power of the width.
func Piece(ctx context.Context, width, depth int) (*matrix.Matrix, []State, error) {
	h, err := onePiece(ctx, width, depth)
	if err != nil {
		return nil, nil, err
	}
	m, err := h.product(ctx)
	return m, h.states, err
}

func onePiece(ctx context.Context, width, depth int) (*halves, error) {
	if err := checkPiece(ctx, width, depth); err != nil {
		return nil, err
	}
	byColors, err := patterns(ctx, width, colorCount(width)-depth)
	if err != nil {
		return nil, err
	}
	return pieceHalves(ctx, byColors, colorCount(width)-depth+1)
}

// pieceHalves returns the piece whose last color is given.
func pieceHalves(ctx context.Context, byColors [][]State, last int) (*halves, error) {
	states := slices.Clone(byColors[last])
	for _, pattern := range byColors[last-1] {
		states = append(states, pattern.recolored(func(c int) int { return c + 1 }))
	}
	return newHalves(ctx, states, last-1)
}

func checkPiece(ctx context.Context, width, depth int) error {
	if err := check(ctx, "colored-piece", width, 0, "use a smaller width"); err != nil {
		return err
	}
	if depth < 1 || depth > colorCount(width) {
		return fmt.Errorf("the depth of a piece of width %d is from 1 to %d, not %d", width, colorCount(width), depth)
	}
	return work.Reserve(ctx, bytesPerEntry*pieceEntries(width, depth), fmt.Sprintf("colored-piece:%d:%d", width, depth), "use a smaller width or depth")
}

// pieceEntries estimates the nonzeros of a piece as C(K, D)·c^D. The base c is fitted to
// pieces of the widths 11 to 101, where the estimate is within a quarter.
func pieceEntries(width, depth int) float64 {
	k := float64(colorCount(width))
	entries, base := 1.0, 16.5-8.2*float64(depth)/k
	for d := range depth {
		entries *= base * (k - float64(d)) / float64(d+1)
	}
	return entries
}
