package scaling

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/ball"
)

// roughBits is the precision of estimates.
const roughBits = 128

// A gaussianSum is Σ c(n) · exp(-rate·u²) over a list of weights.
// Every series of this package is one, or a sum of two.
type gaussianSum struct {
	weights
	// coefficients returns c(n) for each of the sums that are taken together. It is called
	// for each n in turn, with arithmetic that is as precise as that term needs.
	coefficients func(a *ball.Arithmetic, n int, u *big.Rat) []ball.Ball
	// envelope is at least every |c(n)|, and its logarithm is concave in u.
	envelope func(rough *ball.Arithmetic, u ball.Ball) ball.Ball
	// stage names the sum in progress reports, unless it is empty.
	stage string
}

func (g gaussianSum) evaluate(a *ball.Arithmetic) []ball.Ball { return g.evaluateTo(a, a.Precision()) }

// addBoth adds two sums, each of one series. The first stands for both in progress reports.
func addBoth(a *ball.Arithmetic, g, h gaussianSum) ball.Ball {
	var x, y ball.Ball
	h.stage = ""
	a.Together(func(a *ball.Arithmetic) { x = g.evaluate(a)[0] }, func(a *ball.Arithmetic) { y = h.evaluate(a)[0] })
	return a.Add(x, y)
}

// evaluateTo adds terms until the bound T(u) = envelope · exp(-rate·u²) is that many bits down and
// at least halves from one term to the next. The logarithm of T is concave, so it halves
// from then on, and the tail is at most 2T. The bits that T is down need not be computed.
func (g gaussianSum) evaluateTo(a *ball.Arithmetic, bits int) []ball.Ball {
	const spareBits = 32
	w := g.weights
	coarse, rough := a, a.Coarse(roughBits)
	before := g.envelope(rough, rough.Rat(w.u()))
	report := a.Progress(g.stage, bits)
	defer report(bits)
	var sums []ball.Ball
	var largest ball.Bound
	var bound ball.Ball
	for {
		c := g.coefficients(coarse, w.first, w.u())
		if sums == nil {
			sums = slices.Repeat([]ball.Ball{a.Int(0)}, len(c))
		}
		for i := range c {
			term := coarse.Mul(c[i], w.weight)
			if sums[i] = a.Add(sums[i], term); !sums[i].Known() {
				return make([]ball.Ball, len(sums))
			}
			if largest.Less(term.Size()) {
				largest = term.Size()
			}
		}
		ratio := w.ratio
		w = w.next(coarse)
		// The ratio of two envelopes does not suffer from weights that underflow.
		after := g.envelope(rough, rough.Rat(w.u()))
		decay := rough.Mul(rough.Quo(after, before), ratio)
		before = after
		if bound = rough.Mul(w.weight, after); !bound.Known() || !decay.Known() {
			return make([]ball.Ball, len(sums))
		}
		if !decay.Size().Less(ball.BoundOf(3.0 / 8)) {
			continue
		}
		if bound.Size().Shift(bits).Less(largest) || !w.weight.Sharp(1) {
			break
		}
		down := max(bound.Size().BitsBelow(largest), 0)
		coarse = a.Coarse(a.Precision() - down + spareBits)
		report(down)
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
