package minpoly

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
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

// largeBlock returns the one class of a dense matrix that is too large for elimination in lanes.
func largeBlock(t *testing.T, entry func() int64) *class {
	const n = fp.MaxLaneRows + 31
	entries := map[[2]int]*big.Int{}
	for k := range n * n {
		entries[[2]int{k / n, k % n}] = big.NewInt(entry())
	}
	return must.Value(newSolver(t.Context(), withEntries(n, entries), Proved)).classes[0]
}

// A work directory that holds a piece already goes on by Krylov chains, and a new one takes leaps.
func TestLeapsInALargeBlockAgreeWithKrylovChains(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	c := largeBlock(t, func() int64 { return r.Int64N(3) - 1 })
	found := map[bool]poly.Poly{}
	for _, begun := range []bool{false, true} {
		ctx := run.With(t.Context(), run.Options{WorkDir: t.TempDir()})
		if begun {
			must.Succeed(work.Save(ctx, "an earlier piece", nil))
		}
		must.Succeed(c.byElimination(ctx))
		e := newEliminator(c.block, 1)
		must.Value(e.plan(ctx, 1))
		found[e.leaps] = c.parts[0].Poly
	}
	if len(found) != 2 || !found[true].Equal(found[false]) {
		t.Errorf("%v", found)
	}
}

func TestALargeBlockWithoutAFullRecurrence(t *testing.T) {
	c := largeBlock(t, func() int64 { return 1 })
	must.Succeed(c.byElimination(t.Context()))
	n := c.block.Dim()
	if got := c.parts[0].Poly; !got.Equal(poly.New(-int64(n), 1).Shift(n - 1)) {
		t.Errorf("a matrix of ones has the polynomial %v", got)
	}
}
