package value

import (
	"context"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
)

// What the text shows unasked: so many digits, for factors up to this degree.
const (
	FewDigits      = 6
	MaxShownDegree = 100
)

// CheckDigits refuses a number of digits that cannot be given, if one was asked for.
func CheckDigits(digits *int) error {
	if digits == nil {
		return nil
	}
	return ball.CheckDigits(*digits)
}

// RootsWithin returns a few digits of the roots, or none if the budget is too small.
func RootsWithin(ctx context.Context, budget *roots.Budget, factor poly.Poly) ([]roots.Root, error) {
	return unlessDear(budget.Decimals(ctx, factor.Coefficients(), FewDigits))
}

// LocusWithin is RootsWithin for values of a parameter.
func LocusWithin(ctx context.Context, budget *roots.Budget, locus family.Locus) ([]roots.Root, error) {
	return unlessDear(AsRoots(locus.Decimals(budget.In(ctx), FewDigits)))
}

func unlessDear(found []roots.Root, err error) ([]roots.Root, error) {
	if errors.Is(err, roots.ErrBudget) {
		return nil, nil
	}
	return found, err
}

// AsRoots converts the decimals of package family.
func AsRoots(list []family.Complex, err error) ([]roots.Root, error) {
	return job.Convert(list, func(z family.Complex) roots.Root { return roots.Root(z) }), err
}

// ComplexTexts writes numbers in pairs if they are closed under conjugation, and else one by one.
func ComplexTexts(list []roots.Root) []string {
	balance := map[string]int{}
	for _, z := range list {
		if strings.HasPrefix(z.Imaginary, "-") {
			balance[PairedText(z)]--
		} else if z.Imaginary != "0" {
			balance[PairedText(z)]++
		}
	}
	if !slices.ContainsFunc(list, func(z roots.Root) bool { return balance[PairedText(z)] != 0 }) {
		return pairedTexts(list)
	}
	return job.Convert(list, SingleText)
}

// SingleText writes one number.
func SingleText(z roots.Root) string {
	sign := "+"
	if strings.HasPrefix(z.Imaginary, "-") {
		sign = "-"
	}
	return strings.TrimPrefix(strings.Replace(PairedText(z), "±", sign, 1), "+")
}

// pairedTexts writes each real root, and each pair of conjugates as one.
func pairedTexts(list []roots.Root) (texts []string) {
	for _, z := range list {
		if !strings.HasPrefix(z.Imaginary, "-") {
			texts = append(texts, PairedText(z))
		}
	}
	return texts
}

// PairedText writes a number together with its conjugate.
func PairedText(z roots.Root) string {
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

// WriteWrapped writes a label and items, with a mark after all but the last, on indented lines.
func WriteWrapped(p *render.Printer, label string, items []string, mark string) {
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
