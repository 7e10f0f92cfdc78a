package crt

import (
	"math/big"

	"github.com/exact-webs/exact/internal/arith/bigmul"
)

// Fractions guesses n numerators and a common denominator d > 0 with
// numerators[i] ≡ d · residue(i) modulo m, all well below √m. The guess is right if
// such numbers exist; the caller must check it.
func Fractions(n int, residue func(i int) *big.Int, m *big.Int) (numerators []*big.Int, d *big.Int, ok bool) {
	bits := m.BitLen()/2 - 8
	d = big.NewInt(1)
	half, divisor := new(big.Int).Rsh(m, 1), bigmul.NewDivisor(m)
	centre := func(x, factor *big.Int) *big.Int {
		_, x = divisor.DivMod(bigmul.Mul(new(big.Int), x, factor))
		if x.Cmp(half) > 0 {
			x.Sub(x, m)
		}
		return x
	}
	for i := range n {
		x := centre(residue(i), d)
		numerators = append(numerators, x)
		if x.BitLen() <= bits {
			continue
		}
		more := denominator(x, m, bits)
		if bigmul.Mul(d, d, more).BitLen() > bits {
			return nil, nil, false
		}
		for k, earlier := range numerators {
			numerators[k] = centre(earlier, more)
		}
	}
	return numerators, d, true
}

// denominator runs Euclid's algorithm on m and x until the remainder has the given
// bits, and returns the multiplier t > 0 that makes t·x that small modulo m.
func denominator(x, m *big.Int, bits int) *big.Int {
	floor := max(bits, 0)
	if x.BitLen() <= floor {
		return big.NewInt(1)
	}
	e := newEuclid(new(big.Int).Set(m), new(big.Int).Abs(x))
	e.reduce(floor)
	// The pair is -matrix[0][1]·|x| and matrix[0][0]·|x| modulo m. Its difference is the
	// first remainder below 2^floor.
	return new(big.Int).Add(e.matrix[0][0], e.matrix[0][1])
}
