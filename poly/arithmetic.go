package poly

import (
	"math/big"

	"github.com/exact-webs/exact/internal/arith/bigmul"
)

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	return generate(max(len(p.c), len(q.c)), func(i int, z *big.Int) { z.Add(p.at(i), q.at(i)) })
}

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly {
	return generate(max(len(p.c), len(q.c)), func(i int, z *big.Int) { z.Sub(p.at(i), q.at(i)) })
}

// Scale returns k·p.
func (p Poly) Scale(k *big.Int) Poly {
	return generate(len(p.c), func(i int, z *big.Int) { bigmul.Mul(z, p.c[i], k) })
}

// Shift returns x^n·p. If n is negative, the terms of negative degree are dropped.
func (p Poly) Shift(n int) Poly {
	if n <= 0 || p.IsZero() {
		return Poly{p.c[min(max(-n, 0), len(p.c)):]}
	}
	c := make([]*big.Int, n+len(p.c))
	for i := range c {
		c[i] = p.at(i - n)
	}
	return Poly{c}
}

// Pow returns p^n.
func (p Poly) Pow(n uint) Poly {
	switch {
	case n == 0:
		return New(1)
	case n == 1:
		return p
	case n%2 == 1:
		return p.Mul(p.Pow(n - 1))
	}
	half := p.Pow(n / 2)
	return half.Mul(half)
}

// Product returns the product of the polynomials, multiplied along a balanced tree.
func Product(factors ...Poly) Poly {
	switch n := len(factors); n {
	case 0:
		return New(1)
	case 1:
		return factors[0]
	default:
		return Product(factors[:n/2]...).Mul(Product(factors[n/2:]...))
	}
}

// Derivative returns p′.
func (p Poly) Derivative() Poly {
	return generate(max(p.Degree(), 0), func(i int, z *big.Int) { z.Mul(p.c[i+1], big.NewInt(int64(i+1))) })
}

// Dilate returns p(k·x).
func (p Poly) Dilate(k *big.Int) Poly {
	power := big.NewInt(1)
	return generate(len(p.c), func(i int, z *big.Int) {
		bigmul.Mul(z, p.c[i], power)
		power.Mul(power, k)
	})
}

// Eval returns p(x).
func (p Poly) Eval(x *big.Rat) *big.Rat {
	sum, power, term := new(big.Int).Set(p.lead()), big.NewInt(1), new(big.Int)
	for i := p.Degree() - 1; i >= 0; i-- {
		power.Mul(power, x.Denom())
		sum.Add(bigmul.Mul(sum, sum, x.Num()), bigmul.Mul(term, p.c[i], power))
	}
	return new(big.Rat).SetFrac(sum, power)
}

// Content returns the greatest common divisor of the coefficients, with the sign of
// the leading one.
func (p Poly) Content() *big.Int {
	g := new(big.Int).Abs(p.lead())
	for _, x := range p.c {
		if g.BitLen() == 1 {
			break
		}
		g.GCD(nil, nil, g, x)
	}
	if p.lead().Sign() < 0 {
		g.Neg(g)
	}
	return g
}

// Primitive returns p divided by its content.
func (p Poly) Primitive() Poly {
	g := p.Content()
	if g.IsInt64() && g.Int64() == 1 {
		return p
	}
	return generate(len(p.c), func(i int, z *big.Int) { z.Quo(p.c[i], g) })
}
