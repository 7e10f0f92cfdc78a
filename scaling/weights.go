package scaling

import (
	"math/big"

	"github.com/exact-webs/exact/internal/arith/ball"
)

// weights are the numbers exp(-rate·u²) at u = start + n, for start ≥ 0 and n = first,
// first + stride, ... Each follows from the one before by two products.
type weights struct {
	start         *big.Rat
	first, stride int
	// weight is the first of them, ratio takes it to the next, and shrink takes a ratio to the next.
	weight, ratio, shrink ball.Ball
	// nome, if set, is exp(-2·rate), and 2·start is whole. With a stride of 2, the ratio at u
	// is then the fraction nome^(2u + 2). While that is short, it stands in for ratio, which is then only an estimate.
	nome *big.Rat
}

// u returns the point of the first weight.
func (w weights) u() *big.Rat { return new(big.Rat).Add(w.start, big.NewRat(int64(w.first), 1)) }

// shortBits is the length up to which to divide by a fraction costs less than two long products.
const shortBits = 2000

// next drops the first weight.
func (w weights) next(a *ball.Arithmetic) weights {
	if w.nome != nil && w.stride == 2 {
		exponent := new(big.Rat).Add(w.start, w.start).Num()
		exponent.Add(exponent, big.NewInt(int64(2*w.first+2)))
		up, down := new(big.Int).Exp(w.nome.Num(), exponent, nil), new(big.Int).Exp(w.nome.Denom(), exponent, nil)
		if down.BitLen() <= shortBits {
			return w.nextByFraction(a, up, down)
		}
		w.nome = nil
		w.ratio = a.Quo(a.Big(up), a.Big(down))
	}
	w.weight = a.Mul(w.weight, w.ratio)
	w.ratio = a.Mul(w.ratio, w.shrink)
	w.first += w.stride
	return w
}

func (w weights) nextByFraction(a *ball.Arithmetic, up, down *big.Int) weights {
	if up.BitLen() > 1 {
		w.weight = a.Mul(w.weight, a.Big(up))
	}
	w.weight = a.Quo(w.weight, a.Big(down))
	w.ratio = a.Coarse(roughBits).Mul(w.ratio, w.shrink)
	w.first += w.stride
	return w
}

// newWeights returns those of all n ≥ 0.
func newWeights(a *ball.Arithmetic, rate ball.Ball, start *big.Rat) weights {
	if start.Num().BitLen() <= 20 && start.Denom().BitLen() <= 20 {
		square := new(big.Int).Mul(start.Denom(), start.Denom())
		return powersOf(a, a.Exp(a.Quo(rate, a.Big(square)).Neg()), start)
	}
	w, x := weights{start: start, stride: 1}, a.Rat(start)
	a.Together(func(a *ball.Arithmetic) {
		w.weight = a.Exp(a.Mul(rate, x, x).Neg())
		w.shrink = a.Exp(rate.Shift(1).Neg())
	}, func(a *ball.Arithmetic) {
		w.ratio = a.Exp(a.Mul(rate, a.Add(x.Shift(1), a.Int(1))).Neg())
	})
	return w
}

// powersOf is newWeights for a start p/q of few digits, given base = exp(-rate/q²).
func powersOf(a *ball.Arithmetic, base ball.Ball, start *big.Rat) weights {
	p, q := int(start.Num().Int64()), int(start.Denom().Int64())
	root := a.Pow(base, q)
	return weights{start: start, stride: 1, weight: a.Pow(base, p*p), ratio: a.Pow(root, 2*p+q), shrink: a.Pow(root, 2*q)}
}

// mirror returns newWeights for 1 - start, given those for a start up to 1. The first weight
// changes by exp(-rate·(1 - 2·start)), which is shrink/ratio, unless one of the three has underflowed.
func (w weights) mirror(a *ball.Arithmetic, rate ball.Ball) weights {
	start := new(big.Rat).Sub(big.NewRat(1, 1), w.start)
	if !w.weight.Sharp(8) || !w.ratio.Sharp(8) || !w.shrink.Sharp(8) {
		return newWeights(a, rate, start)
	}
	change := a.Quo(w.shrink, w.ratio)
	return weights{start: start, stride: 1, weight: a.Mul(w.weight, change), ratio: a.Mul(w.shrink, change), shrink: w.shrink}
}

// split deals the weights out into two lists, so that two threads can share a sum.
func (w weights) split(a *ball.Arithmetic) (even, odd weights) {
	square := a.Mul(w.shrink, w.shrink)
	even = w
	even.stride = 2 * w.stride
	even.ratio = a.Mul(w.ratio, w.ratio, w.shrink)
	even.shrink = a.Mul(square, square)
	odd = even
	odd.first += w.stride
	odd.weight = a.Mul(w.weight, w.ratio)
	odd.ratio = a.Mul(even.ratio, square)
	return even, odd
}
