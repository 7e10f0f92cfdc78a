package crt

import "math/big"

// Fractions guesses numerators and a common denominator d > 0 with
// numerators[i] ≡ d · residues[i] modulo m, all well below √m. The guess is right if
// such numbers exist; the caller must check it.
func Fractions(residues []*big.Int, m *big.Int) (numerators []*big.Int, d *big.Int, ok bool) {
	bits := m.BitLen()/2 - 8
	d = big.NewInt(1)
	half := new(big.Int).Rsh(m, 1)
	numerator := func(x *big.Int) *big.Int {
		n := new(big.Int).Mul(x, d)
		if n.Mod(n, m).Cmp(half) > 0 {
			n.Sub(n, m)
		}
		return n
	}
	for _, x := range residues {
		if n := numerator(x); n.BitLen() > bits {
			if d.Mul(d, denominator(n, m, bits)).BitLen() > bits {
				return nil, nil, false
			}
		}
	}
	for _, x := range residues {
		numerators = append(numerators, numerator(x))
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
