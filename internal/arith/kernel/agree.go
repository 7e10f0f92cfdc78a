package kernel

import (
	"math/big"
	"slices"
)

const (
	// longestRow is the width of the widest loop.
	longestRow = 64
	// The multiples of goldenRatio scatter over all words.
	goldenRatio = 0x9e3779b97f4a7c15
)

// A sample holds the operands on which two instruction sets are compared: reduced
// residues, with a different modulus in each lane.
type sample struct {
	moduli *Moduli
	values []float64
	quads  []Quad
	radix  *Radix
}

// agrees runs every loop of the set at every width. The portable loops do the same
// operations in the same order, so the bits must agree. It takes some microseconds.
func (s *instructionSet) agrees() bool {
	moduli := make([]uint64, Lanes)
	for l := range moduli {
		moduli[l] = 1<<PrimeBits - 1 - 2*uint64(l)
	}
	x := sample{NewModuli(moduli...), make([]float64, 3*longestRow), make([]Quad, 16), NewRadix(moduli[:4])}
	for i := range x.values {
		x.values[i] = float64(int64(uint64(i+1)*goldenRatio) >> (64 - PrimeBits))
	}
	for i := range x.quads {
		x.quads[i] = Quad(x.values[4*i:])
	}
	for n := 4; n <= longestRow; n += 4 {
		if x.rows(s, n) != x.rows(portable, n) {
			return false
		}
	}
	return x.steps(s) == x.steps(portable) && slices.Equal(x.transforms(s), x.transforms(portable))
}

// rows passes n positions through the loops on rows. Each is one-to-one in what it is
// passed, so none hides a fault of those before it.
func (x sample) rows(s *instructionSet, n int) (out [longestRow]float64) {
	row, rows := out[:n], []int32{2, 0, 1}
	s.mulAdd(row, x.values, x.values[longestRow:], x.values[2*longestRow:], x.moduli)
	s.combine(row, x.values, longestRow, rows, x.values[5:8], x.moduli)
	s.accumulate(row, x.values, longestRow, rows, []float64{3, -5, 7})
	if n%Lanes == 0 {
		s.dots(row, x.values, 2*Lanes, x.values[7:][:3*Lanes], x.moduli)
	}
	top := row[n-1] // A carry would be lost from the last limb.
	row[n-1] = 0
	s.carry(row, rounder<<26, 1.0/(1<<26))
	row[n-1] += top
	return out
}

// steps picks two rows of each width, passes them through both kinds of step, and adds two more.
func (x sample) steps(s *instructionSet) (tables [3][2 * Lanes]float64) {
	steps := []Step{{To: 1, From: 0, Plus: 1, Weight: 2}, {To: 0, From: 1, Plus: 0, Weight: Unweighted}}
	for i := range tables {
		s.pick[i](tables[i][:], x.values, []int32{5, 3}, x.moduli)
		s.run[i](tables[i][:], x.values, steps, x.moduli, Ahead{})
		s.put[i](tables[i][:], x.values, []int32{1, 0}, []int32{4, 7}, x.moduli)
	}
	return tables
}

// transforms takes eight words through each kind of level forward, the products, each kind of
// level back, and into words again.
func (x sample) transforms(s *instructionSet) []big.Word {
	data, words, other := make([]Quad, 8), make([]big.Word, 8+2), x.quads
	for i := range words {
		words[i] = big.Word(i+1) * goldenRatio
	}
	s.spread(data, words[:8], x.radix)
	s.forward(data, 2, other[:2], x.moduli)
	s.forwardTwice(data, 2, other[2:3], other[3:5], x.moduli)
	s.forwardTwice(data, 1, other[5:7], other[7:11], x.moduli)
	s.pointwise(data, other[8:], &other[0], x.moduli)
	s.addProducts(data, other[:8], other[3:11], x.moduli)
	s.backwardTwice(data, 1, other[:2], other[2:6], x.moduli)
	s.backwardTwice(data, 2, other[6:7], other[7:9], x.moduli)
	s.backward(data, 2, other[9:11], x.moduli)
	s.gather(words, data, x.radix)
	return words
}
