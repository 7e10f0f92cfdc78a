package numberfield

import (
	"context"
	"math/big"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/roots"
)

// EncloseRoots encloses each root of an irreducible polynomial, to about the precision of a.
func (k *Field) EncloseRoots(ctx context.Context, a *ball.Arithmetic, p Poly) ([]ball.Complex, error) {
	digits := a.Precision() * 3 / 10
	decimals, err := k.Decimals(ctx, p, digits)
	var list []ball.Complex
	for _, z := range decimals {
		list = append(list, encloseRoot(a, z, digits))
	}
	return list, err
}

// SeparateRoots encloses each root of a monic polynomial whose coefficients are only enclosed. It
// returns nil if the precision does not tell the roots apart. The guesses are the roots of the midpoints.
func SeparateRoots(ctx context.Context, a *ball.Arithmetic, p []ball.Complex) ([]ball.Complex, error) {
	k, err := New([]int{4}, nil)
	if err != nil {
		return nil, err
	}
	midpoint := func(x ball.Ball) *big.Rat {
		if !isNonzero(x) {
			return new(big.Rat)
		}
		r, _ := x.Midpoint().Rat(nil) // It is exact.
		return r
	}
	midpoints := make([]Poly, len(p))
	for e, c := range p {
		if !c.Known() {
			return nil, nil
		}
		midpoints[e] = Constant(midpoint(c.Re)).Add(k.RootOfUnity(1, 4).Scale(midpoint(c.Im)))
	}
	factors, err := k.Factor(ctx, Join(midpoints, 1))
	var guesses []roots.Root
	for i := 0; i < len(factors) && err == nil; i++ {
		var more []roots.Root
		more, err = k.Decimals(ctx, factors[i].Poly, a.Precision()*3/10)
		guesses = append(guesses, more...)
	}
	return encloseRoots(a, p, guesses, axes{}), err
}
