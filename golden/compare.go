package golden

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/exact-webs/exact/golden/internal/quantity"
	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/golden/internal/tree"
	"github.com/exact-webs/exact/golden/internal/verdict"
	"github.com/exact-webs/exact/internal/app/job"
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

// Options say what a program's numbers are, and how closely they must agree.
// docs/reference/golden.md has the rules.
type Options struct {
	// Quantity is eigenvalues, cells, vectors, points, entries, coefficients, value or log. If it is
	// empty, it is the default of the document.
	Quantity string
	// Set gives values to the symbols of the stored result, such as "0.3" or "1+2j".
	Set map[string]string
	// Common compares only the terms that both sides have, or the eigenvalues of the largest moduli.
	Common    bool
	Tolerance Tolerance
}

// ErrCount is wrapped by the error of a list that has too few or too many numbers, or other labels.
var ErrCount = verdict.ErrCount

// Compare holds numbers, exact or floating-point and of any size, against Numbers. They may
// leave out the stored zeros, all of them, and a spectrum may repeat each eigenvalue by its
// multiplicity. The verdict is reached in exact arithmetic.
func (d *Document) Compare(ctx context.Context, given []string, tolerance Tolerance) (*Comparison, error) {
	c, _, err := d.compare(ctx, Options{Tolerance: tolerance}, func(s quantity.Subject) (*quantity.Reading, error) {
		list, err := parseList(given)
		if err != nil {
			return nil, err
		}
		if stored, _ := s.Items(); len(list) == len(stored) && stored != nil { // ReadNumbers may have placed them by their labels.
			return quantity.OneByOne(stored, list), nil
		}
		return s.List(list)
	})
	return c, err
}

func parseList(given []string) ([]scalar.Number, error) {
	list := make([]scalar.Number, len(given))
	for i, text := range given {
		var err error
		if list[i], err = scalar.Parse(text); list[i].IsSymbolic() {
			err = scalar.Literal(text).Check()
		}
		if err != nil {
			return nil, fmt.Errorf("number %d: %w", i+1, err)
		}
	}
	return list, nil
}

// CompareFile reads what a program wrote and holds it against the document, matched by every
// label that it has: see docs/reference/golden.md. The notes say what was left out.
func (d *Document) CompareFile(ctx context.Context, r io.Reader, tolerance Tolerance) (c *Comparison, notes []string, err error) {
	return d.CompareWith(ctx, r, Options{Tolerance: tolerance})
}

// CompareWith is CompareFile for any quantity. It does what exact golden compare does.
func (d *Document) CompareWith(ctx context.Context, r io.Reader, o Options) (c *Comparison, notes []string, err error) {
	return d.compare(ctx, o, func(s quantity.Subject) (*quantity.Reading, error) { return s.Read(r) })
}

func (d *Document) subject(ctx context.Context, o Options) (quantity.Question, quantity.Subject, error) {
	q := quantity.Question{Kind: d.Kind, Quantity: o.Quantity, Set: o.Set, Common: o.Common}
	q.Request, _ = tree.Parse(d.Request) // Without one there are only fewer labels.
	var err error
	if q.Result, err = tree.Parse(d.Result); err != nil {
		return q, nil, err
	}
	s, err := q.Subject(ctx)
	return q, s, err
}

// A reader gives a subject what a program has produced.
type reader func(quantity.Subject) (*quantity.Reading, error)

func (d *Document) compare(ctx context.Context, o Options, read reader) (*Comparison, []string, error) {
	q, s, err := d.subject(ctx, o)
	if err != nil {
		return nil, nil, err
	}
	reading, err := read(s)
	if err != nil {
		return nil, nil, withAdvice(q, err)
	}
	report, err := verdict.Decide(ctx, verdict.Tolerance(o.Tolerance), reading.Cases, reading.ByAgreement)
	switch {
	case err != nil:
		return nil, reading.Notes, withAdvice(q, err)
	case o.Common && report.Compared == 0:
		return nil, reading.Notes, fmt.Errorf("%w: the two sides have no term in common", ErrCount)
	case o.Common:
		report.Remarks = append(report.Remarks, "The two sides have "+job.Plural(report.Compared, "term")+" in common.")
	case report.Failed > 0 && o.Quantity == "" && d.Kind == "jordan":
		report.Remarks = append(report.Remarks, "If the numbers are eigenvalues, say so with --quantity eigenvalues.")
	}
	return newComparison(report, o.Tolerance), slices.Concat(reading.Notes, report.Notes), nil
}

// withAdvice names what may have been meant by numbers that do not fit.
func withAdvice(q quantity.Question, err error) error {
	if !errors.Is(err, ErrCount) {
		return err
	}
	names, advice := q.Names(), ""
	if q.Quantity == "" && (q.Kind == "jordan" || q.Result.Field("polynomial") != nil || q.Kind == "table") && len(names) > 1 {
		advice = fmt.Sprintf("; if they are not the %s, say so with --quantity %s", names[0], strings.Join(names[1:], " or "))
	}
	if !q.Common && (q.Kind == "table" || q.Kind == "recurrence" || q.Kind == "spectrum") {
		advice += "; --common compares only the terms that both have"
	}
	return fmt.Errorf("%w%s", err, advice)
}
