package ball

import (
	"context"
	"math/big"
)

// Ball is the numbers within a radius of a midpoint. The zero value is the whole real
// line, which is what an operation returns when it knows nothing. A Ball never changes.
type Ball struct {
	mid    *big.Float
	radius Bound
}

// maxExponent keeps midpoints well inside the range of big.Float.
const maxExponent = 1 << 29

// Arithmetic computes at one precision. It is not for concurrent use. Once its context
// is cancelled, results are the whole line, so that loops end.
type Arithmetic struct {
	ctx       context.Context
	precision uint
	pi        Ball
	cosines   map[string]Ball
}

// New returns arithmetic with midpoints of the given number of bits.
func New(ctx context.Context, precision int) *Arithmetic {
	return &Arithmetic{ctx: ctx, precision: uint(precision), cosines: map[string]Ball{}}
}

// Precision returns the number of bits of a midpoint.
func (a *Arithmetic) Precision() int { return int(a.precision) }

func (a *Arithmetic) float() *big.Float { return new(big.Float).SetPrec(a.precision) }

// rounded makes a ball of the result of one big.Float operation and the error that its operands bring.
func (a *Arithmetic) rounded(mid *big.Float, radius Bound) Ball {
	if mid.Acc() != big.Exact {
		radius = radius.add(boundOf(mid).Shift(1 - int(a.precision)))
	}
	switch e := mid.MantExp(nil); {
	case e > maxExponent || radius.mantissa != 0 && radius.exponent > maxExponent || a.ctx.Err() != nil:
		return Ball{}
	case e < -maxExponent:
		return Ball{a.float(), radius.add(boundOf(mid))}
	}
	return Ball{mid, radius}
}

// Int returns n.
func (a *Arithmetic) Int(n int64) Ball { return a.rounded(a.float().SetInt64(n), Bound{}) }

// Big returns n.
func (a *Arithmetic) Big(n *big.Int) Ball { return a.rounded(a.float().SetInt(n), Bound{}) }

// Rat returns x.
func (a *Arithmetic) Rat(x *big.Rat) Ball { return a.Quo(a.Big(x.Num()), a.Big(x.Denom())) }

// Known reports whether x is less than the whole line.
func (x Ball) Known() bool { return x.mid != nil }

// Size returns an upper bound on |x|, which must be known.
func (x Ball) Size() Bound { return boundOf(x.mid).add(x.radius) }

// Widen returns x with more radius.
func (x Ball) Widen(by Bound) Ball { return Ball{x.mid, x.radius.add(by)} }

// Neg returns -x.
func (x Ball) Neg() Ball {
	if x.Known() {
		x.mid = new(big.Float).Neg(x.mid)
	}
	return x
}

// Shift returns x · 2^n, for a moderate n.
func (x Ball) Shift(n int) Ball {
	if x.Known() {
		x = Ball{new(big.Float).SetMantExp(x.mid, n), x.radius.Shift(n)}
	}
	return x
}

// Sharp reports whether x is known to a relative error below 2^-bits, and so is not zero.
func (x Ball) Sharp(bits int) bool {
	return x.Known() && x.radius.Shift(bits+1).Less(boundOf(x.mid))
}

// CompareMidpoints orders two known balls by their midpoints.
func CompareMidpoints(x, y Ball) int { return x.mid.Cmp(y.mid) }

// Add returns x + y.
func (a *Arithmetic) Add(x, y Ball) Ball {
	if !x.Known() || !y.Known() {
		return Ball{}
	}
	if boundOf(x.mid).Less(boundOf(y.mid)) {
		x, y = y, x
	}
	// big.Float would line up all the bits in between.
	if boundOf(y.mid).Shift(2 * int(a.precision)).Less(boundOf(x.mid)) {
		return x.Widen(y.Size())
	}
	return a.rounded(a.float().Add(x.mid, y.mid), x.radius.add(y.radius))
}

// Sub returns x - y.
func (a *Arithmetic) Sub(x, y Ball) Ball { return a.Add(x, y.Neg()) }

// Mul returns the product of its arguments.
func (a *Arithmetic) Mul(x Ball, others ...Ball) Ball {
	for _, y := range others {
		if !x.Known() || !y.Known() {
			return Ball{}
		}
		x = a.rounded(a.float().Mul(x.mid, y.mid), x.radius.mul(y.Size()).add(boundOf(x.mid).mul(y.radius)))
	}
	return x
}

// overMidpoint returns a bound on b/|mid|, for a sharp ball.
func (x Ball) overMidpoint(b Bound) Bound {
	size := boundOf(x.mid) // Too large by at most 2^-47.
	return b.mul(newBound((1+1.0/(1<<40))/size.mantissa, -size.exponent))
}

// Quo returns x / y. With |δ| ≤ 1/2, 1/(1+δ) is within 2|δ| of 1.
func (a *Arithmetic) Quo(x, y Ball) Ball {
	if !x.Known() || !y.Sharp(1) {
		return Ball{}
	}
	spread := x.radius.add(x.Size().mul(y.overMidpoint(y.radius)).Shift(1))
	return a.rounded(a.float().Quo(x.mid, y.mid), y.overMidpoint(spread))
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

// Sqrt returns the root of x > 0. For any r > 0, |√x - r| ≤ |x - r²| / r.
func (a *Arithmetic) Sqrt(x Ball) Ball {
	if !x.Sharp(1) || x.mid.Sign() < 0 {
		return Ball{}
	}
	r := Ball{mid: a.float().Sqrt(x.mid)}
	if miss := a.Quo(a.Sub(x, a.Mul(r, r)), r); miss.Known() {
		return r.Widen(miss.Size())
	}
	return Ball{}
}
