package golden

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/arith/bigmul"
	"github.com/exact-webs/exact/internal/syntax/number"
)

// Tolerance accepts x for the stored g if |x - g| ≤ Absolute + Relative·|g|. Both are
// decimals, such as "1e-12"; an empty one is zero.
type Tolerance struct {
	Relative, Absolute string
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
}

// String says how many numbers agree, and which is the worst.
func (c *Comparison) String() string {
	if c.Error == "0" && c.Compared == 1 {
		return "The number agrees exactly."
	} else if c.Error == "0" {
		return fmt.Sprintf("All %d numbers agree exactly.", c.Compared)
	}
	verdict := fmt.Sprintf("All %d numbers agree within the tolerance.", c.Compared)
	if c.Failed > 0 {
		verdict = fmt.Sprintf("%d of %d numbers differ.", c.Failed, c.Compared)
	}
	stored, given := excerpts(c.Worst.Text, c.Given)
	return fmt.Sprintf("%s The worst relative error is %s, in %s: stored %s, given %s.", verdict, c.Error, c.Worst.Name, stored, given)
}

// ErrCount is wrapped by the error of a list that has too few or too many numbers, or other exponents.
var ErrCount = errors.New("the lists do not match")

// Compare holds numbers, exact or floating-point and of any size, against Numbers. They may
// leave out the stored zeros, all of them. The verdict is reached in exact arithmetic.
func (d *Document) Compare(ctx context.Context, given []string, tolerance Tolerance) (*Comparison, error) {
	stored, err := d.Numbers()
	if err != nil {
		return nil, err
	}
	switch nonzero, hint := withoutZeros(stored), ""; len(given) {
	case len(stored):
	case len(nonzero):
		stored = nonzero
	default:
		if len(given) > 0 && given[0] == "0" && (len(given) == len(stored)+1 || len(given) == len(nonzero)+1) {
			hint = "; if the first 0 is the header that pandas writes, remove it"
		}
		return nil, fmt.Errorf("%w: %d were given, and the golden file has %d, of which %d are not zero%s", ErrCount, len(given), len(stored), len(nonzero), hint)
	}
	relative, errRelative := parseTolerance(tolerance.Relative)
	absolute, errAbsolute := parseTolerance(tolerance.Absolute)
	if err := errors.Join(errRelative, errAbsolute); err != nil {
		return nil, err
	}
	c, worst := &Comparison{Compared: len(given)}, fraction{big.NewInt(-1), big.NewInt(1)}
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
		if failed {
			c.Failed++
		}
		if failed && c.Failed == 1 || failed == (c.Failed > 0) && worst.less(ratio) {
			worst, c.Worst, c.Given = ratio, stored[i], text
		}
	}
	c.Error = worst.String()
	return c, nil
}

func withoutZeros(numbers []Number) []Number {
	return slices.DeleteFunc(slices.Clone(numbers), func(n Number) bool { return n.Text == "0" })
}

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
func (f fraction) less(g fraction) bool    { return product(f.p, g.q).Cmp(product(g.p, f.q)) < 0 }

func (f fraction) add(g fraction) fraction {
	sum := product(f.p, g.q)
	return fraction{sum.Add(sum, product(g.p, f.q)), product(f.q, g.q)}
}

// String rounds to three digits, halves up. It divides the leading digits only, and keeps
// the exponent apart.
func (f fraction) String() string {
	switch {
	case f.p.Sign() == 0:
		return "0"
	case f.q.Sign() == 0:
		return "infinite"
	}
	const kept = 20
	leading := func(x *big.Int) (*big.Int, int) {
		digits := bigmul.Text(x)
		return bigmul.Parse((digits + strings.Repeat("0", kept))[:kept]), len(digits)
	}
	p, above := leading(f.p)
	q, below := leading(f.q)
	exponent := above - below
	if p.Cmp(q) < 0 {
		p.Mul(p, big.NewInt(10))
		exponent--
	}
	text := new(big.Rat).SetFrac(p, q).FloatString(2)
	if text == "10.00" {
		text = "1.000"
		exponent++
	}
	return fmt.Sprintf("%se%+d", text, exponent)
}
