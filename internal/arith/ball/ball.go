package ball

import (
	"context"
	"math"
	"math/big"

	"github.com/exact-webs/exact/internal/work"
)

// Ball is the numbers within a radius of a midpoint. The zero value is the whole real
// line, which is what an operation returns when it knows nothing. A Ball never changes.
type Ball struct {
	mid    dyadic
	radius Bound
}

// maxExponent bounds the size of a midpoint. Beyond it a result is unknown, or a ball about zero.
const maxExponent = 1 << 29

// Arithmetic computes at one precision. It is not for concurrent use. Once its context
// is cancelled, results are the whole line, so that loops end.
type Arithmetic struct {
	ctx       context.Context
	precision int
	// whole is the arithmetic that this one is a coarser form of, and takes its constants from.
	whole   *Arithmetic
	pi      Ball
	cosines map[string]Ball
	// The last power of e is kept, since related series start from the same one.
	exponent, power Ball
	// scratch holds each product of Dot.
	scratch big.Int
}

// New returns arithmetic with midpoints of the given number of bits.
func New(ctx context.Context, precision int) *Arithmetic {
	return &Arithmetic{ctx: ctx, precision: precision, cosines: map[string]Ball{}}
}

// Precision returns the number of bits of a midpoint.
func (a *Arithmetic) Precision() int { return a.precision }

// Coarse returns arithmetic for a part of the work that needs only the given number of bits.
func (a *Arithmetic) Coarse(precision int) *Arithmetic {
	return &Arithmetic{ctx: a.ctx, precision: min(max(precision, 64), a.precision), whole: a}
}

// Progress starts a stage of the given length, and returns the function that tells how much is done.
func (a *Arithmetic) Progress(stage string, total int) func(done int) {
	return work.Gauge(a.ctx, stage, total)
}

// rounded makes a ball of a midpoint, which it overwrites, and the error that its operands bring.
func (a *Arithmetic) rounded(mid dyadic, radius Bound) Ball {
	mid, lost := mid.round(a.precision)
	radius = radius.add(lost)
	switch {
	case radius.mantissa != 0 && radius.exponent > maxExponent || a.ctx.Err() != nil:
		return Ball{}
	case mid.sign() == 0 || mid.top() < -maxExponent:
		return Ball{zero, radius.add(mid.size())}
	case mid.top() > maxExponent:
		return Ball{}
	}
	return Ball{mid, radius}
}

// above moves the bits of the midpoint below 2^place into the radius, as far as that is cheap.
func (x Ball) above(place int) Ball {
	mid, lost := x.mid.above(place)
	return Ball{mid, x.radius.add(lost)}
}

// trimmed keeps of an operand a word or two more than the precision.
func (a *Arithmetic) trimmed(x Ball) Ball { return x.above(x.mid.top() - a.precision - 64) }

// Int returns n.
func (a *Arithmetic) Int(n int64) Ball { return a.rounded(dyadic{big.NewInt(n), 0}, Bound{}) }

// Big returns n.
func (a *Arithmetic) Big(n *big.Int) Ball { return a.rounded(dyadic{new(big.Int).Set(n), 0}, Bound{}) }

// Rat returns x.
func (a *Arithmetic) Rat(x *big.Rat) Ball {
	if twos := x.Denom().BitLen() - 1; x.Denom().TrailingZeroBits() == uint(twos) && x.Num().BitLen() <= a.precision && twos <= a.precision {
		return a.Big(x.Num()).Shift(-twos) // It is exact, and a division would write out all its zeros.
	}
	return a.Quo(a.Big(x.Num()), a.Big(x.Denom()))
}

// Known reports whether x is less than the whole line.
func (x Ball) Known() bool { return x.mid.mantissa != nil }

// IsZero reports whether x is exactly zero.
func (x Ball) IsZero() bool { return x.Known() && x.Size().mantissa == 0 }

// Size returns an upper bound on |x|, which must be known.
func (x Ball) Size() Bound { return x.mid.size().add(x.radius) }

// Widen returns x with more radius.
func (x Ball) Widen(by Bound) Ball { return Ball{x.mid, x.radius.add(by)} }

// Neg returns -x.
func (x Ball) Neg() Ball {
	if x.Known() {
		x.mid = x.mid.neg()
	}
	return x
}

// Shift returns x · 2^n, for a moderate n.
func (x Ball) Shift(n int) Ball {
	if x.Known() {
		x = Ball{dyadic{x.mid.mantissa, x.mid.exponent + n}, x.radius.Shift(n)}
	}
	return x
}

// Sharp reports whether x is known to a relative error below 2^-bits, and so is not zero.
func (x Ball) Sharp(bits int) bool {
	return x.Known() && x.radius.Shift(bits+1).Less(x.mid.size())
}

// CompareMidpoints orders two known balls by their midpoints.
func CompareMidpoints(x, y Ball) int { return x.mid.compare(y.mid) }

// Add returns x + y.
func (a *Arithmetic) Add(x, y Ball) Ball {
	if !x.Known() || !y.Known() {
		return Ball{}
	}
	if x.mid.size().Less(y.mid.size()) {
		x, y = y, x
	}
	place := x.mid.top() - a.precision - 64
	x, y = x.above(place), y.above(place)
	return a.rounded(x.mid.add(y.mid), x.radius.add(y.radius))
}

// Sub returns x - y.
func (a *Arithmetic) Sub(x, y Ball) Ball { return a.Add(x, y.Neg()) }

// Mul returns the product of its arguments.
func (a *Arithmetic) Mul(x Ball, others ...Ball) Ball {
	for _, y := range others {
		if !x.Known() || !y.Known() {
			return Ball{}
		}
		x, y = a.trimmed(x), a.trimmed(y)
		x = a.rounded(x.mid.mul(y.mid), x.radius.Mul(y.Size()).add(x.mid.size().Mul(y.radius)))
	}
	return x
}

// overMidpoint returns a bound on b/|mid|, for a sharp ball.
func (x Ball) overMidpoint(b Bound) Bound {
	size := x.mid.size() // Too large by at most 2^-47.
	return b.Mul(newBound((1+1.0/(1<<40))/size.mantissa, -size.exponent))
}

// Quo returns x / y. With |δ| ≤ 1/2, 1/(1+δ) is within 2|δ| of 1.
func (a *Arithmetic) Quo(x, y Ball) Ball {
	if !x.Known() || !y.Sharp(1) {
		return Ball{}
	}
	x, y = a.trimmed(x), a.trimmed(y)
	spread := x.radius.add(x.Size().Mul(y.overMidpoint(y.radius)).Shift(1))
	return a.rounded(x.mid.quo(y.mid, a.precision), y.overMidpoint(spread))
}

// Pow returns x^n, for n ≥ 0.
func (a *Arithmetic) Pow(x Ball, n int) Ball {
	result := a.Int(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			result = a.Mul(result, x)
		}
		if n > 1 {
			x = a.Mul(x, x)
		}
	}
	return result
}

// Sqrt returns the root of x > 0, by a step of Newton's from a root r of half the precision.
// The mean of r and x/r is above √x by (r - √x)²/2r, and √x lies between the two.
func (a *Arithmetic) Sqrt(x Ball) Ball {
	if !x.Sharp(1) || x.mid.sign() < 0 {
		return Ball{}
	}
	var r Ball
	if a.precision > 64 {
		r = a.Coarse(a.precision/2 + 24).Sqrt(Ball{mid: x.mid})
	} else {
		size := x.mid.size()
		r = Ball{mid: dyadicOf(math.Sqrt(math.Ldexp(size.mantissa, size.exponent&1)))}.Shift(size.exponent >> 1)
	}
	if !r.Known() {
		return Ball{}
	}
	r.radius = Bound{}
	miss := a.Sub(x, Ball{mid: r.mid.mul(r.mid)})
	step := a.Coarse(a.precision/2+32).Quo(miss, r) // That is x/r - r.
	if !step.Known() {
		return Ball{}
	}
	return a.Add(r, step.Shift(-1)).Widen(r.overMidpoint(step.Size().Mul(step.Size())).Shift(-1))
}
