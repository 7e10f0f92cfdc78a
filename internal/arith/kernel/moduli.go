package kernel

import "math"

const (
	// PrimeBits bounds the size of a modulus.
	PrimeBits = 46
	// Lanes is the number of different moduli that one call can work with.
	Lanes = 16
	// rounder rounds to an integer any x with |x| < 2^51 that is added to it.
	rounder = 3 << 51
)

// Moduli gives position l of a row its modulus, at [0][l], and the inverse of that, at
// [1][l]. The pattern repeats after Lanes positions, and is stored twice so that the
// widest vectors can load it.
type Moduli = [2][2 * Lanes]float64

// NewModuli repeats the given moduli, whose number must divide Lanes.
func NewModuli(moduli ...uint64) *Moduli {
	m := new(Moduli)
	for i, p := range moduli {
		inverse := 1 / float64(p)
		for l := i; l < len(m[0]); l += len(moduli) {
			m[0][l], m[1][l] = float64(p), inverse
		}
	}
	return m
}

// Reduce subtracts from the integer x, |x| < 2^51 p, the multiple of p that seems
// nearest. The result is exact, and at most p/2 + |x|/2^53 in size.
func Reduce(x, p, inverse float64) float64 {
	return math.FMA(rounder-math.FMA(x, inverse, rounder), p, x)
}

// MulMod returns a·b modulo p, at most p/2 + |a·b|/2^52 in size, for |a·b| < 2^51 p.
func MulMod(a, b, p, inverse float64) float64 {
	h := float64(a * b)
	return Reduce(h, p, inverse) + math.FMA(a, b, -h)
}
