package minpoly

import (
	"context"
	"math/big"

	"github.com/exact-webs/exact/internal/fp"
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
	bound := c.block.CharpolyBits()
	primes, transposed := fp.Primes(2, primesFor(bound)), c.block.Transpose()
	each := max(1, min(1<<27/(n*n*n), len(primes)/8))
	pieces, err := c.pieces("elimination", (len(primes)+each-1)/each, func(i int) (piece []uint64, err error) {
		var k krylov
		for _, p := range primes[i*each : min((i+1)*each, len(primes))] {
			f := fp.New(p)
			chi, _, err := k.decompose(ctx, f, transposed, seededVector)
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
	return c.setFromImages(ctx, &im, bound)
}

// generatorBits is the size of the entries of the vectors that chains start from.
const generatorBits = 8

// krylovBatch is the most vectors that are eliminated together.
const krylovBatch = 32

// krylov holds the buffers of decompose.
type krylov struct {
	dense, batch []float64
}

// decompose returns the characteristic polynomial modulo a prime of the matrix B whose
// transpose is given, and integer vectors whose chains v, Bv, B²v, ... span the space.
//
// Each chain runs until its next vector depends on all that came before. In the basis
// of the chains, B is block triangular with companion matrices on the diagonal, and the
// polynomial of each is the part of that dependence which lies in its own chain.
func (k *krylov) decompose(ctx context.Context, f *fp.Field, transposed *sparse.Matrix, vector func(seed, n, bits int) []float64) (fp.Poly, [][]float64, error) {
	n := transposed.Dim()
	multiply, padded := k.multiplier(f, transposed), (n+3)&^3
	width := 2*padded + krylovBatch
	if k.batch == nil {
		k.batch = make([]float64, krylovBatch*width)
	}
	basis, chi := f.NewEchelon(padded, width-padded), fp.Poly{1}
	var generators [][]float64
	for seed := 0; basis.Rank() < n; seed++ {
		start, first := vector(seed, n, generatorBits), basis.Rank()
		v, next := make([]float64, padded), make([]float64, padded)
		copy(v, start)
		var relation fp.Poly
		for size := 2; relation == nil; size = min(2*size, krylovBatch) {
			if err := ctx.Err(); err != nil {
				return nil, nil, err
			}
			batch := make([][]float64, min(size, n+1-basis.Rank()))
			for i := range batch {
				batch[i] = k.batch[i*width:][:width]
				clear(batch[i][copy(batch[i], v):])
				batch[i][padded+basis.Rank()+i] = 1
				clear(next)
				multiply(next, v)
				v, next = next, v
			}
			basis.Absorb(batch, func(i, pivot int) bool {
				if pivot < 0 {
					relation = batch[i][padded+first : padded+basis.Rank()+1]
				}
				return pivot >= 0
			})
		}
		if basis.Rank() > first {
			chi, generators = f.PolyMul(chi, relation), append(generators, start)
		}
	}
	return chi, generators, nil
}

// multiplier returns the function that adds B·v to dst.
func (k *krylov) multiplier(f *fp.Field, transposed *sparse.Matrix) func(dst, v []float64) {
	n := transposed.Dim()
	if transposed.NonZeros() < n*n/16 {
		rows := transposed.Transpose().Modulo(f)
		return func(dst, v []float64) {
			for i := range n {
				columns, values := rows.Row(i)
				f.Combine(dst[i:i+1], v, 1, columns, values)
			}
		}
	}
	stride, columns := (n+3)&^3, transposed.Modulo(f)
	if k.dense == nil {
		k.dense = make([]float64, n*stride)
	}
	for j := range n {
		columns.Scatter(f, k.dense[j*stride:], j)
	}
	return func(dst, v []float64) { f.AddRows(dst, k.dense, stride, v[:n]) }
}
