package ball

import "math"

// Bound is an upper bound mantissa · 2^exponent on a size, of unlimited range. Its
// arithmetic rounds up.
type Bound struct {
	mantissa float64 // In [0.5, 1), or 0.
	exponent int
}

// slack covers the rounding of one float64 operation, several times over.
const slack = 1 + 1.0/(1<<48)

func newBound(x float64, exponent int) Bound {
	m, e := math.Frexp(x * slack)
	return Bound{m, e + exponent}
}

// BoundOf returns a bound for x ≥ 0.
func BoundOf(x float64) Bound { return newBound(x, 0) }

func (a Bound) add(b Bound) Bound {
	if a.Less(b) {
		a, b = b, a
	}
	if b.mantissa == 0 {
		return a
	}
	return newBound(a.mantissa+math.Ldexp(b.mantissa, max(b.exponent-a.exponent, -60)), a.exponent)
}

// Mul returns a · b.
func (a Bound) Mul(b Bound) Bound { return newBound(a.mantissa*b.mantissa, a.exponent+b.exponent) }

// Shift returns a · 2^n.
func (a Bound) Shift(n int) Bound { return Bound{a.mantissa, a.exponent + n} }

// BitsBelow returns about how many halvings take b to a, and 0 if either is zero.
func (a Bound) BitsBelow(b Bound) int {
	if a.mantissa == 0 || b.mantissa == 0 {
		return 0
	}
	return b.exponent - a.exponent
}

// Less reports whether a < b.
func (a Bound) Less(b Bound) bool {
	if a.mantissa == 0 || b.mantissa == 0 || a.exponent == b.exponent {
		return a.mantissa < b.mantissa
	}
	return a.exponent < b.exponent
}
