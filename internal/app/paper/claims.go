// Package paper recomputes the checkable claims of the paper. The numbers and formulas
// that are written out here are the paper's, and stand on the other side of each comparison.
package paper

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Verdict is what became of a claim.
type Verdict string

// The verdicts. A misprint is a claim that fails as printed and holds as corrected.
const (
	Holds    Verdict = "holds"
	Misprint Verdict = "misprint"
	Fails    Verdict = "fails"
)

// Finding is a claim and what was computed for it.
type Finding struct {
	Section  string  `json:"section"`
	Claim    string  `json:"claim"`
	Computed string  `json:"computed"`
	Verdict  Verdict `json:"verdict"`
}

type claim struct {
	section, text string
	check         func(c *checker) (computed string, v Verdict)
}

// A checker keeps the first error of a claim's library calls, so that a check reads like its formula.
type checker struct {
	ctx context.Context
	err error
}

// keep records an error, and reports whether all has gone well so far.
func (c *checker) keep(err error) bool {
	if c.err == nil {
		c.err = err
	}
	return c.err == nil
}

func holdsIf(condition bool) Verdict {
	if condition {
		return Holds
	}
	return Fails
}

// misprintIf judges a claim that may be misprinted.
func misprintIf(printed, corrected bool) Verdict {
	if !printed && corrected {
		return Misprint
	}
	return holdsIf(printed)
}

// equal compares a computed text with the paper's.
func equal(computed, printed string) (string, Verdict) { return computed, holdsIf(computed == printed) }

// tally reports on how many cases a statement was tested.
func tally(failed, cases int, what string) (string, Verdict) {
	return fmt.Sprintf("true for %d of %d %s", cases-failed, cases, what), holdsIf(failed == 0 && cases > 0)
}

// near allows for the rounding of float64.
func near(x, y float64) bool { return math.Abs(x-y) <= 1e-11*math.Max(math.Abs(x), math.Abs(y)) }

// same compares two sides of an identity.
func same(left, right float64) (string, Verdict) {
	return fmt.Sprintf("%.9g = %.9g", left, right), holdsIf(near(left, right))
}

// approaches judges values at sizes that double: each must be nearer the limit by a
// factor of at least 1.7, and the last within two percent of it.
func approaches(limit float64, values ...float64) (string, Verdict) {
	ok, texts := math.Abs(values[len(values)-1]-limit) < 0.02*math.Abs(limit), make([]string, len(values))
	for i, v := range values {
		texts[i] = fmt.Sprintf("%.6f", v)
		ok = ok && (i == 0 || 1.7*math.Abs(v-limit) < math.Abs(values[i-1]-limit))
	}
	return fmt.Sprintf("%s → %.6f", strings.Join(texts, ", "), limit), holdsIf(ok)
}

// doubling evaluates a lattice quantity at three sizes.
func doubling(first int, at func(n int) float64) []float64 {
	return []float64{at(first), at(2 * first), at(4 * first)}
}

// decimal reads the result of a call to package scaling.
func (c *checker) decimal(text string, err error) float64 {
	if !c.keep(err) {
		return math.NaN()
	}
	x, err := strconv.ParseFloat(text, 64)
	c.keep(err)
	return x
}

// digits is the precision asked of package scaling: all that float64 can use.
const digits = 20

func ratio(x, y *big.Int) float64 {
	if y.Sign() == 0 {
		return math.NaN()
	}
	f, _ := new(big.Float).Quo(new(big.Float).SetInt(x), new(big.Float).SetInt(y)).Float64()
	return f
}
