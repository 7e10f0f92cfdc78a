package minpoly

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// byElimination computes the characteristic polynomial modulo as many primes as its
// bound asks for. No prime is unlucky for this method.
func (c *class) byElimination(ctx context.Context) error {
	n := c.block.Dim()
	if n == 1 {
		c.parts = []poly.Factor{{Poly: poly.FromBig(new(big.Int).Neg(c.block.Scalar()), big.NewInt(1)), Multiplicity: 1}}
		return nil
	}
	bound := c.bound()
	primes, transposed := fp.Primes(2, fp.PrimesFor(bound)), c.block.Transpose()
	each := max(1, min(1<<27/(n*n*n), len(primes)/8))
	pieces, err := c.pieces(fmt.Sprintf("elimination, %d primes each,", each), (len(primes)+each-1)/each, func(i int) (piece []uint64, err error) {
		var buffer []float64
		for _, p := range primes[i*each : min((i+1)*each, len(primes))] {
			f := fp.New(p)
			chi, _, err := f.Charpoly(ctx, n, sparse.Multiplier(f, c.block, transposed, &buffer), fp.SeededVector)
			if err != nil {
				return nil, err
			}
			piece = appendImage(piece, p, f.AppendUints(nil, chi))
		}
		return piece, nil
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
