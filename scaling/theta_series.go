package scaling

import (
	"math/big"

	"github.com/exact-webs/exact/internal/arith/ball"
)

// theta takes q = exp(-πt), and sums whichever of the two dual series falls faster.
func theta(a *ball.Arithmetic, kind, k int, z *big.Rat, t ball.Ball) ball.Ball {
	s := newThetaSeries(kind, k, z)
	switch {
	case s.vanishes():
		return a.Int(0)
	case below(a, t, 2, 1):
		return s.byGaussians(a, t)
	}
	return s.byCosines(a, t)
}

// A thetaSeries is the k-th derivative at z of θ_2, which sums over halves, or else of θ_3.
type thetaSeries struct {
	halves bool
	k      int
	z      *big.Rat
}

// newThetaSeries uses θ_1(z) = θ_2(z - 1/2) and θ_4(z) = θ_3(z + 1/2).
func newThetaSeries(kind, k int, z *big.Rat) thetaSeries {
	return thetaSeries{kind <= 2, k, new(big.Rat).Add(z, big.NewRat([]int64{-1, 0, 0, 1}[kind-1], 2))}
}

func (s thetaSeries) twice() *big.Rat { return new(big.Rat).Add(s.z, s.z) }

// vanishes knows that about the multiples of 1/2, θ_3 is even, and θ_2 is even and odd in turn.
func (s thetaSeries) vanishes() bool {
	twice := s.twice()
	return twice.IsInt() && (s.k%2 == 1) != (s.halves && twice.Num().Bit(0) == 1)
}

// start is the least u ≥ 0 of the series of cosines.
func (s thetaSeries) start() *big.Rat {
	if s.halves {
		return big.NewRat(1, 2)
	}
	return new(big.Rat)
}

func (s thetaSeries) byCosines(a *ball.Arithmetic, t ball.Ball) ball.Ball {
	rate := a.Mul(a.Pi(), t).Shift(-1)
	return s.sumCosines(a, func(a *ball.Arithmetic) weights { return newWeights(a, rate, s.start()) })
}

// atNome takes the weights from q^(1/2), or from q^(1/8) for halves.
func (s thetaSeries) atNome(a *ball.Arithmetic, q *big.Rat) ball.Ball {
	if s.vanishes() {
		return a.Int(0)
	}
	return s.sumCosines(a, func(a *ball.Arithmetic) weights {
		base := a.Sqrt(a.Rat(q))
		if s.halves {
			base = a.Sqrt(a.Sqrt(base))
		}
		w := powersOf(a, base, s.start())
		if q.Denom().BitLen() <= shortBits {
			w.nome = q
		}
		return w
	})
}

// sumCosines is Σ q^(u²/2) (2πu)^k cos(2πuz + kπ/2), over all integers or half-integers.
// powers gives the q^(u²/2) for u ≥ 0.
func (s thetaSeries) sumCosines(a *ball.Arithmetic, powers func(*ball.Arithmetic) weights) ball.Ball {
	var evenWeights, oddWeights weights
	var even, odd cosines
	a.Together(
		func(a *ball.Arithmetic) { even, odd = s.cosines(a).split(a) },
		func(a *ball.Arithmetic) { evenWeights, oddWeights = powers(a).split(a) },
	)
	// A sum stops when its terms are far below the largest, so it must have one.
	var sum ball.Ball
	switch {
	case even.allZero():
		sum = s.cosineSum(oddWeights, odd).evaluate(a)[0]
	case odd.allZero():
		sum = s.cosineSum(evenWeights, even).evaluate(a)[0]
	default:
		sum = addBoth(a, s.cosineSum(evenWeights, even), s.cosineSum(oddWeights, odd))
	}
	if s.k == 0 {
		return sum
	}
	return a.Mul(sum, a.Pow(a.Pi().Shift(1), s.k))
}

// cosines returns those of the series from its start on. Their angles, over π, rise by 2z.
func (s thetaSeries) cosines(a *ball.Arithmetic) cosines {
	step := s.twice()
	angle := new(big.Rat).Mul(s.start(), step)
	angle.Add(angle, big.NewRat(int64(s.k), 2))
	c := cosines{current: a.CosPi(angle), previous: a.CosPi(new(big.Rat).Sub(angle, step))}
	if s.halves { // Twice the angle is the step plus k, which spares a cosine.
		c.factor = alternate(s.k, a.Sub(a.Mul(c.current, c.current).Shift(2), a.Int(2)))
	} else {
		c.factor = a.CosPi(step).Shift(1)
	}
	return c
}

func (s thetaSeries) cosineSum(w weights, c cosines) gaussianSum {
	return gaussianSum{
		weights: w, stage: seriesStage,
		envelope: func(a *ball.Arithmetic, u ball.Ball) ball.Ball { return a.Pow(a.Add(u, a.Int(1)), s.k).Shift(1) },
		coefficients: func(a *ball.Arithmetic, _ int, u *big.Rat) []ball.Ball {
			term := a.Mul(a.Pow(a.Rat(u), s.k), c.current)
			c = c.next(a)
			return []ball.Ball{withMirrorImage(term, u)}
		},
	}
}

// withMirrorImage adds the equal term at -u. Zero is its own mirror image.
func withMirrorImage(term ball.Ball, u *big.Rat) ball.Ball {
	if u.Sign() == 0 {
		return term
	}
	return term.Shift(1)
}

// byGaussians is the modular transformation √(2/t) Σ (±1)ⁿ g(z + n), where g(x) = exp(-r x²)
// and r = 2π/t. The series must not vanish.
func (s thetaSeries) byGaussians(a *ball.Arithmetic, t ball.Ball) ball.Ball {
	rate := a.Quo(a.Pi().Shift(1), t)
	// The points x = z + n are the fractional part of z and up, and one less and down.
	floor := new(big.Int).Div(s.z.Num(), s.z.Denom())
	up := newWeights(a, rate, new(big.Rat).Sub(s.z, new(big.Rat).SetInt(floor)))
	symmetric := s.twice().IsInt() // Then the terms at x and -x are equal.
	side := func(w weights, down int) gaussianSum {
		return gaussianSum{
			weights: w, stage: seriesStage,
			envelope: func(a *ball.Arithmetic, u ball.Ball) ball.Ball {
				return a.Pow(a.Add(a.Mul(rate.Shift(1), a.Add(u, a.Int(1))), a.Int(int64(s.k))), s.k).Shift(1) // Twice, for a mirror image.
			},
			coefficients: func(a *ball.Arithmetic, n int, u *big.Rat) []ball.Ball {
				p := alternate(down*s.k, hermite(a, s.k, rate, u))
				if s.halves {
					p = alternate(n+down+int(floor.Bit(0)), p)
				}
				if symmetric {
					p = withMirrorImage(p, u)
				}
				return []ball.Ball{p}
			},
		}
	}
	var sum ball.Ball
	if symmetric {
		even, odd := up.split(a)
		sum = addBoth(a, side(even, 0), side(odd, 0))
	} else {
		sum = addBoth(a, side(up, 0), side(up.mirror(a, rate), 1))
	}
	return a.Mul(sum, a.Sqrt(a.Quo(a.Int(2), t)))
}

// hermite returns P_k(x), for which the k-th derivative of g = exp(-r x²) is P_k·g. So
// P_(k+1) = -2r (x P_k + k P_(k-1)), P_k has the parity of k, and by induction |P_k| ≤ (2r(|x| + 1) + k)^k.
func hermite(a *ball.Arithmetic, k int, r ball.Ball, at *big.Rat) ball.Ball {
	previous, p := a.Int(0), a.Int(1)
	if k == 0 {
		return p
	}
	x := a.Rat(at)
	for i := range k {
		previous, p = p, a.Mul(r.Shift(1).Neg(), a.Add(a.Mul(x, p), a.Mul(a.Int(int64(i)), previous)))
	}
	return p
}
