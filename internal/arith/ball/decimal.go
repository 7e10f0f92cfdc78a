package ball

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/exact-webs/exact/internal/arith/bigmul"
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

// Round returns x to the given digits, unless its ball holds numbers that round differently.
func (a *Arithmetic) Round(x Ball, digits int) (string, bool) {
	if x.IsZero() {
		return "0", true
	}
	if !x.Sharp(digits*10/3 + 4) {
		return "", false
	}
	sign := ""
	if x.mid.sign() < 0 {
		sign, x = "-", x.Neg()
	}
	// Start just below the decimal exponent, and go up until the rounded number has its digits.
	exponent := int(math.Floor(float64(x.mid.top()-1)*math.Log10(2) - 1e-6))
	for ; ; exponent++ {
		var scaled Ball
		shift := digits - 1 - exponent
		if power := a.Pow(a.Int(10), max(shift, -shift)); shift < 0 {
			scaled = a.Quo(x, power)
		} else {
			scaled = a.Mul(x, power)
		}
		half := a.Add(scaled, a.Int(1).Shift(-1))
		if !half.Known() {
			return "", false
		}
		nearest := half.mid.floor()
		text := bigmul.Text(nearest)
		if miss := a.Sub(scaled, a.Big(nearest)); !miss.Known() || !a.belowHalf(miss) {
			return "", false
		}
		if len(text) <= digits {
			return sign + layout(text, exponent), len(text) == digits
		}
	}
}

// belowHalf reports whether |x| < 1/2 for certain.
func (a *Arithmetic) belowHalf(x Ball) bool {
	gap := a.Sub(a.Int(1).Shift(-1), Ball{x.mid.abs(), x.radius})
	return gap.Sharp(1) && gap.mid.sign() > 0
}

// layout places the point, or gives an exponent where zeros would have to be made up.
func layout(digits string, exponent int) string {
	switch {
	case exponent < -5 || exponent >= len(digits):
		return fmt.Sprintf("%se%+d", strings.TrimSuffix(digits[:1]+"."+digits[1:], "."), exponent)
	case exponent < 0:
		return "0." + strings.Repeat("0", -exponent-1) + digits
	}
	return strings.TrimSuffix(digits[:exponent+1]+"."+digits[exponent+1:], ".")
}
