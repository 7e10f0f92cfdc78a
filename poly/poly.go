package poly

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/arith/lcm"
)

// Poly is a polynomial with integer coefficients.
type Poly struct {
	c []*big.Int // Ascending, without leading zeros. Neither slice nor numbers ever change.
}

// New returns the polynomial with the given coefficients, constant term first.
func New(coefficients ...int64) Poly {
	c := make([]*big.Int, len(coefficients))
	for i, x := range coefficients {
		c[i] = big.NewInt(x)
	}
	return own(c)
}

// FromBig returns the polynomial with copies of the given coefficients. A nil one is zero.
func FromBig(coefficients ...*big.Int) Poly {
	return generate(len(coefficients), func(i int, z *big.Int) {
		if coefficients[i] != nil {
			z.Set(coefficients[i])
		}
	})
}

// FromRats returns the primitive multiple of the polynomial with the given rational coefficients.
func FromRats(coefficients ...*big.Rat) Poly {
	d := big.NewInt(1)
	for _, c := range coefficients {
		lcm.Include(d, c.Denom())
	}
	return generate(len(coefficients), func(i int, z *big.Int) {
		z.Quo(d, coefficients[i].Denom()).Mul(z, coefficients[i].Num())
	}).Primitive()
}

// Chebyshev returns T_n, the polynomial with T_n(cos θ) = cos nθ.
func Chebyshev(n int) Poly {
	if n = max(n, -n); n == 0 {
		return New(1)
	}
	c := zeros(n + 1)
	c[n].Lsh(big.NewInt(1), uint(n-1))
	for k := int64(n - 2); k >= 0; k -= 2 { // (1 - x²) T″ - x T′ + n² T = 0
		c[k].Mul(c[k+2], big.NewInt((k+1)*(k+2))).Quo(c[k], big.NewInt(k*k-int64(n*n)))
	}
	return own(c)
}

// own makes a polynomial of numbers that nobody will change.
func own(c []*big.Int) Poly {
	for len(c) > 0 && c[len(c)-1].Sign() == 0 {
		c = c[:len(c)-1]
	}
	return Poly{c}
}

func zeros(n int) []*big.Int {
	values, c := make([]big.Int, n), make([]*big.Int, n)
	for i := range c {
		c[i] = &values[i]
	}
	return c
}

// generate returns the polynomial whose coefficient i < n is what set stores in z.
func generate(n int, set func(i int, z *big.Int)) Poly {
	c := zeros(n)
	for i, z := range c {
		set(i, z)
	}
	return own(c)
}

var zero = new(big.Int)

func (p Poly) at(i int) *big.Int {
	if i < 0 || i >= len(p.c) {
		return zero
	}
	return p.c[i]
}

func (p Poly) lead() *big.Int { return p.at(p.Degree()) }

func (p Poly) modulo(f *fp.Field) fp.Poly { return fp.Trim(f.Bigs(p.c)) }

// Degree returns the degree of p, and -1 for zero.
func (p Poly) Degree() int { return len(p.c) - 1 }

// IsZero reports whether p is the zero polynomial.
func (p Poly) IsZero() bool { return len(p.c) == 0 }

// Coefficient returns a copy of the coefficient of x^i.
func (p Poly) Coefficient(i int) *big.Int { return new(big.Int).Set(p.at(i)) }

// Coefficients returns copies of the coefficients of 1, x, ..., x^Degree.
func (p Poly) Coefficients() []*big.Int { return FromBig(p.c...).c }

// Monic returns the coefficients of p divided by the leading one.
func (p Poly) Monic() []*big.Rat {
	c := make([]*big.Rat, len(p.c))
	for i, x := range p.c {
		c[i] = new(big.Rat).SetFrac(x, p.lead())
	}
	return c
}

// BitLen returns the length in bits of the largest coefficient.
func (p Poly) BitLen() int {
	n := 0
	for _, x := range p.c {
		n = max(n, x.BitLen())
	}
	return n
}

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool { return Compare(p, q) == 0 }

// Compare orders polynomials by degree, then by their coefficients from the top.
func Compare(p, q Poly) int {
	order := cmp.Compare(len(p.c), len(q.c))
	for i, x := range slices.Backward(p.c) {
		if order != 0 {
			break
		}
		order = x.Cmp(q.c[i])
	}
	return order
}
