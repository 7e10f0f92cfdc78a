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
	return settleOne(ctx, s, digits, func(a *ball.Arithmetic) ball.Ball {
		if s.nome != nil && s.nome.Cmp(big.NewRat(4, 5)) <= 0 { // More terms cost less than a logarithm and an exponential.
			return newThetaSeries(kind, derivative, z).atNome(a, s.nome)
		}
		return theta(a, kind, derivative, z, s.boundary(a))
	})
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
