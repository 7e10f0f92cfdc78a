package matrices

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// addRoots gives each eigenvalue the roots of its factor. The highest degrees go first, to be refused at once.
func addRoots(ctx context.Context, eigenvalues []eigenvalue, digits int) error {
	tick := work.Meter(ctx, "roots", len(eigenvalues))
	return work.For(ctx, len(eigenvalues), func(i int) (err error) {
		defer tick()
		e := &eigenvalues[len(eigenvalues)-1-i]
		e.Roots, err = e.decimals(ctx, digits)
		return err
	})
}

// What the text shows unasked: so many digits, for factors up to this degree.
const (
	fewDigits      = 6
	maxShownDegree = 100
)

// cheapRoots returns a function that gives a few digits of roots, or none once it has used
// some hundredths of a second. A large matrix has taken longer itself, and allows more.
func cheapRoots(ctx context.Context, dimension int) func(eigenvalue) ([]roots.Root, error) {
	budget := roots.Budget(2e7 + 2e3*float64(dimension))
	return func(e eigenvalue) ([]roots.Root, error) {
		if e.factor.Degree() > maxShownDegree {
			return nil, nil
		}
		found, err := rootsWithin(ctx, &budget, e.factor)
		if found == nil || e.inField == nil {
			return found, err
		}
		return e.decimals(ctx, fewDigits)
	}
}

// rootsWithin returns a few digits of the roots, or none if the budget is too small.
func rootsWithin(ctx context.Context, budget *roots.Budget, factor poly.Poly) ([]roots.Root, error) {
	found, err := budget.Decimals(ctx, factor.Coefficients(), fewDigits)
	if errors.Is(err, roots.ErrBudget) {
		return nil, nil
	}
	return found, err
}

// writeRoots lists the roots that were asked for, or else the irrational ones that come cheaply.
func (j *jordanResult) writeRoots(p *render.Printer, eigenvalues []eigenvalue, names *glossary) (err error) {
	digits := fewDigits
	if j.request.Digits != nil {
		digits = *j.request.Digits
	} else if j.request.isChannel() {
		return nil // Their text is fixed, so they show roots only when asked.
	}
	heading := fmt.Sprintf("\nroots, to %s:\n", job.Plural(digits, "digit"))
	skipped, shown := 0, map[string]bool{}
	for _, e := range eigenvalues {
		// Over a number field, the factor has the roots of the conjugate matrices too.
		own := e.At == nil || len(e.FieldFactor.Coefficients) == e.factor.Degree()+1
		if e.Roots == nil && own && e.factor.Degree() > 1 {
			if e.Roots, err = j.cheapRoots(e); err != nil {
				return err
			}
			if e.Roots == nil {
				skipped++
			}
		}
		if e.Roots == nil {
			continue
		}
		factor := e.Factor.Expr()
		if e.inField != nil {
			factor = e.own()
		}
		label := formula.Text.Write(names.abbreviate(factor))
		if !own {
			label += ", for all conjugates of the matrix together"
		}
		if !shown[label] {
			p.Print(heading)
			writeWrapped(p, label+":", complexTexts(e.Roots), ",")
		}
		heading, shown[label] = "", true
	}
	if skipped > 0 {
		p.Line("\nThe roots of ", job.Plural(skipped, "factor"), " take longer: ask for them with --digits.")
	}
	return nil
}

// complexTexts writes numbers in pairs if they are closed under conjugation, and else one by one.
func complexTexts(list []roots.Root) []string {
	balance := map[string]int{}
	for _, z := range list {
		if strings.HasPrefix(z.Imaginary, "-") {
			balance[pairedText(z)]--
		} else if z.Imaginary != "0" {
			balance[pairedText(z)]++
		}
	}
	if !slices.ContainsFunc(list, func(z roots.Root) bool { return balance[pairedText(z)] != 0 }) {
		return pairedTexts(list)
	}
	return job.Convert(list, singleText)
}

func singleText(z roots.Root) string {
	sign := "+"
	if strings.HasPrefix(z.Imaginary, "-") {
		sign = "-"
	}
	return strings.TrimPrefix(strings.Replace(pairedText(z), "±", sign, 1), "+")
}

// pairedTexts writes each real root, and each pair of conjugates as one.
func pairedTexts(list []roots.Root) (texts []string) {
	for _, z := range list {
		if !strings.HasPrefix(z.Imaginary, "-") {
			texts = append(texts, pairedText(z))
		}
	}
	return texts
}

func pairedText(z roots.Root) string {
	switch size := strings.TrimPrefix(z.Imaginary, "-"); {
	case size == "0":
		return z.Real
	case z.Real == "0":
		return "±" + size + "i"
	default:
		return z.Real + " ± " + size + "i"
	}
}

// lineWidth is the width at which lists of numbers and of terms are wrapped.
const lineWidth = 100

// writeWrapped writes a label and items, with a mark after all but the last, on indented lines.
func writeWrapped(p *render.Printer, label string, items []string, mark string) {
	const indent = "      "
	p.Print(label)
	column := utf8.RuneCountInString(label)
	for i, item := range items {
		if i < len(items)-1 {
			item += mark
		}
		width := 1 + utf8.RuneCountInString(item)
		if i > 0 && column+width > lineWidth {
			p.Print("\n", indent)
			column = len(indent)
		}
		p.Print(" ", item)
		column += width
	}
	p.Line()
}
