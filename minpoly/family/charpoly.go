package family

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// Charpoly returns the characteristic polynomial of m.
func Charpoly(ctx context.Context, m matrix.Laurent) (Poly, error) {
	// The majorant replaces each entry by the sum of the sizes of its coefficients.
	b := matrix.NewBuilder(len(m))
	for i, row := range m {
		for j, entry := range row {
			sum := new(big.Int)
			for _, c := range entry.Coefficients() {
				sum.Add(sum, c.Abs(c))
			}
			b.Set(i, j, new(big.Rat).SetInt(sum))
		}
	}
	built, err := b.Build()
	if err != nil {
		return nil, err
	}
	majorant, _, err := sparse.Scale(ctx, built)
	if err != nil {
		return nil, err
	}
	t := sparse.Triangulate(majorant)
	blocks, steps := make([]block, t.Components()), 0.0
	for c := range blocks {
		first, n := t.Rows(c)
		blocks[c] = newBlock(m, t.Original[first:first+n], t.Submatrix(c).CharpolyBits())
		steps += 2 * float64(blocks[c].points()) * float64(fp.PrimesFor(blocks[c].bits)) * float64(n*n*n)
	}
	steps += math.Pow(float64(len(m)), 5) / 16 // For the product of the blocks, and its factors.
	if err := work.Afford(ctx, steps, fmt.Sprintf("a polynomial with a free parameter for %d rows", len(m)), "fix the parameter with --at"); err != nil {
		return nil, err
	}
	factors := make([]Factor, len(blocks))
	for c, b := range blocks {
		factors[c].Multiplicity = 1
		if factors[c].Poly, err = b.charpoly(ctx); err != nil {
			return nil, err
		}
	}
	return Expand(factors), nil
}

// A block is a strong component B, with exponents from low to high.
//
// On the unit circle its entries are bounded by the majorant's, so the coefficients in x of
// its characteristic polynomial obey Hadamard's bound there, and by Cauchy's inequality so do
// their coefficients in a. Those of a^-low·B are polynomials of degree at most n(high - low).
type block struct {
	n, low, high, bits int
	entries            []blockEntry
}

type blockEntry struct {
	row, column int
	value       laurent.Poly
}

func newBlock(m matrix.Laurent, rows []int32, bits int) block {
	b := block{n: len(rows), bits: bits}
	for i, from := range rows {
		for j, to := range rows {
			entry := m[from][int(to)]
			if entry.IsZero() {
				continue
			}
			if b.entries == nil {
				b.low, b.high = entry.Low(), entry.High()
			}
			b.entries, b.low, b.high = append(b.entries, blockEntry{i, j, entry}), min(b.low, entry.Low()), max(b.high, entry.High())
		}
	}
	return b
}

func (b block) points() int { return b.n*(b.high-b.low) + 1 }

func (b block) charpoly(ctx context.Context) (Poly, error) {
	primes := fp.Primes(2, fp.PrimesFor(b.bits))
	images, err := work.Map(ctx, fmt.Sprintf("%d-row block: primes", b.n), len(primes), func(i int) ([]uint64, error) {
		return b.image(ctx, fp.New(primes[i]))
	})
	if err != nil {
		return nil, err
	}
	all, chi := crt.New(primes).Columns(images), make(Poly, b.n+1)
	if poly.FromBig(all...).BitLen() > b.bits {
		return nil, fmt.Errorf("%w: a characteristic polynomial exceeds its bound", work.ErrInternal)
	}
	for k := range chi {
		chi[k] = laurent.FromPoly(b.low*(b.n-k), poly.FromBig(all[k*b.points():][:b.points()]...))
	}
	return chi, nil
}

// image evaluates at a = 0, 1, 2, ... and interpolates, modulo a prime.
func (b block) image(ctx context.Context, f *fp.Field) ([]uint64, error) {
	stride := fp.Padded(b.n)
	size := b.n * stride
	layers, dense := make([]float64, (b.high-b.low+1)*size), make([]float64, size)
	for _, e := range b.entries {
		for k, c := range e.value.Coefficients() {
			layers[(e.value.Low()+k-b.low)*size+e.row*stride+e.column] = f.Big(c)
		}
	}
	values, powers := make([][]float64, b.n+1), make([]float64, b.high-b.low+1)
	for a := range b.points() {
		for k := range powers {
			powers[k] = f.Pow(float64(a), uint64(k))
		}
		clear(dense)
		f.AddRows(dense, layers, size, powers)
		chi, _, err := f.Charpoly(ctx, b.n, func(dst, v []float64) { f.AddRows(dst, dense, stride, v[:b.n]) }, fp.SeededVector)
		if err != nil {
			return nil, err
		}
		for k, c := range chi {
			values[k] = append(values[k], c)
		}
	}
	var image []uint64
	for _, v := range values {
		image = f.AppendUints(image, f.Interpolate(v))
	}
	return image, nil
}
