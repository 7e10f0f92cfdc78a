package scaling

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/work"
)

const maxLoops = 1000

// Ensemble is the webs with given edges, oriented or not.
type Ensemble struct {
	Boundary    Boundary
	Orientation Orientation
}

// powers returns, for each number of loops, the power of y that it belongs to.
func (e Ensemble) powers(loops []int) ([]int, error) {
	offset, err := e.Boundary.Offset()
	if err != nil {
		return nil, err
	}
	powers := make([]int, len(loops))
	for i, l := range loops {
		if l < 0 {
			return nil, fmt.Errorf("a web cannot have %d loops", l)
		}
		if err := work.AtMost(l, maxLoops, "the number of loops", "ask for fewer"); err != nil {
			return nil, err
		}
		powers[i] = 2*l + offset
	}
	return powers, nil
}

// Partitions returns Z^(L loops)(q) for each L in loops.
func (e Ensemble) Partitions(ctx context.Context, loops []int, s Shape, digits int) ([]string, error) {
	return e.divided(ctx, loops, s, digits, eta)
}

// Probabilities returns the probability of exactly L loops, for each L in loops.
//
// The sum of the weights 2^L·[y^(2L+d)]θ is θ/y^d at y = √2, where z = 1/4. Without the
// factors 2^L it is θ at y = 1, where z = 1/3.
func (e Ensemble) Probabilities(ctx context.Context, loops []int, s Shape, digits int) ([]string, error) {
	return e.divided(ctx, loops, s, digits, func(a *ball.Arithmetic, t ball.Ball) ball.Ball {
		kind := 2
		if e.Boundary == OpenClosed {
			kind = 3
		}
		if e.Orientation == Unoriented {
			return theta(a, kind, 0, big.NewRat(1, 3), t)
		}
		total := theta(a, kind, 0, big.NewRat(1, 4), t)
		if e.Boundary != OpenClosed {
			total = a.Mul(total, a.Sqrt(a.Int(2)))
		}
		if e.Boundary == OpenOpen {
			total = total.Shift(-1)
		}
		return total
	})
}

// divided returns the weights of the given numbers of loops, over a divisor. The weight of
// L loops is the coefficient of y^(2L+d) in θ_3 or θ_2, times 2^L if they are oriented.
func (e Ensemble) divided(ctx context.Context, loops []int, s Shape, digits int, divisor func(*ball.Arithmetic, ball.Ball) ball.Ball) ([]string, error) {
	powers, err := e.powers(loops)
	if err == nil {
		err = s.validate()
	}
	if err != nil || len(loops) == 0 {
		return nil, err
	}
	top := slices.Max(powers)
	if err := affordLoops(ctx, top, s, digits); err != nil {
		return nil, err
	}
	return ball.Settle(ctx, digits, func(a *ball.Arithmetic) []ball.Ball {
		t, values := s.boundary(a), make([]ball.Ball, len(loops))
		coefficient := func(j int) ball.Ball { return coefficientByCosines(a, j, t) }
		if isThin(a, top, t) {
			all := coefficientsByGaussians(a, top, t)
			coefficient = func(j int) ball.Ball { return all[j] }
		}
		total := divisor(a, t)
		report := a.Progress("numbers of loops", len(loops))
		for i, j := range powers {
			if values[i] = a.Int(0); j >= 0 {
				values[i] = a.Quo(coefficient(j), total)
			}
			if e.Orientation == Oriented {
				values[i] = values[i].Shift(loops[i])
			}
			report(i + 1)
		}
		return values
	})
}

// isThin reports whether the coefficients up to y^top are better taken from the Gaussians.
func isThin(a *ball.Arithmetic, top int, t ball.Ball) bool {
	return top >= 0 && below(a, t, 1, 20+int64(top))
}

// affordLoops allows for top²/2 products in a term of the Gaussians. The other series is never that long.
func affordLoops(ctx context.Context, top int, s Shape, digits int) error {
	if err := ball.CheckDigits(digits); err != nil {
		return err
	}
	if rough := ball.New(ctx, 64); !isThin(rough, top, s.boundary(rough)) {
		return nil
	}
	words := float64(digits) / 19
	return work.AffordTime(ctx, float64(top*top)/2*words*min(words, 150), "the weight of so many loops at this precision", "ask for fewer loops or fewer digits")
}

// cosineCoefficient returns the coefficient of y^j in w^m + w^-m = 2 T_m(y/2), for m ≥ j of
// the same parity; for m = 0 it is that in w^0 alone. It is at most 2(m+1)^j.
func cosineCoefficient(m, j int) *big.Int {
	if m == 0 {
		return big.NewInt(1)
	}
	half := int64(m+j) / 2
	c := new(big.Int).Binomial(half, int64(j))
	c.Mul(c, big.NewInt(int64(m*(1-(m-j)%4)))) // The sign is (-1)^((m-j)/2).
	return c.Quo(c, big.NewInt(half))
}

// coefficientByCosines returns the coefficient of y^j in Σ q^(u²/2) w^(2u), over the u with
// 2u ≡ j modulo 2: in θ_3 for even j, and in θ_2 for odd j.
func coefficientByCosines(a *ball.Arithmetic, j int, t ball.Ball) ball.Ball {
	return gaussianSum{
		weights:  newWeights(a, a.Mul(a.Pi(), t).Shift(-1), big.NewRat(int64(j), 2)),
		envelope: func(a *ball.Arithmetic, u ball.Ball) ball.Ball { return a.Pow(a.Add(u.Shift(1), a.Int(1)), j).Shift(1) },
		coefficients: func(a *ball.Arithmetic, n int, _ *big.Rat) []ball.Ball {
			return []ball.Ball{a.Big(cosineCoefficient(j+2*n, j))}
		},
	}.evaluate(a)[0]
}

// coefficientsByGaussians returns the same for all j up to top, after the modular
// transformation, which avoids the cancellation of a long thin cylinder.
//
// With z = 1/2 - s and s = arcsin(y/2)/π, the Gaussians at u and -u, u = n + 1/2, give
// 2·exp(-r u²) times the even or the odd part of exp(2rus - rs²), the odd part with the sign
// (-1)ⁿ. On |y| = 1, |s| ≤ 1/6, so by Cauchy no coefficient exceeds exp(r(u/3 + 1/36)).
func coefficientsByGaussians(a *ball.Arithmetic, top int, t ball.Ball) []ball.Ball {
	rate, scale := a.Quo(a.Pi().Shift(1), t), a.Sqrt(a.Quo(a.Int(2), t)).Shift(1)
	// Odd entries are the coefficients of s, and even ones those of s². Both arcsin x and
	// its square solve (1 - x²) f″ - x f′ = constant, which gives the same recurrence.
	series := slices.Repeat([]ball.Ball{a.Int(0)}, top+3)
	series[1] = a.Quo(a.Int(1), a.Pi().Shift(1))
	series[2] = a.Mul(series[1], series[1])
	for j := int64(1); j <= int64(top); j++ {
		series[j+2] = a.Mul(series[j], a.Rat(big.NewRat(j*j, 4*(j+1)*(j+2))))
	}
	sums := gaussianSum{
		weights: newWeights(a, rate, big.NewRat(1, 2)), stage: seriesStage,
		envelope: func(a *ball.Arithmetic, u ball.Ball) ball.Ball {
			return a.Exp(a.Mul(rate, a.Quo(a.Add(a.Mul(u, a.Int(12)), a.Int(1)), a.Int(36))))
		},
		coefficients: func(a *ball.Arithmetic, n int, u *big.Rat) []ball.Ball {
			factors, slope := [2]ball.Ball{rate.Neg(), a.Mul(rate.Shift(1), a.Rat(u))}, make([]ball.Ball, top+1)
			for j := range slope {
				slope[j] = a.Mul(series[j], factors[j%2], a.Int(int64(j)))
			}
			c := exponential(a, slope)
			for j := range c {
				c[j] = alternate(n*j, c[j])
			}
			return c
		},
	}.evaluate(a)
	for j := range sums {
		sums[j] = a.Mul(sums[j], scale)
	}
	return sums
}

// exponential returns the series of exp(h), given that of y·h′, for h(0) = 0.
func exponential(a *ball.Arithmetic, slope []ball.Ball) []ball.Ball {
	c := slices.Repeat([]ball.Ball{a.Int(1)}, len(slope))
	for j := 1; j < len(c); j++ {
		sum := a.Int(0)
		for i := 1; i <= j; i++ {
			sum = a.Add(sum, a.Mul(slope[i], c[j-i]))
		}
		c[j] = a.Quo(sum, a.Int(int64(j)))
	}
	return c
}
