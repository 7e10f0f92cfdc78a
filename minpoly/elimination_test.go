package minpoly

import (
	"errors"
	"math/big"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// With too few primes the lifted polynomial is short, so its bound alone would let it pass.
func TestStoredPiecesMustHoldAllThePrimes(t *testing.T) {
	entries := map[[2]int]*big.Int{}
	for i := range smallBlock {
		entries[[2]int{i, (i + 1) % smallBlock}] = big.NewInt(16)
	}
	c := must.Value(newSolver(t.Context(), withEntries(smallBlock, entries), Proved)).classes[0]
	ctx := run.With(t.Context(), run.Options{WorkDir: t.TempDir()})
	count := fp.PrimesFor(c.bound())
	must.Value(c.pieces("elimination, 1 primes each,", count, func(i int) ([]uint64, error) {
		if i > 0 {
			return nil, nil
		}
		return appendImage(nil, fp.Prime(0), append(make([]uint64, smallBlock), 1)), nil
	}).Run(ctx))
	if err := c.byElimination(ctx); !errors.Is(err, work.ErrInternal) {
		t.Errorf("one prime of %d gave %v, %v", count, c.parts, err)
	}
}

func TestAnEliminationOfHoursNeedsAWorkDirectory(t *testing.T) {
	c := must.Value(newSolver(t.Context(), withEntries(2, map[[2]int]*big.Int{{0, 1}: big.NewInt(1), {1, 0}: big.NewInt(1)}), Proved)).classes[0]
	if err := c.affordElimination(t.Context(), 1e13); !errors.Is(err, run.ErrLimit) {
		t.Errorf("10^13 primes: %v", err)
	}
	must.Succeed(c.affordElimination(run.With(t.Context(), run.Options{WorkDir: "work"}), 1e13))
	must.Succeed(c.affordElimination(run.With(t.Context(), run.Options{MaxMemory: 1 << 20}), 1e11))
}
