package golden

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/cockroachdb/apd/v3"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/arith/decimal"
)

// Tolerance accepts x for the stored g if |x - g| ≤ Absolute + Relative·|g|. Both are
// decimals, such as "1e-12"; an empty one is zero.
type Tolerance struct {
	Relative, Absolute string
	// If Digits is not 0, x also passes if x and g round to the same significant digits. Rounding
	// is half-even (the default), half-up, half-down, down (towards 0), up, floor or ceiling.
	Digits   int
	Rounding string
}

// Comparison is the outcome of holding a program's numbers against the stored ones.
type Comparison struct {
	// Compared is the number of values, and Failed of those outside the tolerance.
	Compared, Failed int
	// Worst is the stored number with the largest relative error, among the failed if there
	// are any, and Given is what stood for it.
	Worst Number
	Given string
	// Error is that relative error to three digits: "0", a decimal, or "infinite".
	Error string
	// digits is that of the tolerance, and rounded is Worst to that many.
	digits  int
	rounded *apd.Decimal
}

// String says how many numbers agree, and which is the worst.
func (c *Comparison) String() string {
	if c.Error == "0" && c.Compared == 1 {
		return "The number agrees exactly."
	} else if c.Error == "0" {
		return fmt.Sprintf("All %d numbers agree exactly.", c.Compared)
	}
	verdict := fmt.Sprintf("All %d numbers agree within the tolerance.", c.Compared)
	stored, given := excerpts(c.Worst.Text, c.Given)
	if c.digits > 0 {
		verdict = fmt.Sprintf("All %d numbers agree to %s.", c.Compared, job.Plural(c.digits, "digit"))
		rounded, _ := excerpts(decimal.Text(c.rounded), c.Given)
		stored += ", which rounds to " + rounded
	}
	if c.Failed > 0 {
		verdict = fmt.Sprintf("%d of %d numbers differ.", c.Failed, c.Compared)
	}
	return fmt.Sprintf("%s The worst relative error is %s, in %s: stored %s, given %s.", verdict, c.Error, c.Worst.Name, stored, given)
}

// ErrCount is wrapped by the error of a list that has too few or too many numbers, or other labels.
var ErrCount = errors.New("the lists do not match")

// Compare holds numbers, exact or floating-point and of any size, against Numbers. They may
// leave out the stored zeros, all of them, and a spectrum may repeat each eigenvalue by its
// multiplicity. The verdict is reached in exact arithmetic.
func (d *Document) Compare(ctx context.Context, given []string, tolerance Tolerance) (*Comparison, error) {
	s, err := d.subject()
	if err != nil {
		return nil, err
	}
	stored, err := s.numbers()
	if err != nil {
		return nil, err
	}
	if len(given) == len(stored) { // ReadNumbers may have placed them by their labels.
		return (&matching{stored: stored, given: given}).compare(ctx, tolerance)
	}
	return compareList(ctx, s, given, tolerance)
}

// CompareFile reads what a program wrote and holds it against the document, matched by every
// label that it has: see docs/reference/golden.md. The notes say what was left out.
func (d *Document) CompareFile(ctx context.Context, r io.Reader, tolerance Tolerance) (c *Comparison, notes []string, err error) {
	s, read, err := d.read(ctx, r)
	if err != nil {
		return nil, nil, err
	}
	if read.matching == nil {
		c, err = compareList(ctx, s, read.list, tolerance)
	} else {
		c, err = read.matching.compare(ctx, tolerance)
	}
	return c, read.notes, err
}

func compareList(ctx context.Context, s subject, given []string, tolerance Tolerance) (*Comparison, error) {
	m, err := s.matchList(ctx, given)
	if err != nil {
		return nil, err
	}
	return m.compare(ctx, tolerance)
}

func (m *matching) compare(ctx context.Context, tolerance Tolerance) (*Comparison, error) {
	stored, given := m.stored, m.given
	relative, errRelative := parseTolerance(tolerance.Relative)
	absolute, errAbsolute := parseTolerance(tolerance.Absolute)
	printed, errDigits := tolerance.precision()
	if err := errors.Join(errRelative, errAbsolute, errDigits); err != nil {
		return nil, err
	}
	c, worst := &Comparison{Compared: len(given) + m.zeros, digits: printed.digits}, fraction{new(big.Int), big.NewInt(1)}
	for i, text := range given {
		x, errGiven := parseFraction(text)
		g, errStored := parseFraction(stored[i].Text)
		if err := errors.Join(errGiven, errStored, ctx.Err()); err != nil {
			return nil, fmt.Errorf("number %d: %w", i+1, err)
		}
		size, gap := g.abs(), x.add(g.neg()).abs()
		failed, ratio := absolute.add(relative.mul(size)).less(gap), gap.mul(fraction{size.q, size.p})
		if gap.p.Sign() == 0 {
			ratio = fraction{gap.p, big.NewInt(1)}
		}
		var rounded *apd.Decimal
		if printed.digits > 0 {
			candidates, err := printed.roundings(stored[i])
			if err != nil {
				return nil, err
			}
			own := x.round(printed.digits, printed.mode)
			failed = failed && !slices.ContainsFunc(candidates, func(d *apd.Decimal) bool { return d.Cmp(own) == 0 })
			rounded = candidates[0]
		}
		if failed {
			c.Failed++
		}
		if i == 0 || failed && c.Failed == 1 || failed == (c.Failed > 0) && worst.less(ratio) {
			worst, c.Worst, c.Given = ratio, stored[i], text
			c.rounded = rounded
		}
	}
	c.Error = worst.String()
	return c, nil
}
