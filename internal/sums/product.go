package sums

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/lcm"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// A Power is a polynomial to some exponent.
type Power struct {
	Base     []Term
	Exponent int
}

// Multiply returns the terms of a product of powers. The name is for messages.
func (w *Weights) Multiply(ctx context.Context, name string, powers []Power) (_ []Term, err error) {
	var factors [][]Term
	for _, p := range powers {
		for base, e := p.Base, p.Exponent; e > 0; e /= 2 {
			if e%2 == 1 {
				factors = append(factors, base)
			}
			if e == 1 {
				break
			}
			if base, err = multiply(ctx, name, base, base); err != nil {
				return nil, err
			}
		}
	}
	if len(factors) == 0 {
		return w.Constant(big.NewRat(1, 1)), nil
	}
	slices.SortStableFunc(factors, func(a, b []Term) int { return len(a) - len(b) })
	for len(factors) > 1 {
		product, err := multiply(ctx, name, factors[0], factors[1])
		if err != nil {
			return nil, err
		}
		factors = append(factors[2:], product)
	}
	return factors[0], nil
}

// A box holds the terms of a polynomial, with a common denominator.
type box struct {
	low, span   []int
	denominator *big.Int
	bits        int
}

func boxOf(terms []Term) box {
	b := box{low: slices.Clone(terms[0].Exponents), denominator: big.NewInt(1)}
	high := slices.Clone(b.low)
	for _, t := range terms {
		for i, e := range t.Exponents {
			b.low[i], high[i] = min(b.low[i], e), max(high[i], e)
		}
		if !t.Coefficient.IsInt() {
			lcm.Include(b.denominator, t.Coefficient.Denom())
		}
		b.bits = max(b.bits, t.Coefficient.Num().BitLen())
	}
	for i := range high {
		b.span = append(b.span, high[i]-b.low[i])
	}
	b.bits += b.denominator.BitLen()
	return b
}

// multiply takes the terms pair by pair if they are few. Otherwise the exponents become the digits
// of one exponent, which is Kronecker's substitution.
func multiply(ctx context.Context, name string, a, b []Term) ([]Term, error) {
	if len(a) == 0 || len(b) == 0 {
		return nil, nil
	}
	first, second := boxOf(a), boxOf(b)
	radices, size := make([]int, len(first.span)), 1.0
	for i := range radices {
		radices[i] = first.span[i] + second.span[i] + 1
		size *= float64(radices[i])
	}
	pairs := float64(len(a)) * float64(len(b))
	bytes := min(size, pairs) * float64(200+first.bits+second.bits)
	if err := cmp.Or(ctx.Err(), work.Reserve(ctx, bytes, name, "use a smaller graph"+OrFewerSymbols)); err != nil {
		return nil, err
	}
	if pairs <= size {
		return Product(a, b), nil
	}
	denominator := new(big.Int).Mul(first.denominator, second.denominator)
	var terms []Term
	for exponent, c := range first.pack(a, radices).Mul(second.pack(b, radices)).Coefficients() {
		if c.Sign() == 0 {
			continue
		}
		t := Term{Coefficient: new(big.Rat).SetFrac(c, denominator), Exponents: make([]int, len(radices))}
		for i, radix := range slices.Backward(radices) {
			t.Exponents[i] = exponent%radix + first.low[i] + second.low[i]
			exponent /= radix
		}
		terms = append(terms, t)
	}
	return terms, nil
}

// pack takes terms that ascend. The first symbol gives the highest digit, so they stay in order.
func (b box) pack(terms []Term, radices []int) poly.Poly {
	var coefficients []*big.Int
	zero := new(big.Int)
	for _, t := range terms {
		exponent := 0
		for i, e := range t.Exponents {
			exponent = exponent*radices[i] + e - b.low[i]
		}
		for len(coefficients) < exponent {
			coefficients = append(coefficients, zero)
		}
		c := new(big.Int).Quo(b.denominator, t.Coefficient.Denom())
		coefficients = append(coefficients, c.Mul(c, t.Coefficient.Num()))
	}
	return poly.FromBig(coefficients...)
}
