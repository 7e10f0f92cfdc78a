package ball

import (
	"cmp"
	"math/big"
	"math/bits"

	"github.com/exact-webs/exact/internal/arith/bigmul"
)

// A dyadic is mantissa · 2^exponent. big.Float would do, but it multiplies long numbers slowly,
// and copies them to tell their size.
type dyadic struct {
	mantissa *big.Int
	exponent int
}

var zero = dyadic{mantissa: new(big.Int)}

func (x dyadic) sign() int { return x.mantissa.Sign() }

// top is the e with 2^(e-1) ≤ |x| < 2^e, for x ≠ 0.
func (x dyadic) top() int { return x.exponent + x.mantissa.BitLen() }

// size is an upper bound on |x| that is too large by at most 2^-47 of it.
func (x dyadic) size() Bound {
	words := x.mantissa.Bits()
	if len(words) == 0 {
		return Bound{}
	}
	last := len(words) - 1
	leading := float64(words[last])
	if last > 0 {
		leading += float64(words[last-1]) / (1 << 64)
	}
	return newBound(leading, x.exponent+bits.UintSize*last)
}

func (x dyadic) neg() dyadic { return fromWords(x.mantissa.Bits(), -x.sign(), x.exponent) }

func (x dyadic) abs() dyadic { return fromWords(x.mantissa.Bits(), 1, x.exponent) }

// fromWords shares the words.
func fromWords(words []big.Word, sign, exponent int) dyadic {
	mantissa := new(big.Int).SetBits(words)
	if sign < 0 {
		mantissa.Neg(mantissa)
	}
	return dyadic{mantissa, exponent}
}

// above drops the words that lie wholly below 2^place, and returns a bound on what is lost.
func (x dyadic) above(place int) (dyadic, Bound) {
	words := x.mantissa.Bits()
	dropped := min((place-x.exponent)/bits.UintSize, len(words))
	if dropped <= 0 {
		return x, Bound{}
	}
	lost := fromWords(words[:dropped], 1, x.exponent).size()
	if dropped == len(words) {
		return zero, lost
	}
	return fromWords(words[dropped:], x.sign(), x.exponent+bits.UintSize*dropped), lost
}

// add takes time for all the bits between the operands.
func (x dyadic) add(y dyadic) dyadic {
	if x.exponent < y.exponent {
		x, y = y, x
	}
	switch {
	case x.sign() == 0:
		return dyadic{new(big.Int).Set(y.mantissa), y.exponent}
	case y.sign() == 0:
		return dyadic{new(big.Int).Set(x.mantissa), x.exponent}
	}
	sum := new(big.Int).Lsh(x.mantissa, uint(x.exponent-y.exponent))
	return dyadic{sum.Add(sum, y.mantissa), y.exponent}
}

func (x dyadic) mul(y dyadic) dyadic {
	return dyadic{bigmul.Mul(new(big.Int), x.mantissa, y.mantissa), x.exponent + y.exponent}
}

// quo returns a number that rounds to the given bits as x/y does, and is as exact there: it has
// two bits more, and then a bit for the remainder.
func (x dyadic) quo(y dyadic, precision int) dyadic {
	shift := max(precision+2+y.mantissa.BitLen()-x.mantissa.BitLen(), 0)
	q, rest := bigmul.QuoRem(new(big.Int).Lsh(x.abs().mantissa, uint(shift)), y.abs().mantissa)
	q.Lsh(q, 1).SetBit(q, 0, uint(rest.Sign()))
	if x.sign() != y.sign() {
		q.Neg(q)
	}
	return dyadic{q, x.exponent - y.exponent - shift - 1}
}

// round returns the nearest number of the given bits, the even one of two, and a bound on
// the error. It overwrites x.
func (x dyadic) round(precision int) (dyadic, Bound) {
	m, negative := x.mantissa, x.sign() < 0
	zeros, excess := int(m.TrailingZeroBits()), m.BitLen()-precision
	if excess <= zeros {
		return dyadic{m.Rsh(m, uint(zeros)), x.exponent + zeros}, Bound{}
	}
	m.Abs(m)
	up := m.Bit(excess-1) == 1 && (zeros < excess-1 || m.Bit(excess) == 1)
	m.Rsh(m, uint(excess))
	if up {
		m.Add(m, big.NewInt(1))
	}
	if negative {
		m.Neg(m)
	}
	return dyadic{m, x.exponent + excess}, newBound(0.5, x.exponent+excess)
}

func (x dyadic) compare(y dyadic) int {
	if x.sign() != y.sign() || x.sign() == 0 {
		return cmp.Compare(x.sign(), y.sign())
	}
	if x.top() != y.top() {
		return x.sign() * cmp.Compare(x.top(), y.top())
	}
	return x.add(y.neg()).sign()
}

// floor returns the greatest integer up to x.
func (x dyadic) floor() *big.Int {
	if x.exponent < 0 {
		return new(big.Int).Rsh(x.mantissa, uint(-x.exponent))
	}
	return new(big.Int).Lsh(x.mantissa, uint(x.exponent))
}

// dyadicOf returns x to within 2^-60, for |x| < 4.
func dyadicOf(x float64) dyadic { return dyadic{big.NewInt(int64(x * (1 << 60))), -60} }
