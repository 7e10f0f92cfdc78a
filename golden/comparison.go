package golden

import (
	"fmt"
	"strings"

	"github.com/exact-webs/exact/golden/internal/verdict"
	"github.com/exact-webs/exact/internal/app/job"
)

// Comparison is the outcome of holding a program's numbers against the stored ones.
type Comparison struct {
	// Compared is the number of values, and Failed of those outside the tolerance.
	Compared, Failed int
	// Worst is the stored number with the largest relative error, among the failed if there
	// are any, and Given is what stood for it.
	Worst Number
	Given string
	// Error is that relative error to three digits: "0", a decimal, or "infinite". For a vector it is the sine of an angle.
	Error string
	// Remark holds sentences on how the verdict was reached, as when the rule for defective eigenvalues was used.
	Remark string
	// digits is that of the tolerance, and rounded is Worst to that many.
	digits  int
	rounded string
	// angles tells that the values are vectors, and widened that some passed only by the rule for defective eigenvalues.
	angles, widened bool
}

func newComparison(r *verdict.Report, tolerance Tolerance) *Comparison {
	return &Comparison{
		Compared: r.Compared, Failed: r.Failed, Worst: Number{Name: r.Worst, Text: r.Stored}, Given: r.Given,
		Error: r.Error.String(), Remark: strings.Join(r.Remarks, " "),
		digits: tolerance.Digits, rounded: r.Rounded, angles: r.Angles, widened: r.Widened,
	}
}

// String says how many numbers agree, and which is the worst.
func (c *Comparison) String() string {
	text := c.headline()
	if c.Error != "0" {
		text += " " + c.worst()
	}
	return strings.TrimSpace(text + " " + c.Remark)
}

func (c *Comparison) headline() string {
	noun, how := "number", "within the tolerance"
	if c.angles {
		noun = "vector"
	}
	switch {
	case c.Failed > 0:
		return fmt.Sprintf("%d of %d %ss differ.", c.Failed, c.Compared, noun)
	case c.widened:
	case c.Error == "0":
		how = "exactly"
	case c.digits > 0:
		how = "to " + job.Plural(c.digits, "digit")
	}
	if c.Compared == 1 {
		return fmt.Sprintf("The %s agrees %s.", noun, how)
	}
	return fmt.Sprintf("All %d %ss agree %s.", c.Compared, noun, how)
}

func (c *Comparison) worst() string {
	if c.angles {
		return fmt.Sprintf("The worst angle has the sine %s, between %s and %s.", c.Error, c.Worst.Name, c.Worst.Text)
	}
	stored, given := excerpts(c.Worst.Text, c.Given)
	if c.rounded != "" {
		rounded, _ := excerpts(c.rounded, c.Given)
		stored += ", which rounds to " + rounded
	}
	return fmt.Sprintf("The worst relative error is %s, in %s: stored %s, given %s.", c.Error, c.Worst.Name, stored, given)
}
