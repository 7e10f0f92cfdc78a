package scaling

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/ball"
)

// A gaussianSum is Σ c(n) · exp(-rate·u²) over u = start + n, n ≥ 0, for start ≥ 0.
// Every series of this package is one, or a sum of two.
type gaussianSum struct {
	rate  ball.Ball
	start *big.Rat
	// coefficients returns c(n) for each of the sums that are taken together.
	coefficients func(n int, u *big.Rat) []ball.Ball
	// envelope is at least every |c(n)|, and its logarithm is concave in u.
	envelope func(u ball.Ball) ball.Ball
}

func (g gaussianSum) evaluate(a *ball.Arithmetic) []ball.Ball { return g.evaluateTo(a, a.Precision()) }

// evaluateTo adds terms until the bound T(u) = envelope · exp(-rate·u²) is that many bits down and
// at least halves from one term to the next. The logarithm of T is concave, so it halves
// from then on, and the tail is at most 2T.
func (g gaussianSum) evaluateTo(a *ball.Arithmetic, bits int) []ball.Ball {
	u := new(big.Rat).Set(g.start)
	x := a.Rat(u)
	weight := a.Exp(a.Mul(g.rate, x, x).Neg())
	ratio := a.Exp(a.Mul(g.rate, a.Add(x.Shift(1), a.Int(1))).Neg())
	shrink := a.Exp(g.rate.Shift(1).Neg())
	var sums []ball.Ball
	var largest ball.Bound
	var bound ball.Ball
	for n := 0; ; n++ {
		c := g.coefficients(n, u)
		if sums == nil {
			sums = slices.Repeat([]ball.Ball{a.Int(0)}, len(c))
		}
		for i := range c {
			term := a.Mul(c[i], weight)
			if sums[i] = a.Add(sums[i], term); !sums[i].Known() {
				return make([]ball.Ball, len(sums))
			}
			if largest.Less(term.Size()) {
				largest = term.Size()
			}
		}
		u.Add(u, big.NewRat(1, 1))
		// The ratio of two envelopes does not suffer from weights that underflow.
		before, after := g.envelope(x), g.envelope(a.Rat(u))
		decay := a.Mul(a.Quo(after, before), ratio)
		x, weight, ratio = a.Rat(u), a.Mul(weight, ratio), a.Mul(ratio, shrink)
		if bound = a.Mul(weight, after); !bound.Known() || !decay.Known() {
			return make([]ball.Ball, len(sums))
		}
		if decay.Size().Less(a.Int(3).Shift(-3).Size()) && (bound.Size().Shift(bits).Less(largest) || !weight.Sharp(1)) {
			break
		}
	}
	for i := range sums {
		sums[i] = sums[i].Widen(bound.Size().Shift(1))
	}
	return sums
}

// below reports whether the midpoint of x is below p/q. It only chooses between methods.
func below(a *ball.Arithmetic, x ball.Ball, p, q int64) bool {
	limit := a.Rat(big.NewRat(p, q))
	return x.Known() && limit.Known() && ball.CompareMidpoints(x, limit) < 0
}

// alternate returns (-1)^n · x.
func alternate(n int, x ball.Ball) ball.Ball {
	if n%2 != 0 {
		return x.Neg()
	}
	return x
}
