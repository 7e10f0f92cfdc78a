package minpoly

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/work"
)

// Terms returns a(0), a(1), ..., as many as the count. With d = Denominator(0), the numbers
// b_k = d^(k+1)·a(k) are the integer coefficients of N(dx) / (D(dx)/d).
func (s *Series) Terms(ctx context.Context, count int) ([]*big.Rat, error) {
	d := s.Denominator.Coefficient(0)
	numerator, lags := s.Numerator.Dilate(d), s.Denominator.Shift(-1).Dilate(d).Coefficients()
	if err := affordTerms(ctx, lags, d, count); err != nil || count < 0 {
		return nil, err
	}
	b, product := make([]*big.Int, count), new(big.Int)
	tick := work.Meter(ctx, "terms", count)
	for k := range b {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		b[k] = numerator.Coefficient(k)
		for i, c := range lags[:min(k, len(lags))] {
			b[k].Sub(b[k], product.Mul(c, b[k-1-i]))
		}
		tick()
	}
	return work.Map(ctx, "", count, func(k int) (*big.Rat, error) {
		return new(big.Rat).SetFrac(b[k], new(big.Int).Exp(d, big.NewInt(int64(k+1)), nil)), nil
	})
}

// affordTerms checks the limits. The terms grow like the powers of the largest root, which is
// about the largest |c_i|^(1/i).
func affordTerms(ctx context.Context, lags []*big.Int, d *big.Int, count int) error {
	growth, words := 0.0, 0.0
	for i, c := range lags {
		growth = max(growth, float64(c.BitLen())/float64(i+1))
		words += float64(len(c.Bits()))
	}
	bits := (growth + float64(d.BitLen()-1)) * float64(count) * float64(count) / 2 // Of all terms together.
	step := fmt.Sprintf("listing %d terms", count)
	if err := work.Reserve(ctx, bits, step, "ask for fewer"); err != nil {
		return err
	}
	steps := bits / 64 * words
	if d.BitLen() > 1 { // Lowest terms take quadratic time.
		steps += bits / 64 * bits / 64 / float64(max(count, 1))
	}
	return work.Afford(ctx, steps, step, "ask for fewer")
}
