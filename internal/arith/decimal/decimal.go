// Package decimal rounds and prints decimals, which are those of package apd.
//
// apd's contexts and its parser stop at exponents of ±100,000, and our numbers do not. So the
// functions here keep the exponent away from it. They change none of their arguments.
package decimal

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/cockroachdb/apd/v3"

	"github.com/exact-webs/exact/internal/arith/bigmul"
)

// Modes names the ways to round.
var Modes = []string{"half-even", "half-up", "half-down", "down", "up", "floor", "ceiling"}

// Mode returns the way to round of that name, which may be spelled as in apd or Python's decimal.
func Mode(name string) (apd.Rounder, error) {
	plain := strings.TrimPrefix(strings.ReplaceAll(strings.ToLower(name), "_", "-"), "round-")
	if !slices.Contains(Modes, plain) {
		return "", fmt.Errorf("%.30q is no way of rounding: use one of %s", name, strings.Join(Modes, ", "))
	}
	return apd.Rounder(strings.ReplaceAll(plain, "-", "_")), nil
}

// New returns coefficient · 10^exponent.
func New(coefficient *big.Int, exponent int) *apd.Decimal {
	return apd.NewWithBigInt(new(apd.BigInt).SetMathBigInt(coefficient), int32(exponent))
}

// Parse reads a decimal that [Text] or [Short] has written.
func Parse(text string) *apd.Decimal {
	mantissa, power, _ := strings.Cut(text, "e")
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(mantissa, "-"), ".")
	exponent, _ := strconv.Atoi(power) // None gives 0.
	d := New(bigmul.Parse(whole+fraction), exponent-len(fraction))
	d.Negative = text[0] == '-'
	return d
}

// Round returns x to at most the given significant digits.
func Round(x *apd.Decimal, digits int, mode apd.Rounder) *apd.Decimal {
	d, excess := new(apd.Decimal).Set(x), Length(x)-digits
	if excess <= 0 {
		return d
	}
	unit, rest := new(apd.BigInt).SetMathBigInt(bigmul.Pow(big.NewInt(10), excess)), new(apd.BigInt)
	d.Coeff.QuoRem(&x.Coeff, unit, rest)
	d.Exponent += int32(excess)
	if rest.Sign() != 0 && mode.ShouldAddOne(&d.Coeff, d.Negative, rest.Lsh(rest, 1).Cmp(unit)) {
		d.Coeff.Add(&d.Coeff, apd.NewBigInt(1))
	}
	return Round(d, digits, mode) // A carry may have added a digit.
}

// Quotient returns p/q to exactly the given significant digits, or 0. It needs q > 0.
//
// It divides to a few digits more, and appends a 1 if there is a remainder. That decimal lies on
// the same side as p/q of every shorter one and of every tie, so it rounds alike in each mode.
func Quotient(p, q *big.Int, digits int, mode apd.Rounder) *apd.Decimal {
	if p.Sign() == 0 {
		return new(apd.Decimal)
	}
	shift := digits + 2 - int(math.Floor(float64(p.BitLen()-q.BitLen())*math.Log10(2)))
	above := bigmul.Mul(new(big.Int), p, bigmul.Pow(big.NewInt(10), max(shift, 0)))
	below := bigmul.Mul(new(big.Int), q, bigmul.Pow(big.NewInt(10), max(-shift, 0)))
	whole, rest := bigmul.QuoRem(above.Abs(above), below)
	whole.Mul(whole, big.NewInt(10)).Add(whole, big.NewInt(int64(rest.Sign())))
	d := New(whole, -shift-1)
	d.Negative = p.Sign() < 0
	return Round(d, digits, mode)
}

// Length returns the number of digits of x. apd computes a power of ten for that, which a
// logarithm spares unless x is very near one.
func Length(x *apd.Decimal) int {
	if low := x.Coeff.BitLen() - 63; low > 0 {
		leading := new(apd.BigInt).Rsh(&x.Coeff, uint(low)).Int64()
		whole, part := math.Modf(math.Log10(float64(leading)) + float64(low)*math.Log10(2))
		if part > 1e-5 && part < 1-1e-5 {
			return int(whole) + 1
		}
	}
	return int(x.NumDigits())
}

// Magnitude returns the power of ten of the leading digit of x ≠ 0.
func Magnitude(x *apd.Decimal) int { return int(x.Exponent) + Length(x) - 1 }

// Text writes all the digits of x. It gives an exponent to a small number, and to one
// that would need zeros made up.
func Text(x *apd.Decimal) string {
	if x.Exponent > 0 || Magnitude(x) < -5 {
		return x.Text('e')
	}
	return x.Text('f')
}

// Short writes x to at most the given digits, without trailing zeros, as the verb %g does.
func Short(x *big.Rat, digits int) string {
	d := Quotient(x.Num(), x.Denom(), digits, apd.RoundHalfEven)
	d.Reduce(d)
	if power := Magnitude(d); power >= -4 && power < digits {
		return d.Text('f')
	}
	text := d.Text('e')
	if last := len(text) - 1; text[last-2] == 'e' { // The exponent gets two digits.
		return text[:last] + "0" + text[last:]
	}
	return text
}
