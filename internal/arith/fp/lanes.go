package fp

import (
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/exact-webs/exact/internal/arith/kernel"
)

// Lanes is the number of primes that [Dense.Charpolys] takes at once. An entry is then
// that many residues side by side, and a whole vector register however small the matrix.
const Lanes = kernel.Lanes

// Dense is a square integer matrix, prepared for reduction modulo many primes.
type Dense struct {
	n int
	// Entry k, counted along the rows, has a span of the digits: in base 2^PrimeBits, each with its sign.
	spans  []span
	digits []float64
	// places is 0, 1, 2, ..., as far as any row or any entry goes.
	places []int32
	// longest is the number of digits of the longest entry.
	longest int

	leaper    func() *leaper
	leapsFail atomic.Bool
}

type span struct{ start, end int }

// NewDense returns the zero matrix of n rows.
func NewDense(n int) *Dense {
	d := &Dense{n: n, spans: make([]span, n*n), digits: make([]float64, 0, n*n)}
	d.leaper = sync.OnceValue(func() *leaper { return newLeaper(d) })
	d.extendPlaces(n)
	return d
}

func (d *Dense) extendPlaces(to int) {
	for len(d.places) < to {
		d.places = append(d.places, int32(len(d.places)))
	}
}

// Set sets an entry.
func (d *Dense) Set(i, j int, x *big.Int) {
	words, count := x.Bits(), (x.BitLen()+PrimeBits-1)/PrimeBits
	d.spans[i*d.n+j] = span{len(d.digits), len(d.digits) + count}
	for k := range count {
		w, shift := k*PrimeBits/64, k*PrimeBits%64
		digit := words[w] >> shift
		if w+1 < len(words) {
			digit |= words[w+1] << (64 - shift)
		}
		d.digits = append(d.digits, float64(x.Sign()*int(digit&(1<<PrimeBits-1))))
	}
	d.longest = max(d.longest, count)
	d.extendPlaces(d.longest)
}

// copyShort writes the entries over zeros, if none has more than one digit.
func (d *Dense) copyShort(entries []float64) {
	for k, s := range d.spans {
		if s.start < s.end {
			entries[k] = d.digits[s.start]
		}
	}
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
		a.copyShort(a.entries)
		return
	}
	powers := make([]float64, a.longest*Lanes)
	for l := range Lanes {
		powers[l] = 1
	}
	for k := Lanes; k < len(powers); k += Lanes {
		kernel.Combine(powers[k:][:Lanes], powers[k-Lanes:], 0, a.places[:1], []float64{1 << PrimeBits}, a.moduli)
	}
	for k, s := range a.spans {
		kernel.Combine(a.entries[k*Lanes:][:Lanes], powers, Lanes, a.places[:s.end-s.start], a.digits[s.start:], a.moduli)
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

// monicLanes takes a polynomial for each field out of its lane, and makes it monic.
func monicLanes(coefficients []float64, fields []*Field) []Poly {
	polys, p := make([]Poly, len(fields)), make(Poly, len(coefficients)/Lanes)
	for l, f := range fields {
		for k := range p {
			p[k] = coefficients[k*Lanes+l]
		}
		polys[l] = f.Monic(p)
	}
	return polys
}

// reversed returns entries of Lanes residues each in the opposite order.
func reversed(entries []float64) []float64 {
	out := make([]float64, 0, len(entries))
	for at := len(entries) - Lanes; at >= 0; at -= Lanes {
		out = append(out, entries[at:][:Lanes]...)
	}
	return out
}
