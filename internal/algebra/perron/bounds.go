package perron

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/ball"
)

// bounds are two exact numbers round an eigenvalue. Both are unknown, or neither.
type bounds struct{ lower, upper ball.Ball }

// between returns the bounds that two balls give.
func between(lower, upper ball.Ball) bounds {
	if !lower.Known() || !upper.Known() {
		return bounds{}
	}
	low, _ := lower.Ends()
	_, high := upper.Ends()
	return bounds{low, high}
}

func (b bounds) known() bool { return b.lower.Known() }

// isBelow reports whether the eigenvalue is surely less than that of other.
func (b bounds) isBelow(other bounds) bool {
	return b.known() && other.known() && ball.CompareMidpoints(b.upper, other.lower) < 0
}

// ball holds all that lies between the bounds.
func (b bounds) ball(a *ball.Arithmetic) ball.Ball {
	if !b.known() {
		return ball.Ball{}
	}
	width := a.Sub(b.upper, b.lower)
	if !width.Known() {
		return ball.Ball{}
	}
	return a.Add(b.lower, b.upper).Widen(width.Size()).Shift(-1)
}

// A comparison tells how the ratios y_i/v_i differ from λ = mantissa · 2^exponent, one of them.
type comparison struct {
	mantissa *big.Int
	exponent int
	// Each (ratio/λ - 1) · 2^scale lies between least and greatest, unless they are infinite.
	least, greatest float64
	scale           int
}

// compare also sets logs[i] to about log(ratio/λ) · 2^scale. A positive scale is for tiny differences.
func compare(ctx context.Context, y, v vector, scale int, logs []float64) (comparison, error) {
	c := comparison{mantissa: new(big.Int).SetBits(slices.Clone(y.at(0).words())), scale: scale}
	c.mantissa.Lsh(c.mantissa, uint(wordBits*(v.length+1)))
	c.mantissa.Quo(c.mantissa, new(big.Int).SetBits(v.at(0).words()))
	c.exponent = wordBits * (y.at(0).exponent() - v.at(0).exponent() - v.length - 1)
	least, greatest := make([]float64, chunks(len(logs))), make([]float64, chunks(len(logs)))
	err := eachChunk(ctx, len(logs), func(chunk, from, to int) {
		var d deviator
		low, high := math.Inf(1), math.Inf(-1)
		for i := from; i < to; i++ {
			var deviation float64
			deviation, logs[i] = d.of(&c, y.at(i), v.at(i))
			low, high = min(low, deviation), max(high, deviation)
		}
		least[chunk], greatest[chunk] = low, high
	})
	c.least, c.greatest = slices.Min(least), slices.Max(greatest)
	// This covers the three roundings in a deviation, and an underflow.
	slack := max(math.Abs(c.least), math.Abs(c.greatest))*0x1p-47 + 0x1p-1000
	c.least -= slack
	c.greatest += slack
	return c, err
}

// A deviator holds the integers for one ratio.
type deviator struct{ y, v, product, difference big.Int }

// of returns (y/(λv) - 1) · 2^scale, from an exact difference, and its logarithmic form. The first
// is infinite if y is far from λv.
func (d *deviator) of(c *comparison, y, v long) (deviation, log float64) {
	d.y.SetBits(y.words())
	d.product.Mul(c.mantissa, d.v.SetBits(v.words()))
	shift := wordBits*(y.exponent()-v.exponent()) - c.exponent
	below, belowExponent := leading(d.product.Bits())
	if excess := d.y.BitLen() + shift - d.product.BitLen(); excess < -1 || excess > 1 {
		above, exponent := leading(d.y.Bits())
		return math.Inf(1), math.Log(above/below) + float64(exponent+shift-belowExponent)*math.Ln2
	}
	d.difference.Lsh(&d.y, uint(shift)) // The product has more words than y.
	d.difference.Sub(&d.difference, &d.product)
	above, exponent := leading(d.difference.Bits())
	deviation = math.Ldexp(float64(d.difference.Sign())*above/below, exponent-belowExponent+c.scale)
	return deviation, math.Log1p(deviation)
}

// bounds returns those of Collatz and Wielandt, if y is a lower product of the given length and loss.
func (c comparison) bounds(ctx context.Context, length int, loss int64) bounds {
	if math.IsInf(c.greatest, 0) {
		return bounds{}
	}
	a := ball.New(ctx, wordBits*(length+2))
	lambda, one := a.Big(c.mantissa).Shift(c.exponent), a.Int(1)
	ratio := func(deviation float64) ball.Ball {
		return a.Mul(lambda, a.Add(one, a.Rat(new(big.Rat).SetFloat64(deviation)).Shift(-c.scale)))
	}
	lost := a.Int(loss).Shift(wordBits * (1 - length))
	return between(ratio(c.least), a.Mul(ratio(c.greatest), a.Add(one, lost)))
}
