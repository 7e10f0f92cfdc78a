package scalar

import (
	"math/big"

	"github.com/cockroachdb/apd/v3"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/bigmul"
	"github.com/exact-webs/exact/internal/arith/decimal"
	"github.com/exact-webs/exact/internal/syntax/number"
)

// A Fraction is p/q with q ≥ 0, not in lowest terms, which would be slow; q = 0 is infinity.
type Fraction struct{ p, q *big.Int }

// Whole returns an integer.
func Whole(n int64) Fraction { return Fraction{big.NewInt(n), big.NewInt(1)} }

// ParseFraction reads an integer, a fraction or a decimal.
func ParseFraction(text string) (Fraction, error) {
	n, err := number.Parse(text)
	if err != nil {
		return Fraction{}, err
	}
	p, q := n.Fraction()
	return Fraction{p, q}, nil
}

// Roughly returns about the size of what a known ball holds: its radius, if that is the larger.
func Roughly(a *ball.Arithmetic, x ball.Ball) Fraction {
	if !x.Sharp(1) && !x.IsZero() {
		x = a.Int(1).Shift(ball.BoundOf(1).BitsBelow(x.Size()))
	}
	r, _ := x.Midpoint().Rat(nil) // It is exact.
	return Fraction{r.Num(), r.Denom()}.Abs()
}

func product(x, y *big.Int) *big.Int { return bigmul.Mul(new(big.Int), x, y) }

// Sign returns -1, 0 or 1.
func (f Fraction) Sign() int { return f.p.Sign() }

// Abs returns |f|.
func (f Fraction) Abs() Fraction { return Fraction{new(big.Int).Abs(f.p), f.q} }

// Mul returns f·g.
func (f Fraction) Mul(g Fraction) Fraction { return Fraction{product(f.p, g.p), product(f.q, g.q)} }

// Over returns f/g, for g ≥ 0. It is 0 if f is.
func (f Fraction) Over(g Fraction) Fraction {
	if f.Sign() == 0 {
		return f
	}
	return f.Mul(Fraction{g.q, g.p})
}

// Compare returns the sign of f - g.
func (f Fraction) Compare(g Fraction) int { return product(f.p, g.q).Cmp(product(g.p, f.q)) }

// Add returns f + g.
func (f Fraction) Add(g Fraction) Fraction {
	sum := product(f.p, g.q)
	return Fraction{sum.Add(sum, product(g.p, f.q)), product(f.q, g.q)}
}

// Sub returns f - g.
func (f Fraction) Sub(g Fraction) Fraction { return f.Add(Fraction{new(big.Int).Neg(g.p), g.q}) }

// Enclose returns f as a ball.
func (f Fraction) Enclose(a *ball.Arithmetic) ball.Ball { return a.Quo(a.Big(f.p), a.Big(f.q)) }

// Round returns f to so many significant digits.
func (f Fraction) Round(digits int, mode apd.Rounder) *apd.Decimal {
	return decimal.Quotient(f.p, f.q, digits, mode)
}

// String rounds at the third digit, halves up, so that 9.996e-7 is 1.000e-6.
func (f Fraction) String() string {
	switch {
	case f.p.Sign() == 0:
		return "0"
	case f.q.Sign() == 0:
		return "infinite"
	}
	d := f.Round(4, apd.RoundDown)
	return apd.New((d.Coeff.Int64()+5)/10, d.Exponent+1).Text('e')
}
