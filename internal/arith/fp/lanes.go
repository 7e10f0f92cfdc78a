package fp

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/kernel"
)

// Lanes is the number of primes that [Dense.Charpolys] takes at once. An entry is then
// that many residues side by side, and a whole vector register however small the matrix.
const Lanes = kernel.Lanes

// Dense is a square integer matrix, prepared for reduction modulo many primes.
type Dense struct {
	n int
	// Entry k, counted along the rows, has the digits[k] in base 2^PrimeBits, each with its sign.
	digits [][]float64
	// places is 0, 1, 2, ..., as far as any row or any entry goes.
	places []int32
	// longest is the number of digits of the longest entry.
	longest int
}

// NewDense returns the zero matrix of n rows.
func NewDense(n int) *Dense {
	d := &Dense{n: n, digits: make([][]float64, n*n)}
	d.count(n)
	return d
}

func (d *Dense) count(to int) {
	for len(d.places) < to {
		d.places = append(d.places, int32(len(d.places)))
	}
}

// Set sets an entry.
func (d *Dense) Set(i, j int, x *big.Int) {
	words, digits := x.Bits(), make([]float64, (x.BitLen()+PrimeBits-1)/PrimeBits)
	for k := range digits {
		w, shift := k*PrimeBits/64, k*PrimeBits%64
		digit := words[w] >> shift
		if w+1 < len(words) {
			digit |= words[w+1] << (64 - shift)
		}
		digits[k] = float64(x.Sign() * int(digit&(1<<PrimeBits-1)))
	}
	d.digits[i*d.n+j] = digits
	d.longest = max(d.longest, len(digits))
	d.count(d.longest)
}

// A laneMatrix is a Dense modulo Lanes primes. An entry has width residues: one if all
// are so short that the lanes can share them, and else Lanes.
type laneMatrix struct {
	*Dense
	moduli  *kernel.Moduli
	width   int
	entries []float64
}

// reduce fills the matrix with the residues for its moduli.
func (a *laneMatrix) reduce() {
	a.width = Lanes
	if a.longest <= 1 {
		a.width = 1
	}
	a.entries = slices.Grow(a.entries[:0], a.n*a.n*a.width)[:a.n*a.n*a.width]
	clear(a.entries)
	if a.width == 1 {
		for k, digits := range a.digits {
			copy(a.entries[k:], digits)
		}
		return
	}
	powers := make([]float64, a.longest*Lanes)
	for l := range Lanes {
		powers[l] = 1
	}
	for k := Lanes; k < len(powers); k += Lanes {
		kernel.Combine(powers[k:][:Lanes], powers[k-Lanes:], 0, a.places[:1], []float64{1 << PrimeBits}, a.moduli)
	}
	for k, digits := range a.digits {
		kernel.Combine(a.entries[k*Lanes:][:Lanes], powers, Lanes, a.places[:len(digits)], digits, a.moduli)
	}
}

// addProduct adds to dst the columns from first on, times the entries of v.
func (a *laneMatrix) addProduct(dst []float64, first int, v []float64) {
	if a.width == Lanes {
		kernel.Dots(dst, a.entries[first*Lanes:], a.n*Lanes, v, a.moduli)
		return
	}
	for i := range a.n {
		kernel.Combine(dst[i*Lanes:][:Lanes], v, Lanes, a.places[:a.n-first], a.entries[i*a.n+first:], a.moduli)
	}
}

// exchange swaps two rows, and the same two columns.
func (a *laneMatrix) exchange(i, j int) {
	swap(a.entries, i, j, a.n*a.width, a.n*a.width)
	for row := range slices.Chunk(a.entries, a.n*a.width) {
		swap(row, i, j, a.width, a.width)
	}
}

// swap exchanges the first values of the rows i and j.
func swap(rows []float64, i, j, stride, values int) {
	for k := range values {
		rows[i*stride+k], rows[j*stride+k] = rows[j*stride+k], rows[i*stride+k]
	}
}
