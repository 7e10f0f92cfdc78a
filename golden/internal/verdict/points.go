package verdict

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/exact-webs/exact/internal/arith/ball"
)

// A point is mantissa·2^exponent, a float that no size overflows. Points only choose which numbers
// are held against which: a bad choice can fail right numbers, but cannot pass wrong ones.
type point struct {
	mantissa complex128
	exponent int
}

// zeroExponent is that of the point 0.
const zeroExponent = math.MinInt32

// pointOf returns the midpoint of a known box.
func pointOf(z ball.Complex) point {
	parts, p := []*big.Float{z.Re.Midpoint(), z.Im.Midpoint()}, point{exponent: zeroExponent}
	for _, part := range parts {
		if part.Sign() != 0 {
			p.exponent = max(p.exponent, part.MantExp(nil))
		}
	}
	if p.exponent != zeroExponent {
		re, _ := parts[0].SetMantExp(parts[0], -p.exponent).Float64()
		im, _ := parts[1].SetMantExp(parts[1], -p.exponent).Float64()
		p.mantissa = complex(re, im)
	}
	return p
}

// over returns p/2^exponent, for an exponent that is at least its own.
func (p point) over(exponent int) complex128 {
	if p.exponent == exponent {
		return p.mantissa
	}
	scale := math.Ldexp(1, max(p.exponent-exponent, -2000))
	return complex(real(p.mantissa)*scale, imag(p.mantissa)*scale)
}

func (p point) minus(q point) point {
	exponent := max(p.exponent, q.exponent)
	return point{p.over(exponent) - q.over(exponent), exponent}
}

func (p point) modulus() point { return point{complex(cmplx.Abs(p.mantissa), 0), p.exponent} }

// log returns the binary logarithm of |p|.
func (p point) log() float64 {
	re, im := real(p.mantissa), imag(p.mantissa)
	return math.Log2(re*re+im*im)/2 + float64(p.exponent)
}

func (j *Judge) logOf(x ball.Ball) float64 { return pointOf(j.Real(x)).log() }
