package kernel

import "slices"

// longestRow is the width of the widest loop.
const longestRow = 64

// A sample holds the operands on which two instruction sets are compared: reduced
// residues, with a different modulus in each lane.
type sample struct {
	moduli *Moduli
	values []float64
	quads  []Quad
}

// agrees runs every loop of the set at every width. The portable loops do the same
// operations in the same order, so the bits must agree. It takes some microseconds.
func (s *instructionSet) agrees() bool {
	moduli := make([]uint64, Lanes)
	for l := range moduli {
		moduli[l] = 1<<PrimeBits - 1 - 2*uint64(l)
	}
	x := sample{NewModuli(moduli...), make([]float64, 3*longestRow), make([]Quad, 16)}
	for i := range x.values {
		x.values[i] = float64(int64(uint64(i+1)*0x9e3779b97f4a7c15) >> (64 - PrimeBits))
	}
	for i := range x.quads {
		x.quads[i] = Quad(x.values[4*i:])
	}
	for n := 4; n <= longestRow; n += 4 {
		if x.rows(s, n) != x.rows(portable, n) {
			return false
		}
	}
	return slices.Equal(x.transforms(s), x.transforms(portable))
}

// rows passes n positions through the loops on rows. Each is one-to-one in what it is
// passed, so none hides a fault of those before it.
func (x sample) rows(s *instructionSet, n int) (out [longestRow]float64) {
	row, rows := out[:n], []int32{2, 0, 1}
	s.mulAdd(row, x.values, x.values[longestRow:], x.values[2*longestRow:], x.moduli)
	s.combine(row, x.values, longestRow, rows, x.values[5:8], x.moduli)
	s.accumulate(row, x.values, longestRow, rows, []float64{3, -5, 7})
	top := row[n-1] // A carry would be lost from the last limb.
	row[n-1] = 0
	s.carry(row, rounder<<26, 1.0/(1<<26))
	row[n-1] += top
	return out
}

// transforms passes eight entries through each level forward, a product, and each level back.
func (x sample) transforms(s *instructionSet) []Quad {
	data, other := slices.Clone(x.quads[:8]), x.quads[8:]
	for half := 4; half > 0; half /= 2 {
		s.forward(data, half, other[:4/half], x.moduli)
	}
	s.pointwise(data, other, &x.quads[0], x.moduli)
	for half := 1; half <= 4; half *= 2 {
		s.backward(data, half, other[4:][:4/half], x.moduli)
	}
	return data
}
