package minpoly

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// byElimination computes the characteristic polynomial modulo as many primes as its
// bound asks for. No prime is unlucky for this method.
func (c *class) byElimination(ctx context.Context) error {
	n := c.block.Dim()
	if n == 1 {
		c.parts = []poly.Factor{{Poly: poly.FromBig(new(big.Int).Neg(c.block.Diagonal(0)), big.NewInt(1)), Multiplicity: 1}}
		return nil
	}
	bound := c.bound()
	if err := c.affordElimination(ctx, fp.PrimesFor(bound)); err != nil {
		return err
	}
	primes := fp.Primes(2, fp.PrimesFor(bound))
	e := eliminator{block: c.block, transposed: sync.OnceValue(c.block.Transpose), dense: sync.OnceValue(c.block.Dense)}
	each, err := e.plan(ctx, len(primes))
	if err != nil {
		return err
	}
	pieces, err := c.pieces(fmt.Sprintf("elimination, %d primes each,", each), (len(primes)+each-1)/each, func(i int) ([]uint64, error) {
		return e.piece(ctx, primes[i*each:min((i+1)*each, len(primes))])
	}).Run(ctx)
	if err != nil {
		return err
	}
	var im images
	im.add(pieces)
	if im.degree() != n || !slices.Equal(im.primes, primes) {
		return fmt.Errorf("%w: the stored pieces of a characteristic polynomial do not hold the %d primes that it needs", work.ErrInternal, len(primes))
	}
	return c.setFromImages(ctx, &im, bound)
}

// affordElimination refuses a block that would take hours.
func (c *class) affordElimination(ctx context.Context, primes int) error {
	const productsPerNanosecond = 4
	n := float64(c.block.Dim())
	products := float64(primes) * n * (n*n/2 + float64(c.block.NonZeros()))
	return afford(ctx, products/productsPerNanosecond, fmt.Sprintf("eliminating a strong component of %d rows", c.block.Dim()), "split the matrix by its symmetries")
}

// An eliminator holds the forms of a block that its pieces share.
type eliminator struct {
	block      *sparse.Matrix
	transposed func() *sparse.Matrix
	dense      func() *fp.Dense
	// leaps is set for a block that is too large for elimination in lanes, but has short entries.
	leaps bool
}

// plan returns the number of primes in a piece. Stored pieces fix it, so a work directory that
// was begun without leaps goes on without them.
func (e *eliminator) plan(ctx context.Context, primes int) (each int, err error) {
	n, options := e.block.Dim(), run.From(ctx)
	if n <= fp.MaxLaneRows && (n < smallBlock || options.WorkDir == "") {
		return fp.Lanes * min(max(primes/(4*options.Threads*fp.Lanes), 1), 8), nil
	}
	if n > fp.MaxLaneRows && e.block.EntryBits() <= fp.PrimeBits/2 {
		if e.leaps, err = work.Adopt(ctx, "leaps in large blocks"); err != nil {
			return 0, err
		}
		if e.leaps = e.leaps && e.dense().Leaps(); e.leaps {
			return fp.Lanes, nil
		}
	}
	return max(1, min(1<<27/(n*n*n), primes/8)), nil
}

// piece returns the images of the characteristic polynomial modulo the primes: side by
// side where that pays, and else each by itself.
func (e *eliminator) piece(ctx context.Context, primes []uint64) (piece []uint64, err error) {
	n, polys := e.block.Dim(), make([]fp.Poly, len(primes))
	if e.leaps || n <= fp.MaxLaneRows && 20*len(primes) >= n {
		if polys, err = e.dense().Charpolys(ctx, primes); err != nil {
			return nil, err
		}
	}
	var buffer []float64
	for i, chi := range polys {
		f := fp.New(primes[i])
		if chi == nil {
			if chi, err = f.Charpoly(ctx, n, sparse.Multiplier(f, e.block, e.transposed(), &buffer)); err != nil {
				return nil, err
			}
		}
		piece = appendImage(piece, primes[i], f.AppendUints(nil, chi))
	}
	return piece, nil
}
