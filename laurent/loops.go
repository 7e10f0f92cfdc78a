package laurent

import (
	"errors"
	"math/big"

	"github.com/exact-webs/exact/poly"
)

// Both changes of basis work in place on c[k], the coefficient of w^k + w^-k, or of 1
// for k = 0. Horner's rule multiplies the part of c from index j on by y, as
// y · (w^k + w^-k) = (w^(k+1) + w^-(k+1)) + (w^(k-1) + w^-(k-1)), where the last
// bracket is 2 for k = 1. Moving the origin from j+1 to j does the first bracket.

// FromLoops returns p(w + 1/w).
func FromLoops(p poly.Poly) Poly {
	c, n := p.Coefficients(), p.Degree()
	for j := n - 2; j >= 0; j-- {
		c[j].Add(c[j], c[j+2])
		for k := j; k+2 <= n; k++ {
			c[k].Add(c[k], c[k+2])
		}
	}
	both := make([]*big.Int, max(2*n+1, 0))
	for k, x := range c {
		both[n+k], both[n-k] = x, x
	}
	return FromPoly(-n, poly.FromBig(both...))
}

// Loops returns the polynomial p with p(w + 1/w) = a(w). It fails unless a(1/w) = a(w).
func (a Poly) Loops() (poly.Poly, error) {
	if !a.Equal(a.Reflect()) {
		return poly.Poly{}, errors.New("the polynomial changes under w → 1/w, so it is no polynomial in w + 1/w")
	}
	c, n := a.Coefficients()[-a.low:], a.High()
	for j := 0; j+2 <= n; j++ {
		for k := n - 2; k >= j; k-- {
			c[k].Sub(c[k], c[k+2])
		}
		c[j].Sub(c[j], c[j+2])
	}
	return poly.FromBig(c...), nil
}
