package matrixfile

import (
	"fmt"
	"math"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

const roundingWarning = " looks like a rounded float and is read exactly as written; rounding destroys Jordan cells, so "

// RoundedEntry returns the entry, in quotes, that one of the notes suspects of being rounded, or "".
func RoundedEntry(notes []string) string {
	for _, note := range notes {
		if before, _, found := strings.Cut(note, roundingWarning); found {
			return before[strings.Index(before, ": ")+2:]
		}
	}
	return ""
}

// warnOfRounding gives the one note on rounding. What was meant may be unknown.
func (r *reader) warnOfRounding(where, text, meant string) {
	cure := "give fractions such as 1/3"
	if meant != "" {
		cure = "write " + meant + " if that is meant"
	}
	r.Notes = append(r.Notes, where+": "+textfile.Quote(text)+roundingWarning+cure)
	r.rounded = true
}

func (r *reader) noteRounding(text string, n number.Number) {
	if r.rounded || !n.Decimal {
		return
	}
	meant := ""
	if places := -n.Exponent; places >= 3 && places < 300 {
		digits, _ := n.Numerator.Float64()
		meant = guess(digits/math.Pow10(places), places)
	}
	if meant != "" || n.LooksRounded() || looksDisplayed(n) {
		r.warnOfRounding(fmt.Sprintf("line %d", r.line), text, meant)
	}
}

// looksDisplayed recognises what MATLAB and Octave show of a float by default: four decimal
// places, as in 3.0495 and 0.0123, or five digits, as in 30.495 and 3.0495e+03.
func looksDisplayed(n number.Number) bool {
	if n.Exponent >= 0 || n.Exponent < -400 || n.Numerator.BitLen() > 62 {
		return false
	}
	digits := strings.TrimPrefix(n.Numerator.String(), "-")
	if len(digits) < 5 && (n.Exponent != -4 || len(digits) < 3) || strings.HasSuffix(digits, "00") {
		return false
	}
	below := n.Rat().Denom()
	return below.TrailingZeroBits()+1 != uint(below.BitLen())
}

// guess returns a simple fraction, or the root of one, that is not x but rounds or is cut
// to it at so many decimal places. It returns "" if there is none. The denominators are so
// small that only a few in a hundred of all decimals get a guess.
func guess(x float64, places int) string {
	sign, size := "", math.Abs(x)
	if x < 0 {
		sign = "-"
	}
	if size == 0 || size > 1e6 {
		return ""
	}
	noise, unit := size*1e-14, math.Pow10(-places)
	limit := min(math.Pow(10, float64(places)/2)/3, 1000)
	if places == 3 {
		limit = 9
	}
	// A rounded number lies within half a unit, and one that was cut off less than a unit above.
	fits := func(y float64) bool { return y-size > -unit/2-noise && y-size < 0.7*unit+noise }
	if p, q := simplest(size, limit, fits); q > 0 {
		if ends := math.Mod(math.Pow10(min(places, 15)), q) == 0; ends {
			return ""
		}
		return fmt.Sprintf("%s%.0f/%.0f", sign, p, q)
	}
	p, q := simplest(size*size, 8, func(y float64) bool { return fits(math.Sqrt(y)) })
	switch {
	case places < 4 || q == 0 || p > 12:
		return ""
	case q == 1:
		return fmt.Sprintf("%ssqrt(%.0f)", sign, p)
	}
	return fmt.Sprintf("%ssqrt(%.0f/%.0f)", sign, p, q)
}

// simplest returns the first convergent p/q of x that fits and has p > 0 and q ≤ limit, or 0/0.
func simplest(x, limit float64, fits func(float64) bool) (p, q float64) {
	p, q = 1, 0
	for lastP, lastQ := 0.0, 1.0; ; {
		whole := math.Floor(x)
		p, lastP = whole*p+lastP, p
		q, lastQ = whole*q+lastQ, q
		if !(q <= limit) { // After the last term, q is infinite or NaN.
			return 0, 0
		}
		if p > 0 && fits(p/q) {
			return p, q
		}
		x = 1 / (x - whole)
	}
}
