package roots

import (
	"math"
	"math/big"
)

// A wide is the complex number c · 2^exponent: a complex128 of unlimited range. The
// exponent changes only when c leaves a safe range, so most sums need no alignment.
type wide struct {
	c        complex128
	exponent int
}

// vanishing is the logarithm that stands for that of zero.
const vanishing = math.MinInt / 8

func norm1(c complex128) float64 { return math.Abs(real(c)) + math.Abs(imag(c)) }

func scale(c complex128, n int) complex128 {
	return complex(math.Ldexp(real(c), n), math.Ldexp(imag(c), n))
}

func newWide(c complex128, exponent int) wide {
	if size := norm1(c); size < 0x1p-200 || size > 0x1p200 {
		_, e := math.Frexp(size)
		return wide{scale(c, -e), exponent + e}
	}
	return wide{c, exponent}
}

// wideOf returns (re + i·im) · 2^exponent, with a relative error below 2^-51.
func wideOf(re, im *big.Int, exponent int) wide {
	length := max(re.BitLen(), im.BitLen())
	shift := length + exponent
	if -100 < shift && shift < 100 {
		shift = 0
	}
	return wide{complex(leading(re, exponent-shift), leading(im, exponent-shift)), shift}
}

// leading returns x · 2^exponent, from the two highest words of x.
func leading(x *big.Int, exponent int) float64 {
	words := x.Bits()
	skipped := max(len(words)-2, 0)
	var top float64
	for i := len(words) - 1; i >= skipped; i-- {
		top = top*0x1p64 + float64(words[i])
	}
	return math.Ldexp(top*float64(x.Sign()), exponent+64*skipped)
}

func (x wide) neg() wide { return wide{-x.c, x.exponent} }

func (x wide) mul(y wide) wide { return newWide(x.c*y.c, x.exponent+y.exponent) }

// inverse returns 1/x, and 0 for x = 0.
func (x wide) inverse() wide {
	if x.c == 0 {
		return x
	}
	s := 1 / (real(x.c)*real(x.c) + imag(x.c)*imag(x.c))
	return wide{complex(real(x.c)*s, -imag(x.c)*s), -x.exponent}
}

func (x wide) add(y wide) wide {
	switch {
	case x.exponent == y.exponent:
		return newWide(x.c+y.c, x.exponent)
	case x.c == 0:
		return y
	case y.c == 0:
		return x
	case x.exponent < y.exponent:
		x, y = y, x
	}
	return newWide(x.c+scale(y.c, y.exponent-x.exponent), x.exponent)
}

func (x wide) sub(y wide) wide { return x.add(y.neg()) }

// size returns |x|, up to a factor √2.
func (x wide) size() wide { return wide{complex(norm1(x.c), 0), x.exponent} }

// log returns an integer e with 2^(e-2) < |x| < 2^e.
func (x wide) log() int {
	if x.c == 0 {
		return vanishing
	}
	_, e := math.Frexp(norm1(x.c))
	return e + x.exponent
}
