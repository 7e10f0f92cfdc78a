package sparse

import (
	"context"
	"math/big"

	"github.com/exact-webs/exact/poly"
)

// Vector is a vector of integers in which nil stands for zero. Its numbers never change.
type Vector []*big.Int

// Unit returns the vector of length n with a 1 at i.
func Unit(n, i int) Vector {
	v := make(Vector, n)
	v[i] = big.NewInt(1)
	return v
}

// IsZero reports whether every entry is zero.
func (v Vector) IsZero() bool {
	for _, x := range v {
		if x != nil {
			return false
		}
	}
	return true
}

// Primitive returns v divided by the greatest common divisor of its entries.
func (v Vector) Primitive() Vector {
	g, rest := new(big.Int), new(big.Int)
	for _, x := range v {
		if x != nil && g.BitLen() != 1 && (g.Sign() == 0 || rest.Rem(x, g).Sign() != 0) {
			g.GCD(nil, nil, g, x)
		}
	}
	if g.BitLen() <= 1 {
		return v
	}
	out := make(Vector, len(v))
	for i, x := range v {
		if x != nil {
			out[i] = new(big.Int).Quo(x, g)
		}
	}
	return out
}

// Exact applies polynomials in a matrix to integer vectors, with no modulus and no bound to trust.
type Exact struct {
	a        *Matrix
	normBits int
}

// Exact prepares a.
func (a *Matrix) Exact() Exact { return Exact{a, a.NormBits()} }

// Apply returns p(A)·v, by Horner's rule.
func (e Exact) Apply(ctx context.Context, p poly.Poly, v Vector) (Vector, error) {
	if p.Equal(poly.New(1)) {
		return v, nil
	}
	if e.normBits <= maxLimbNormBits {
		return e.applyInLimbs(ctx, p, v)
	}
	return e.applyPlainly(ctx, p, v)
}

func (e Exact) applyPlainly(ctx context.Context, p poly.Poly, v Vector) (Vector, error) {
	a, x := e.a, make(Vector, len(v))
	term, scratch := new(big.Int), new(big.Int)
	for k := p.Degree(); k >= 0; k-- {
		next, c := make(Vector, len(v)), p.Coefficient(k)
		for i := range next {
			sum := new(big.Int)
			if v[i] != nil {
				sum.Mul(c, v[i])
			}
			for at := a.start[i]; at < a.start[i+1]; at++ {
				if y := x[a.columns[at]]; y != nil {
					sum.Add(sum, term.Mul(a.value(at, scratch), y))
				}
			}
			if sum.Sign() != 0 {
				next[i] = sum
			}
		}
		if x = next; ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return x, nil
}
