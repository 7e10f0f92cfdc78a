package ball

import (
	"math"
	"math/big"
	"sync"

	"github.com/ALTree/bigfloat"
)

// Pi returns π = 16 arctan(1/5) - 4 arctan(1/239).
func (a *Arithmetic) Pi() Ball {
	if !a.pi.Known() {
		a.pi = a.Sub(a.arctanInverse(5).Shift(4), a.arctanInverse(239).Shift(2))
	}
	return a.pi
}

func (a *Arithmetic) arctanInverse(n int64) Ball {
	return a.fixedPointSeries(1, n, func(k int64) (up, down, divisor int64) { return -1, n * n, 2*k + 1 })
}

// Catalan returns Catalan's constant, (π/8) log(2 + √3) + (3/8) Σ 1 / ((2k+1)² C(2k, k)).
func (a *Arithmetic) Catalan() Ball {
	sum := a.fixedPointSeries(1, 1, func(k int64) (up, down, divisor int64) { return k + 1, 4*k + 2, (2*k + 1) * (2*k + 1) })
	return a.Add(a.Mul(a.Pi(), a.Log(a.Add(a.Int(2), a.Sqrt(a.Int(3))))), a.Mul(a.Int(3), sum)).Shift(-3)
}

// fixedPointSeries returns Σ t_k / divisor_k, where t_0 = p/q and t_(k+1) = t_k · up/down
// with |up/down| ≤ 1/2. In units of the last place each t_k is then off by less than 2,
// each term by less than 3, and the terms after t_k = 0 add up to less than 4.
func (a *Arithmetic) fixedPointSeries(p, q int64, rule func(k int64) (up, down, divisor int64)) Ball {
	bits := a.Precision() + 32
	t, sum, term := big.NewInt(p), new(big.Int), new(big.Int)
	t.Lsh(t, uint(bits)).Quo(t, big.NewInt(q))
	k := int64(0)
	for ; t.Sign() != 0 && a.ctx.Err() == nil; k++ {
		up, down, divisor := rule(k)
		sum.Add(sum, term.Quo(t, big.NewInt(divisor)))
		t.Mul(t, big.NewInt(up)).Quo(t, big.NewInt(down))
	}
	return a.Big(sum).Widen(newBound(float64(3*k+4), 0)).Shift(-bits)
}

// reduction returns how many halvings bring x below 2^-√precision, and arithmetic with
// enough more bits to undo them.
func (a *Arithmetic) reduction(x Ball) (int, *Arithmetic) {
	halvings := max(x.Size().exponent+int(math.Sqrt(float64(a.precision))), 0)
	return halvings, New(a.ctx, a.Precision()+2*halvings+16)
}

// taylor returns Σ t_k, with t_0 = 1 and t_k = t_(k-1) · x / divisor(k), for |x| ≤ 1/2.
func (a *Arithmetic) taylor(x Ball, divisor func(k int64) int64) Ball {
	sum, term := a.Int(1), a.Int(1)
	for k := int64(1); term.Known(); k++ {
		if term.Size().exponent < -a.Precision() || term.Size().mantissa == 0 {
			return sum.Widen(term.Size()) // The rest is at most the last term.
		}
		term = a.Quo(a.Mul(term, x), a.Int(divisor(k)))
		sum = a.Add(sum, term)
	}
	return Ball{}
}

// Exp returns e^x.
func (a *Arithmetic) Exp(x Ball) Ball {
	switch {
	case !x.Known():
		return Ball{}
	case x.mid.Sign() < 0 && x.Size().exponent > 31 && x.Sharp(8): // x < -2^30.
		return Ball{a.float(), newBound(1, -1<<30)}
	case x.Size().mantissa != 0 && x.Size().exponent > 31:
		return Ball{}
	}
	halvings, wide := a.reduction(x)
	y := wide.taylor(x.Shift(-halvings), func(k int64) int64 { return k })
	for range halvings {
		y = wide.Mul(y, y)
	}
	return y
}

// CosPi returns cos(πx), exactly where it is 0 or ±1.
func (a *Arithmetic) CosPi(x *big.Rat) Ball {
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
	halvings, wide := a.reduction(x)
	small := Ball{mid: x.mid}.Shift(-halvings)
	y := wide.taylor(wide.Mul(small, small).Neg(), func(k int64) int64 { return 2 * k * (2*k - 1) })
	for range halvings {
		y = wide.Sub(wide.Mul(y, y).Shift(1), wide.Int(1))
	}
	return y.Widen(x.radius)
}

// bigfloatLock guards the cache of π inside package bigfloat.
var bigfloatLock sync.Mutex

// Log returns the logarithm of x > 0. bigfloat gives a value y without a guarantee, and
// Exp supplies one: if x·e^-y = 1 + δ with |δ| ≤ 1/2, then log x is within δ² of y + δ.
func (a *Arithmetic) Log(x Ball) Ball {
	if !x.Sharp(4) || x.mid.Sign() < 0 {
		return Ball{}
	}
	// Its Log squares its argument until it is large, which takes long next to 1.
	bits := a.precision/2 + 64
	var mantissa big.Float
	exponent := x.mid.MantExp(&mantissa) - 2
	mantissa.SetMantExp(&mantissa, 2).SetPrec(bits)
	bigfloatLock.Lock()
	logMantissa, log2 := bigfloat.Log(&mantissa), bigfloat.Log(big.NewFloat(2).SetPrec(bits))
	bigfloatLock.Unlock()
	y := Ball{mid: log2.Mul(log2, big.NewFloat(float64(exponent))).Add(log2, logMantissa)}
	delta := a.Sub(a.Mul(x, a.Exp(y.Neg())), a.Int(1))
	if !delta.Known() || !delta.Size().Less(newBound(0.25, 0)) {
		return Ball{}
	}
	return a.Add(y, delta).Widen(delta.Size().mul(delta.Size()))
}
