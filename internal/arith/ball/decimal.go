package ball

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/cockroachdb/apd/v3"

	"github.com/exact-webs/exact/internal/arith/decimal"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// MaxDigits is the most significant digits that Settle gives.
const MaxDigits = 100_000

// CheckDigits refuses a number of digits that is not between 1 and MaxDigits.
func CheckDigits(digits int) error {
	if digits < 1 {
		return fmt.Errorf("the number of digits must be at least 1, not %d", digits)
	}
	return work.AtMost(digits, MaxDigits, "the number of digits", "ask for fewer")
}

// Settle returns the values that compute encloses, each correctly rounded to the given
// number of significant digits. It repeats the computation at rising precision until
// both ends of every ball round alike. An exact zero is "0".
func Settle(ctx context.Context, digits int, compute func(*Arithmetic) []Ball) ([]string, error) {
	if err := CheckDigits(digits); err != nil {
		return nil, err
	}
	needed := digits*10/3 + 1
	for guard := 64 + min(needed/16, 1024); guard < 4*needed+1<<16; guard *= 3 {
		a := New(ctx, needed+guard)
		values := compute(a)
		texts, settled := make([]string, len(values)), true
		for i := 0; i < len(values) && settled; i++ {
			if x := values[i]; x.Known() && x.Size().mantissa != 0 && x.Size().exponent < -maxExponent/2 {
				return nil, fmt.Errorf("a value is below 1e-80000000, which is %w of smallness: use a less extreme shape, or fewer loops", run.ErrLimit)
			}
			texts[i], settled = a.Round(values[i], digits)
		}
		if err := ctx.Err(); err != nil || settled {
			return texts, err
		}
	}
	return nil, fmt.Errorf("the digits do not settle: a value cancels or grows by a factor that is %w; use less extreme arguments", run.ErrLimit)
}

// Round returns x to the given digits, unless its ball holds a tie or numbers that round differently.
//
// It scales |x| to a few digits too many, so that every tie is an integer. Halves round up, so a
// number then rounds as its floor does. Rounding is monotonic, so it is enough that two numbers
// round alike: one strictly below the ball, and one above it.
func (a *Arithmetic) Round(x Ball, digits int) (string, bool) {
	if x.IsZero() {
		return "0", true
	}
	if !x.Sharp(digits*10/3 + 4) {
		return "", false
	}
	shift := digits + 2 - int(math.Floor(float64(x.mid.top()-1)*math.Log10(2)))
	scaled, power := Ball{x.mid.abs(), x.radius}, a.Pow(a.Int(10), max(shift, -shift))
	if shift < 0 {
		scaled = a.Quo(scaled, power)
	} else {
		scaled = a.Mul(scaled, power)
	}
	if !scaled.Sharp(2) {
		return "", false
	}
	// The radius is less than this power of two.
	reach := dyadic{big.NewInt(1), scaled.radius.add(newBound(1, scaled.mid.top()-a.precision)).exponent}
	low, high := scaled.mid.add(reach.neg()).floor(), scaled.mid.add(reach).floor()
	round := func(n *big.Int) *apd.Decimal { return decimal.Round(decimal.New(n, -shift), digits, apd.RoundHalfUp) }
	d := round(high)
	if low.Cmp(high) != 0 && round(low).Cmp(d) != 0 {
		return "", false
	}
	d.Negative = x.mid.sign() < 0
	return decimal.Text(d), true
}
