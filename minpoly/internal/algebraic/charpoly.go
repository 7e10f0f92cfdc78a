package algebraic

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// Charpoly returns the characteristic polynomial. The caller must not change it.
func (m *Matrix) Charpoly(ctx context.Context) ([]numberfield.Poly, error) {
	// From about this size on, the factors of a sparse matrix come sooner than its coefficients.
	const manyRows = 400
	if m.isLargeAndSparse() && m.Dim() >= manyRows {
		if _, err := m.Factors(ctx); err != nil {
			return nil, err
		}
	}
	return m.charpoly(ctx)
}

// charpoly takes it from the factors if they are known.
func (m *Matrix) charpoly(ctx context.Context) (xPoly, error) {
	switch {
	case m.chi != nil:
	case m.components != nil:
		m.chi = m.expand(func(c Component) int { return c.Multiplicity })
	default:
		factors, err := m.blockPolynomials(ctx)
		if err != nil {
			return nil, err
		}
		m.chi = m.ring.Product(factors...)
	}
	return m.chi, nil
}

// blockPolynomials returns the characteristic polynomials of the strong components of M.
func (m *Matrix) blockPolynomials(ctx context.Context) ([]xPoly, error) {
	k, scale := m.ring.K, new(big.Rat).SetInt(numberfield.CommonDenominator(m.values()...))
	b := matrix.NewBuilder(m.Dim())
	for i, row := range m.rows {
		for _, e := range row {
			b.Set(i, e.Column, new(big.Rat).SetInt(k.Size(e.Value.Scale(scale))))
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
	blocks, steps, words := make([]diagonalBlock, t.Components()), 0.0, 0.0
	for c := range blocks {
		first, n := t.Rows(c)
		blocks[c] = m.newBlock(t.Original[first:first+n], scale, t.Submatrix(c).CharpolyBits())
		size, points := float64(n), float64(blocks[c].points())
		images := points * float64(k.EmbeddingsFor(blocks[c].bits))
		steps += images * size * (2*size*size + points)
		words = max(words, images*size+size*size*float64(blocks[c].high-blocks[c].low+1))
	}
	if err := m.afford(ctx, steps, "a polynomial"); err != nil {
		return nil, err
	}
	if err := work.Reserve(ctx, 32*words, "a polynomial "+m.setting(), "use a smaller matrix"); err != nil {
		return nil, err
	}
	polynomials := make([]xPoly, len(blocks))
	for c, b := range blocks {
		if polynomials[c], err = b.charpoly(ctx, m.ring, scale); err != nil {
			return nil, err
		}
	}
	return polynomials, nil
}

// A diagonalBlock is a strong component B of a multiple of M that has integer coordinates, with
// exponents from low to high.
//
// On the unit circle its entries are bounded by the majorant's, so the coefficients in x of
// its characteristic polynomial obey Hadamard's bound there, and by Cauchy's inequality so do
// their coefficients in g. Those of g^-low·B are polynomials of degree at most n(high - low).
type diagonalBlock struct {
	n, low, high, bits int
	entries            []blockEntry
}

type blockEntry struct {
	row, column int
	value       element
}

func (m *Matrix) newBlock(rows []int32, scale *big.Rat, bits int) diagonalBlock {
	b, place := diagonalBlock{n: len(rows), bits: bits}, map[int]int{}
	for i, row := range rows {
		place[int(row)] = i
	}
	for i, row := range rows {
		for _, e := range m.rows[row] {
			j, inside := place[e.Column]
			if !inside {
				continue
			}
			if b.entries == nil {
				b.low = e.Value.Low()
			}
			b.entries = append(b.entries, blockEntry{row: i, column: j, value: e.Value.Scale(scale)})
			b.low, b.high = min(b.low, e.Value.Low()), max(b.high, e.Value.Degree())
		}
	}
	return b
}

func (b diagonalBlock) points() int { return b.n*(b.high-b.low) + 1 }

// charpoly returns the characteristic polynomial of B/scale.
func (b diagonalBlock) charpoly(ctx context.Context, ring numberfield.Ring, scale *big.Rat) (xPoly, error) {
	image := func(e *numberfield.Embedding) ([]float64, error) { return b.image(ctx, e) }
	flat, err := ring.K.FromImages(ctx, fmt.Sprintf("%d-row block: primes", b.n), b.bits, (b.n+1)*b.points(), image)
	if err != nil {
		return nil, err
	}
	chi, factor := flat.Split(b.points(), b.n+1), big.NewRat(1, 1)
	for i := b.n; i >= 0; i-- {
		chi[i] = ring.Reduce(chi[i].Shift(b.low * (b.n - i)).Scale(factor))
		factor.Quo(factor, scale)
	}
	return chi, nil
}

// image evaluates at g = 0, 1, 2, ... and interpolates, modulo a prime.
func (b diagonalBlock) image(ctx context.Context, f *numberfield.Embedding) ([]float64, error) {
	stride := fp.Padded(b.n)
	size := b.n * stride
	layers, dense := make([]float64, (b.high-b.low+1)*size), make([]float64, size)
	for _, e := range b.entries {
		for k, c := range f.Image(e.value.Shift(-b.low)) {
			layers[k*size+e.row*stride+e.column] = c
		}
	}
	values := make([][]float64, b.n+1)
	for g := range b.points() {
		clear(dense)
		f.AddRows(dense, layers, size, powers(f.Field, float64(g), b.high-b.low+1))
		chi, err := f.Charpoly(ctx, b.n, func(dst, v []float64) { f.AddRows(dst, dense, stride, v[:b.n]) })
		if err != nil {
			return nil, err
		}
		for k, c := range chi {
			values[k] = append(values[k], c)
		}
	}
	var image []float64
	for _, v := range values {
		image = append(image, f.Interpolate(v)...)
	}
	return image, nil
}
