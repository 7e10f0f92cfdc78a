// Package verdict decides whether given numbers pass for stored ones. A verdict is certain: rationals
// are compared exactly, and other numbers are enclosed, at a precision that rises until no doubt is left.
package verdict

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/internal/arith/ball"
)

// ErrCount is wrapped by the error of a list that has too few or too many numbers, or other labels.
var ErrCount = errors.New("the lists do not match")

// Tolerance is that of package golden.
type Tolerance struct {
	Relative, Absolute string
	Digits             int
	Rounding           string
}

// An Item is a stored number, with words that say which.
type Item struct {
	Name  string
	Value scalar.Number
}

// A Pair is a stored number and the one that was given for it.
type Pair struct {
	Item
	Given scalar.Number
}

// A Report is the outcome of a comparison.
type Report struct {
	Compared, Failed int
	// Worst names the number with the largest error, among the failed if there are any.
	Worst, Stored, Given string
	Error                scalar.Fraction
	// Rounded is Stored to the digits of the tolerance, if it has any.
	Rounded string
	// Angles tells that the items are vectors, and their errors sines.
	Angles bool
	// Widened tells that the rule for defective eigenvalues was used.
	Widened bool
	// Remarks belong to the verdict, and Notes to the reading of the file.
	Remarks, Notes []string
	// Pairs are those that were judged one by one, in order.
	Pairs []Pair
}

// A Case is one way to read what was given.
type Case struct {
	Try func(j *Judge) error
	// Notes say how it was read.
	Notes []string
	// Tentative tells that this way is believed only if it passes.
	Tentative bool
}

// Refusal returns the case that ends in an error.
func Refusal(err error) Case { return Case{Try: func(*Judge) error { return err }} }

// A Judge holds the report of one case at one precision.
type Judge struct {
	*ball.Arithmetic
	Report
	ctx                context.Context
	relative, absolute scalar.Fraction
	printed            precision
	// equal keeps what has been shown about pairs of formulas.
	equal map[[2]string]bool
}

// A Doubt is the error of a question that the precision does not settle.
type Doubt struct {
	// Cause is the message if no precision does.
	Cause string
	// Size is the number of digits in the numbers concerned, which bounds the precision that is worth trying.
	Size int
}

func (d *Doubt) Error() string { return d.Cause }

const (
	firstPrecision = 96
	// amplePrecision is the least at which a doubt may be final.
	amplePrecision = 1500
	lastPrecision  = 1 << 21
)

// Settle calls try at rising precision, for as long as it has a doubt that more bits may settle.
func Settle(ctx context.Context, try func(a *ball.Arithmetic) error) error {
	for bits := firstPrecision; ; bits *= 4 {
		err := try(ball.New(ctx, bits))
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if doubt, ok := errors.AsType[*Doubt](err); !ok || bits >= min(amplePrecision+8*doubt.Size, lastPrecision) {
			return err
		}
	}
}

// Decide returns the report of the first case that passes, or else of the one with the fewest failures.
// Where the cases compare different parts of a file, a short one could pass by chance. So with
// byAgreement, the one in which most numbers agree is the one that counts.
func Decide(ctx context.Context, t Tolerance, cases []Case, byAgreement bool) (*Report, error) {
	relative, errRelative := parseTolerance(t.Relative)
	absolute, errAbsolute := parseTolerance(t.Absolute)
	printed, errDigits := t.precision()
	if err := errors.Join(errRelative, errAbsolute, errDigits); err != nil {
		return nil, err
	}
	var best *Report
	var mismatch error
	equal := map[[2]string]bool{}
	for _, c := range cases {
		var j *Judge
		err := Settle(ctx, func(a *ball.Arithmetic) error {
			j = &Judge{Arithmetic: a, ctx: ctx, relative: relative, absolute: absolute, printed: printed, equal: equal}
			j.Error, j.Notes = scalar.Whole(0), c.Notes
			return c.Try(j)
		})
		switch {
		case errors.Is(err, ErrCount):
			mismatch = cmp.Or(mismatch, err)
		case err != nil:
			return nil, err
		case j.Failed == 0 && !byAgreement:
			return &j.Report, nil
		case j.Failed > 0 && c.Tentative:
		case best == nil || j.isLikelier(best):
			best = &j.Report
		}
	}
	if best == nil {
		return nil, cmp.Or(mismatch, ErrCount)
	}
	return best, nil
}

func (r *Report) isLikelier(other *Report) bool {
	return cmp.Or((r.Compared-r.Failed)-(other.Compared-other.Failed), r.Compared-other.Compared) > 0
}

func parseTolerance(text string) (scalar.Fraction, error) {
	f, err := scalar.ParseFraction(cmp.Or(text, "0"))
	if err == nil && f.Sign() < 0 {
		err = errors.New("it is negative")
	}
	if err != nil {
		return f, fmt.Errorf("the tolerance: %w", err)
	}
	return f, nil
}

// count adds so many items with one error. It reports whether they are now the worst.
func (r *Report) count(items int, failed bool, size scalar.Fraction) bool {
	isWorst := r.Worst == "" || failed && r.Failed == 0 || failed == (r.Failed > 0) && r.Error.Compare(size) < 0
	r.Compared += items
	if failed {
		r.Failed += items
	}
	if isWorst {
		r.Error = size
	}
	return isWorst
}

// atMost reports whether x ≤ y, and whether that is certain.
func (j *Judge) atMost(x, y ball.Ball) (holds, certain bool) {
	sign, certain := j.Sub(y, x).Sign()
	return certain && sign >= 0, certain
}
