package scaling

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/work"
)

const (
	maxDerivative = 1000
	seriesStage   = "bits of a series"
)

func checkTheta(kind, derivative int) error {
	if kind < 1 || kind > 4 {
		return fmt.Errorf("there are four theta functions, 1 to 4, and no number %d", kind)
	}
	if derivative < 0 {
		return fmt.Errorf("the order of a derivative cannot be %d", derivative)
	}
	return work.AtMost(derivative, maxDerivative, "the order of the derivative", "use a lower one")
}

// Theta returns a derivative in z of θ_kind(exp(2πiz) | q), where q = exp(-πτ).
func Theta(ctx context.Context, kind, derivative int, z *big.Rat, s Shape, digits int) (string, error) {
	if err := checkTheta(kind, derivative); err != nil {
		return "", err
	}
	return settleOne(ctx, s, digits, func(a *ball.Arithmetic) ball.Ball { return theta(a, kind, derivative, z, s.boundary(a)) })
}

// Eta returns Dedekind's η(q), where q = exp(-πτ).
func Eta(ctx context.Context, s Shape, digits int) (string, error) {
	return settleOne(ctx, s, digits, func(a *ball.Arithmetic) ball.Ball { return eta(a, s.boundary(a)) })
}

func settleOne(ctx context.Context, s Shape, digits int, compute func(*ball.Arithmetic) ball.Ball) (string, error) {
	if err := s.validate(); err != nil {
		return "", err
	}
	values, err := ball.Settle(ctx, digits, func(a *ball.Arithmetic) []ball.Ball { return []ball.Ball{compute(a)} })
	if err != nil {
		return "", err
	}
	return values[0], nil
}

// eta uses Euler's pentagonal series, which is θ_2 at z = 1/6 and the nome q^(1/3), over √3.
func eta(a *ball.Arithmetic, t ball.Ball) ball.Ball {
	return a.Quo(theta(a, 2, 0, big.NewRat(1, 6), a.Quo(t, a.Int(3))), a.Sqrt(a.Int(3)))
}

// theta takes q = exp(-πt). It reduces to θ_2 and θ_3, by θ_1(z) = θ_2(z - 1/2) and
// θ_4(z) = θ_3(z + 1/2), and sums whichever of the two dual series falls faster.
func theta(a *ball.Arithmetic, kind, k int, z *big.Rat, t ball.Ball) ball.Ball {
	z, halves := new(big.Rat).Add(z, big.NewRat([]int64{-1, 0, 0, 1}[kind-1], 2)), kind <= 2
	// About the multiples of 1/2, θ_3 is even, and θ_2 is even and odd in turn.
	if twice := new(big.Rat).Add(z, z); twice.IsInt() && (k%2 == 1) != (halves && twice.Num().Bit(0) == 1) {
		return a.Int(0)
	}
	if below(a, t, 2, 1) {
		return thetaByGaussians(a, halves, k, z, t)
	}
	return thetaByCosines(a, halves, k, z, t)
}

// thetaByCosines is Σ q^(u²/2) (2πu)^k cos(2πuz + kπ/2), over all integers or half-integers.
func thetaByCosines(a *ball.Arithmetic, halves bool, k int, z *big.Rat, t ball.Ball) ball.Ball {
	start := new(big.Rat)
	if halves {
		start.SetFrac64(1, 2)
	}
	// The angles, over π, rise by 2z, so c(n+1) = 2 cos(2πz) c(n) - c(n-1) for their cosines.
	step := new(big.Rat).Add(z, z)
	angle := new(big.Rat).Mul(start, step)
	angle.Add(angle, big.NewRat(int64(k), 2))
	factor, cosine := a.CosPi(step).Shift(1), a.CosPi(angle)
	previous := a.CosPi(angle.Sub(angle, step))
	sum := gaussianSum{
		rate: a.Mul(a.Pi(), t).Shift(-1), start: start, stage: seriesStage,
		envelope: func(a *ball.Arithmetic, u ball.Ball) ball.Ball { return a.Pow(a.Add(u, a.Int(1)), k).Shift(1) },
		coefficients: func(a *ball.Arithmetic, _ int, u *big.Rat) []ball.Ball {
			c := a.Mul(a.Pow(a.Rat(u), k), cosine)
			previous, cosine = cosine, a.Sub(a.Mul(factor, cosine), previous)
			if u.Sign() != 0 { // Zero is its own mirror image.
				c = c.Shift(1)
			}
			return []ball.Ball{c}
		},
	}.evaluate(a)[0]
	return a.Mul(sum, a.Pow(a.Pi().Shift(1), k))
}

// thetaByGaussians is the modular transformation √(2/t) Σ (±1)ⁿ g(z + n), where
// g(x) = exp(-r x²) and r = 2π/t. The k-th derivative of g is P_k·g, with
// P_(k+1) = -2r (x P_k + k P_(k-1)), and by induction |P_k| ≤ (2r(|x| + 1) + k)^k.
func thetaByGaussians(a *ball.Arithmetic, halves bool, k int, z *big.Rat, t ball.Ball) ball.Ball {
	rate := a.Quo(a.Pi().Shift(1), t)
	// The points x = z + n are the fractional part of z and up, and one less and down.
	floor := new(big.Int).Div(z.Num(), z.Denom())
	fraction := new(big.Rat).Sub(z, new(big.Rat).SetInt(floor))
	sum := a.Int(0)
	for side, start := range []*big.Rat{fraction, new(big.Rat).Sub(big.NewRat(1, 1), fraction)} {
		sum = a.Add(sum, gaussianSum{
			rate: rate, start: start, stage: seriesStage,
			envelope: func(a *ball.Arithmetic, u ball.Ball) ball.Ball {
				return a.Pow(a.Add(a.Mul(rate.Shift(1), a.Add(u, a.Int(1))), a.Int(int64(k))), k)
			},
			coefficients: func(a *ball.Arithmetic, n int, u *big.Rat) []ball.Ball {
				x, previous, p := alternate(side, a.Rat(u)), a.Int(0), a.Int(1)
				for i := range k {
					previous, p = p, a.Mul(rate.Shift(1).Neg(), a.Add(a.Mul(x, p), a.Mul(a.Int(int64(i)), previous)))
				}
				if halves {
					p = alternate(n+side+int(floor.Bit(0)), p)
				}
				return []ball.Ball{p}
			},
		}.evaluate(a)[0])
	}
	return a.Mul(sum, a.Sqrt(a.Quo(a.Int(2), t)))
}
