package roots

import (
	"math"
	"math/big"
	"math/bits"
	"math/cmplx"

	"github.com/exact-webs/exact/internal/arith/bigmul"
)

// evaluate returns f(z) with an error below 2^tolerance, and the number of word
// operations that it took.
//
// This is Horner's rule in fixed point. Step k rounds a product and a coefficient down to
// its grid, by less than √2 units each, and the coefficient is off by less than 1/8. The remaining
// steps multiply that error, below 3 units, by z^k. The unit is at most 2^last/|z|^k, so the errors
// add up to less than 3·(degree + 1)·2^last.
func evaluate(p polynomial, degree int, z point, tolerance int) (value point, steps float64) {
	last := tolerance - bits.Len(uint(3*(degree+1)))
	growth := logAbove(z)
	f := p(last - max(int(math.Ceil(float64(degree)*growth)), 0) - 3)
	re, im := new(big.Int), new(big.Int)
	var a, b, c, d big.Int
	grid := 0
	for k := len(f) - 1; k >= 0; k-- {
		next := last - int(math.Ceil(float64(k)*growth))
		a.Sub(bigmul.Mul(&a, re, z.re), bigmul.Mul(&b, im, z.im))
		c.Add(bigmul.Mul(&c, re, z.im), bigmul.Mul(&d, im, z.re))
		shift(re, &a, grid+z.grid-next).Add(re, shift(&b, f[k].re, f[k].grid-next))
		shift(im, &c, grid+z.grid-next).Add(im, shift(&d, f[k].im, f[k].grid-next))
		grid = next
		steps += productSteps(max(re.BitLen(), im.BitLen()), max(z.re.BitLen(), z.im.BitLen()))
	}
	return point{re, im, grid}, steps
}

// logAbove returns a number above log₂|z|, by a margin that covers the rounding of its multiples.
func logAbove(z point) float64 {
	w := z.wide()
	if w.c == 0 {
		return float64(z.grid)
	}
	log := math.Log2(cmplx.Abs(w.c)) + float64(w.exponent)
	return log + (1+math.Abs(log))*0x1p-30
}

// productSteps estimates one step of Horner's rule on numbers of the given bits. Long
// products are quasi-linear.
func productSteps(a, b int) float64 {
	return 200 + 4*float64(max(a, b)/64+1)*float64(min(min(a, b)/64+3, 200))
}
