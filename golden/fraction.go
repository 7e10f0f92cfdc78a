package golden

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/cockroachdb/apd/v3"

	"github.com/exact-webs/exact/internal/arith/bigmul"
	"github.com/exact-webs/exact/internal/arith/decimal"
	"github.com/exact-webs/exact/internal/syntax/number"
)

// A fraction is p/q with q ≥ 0, not in lowest terms, which would be slow; q = 0 is infinity.
type fraction struct{ p, q *big.Int }

func parseFraction(text string) (fraction, error) {
	n, err := number.Parse(text)
	if err != nil {
		return fraction{}, err
	}
	p, q := n.Fraction()
	return fraction{p, q}, nil
}

func parseTolerance(text string) (fraction, error) {
	if text == "" {
		text = "0"
	}
	f, err := parseFraction(text)
	if err == nil && f.p.Sign() < 0 {
		err = errors.New("it is negative")
	}
	if err != nil {
		return f, fmt.Errorf("the tolerance: %w", err)
	}
	return f, nil
}

func product(x, y *big.Int) *big.Int { return bigmul.Mul(new(big.Int), x, y) }

func (f fraction) abs() fraction           { return fraction{new(big.Int).Abs(f.p), f.q} }
func (f fraction) neg() fraction           { return fraction{new(big.Int).Neg(f.p), f.q} }
func (f fraction) mul(g fraction) fraction { return fraction{product(f.p, g.p), product(f.q, g.q)} }
func (f fraction) compare(g fraction) int  { return product(f.p, g.q).Cmp(product(g.p, f.q)) }
func (f fraction) less(g fraction) bool    { return f.compare(g) < 0 }

func (f fraction) add(g fraction) fraction {
	sum := product(f.p, g.q)
	return fraction{sum.Add(sum, product(g.p, f.q)), product(f.q, g.q)}
}

func (f fraction) round(digits int, mode apd.Rounder) *apd.Decimal {
	return decimal.Quotient(f.p, f.q, digits, mode)
}

// String rounds at the third digit, halves up, so that 9.996e-7 is 1.000e-6.
func (f fraction) String() string {
	switch {
	case f.p.Sign() == 0:
		return "0"
	case f.q.Sign() == 0:
		return "infinite"
	}
	d := f.round(4, apd.RoundDown)
	return apd.New((d.Coeff.Int64()+5)/10, d.Exponent+1).Text('e')
}
