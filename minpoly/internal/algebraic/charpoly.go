package algebraic

import (
	"context"
	"fmt"
	"math/big"
	"slices"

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
	values, numbers := m.distinctValues()
	k, scale := m.ring.K, new(big.Rat).SetInt(numberfield.CommonDenominator(values...))
	sizes := make([]*big.Rat, len(values))
	for i, x := range values {
		values[i] = x.Scale(scale)
		sizes[i] = new(big.Rat).SetInt(k.Size(values[i]))
	}
	b := matrix.NewBuilder(m.Dim())
	for i, row := range m.rows {
		for at, e := range row {
			b.Set(i, e.Column, sizes[numbers[i][at]])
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
		blocks[c] = m.newBlock(t.Original[first:first+n], values, numbers, t.Submatrix(c).CharpolyBits())
		size, points := float64(n), float64(blocks[c].points())
		images := points * float64(k.EmbeddingsFor(blocks[c].bits))
		elimination := 2 * size * size
		if blocks[c].isCentrosymmetric() {
			elimination /= 4
		}
		steps += images * size * (elimination + points)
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
	values             []element
	entries            []blockEntry
}

// A blockEntry has the place of its value in the list of the block.
type blockEntry struct{ row, column, value int }

// distinctValues lists each entry once, and tells the place in that list of each entry of each row.
// The matrix of a lattice model has very few.
func (m *Matrix) distinctValues() (values []element, numbers [][]int) {
	numbers, known := make([][]int, m.Dim()), map[string]int{}
	for i, row := range m.rows {
		for _, e := range row {
			key := e.Value.Key()
			number, seen := known[key]
			if !seen {
				number = len(values)
				known[key] = number
				values = append(values, e.Value)
			}
			numbers[i] = append(numbers[i], number)
		}
	}
	return values, numbers
}

func (m *Matrix) newBlock(rows []int32, values []element, numbers [][]int, bits int) diagonalBlock {
	b, place, own := diagonalBlock{n: len(rows), bits: bits}, map[int]int{}, map[int]int{}
	for i, row := range rows {
		place[int(row)] = i
	}
	for i, row := range rows {
		for at, e := range m.rows[row] {
			j, inside := place[e.Column]
			if !inside {
				continue
			}
			number := numbers[row][at]
			if _, seen := own[number]; !seen {
				own[number] = len(b.values)
				b.values = append(b.values, values[number])
			}
			b.entries = append(b.entries, blockEntry{row: i, column: j, value: own[number]})
		}
	}
	for i, x := range b.values {
		if i == 0 {
			b.low = x.Low()
		}
		b.low, b.high = min(b.low, x.Low()), max(b.high, x.Degree())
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

// isCentrosymmetric reports whether B has an even size, and stays the same when its rows and its
// columns are both reversed. The matrix of a model does so if all its spins may be flipped.
func (b diagonalBlock) isCentrosymmetric() bool {
	for i, e := range b.entries {
		if b.entries[len(b.entries)-1-i] != (blockEntry{row: b.n - 1 - e.row, column: b.n - 1 - e.column, value: e.value}) {
			return false
		}
	}
	return b.n%2 == 0
}

// image evaluates at g = 0, 1, 2, ... and interpolates, modulo a prime. A centrosymmetric B acts by
// itself on the vectors that a reversal keeps, and on those that it negates, which takes a quarter of the work.
func (b diagonalBlock) image(ctx context.Context, f *numberfield.Embedding) ([]float64, error) {
	images := make([]fp.Poly, len(b.values))
	for i, x := range b.values {
		images[i] = f.Image(x.Shift(-b.low))
	}
	n, signs := b.n, []float64{1}
	if b.isCentrosymmetric() {
		n, signs = b.n/2, []float64{1, -1}
	}
	stride := fp.Padded(n)
	size, products := n*stride, slices.Repeat([]fp.Poly{{1}}, b.points())
	for _, sign := range signs {
		layers := make([]float64, (b.high-b.low+1)*size)
		for _, e := range b.entries[:len(b.entries)/len(signs)] {
			column, factor := e.column, 1.0
			if column >= n {
				column, factor = b.n-1-column, sign
			}
			for k, c := range images[e.value] {
				at := &layers[k*size+e.row*stride+column]
				*at = f.Add(*at, factor*c)
			}
		}
		for g := range products {
			dense := layers[:size]
			if g > 0 {
				dense = make([]float64, size)
				f.AddRows(dense, layers, size, powers(f.Field, float64(g), b.high-b.low+1))
			}
			chi, err := f.Charpoly(ctx, n, func(dst, v []float64) { f.AddRows(dst, dense, stride, v[:n]) })
			if err != nil {
				return nil, err
			}
			products[g] = f.PolyMul(products[g], chi)
		}
	}
	var image []float64
	for k := range b.n + 1 {
		values := make([]float64, len(products))
		for g, chi := range products {
			values[g] = chi[k]
		}
		image = append(image, f.Interpolate(values)...)
	}
	return image, nil
}
