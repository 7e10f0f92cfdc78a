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
	each := max(1, min(1<<27/(n*n*n), len(primes)/8))
	if threads := run.From(ctx).Threads; n <= maxLaneRows && (n < smallBlock || run.From(ctx).WorkDir == "") {
		each = fp.Lanes * min(max(len(primes)/(4*threads*fp.Lanes), 1), 8) // No stored piece fixes the number.
	}
	e := eliminator{c.block, sync.OnceValue(c.block.Transpose), sync.OnceValue(c.block.Dense)}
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

// Up to maxLaneRows rows, the tables of fp.Lanes primes at once stay in the cache.
const maxLaneRows = 200

// An eliminator holds the forms of a block that its pieces share.
type eliminator struct {
	block      *sparse.Matrix
	transposed func() *sparse.Matrix
	dense      func() *fp.Dense
}

// piece returns the images of the characteristic polynomial modulo the primes: side by
// side where that pays, and else one after the other.
func (e eliminator) piece(ctx context.Context, primes []uint64) (piece []uint64, err error) {
	n, polys := e.block.Dim(), make([]fp.Poly, len(primes))
	if n <= maxLaneRows && 20*len(primes) >= n {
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
