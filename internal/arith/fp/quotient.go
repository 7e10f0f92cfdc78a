package fp

import (
	"math"
	"math/bits"
)

// barrettDegree is the degree of a modulus from which two products beat a long division.
const barrettDegree = 16

// A quotientRing is the polynomials modulo one of degree n.
type quotientRing struct {
	*Field
	modulus Poly
	// reciprocal is the quotient of x^(2n-1) by the modulus, or nil if that is short.
	reciprocal Poly
}

func (f *Field) quotientRing(modulus Poly) quotientRing {
	r := quotientRing{Field: f, modulus: modulus}
	if n := modulus.Degree(); n >= barrettDegree {
		r.reciprocal, _ = f.DivMod(append(make(Poly, 2*n-1), 1), modulus)
	}
	return r
}

// mul returns a·b, for a and b of degree below n. Barrett's quotient is exact for polynomials.
func (r quotientRing) mul(a, b Poly) Poly {
	product, n := r.PolyMul(a, b), r.modulus.Degree()
	if r.reciprocal == nil || len(product) < n+barrettDegree {
		return r.Mod(product, r.modulus)
	}
	quotient := r.PolyMul(product[n:], r.reciprocal)[n-1:]
	r.AddMultiple(product[:n], r.PolyMul(quotient, r.modulus), -1)
	return Trim(product[:n:n])
}

func (r quotientRing) pow(a Poly, exponent uint64) Poly {
	a = r.Mod(a, r.modulus)
	power := Poly{1}
	for i := bits.Len64(exponent) - 1; i >= 0; i-- {
		power = r.mul(power, power)
		if exponent>>i&1 == 1 {
			power = r.mul(power, a)
		}
	}
	return power
}

// substitution returns the function a ↦ a(y), prepared for about so many calls. It holds the
// first powers of y as the rows of a matrix, and goes by Horner's rule in the next (Brent and Kung).
func (r quotientRing) substitution(y Poly, calls int) func(a Poly) Poly {
	n := r.modulus.Degree()
	count, stride := min(int(math.Sqrt(float64(n*calls)))+1, n), Padded(n)
	rows, power := make([]float64, count*stride), Poly{1}
	for i := range count {
		copy(rows[i*stride:], power)
		power = r.mul(power, y)
	}
	return func(a Poly) (sum Poly) {
		for at := (len(a) - 1) / count * count; at >= 0; at -= count {
			next := make([]float64, stride)
			copy(next, r.mul(sum, power))
			r.AddRows(next, rows, stride, a[at:min(at+count, len(a))])
			sum = Trim(next)
		}
		return sum
	}
}
