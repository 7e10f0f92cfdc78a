package ball

import (
	"math"
	"math/big"
	"sync"

	"github.com/ALTree/bigfloat"
)

// reduction returns how many halvings bring x below about 2^-(depth·∛precision), and
// arithmetic with enough more bits to undo them.
func (a *Arithmetic) reduction(x Ball, depth float64) (int, *Arithmetic) {
	halvings := max(x.Size().exponent+int(depth*math.Cbrt(float64(a.precision)))+1, 0)
	return halvings, New(a.ctx, a.precision+2*halvings+32)
}

// taylor returns Σ t_k, with t_0 = 1 and t_k = t_(k-1) · x / divisor(k), for |x| ≤ 1/2.
//
// It goes by Horner's rule in x^m, from the last block of m terms to the first, so that
// all but a few times √terms products are by short integers (Smith). A block is computed
// only to as many bits as count in the sum.
func (a *Arithmetic) taylor(x Ball, divisor func(k int64) int64) Ball {
	if !x.Known() {
		return Ball{}
	}
	// bounds[k] is at least |t_k|.
	one := newBound(1, 0)
	bounds := []Bound{one}
	for last := one; last.mantissa != 0 && last.exponent >= -a.precision; {
		last = last.Mul(x.Size()).Mul(newBound(1/float64(divisor(int64(len(bounds)))), 0))
		bounds = append(bounds, last)
	}
	terms := len(bounds) - 1
	m := int(math.Sqrt(float64(terms)/2)) + 1
	powers := []Ball{a.Int(1), x}
	for i := 2; i <= m; i++ {
		powers = append(powers, a.Mul(powers[i/2], powers[i-i/2]))
	}
	place := -(a.precision/64 + 2) * 64
	for i, power := range powers {
		if !power.Known() {
			return Ball{}
		}
		powers[i] = power.fixed(place)
	}
	// sum is that of the terms from k on, over t_k. They at least halve, so it is at most 2.
	sum, block := a.Int(0).Widen(one.Shift(1)), new(big.Int)
	for k := terms; k > 0; {
		count := (k-1)%m + 1
		k -= count
		unused := max(bounds[k].BitsBelow(one), 0) / 64 * 64
		// Over the denominator, no power has a weight above 1, so their radii just add up.
		var radius Bound
		denominator := big.NewInt(1)
		block.SetInt64(0)
		for i, power := range powers[:count] {
			power = power.above(place + unused)
			d := big.NewInt(divisor(int64(k + i + 1)))
			block.Add(block, power.mid.mantissa).Mul(block, d)
			denominator.Mul(denominator, d)
			radius = radius.add(power.radius)
		}
		coarse := a.Coarse(a.precision - unused)
		numerator := coarse.Add(Ball{mid: dyadic{block, place + unused}}, coarse.Mul(powers[count], sum))
		sum = coarse.Quo(numerator, coarse.Big(denominator)).Widen(radius)
	}
	return sum
}

// fixed returns x with its midpoint as a multiple of 2^place, and that as its exponent.
func (x Ball) fixed(place int) Ball {
	return Ball{dyadic{x.Shift(-place).mid.floor(), place}, x.radius.add(newBound(1, place))}
}

// Exp returns e^x.
func (a *Arithmetic) Exp(x Ball) Ball {
	switch {
	case !x.Known():
		return Ball{}
	case x.mid.sign() < 0 && x.Size().exponent > 31 && x.Sharp(8): // x < -2^30.
		return Ball{zero, newBound(1, -1<<30)}
	case x.Size().mantissa != 0 && x.Size().exponent > 31:
		return Ball{}
	case a.power.Known() && x.radius == a.exponent.radius && x.mid.compare(a.exponent.mid) == 0:
		return a.power
	}
	halvings, wide := a.reduction(x, 2.5)
	y := wide.taylor(x.Shift(-halvings), func(k int64) int64 { return k })
	for range halvings {
		y = wide.Mul(y, y)
	}
	a.exponent, a.power = x, y
	return y
}

// CosPi returns cos(πx), exactly where it is 0 or ±1.
func (a *Arithmetic) CosPi(x *big.Rat) Ball {
	if a.whole != nil {
		return a.whole.CosPi(x)
	}
	// Fold x = p/q into [0, 1/2].
	p, q, sign := new(big.Int), x.Denom(), int64(1)
	if turns, _ := new(big.Int).DivMod(x.Num(), q, p); turns.Bit(0) == 1 {
		sign = -1
	}
	switch new(big.Int).Lsh(p, 1).Cmp(q) {
	case 0:
		return a.Int(0)
	case 1:
		p, sign = p.Sub(q, p), -sign
	}
	if p.Sign() == 0 {
		return a.Int(sign)
	}
	r := new(big.Rat).SetFrac(p, q)
	if _, ok := a.cosines[r.String()]; !ok {
		a.cosines[r.String()] = a.cos(a.Mul(a.Pi(), a.Rat(r)))
	}
	return a.Mul(a.cosines[r.String()], a.Int(sign))
}

// SinPi returns sin(πx).
func (a *Arithmetic) SinPi(x *big.Rat) Ball { return a.CosPi(new(big.Rat).Sub(x, big.NewRat(1, 2))) }

// cos works on the midpoint, since doubling the angle would inflate a radius; the slope is at most 1.
func (a *Arithmetic) cos(x Ball) Ball {
	if !x.Known() {
		return Ball{}
	}
	halvings, wide := a.reduction(x, 1.7)
	small := Ball{mid: x.mid}.Shift(-halvings)
	y := wide.taylor(wide.Mul(small, small).Neg(), func(k int64) int64 { return 2 * k * (2*k - 1) })
	for range halvings {
		y = wide.Sub(wide.Mul(y, y).Shift(1), wide.Int(1))
	}
	return y.Widen(x.radius)
}

// guessBits is the precision of a guess from package bigfloat. It is slow at thousands of
// digits, and from 960 bits on it writes to a cache of π without a lock.
const guessBits = 192

var guessedLog2 = sync.OnceValue(func() *big.Float { return bigfloat.Log(big.NewFloat(2).SetPrec(guessBits)) })

// guessLog returns about the logarithm of x > 0, with no bound on the error. The exponent
// is kept from bigfloat, whose sums would write out all its zeros.
func guessLog(x dyadic) dyadic {
	mantissa := new(big.Float).SetPrec(guessBits).SetInt(x.mantissa)
	y := big.NewFloat(float64(x.exponent + mantissa.MantExp(mantissa))).SetPrec(guessBits)
	y.Mul(y, guessedLog2()).Add(y, bigfloat.Log(mantissa))
	scaled, _ := y.SetMantExp(y, guessBits).Int(nil)
	return dyadic{scaled, -guessBits}
}

// Log returns the logarithm of x > 0, by a step of Newton's from a guess y of half the precision.
// The step certifies it: if x·e^-y = 1 + δ with |δ| ≤ 1/2, then log x is within δ² of y + δ.
func (a *Arithmetic) Log(x Ball) Ball {
	if !x.Sharp(4) || x.mid.sign() < 0 {
		return Ball{}
	}
	var y Ball
	if half := a.precision/2 + 32; half > guessBits {
		y = a.Coarse(half).Log(Ball{mid: x.mid})
	} else {
		y.mid = guessLog(x.mid)
	}
	y.radius = Bound{}
	delta := a.Sub(a.Mul(x, a.Exp(y.Neg())), a.Int(1))
	if !delta.Known() || !delta.Size().Less(newBound(0.25, 0)) {
		return Ball{}
	}
	return a.Add(y, delta).Widen(delta.Size().Mul(delta.Size()))
}
