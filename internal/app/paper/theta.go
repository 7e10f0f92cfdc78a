package paper

import (
	"math"
	"math/big"

	"github.com/ALTree/bigfloat"
)

// This file gives θ and η from their definitions, for holding against package scaling. It uses
// nothing of that package, which takes the modular transformations for granted, or of its balls.
// There is no error bound here, so these values only confirm others.

// bits carries the agreed digits, with room for the rounding of the sums.
const (
	bits         = 192
	agreedDigits = 40
)

// precise is a complex number of that many bits.
type precise struct{ re, im *big.Float }

func newFloat() *big.Float { return new(big.Float).SetPrec(bits) }

func fraction(p, q int64) precise { return precise{newFloat().SetRat(big.NewRat(p, q)), newFloat()} }

func (x precise) timesI() precise { return precise{newFloat().Neg(x.im), x.re} }

func (x precise) add(y precise) precise {
	return precise{newFloat().Add(x.re, y.re), newFloat().Add(x.im, y.im)}
}

func (x precise) mul(y precise) precise {
	re, im := newFloat().Mul(x.re, y.re), newFloat().Mul(x.re, y.im)
	return precise{re.Sub(re, newFloat().Mul(x.im, y.im)), im.Add(im, newFloat().Mul(x.im, y.re))}
}

func (x precise) scale(p, q int64) precise { return x.mul(fraction(p, q)) }

func (x precise) agrees(y precise) bool {
	norm := func(z precise) *big.Float { return z.mul(precise{z.re, newFloat().Neg(z.im)}).re }
	gap, _ := norm(x.add(y.scale(-1, 1))).Float64()
	size, _ := norm(x).Float64()
	return gap < size*math.Pow10(-2*agreedDigits)
}

// expPiI returns exp(πiw): its modulus from bigfloat, and its phase from the power series.
func expPiI(w precise) precise {
	pi, _ := newFloat().SetString("3.14159265358979323846264338327950288419716939937510582097494459")
	halfTurns, _ := w.re.Int64()
	angle := precise{pi, newFloat()}.mul(w.add(fraction(-halfTurns, 1)))
	phase, step := fraction(1, 1), precise{newFloat(), angle.re}
	for k := int64(70); k > 0 && angle.re.Sign() != 0; k-- {
		phase = phase.mul(step).scale(1, k).add(fraction(1, 1))
	}
	return phase.mul(precise{bigfloat.Exp(angle.im.Neg(angle.im)), newFloat()}).scale(1-2*(halfTurns&1), 1)
}

// seriesTheta returns θ(exp(2πiz)|q) = Σ exp(πi(τu² + 2uz)), where q = exp(2πiτ). The u are
// halves of odd numbers in θ_1 and θ_2, and z is shifted by a half in θ_1 and θ_4. The terms up to
// |u| = 8 are enough for Im τ ≥ 2/3 and |Im z| ≤ 1/3.
func seriesTheta(kind int, z, tau precise) precise {
	z = z.add(fraction([]int64{-1, 0, 0, 1}[kind-1], 2))
	u := fraction(int64(kind/3-17), 2)
	slope := tau.mul(u).add(z.scale(2, 1))
	term, ratio, q := expPiI(slope.mul(u)), expPiI(slope.add(tau.mul(u)).add(tau)), expPiI(tau.scale(2, 1))
	sum := term
	for range 17 {
		term, ratio = term.mul(ratio), ratio.mul(q)
		sum = sum.add(term)
	}
	return sum
}

// productEta returns q^(1/24) ∏ (1 - q^n).
func productEta(tau precise) precise {
	eta, power, q := expPiI(tau.scale(1, 12)), fraction(-1, 1), expPiI(tau.scale(2, 1))
	for range 30 {
		power = power.mul(q)
		eta = eta.add(eta.mul(power))
	}
	return eta
}

// squares returns Σ signs[k] θ_(k+1)² / (2η²), for an imaginary τ.
func squares(z, tau precise, signs ...int64) precise {
	sum, eta := fraction(0, 1), productEta(tau)
	for k, sign := range signs {
		if sign != 0 {
			theta := seriesTheta(k+1, z, tau)
			sum = sum.add(theta.mul(theta).scale(sign, 2))
		}
	}
	return sum.mul(precise{newFloat().Quo(big.NewFloat(1), eta.mul(eta).re), newFloat()})
}
