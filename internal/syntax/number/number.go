// Package number reads numbers exactly, as people and programs write them.
package number

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/exact-webs/exact/internal/arith/bigmul"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/run"
)

// MaxExponent bounds the number of digits that an exponent may stand for.
const MaxExponent = 10_000_000

// Number is Numerator/Denominator · Base^Exponent. The power is left unexpanded, so
// that a caller can weigh it first.
type Number struct {
	Numerator, Denominator *big.Int
	Base                   *big.Int
	Exponent               int
	// Decimal tells that it was written with a point or an exponent of ten.
	Decimal bool
}

var (
	dashes = sync.OnceValue(func() *strings.Replacer {
		return strings.NewReplacer("−", "-", "–", "-", "‐", "-", "‑", "-", "⁄", "/")
	})
	commaForm   = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[\d.]*\d,\d[\d.,]*([eE][+-]?\d+)?$`) })
	complexForm = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\(?([-+\d./eE* ]*[\d.*+ -][ijIJ]|I)(\*[\d/.]+|/\d+)?\)?$`)
	})
)

// plain puts the ASCII minus and slash in the place of their likenesses.
func plain(s string) string {
	const leadByte = 0xe2 // of them all, in UTF-8
	if strings.IndexByte(s, leadByte) < 0 {
		return s
	}
	return dashes().Replace(s)
}

func cutDigits(s string) (digits, rest string) {
	n := 0
	for n < len(s) && '0' <= s[n] && s[n] <= '9' {
		n++
	}
	return s[:n], s[n:]
}

func allDigits(s string) bool {
	digits, rest := cutDigits(s)
	return digits != "" && rest == ""
}

// splitDecimal returns the digits before and after the point, and the exponent. That is
// marked by e, Fortran's D or Q, Mathematica's *^, or in Fortran by nothing if it has
// three digits. Mathematica's precision mark follows a backquote.
func splitDecimal(s string) (whole, fraction, exponent string, ok bool) {
	whole, s = cutDigits(s)
	s, point := strings.CutPrefix(s, ".")
	fraction, s = cutDigits(s)
	if strings.HasPrefix(s, "`") {
		s = strings.TrimLeft(s, "`.0123456789")
	}
	least := 1
	switch letter := strings.TrimPrefix(s, " "); {
	case s == "":
		exponent = "0"
	case strings.HasPrefix(s, "*^"):
		exponent = s[2:]
	case letter != "" && strings.IndexByte("eEdDqQ", letter[0]) >= 0:
		exponent = letter[1:]
	case point && (s[0] == '+' || s[0] == '-'):
		exponent, least = s, 3
	}
	digits, _ := cutSign(exponent)
	return whole, fraction, exponent, len(whole)+len(fraction) > 0 && len(digits) >= least && allDigits(digits)
}

func cutSign(s string) (rest string, negative bool) {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[1:], s[0] == '-'
	}
	return s, false
}

// Small is the fast path: it reads a plain integer of up to 18 digits.
func Small(s string) (int64, bool) {
	digits, negative := cutSign(s)
	if len(digits) > 18 || digits == "" {
		return 0, false
	}
	var x int64
	for i := range len(digits) {
		digit := digits[i] - '0'
		if digit > 9 {
			return 0, false
		}
		x = 10*x + int64(digit)
	}
	if negative {
		x = -x
	}
	return x, true
}

// Valid reports whether Parse takes a text.
func Valid(cell string) bool {
	if _, small := Small(cell); small {
		return true
	}
	_, err := Parse(cell)
	return err == nil
}

// Resembles reports whether s is meant as a number, valid or not, and so is no label.
func Resembles(s string) bool {
	s, _ = cutSign(plain(s))
	s = strings.TrimLeft(s, "(.")
	return s != "" && allDigits(s[:1]) || isSpecial(s) || s == "I" || strings.HasPrefix(s, "***")
}

func isSpecial(s string) bool {
	return strings.EqualFold(s, "nan") || strings.EqualFold(s, "inf") || strings.EqualFold(s, "infinity")
}

// Parse reads an integer, a fraction 7/10, a power 2^2000, or a decimal such as 0.25,
// 2.000e+00, 1.0D+05 or 1.5*^-3.
func Parse(text string) (Number, error) {
	s, negative := cutSign(plain(text))
	n := Number{Denominator: big.NewInt(1), Base: big.NewInt(10)}
	exponent := "0"
	if p, q, ok := strings.Cut(s, "/"); ok && allDigits(p) && allDigits(q) {
		if n.Numerator, n.Denominator = bigmul.Parse(p), bigmul.Parse(q); n.Denominator.Sign() == 0 {
			return n, fmt.Errorf("%s divides by zero", textfile.Quote(text))
		}
	} else if allDigits(s) {
		n.Numerator = bigmul.Parse(s)
	} else if s != "" && HexLength(s) == len(s) {
		n.Numerator, _ = new(big.Int).SetString(s, 0) // HexLength has checked it.
	} else if whole, fraction, e, ok := splitDecimal(s); ok {
		n.Numerator, n.Exponent, n.Decimal = bigmul.Parse(whole+fraction), -len(fraction), true
		exponent = e
	} else if base, e, _ := strings.Cut(strings.Replace(s, "**", "^", 1), "^"); allDigits(base) && allDigits(e) {
		n.Numerator, n.Base, exponent = big.NewInt(1), bigmul.Parse(base), e
	} else {
		return n, explain(text, s)
	}
	e, err := strconv.Atoi(exponent)
	if limit := MaxExponent * 4 / max(n.Base.BitLen(), 4); err != nil || e > limit || e < -limit {
		return n, fmt.Errorf("the exponent of %s is %w, which is %d digits for any number and less in a matrix: scale the numbers down", textfile.Quote(text), run.ErrLimit, MaxExponent)
	}
	n.Exponent += e
	if negative {
		n.Numerator.Neg(n.Numerator)
	}
	return n, nil
}

func explain(text, unsigned string) error {
	quoted := textfile.Quote(text)
	switch {
	case text == "":
		return fmt.Errorf("an entry is empty: write 0 if it is zero")
	case commaForm().MatchString(unsigned):
		return fmt.Errorf("%s is ambiguous: the comma may be a decimal mark, a thousands mark or a separator; write decimals with a point and no thousands marks", quoted)
	case complexForm().MatchString(unsigned):
		return fmt.Errorf("%s is complex: entries must be integers, fractions or decimals", quoted)
	case text == "..." || text == "…":
		return fmt.Errorf("%s stands for entries that were left out: the printout is truncated, so save it in full", quoted)
	case strings.HasPrefix(text, "***"):
		return fmt.Errorf("%s is what Fortran writes for a number that overflows its field: widen the format", quoted)
	case isSpecial(unsigned):
		return fmt.Errorf("%s is not a finite number", quoted)
	}
	return fmt.Errorf("%s is not a number: write an integer, a fraction such as 7/10, or a decimal", quoted)
}

// Bits bounds the size of the number once it is expanded.
func (n Number) Bits() int {
	return n.Numerator.BitLen() + n.Denominator.BitLen() + max(n.Exponent, -n.Exponent)*n.Base.BitLen()
}

// PowerDigits returns about how many digits Base^|Exponent| has.
func (n Number) PowerDigits() int {
	digits := float64(n.Base.BitLen()) * math.Log10(2)
	if n.Base.IsInt64() {
		digits = math.Log10(max(float64(n.Base.Int64()), 1))
	}
	return int(math.Round(math.Abs(float64(n.Exponent)) * digits))
}

// Fraction returns a numerator and a positive denominator, not in lowest terms.
func (n Number) Fraction() (p, q *big.Int) {
	if n.Exponent < 0 {
		return n.Numerator, bigmul.Mul(new(big.Int), n.Denominator, bigmul.Pow(n.Base, -n.Exponent))
	}
	return bigmul.Mul(new(big.Int), n.Numerator, bigmul.Pow(n.Base, n.Exponent)), n.Denominator
}

// Rat returns the value.
func (n Number) Rat() *big.Rat {
	if n.Decimal && n.Numerator.BitLen() < 63 && -18 <= n.Exponent && n.Exponent < 0 {
		return shortDecimal(n.Numerator.Int64(), -n.Exponent)
	}
	p, q := n.Fraction()
	if q.BitLen() == 1 {
		return new(big.Rat).SetInt(p)
	}
	return new(big.Rat).SetFrac(p, q)
}

// shortDecimal returns p/10^places. Only twos and fives can cancel, which spares the gcd.
func shortDecimal(p int64, places int) *big.Rat {
	q := int64(1)
	for range places {
		for _, prime := range [...]int64{2, 5} {
			if p%prime == 0 {
				p /= prime
			} else {
				q *= prime
			}
		}
	}
	x := new(big.Rat).SetInt64(p)
	x.Denom().SetInt64(q)
	return x
}

// LooksRounded reports whether n is a decimal that is likely the rounding of another
// number: one with six or more significant digits that is not an integer or a short
// binary fraction, or an integer beyond 2^53 whose last digits an exponent stands for.
func (n Number) LooksRounded() bool {
	if !n.Decimal || len(strings.Trim(bigmul.Text(n.Numerator), "-0")) < 6 {
		return false
	}
	x := n.Rat()
	if x.IsInt() {
		return x.Num().BitLen() > 53 && n.Exponent > -1
	}
	return x.Denom().BitLen() > 20 || x.Denom().TrailingZeroBits()+1 != uint(x.Denom().BitLen())
}

// Text returns a rational as "p" or "p/q", in quasi-linear time.
func Text(x *big.Rat) string {
	if x.IsInt() {
		return bigmul.Text(x.Num())
	}
	return bigmul.Text(x.Num()) + "/" + bigmul.Text(x.Denom())
}

// Decimal returns x as a decimal if it is one exactly, and else as "p/q".
func Decimal(x *big.Rat) string {
	if digits, exact := x.FloatPrec(); exact && digits > 0 {
		return x.FloatString(digits)
	}
	return Text(x)
}
