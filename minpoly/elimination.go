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
	e := newEliminator(c.block, run.From(ctx).Threads)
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
	// buffers has one for each thread, which bounds the memory of the Krylov chains of all pieces.
	buffers chan *[]float64
}

func newEliminator(block *sparse.Matrix, threads int) *eliminator {
	e := &eliminator{
		block: block, transposed: sync.OnceValue(block.Transpose), dense: sync.OnceValue(block.Dense),
		buffers: make(chan *[]float64, threads),
	}
	for range threads {
		e.buffers <- new([]float64)
	}
	return e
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
	if slices.ContainsFunc(polys, func(chi fp.Poly) bool { return chi == nil }) {
		if err := e.fillIn(ctx, primes, polys); err != nil {
			return nil, err
		}
	}
	for i, chi := range polys {
		piece = appendImage(piece, primes[i], fp.New(primes[i]).AppendUints(nil, chi))
	}
	return piece, nil
}

// fillIn finds the polynomials that are nil by Krylov chains. Where leaps fail, there are few
// pieces and each is long, so it shares its primes between the threads.
func (e *eliminator) fillIn(ctx context.Context, primes []uint64, polys []fp.Poly) error {
	return work.For(ctx, len(polys), func(i int) (err error) {
		if polys[i] != nil {
			return nil
		}
		f, buffer := fp.New(primes[i]), <-e.buffers
		defer func() { e.buffers <- buffer }()
		polys[i], err = f.Charpoly(ctx, e.block.Dim(), sparse.Multiplier(f, e.block, e.transposed(), buffer))
		return err
	})
}
