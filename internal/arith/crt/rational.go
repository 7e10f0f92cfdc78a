package crt

import "math/big"

// Fractions guesses n numerators and a common denominator d > 0 with
// numerators[i] ≡ d · residue(i) modulo m, all well below √m. The guess is right if
// such numbers exist; the caller must check it.
func Fractions(n int, residue func(i int) *big.Int, m *big.Int) (numerators []*big.Int, d *big.Int, ok bool) {
	bits := m.BitLen()/2 - 8
	d = big.NewInt(1)
	half := new(big.Int).Rsh(m, 1)
	centre := func(x, factor *big.Int) *big.Int {
		if x.Mul(x, factor).Mod(x, m).Cmp(half) > 0 {
			x.Sub(x, m)
		}
		return x
	}
	for i := range n {
		x := centre(residue(i), d)
		if numerators = append(numerators, x); x.BitLen() <= bits {
			continue
		}
		more := denominator(x, m, bits)
		if d.Mul(d, more).BitLen() > bits {
			return nil, nil, false
		}
		for _, earlier := range numerators {
			centre(earlier, more)
		}
	}
	return numerators, d, true
}

// denominator runs Euclid's algorithm on m and x until the remainder has the given
// bits, and returns the multiplier t > 0 that makes t·x that small modulo m.
func denominator(x, m *big.Int, bits int) *big.Int {
	a, b := new(big.Int).Set(m), new(big.Int).Abs(x)
	s, t, q, r := big.NewInt(0), big.NewInt(1), new(big.Int), new(big.Int)
	for b.BitLen() > max(bits, 0) {
		q.QuoRem(a, b, r)
		a, b, r = b, r, a
		s, t = t, s.Add(s, q.Mul(q, t))
	}
	return t
}
