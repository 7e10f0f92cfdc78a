package matrices

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/poly"
)

// A choice is what --eigenvalue names: the roots of a polynomial, or else a factor that the
// text of jordan calls by a name such as f4.
type choice struct {
	text       string
	polynomial poly.Poly
}

func parseChoice(text string) (choice, error) {
	if number, named := strings.CutPrefix(text, "f"); named {
		if _, err := strconv.ParseUint(number, 10, 31); err == nil {
			return choice{text: text}, nil
		}
	}
	p, err := parseAlgebraic(text)
	if err != nil {
		return choice{}, fmt.Errorf("--eigenvalue takes a value such as 1/2 or '2+sqrt(3)', or a polynomial such as 'x^2-4*x+1': %w", err)
	}
	return choice{text, p}, nil
}

// factorNames returns each factor of a characteristic polynomial as the text of jordan writes it.
func factorNames(charpoly []poly.Factor) []string {
	var names glossary
	return job.Convert(charpoly, func(f poly.Factor) string { return formula.Text.Write(names.abbreviate(job.Monic("x", f.Poly).Expr())) })
}

// among returns the factors that the choice names. All its roots must be eigenvalues.
func (c choice) among(ctx context.Context, charpoly []poly.Factor, title string) ([]poly.Factor, error) {
	if c.polynomial.IsZero() {
		i := slices.Index(factorNames(charpoly), c.text)
		if i < 0 {
			return nil, fmt.Errorf("no factor of %s is called %s: exact jordan lists them", title, c.text)
		}
		return charpoly[i : i+1], nil
	}
	var chosen []poly.Factor
	rest := c.polynomial
	for _, f := range charpoly {
		before := rest.Degree()
		for quotient, divides := rest.Div(f.Poly); divides; quotient, divides = rest.Div(f.Poly) {
			rest = quotient
		}
		if rest.Degree() < before {
			chosen = append(chosen, f)
		}
	}
	if rest.Degree() == 0 {
		return chosen, nil
	}
	fault := textfile.Quote(c.text) + " names no eigenvalue of " + title
	if chosen != nil {
		fault = fmt.Sprintf("the factor %.60s of %s", rest, fault)
	}
	advice, err := nearest(ctx, rest, charpoly)
	return nil, cmp.Or(err, fmt.Errorf("%s%s", fault, advice))
}

// nearest names the eigenvalues that lie closest to a root of p, as far as about a second finds them.
func nearest(ctx context.Context, p poly.Poly, charpoly []poly.Factor) (string, error) {
	const shown, fallback = 3, ": exact jordan lists them"
	if len(charpoly) == 0 {
		return ", which has none", nil
	}
	if p.Degree() > maxShownDegree {
		return fallback, nil
	}
	factors, err := p.Factor(ctx)
	if err != nil {
		return "", err
	}
	budget := roots.Budget(1e9)
	targets, err := rootsWithin(ctx, &budget, factors[0].Poly)
	if err != nil || targets == nil {
		return fallback, err
	}
	type candidate struct {
		text     string
		distance float64
	}
	var candidates []candidate
	among := ""
	for i, name := range factorNames(charpoly) {
		found, err := rootsWithin(ctx, &budget, charpoly[i].Poly)
		if err != nil {
			return "", err
		}
		if found == nil {
			among = " of those that are quickly found"
		}
		for _, z := range found {
			text := fmt.Sprintf("%s (a root of %s)", pairedText(z), name)
			if len(found) == 1 {
				text = string(rationalRoot(charpoly[i].Poly))
			}
			if !strings.HasPrefix(z.Imaginary, "-") {
				candidates = append(candidates, candidate{text, distance(z, targets)})
			}
		}
	}
	if candidates == nil {
		return fallback, nil
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.distance, b.distance) })
	texts := job.Convert(candidates[:min(shown, len(candidates))], func(c candidate) string { return c.text })
	return fmt.Sprintf("; the nearest%s: %s", among, strings.Join(texts, ", ")), nil
}

func rationalRoot(linear poly.Poly) job.Number {
	root := linear.Monic()[0]
	return job.Rational(root.Neg(root))
}

// distance returns that from z to the nearest target, or +Inf beyond the range of float64.
func distance(z roots.Root, targets []roots.Root) float64 {
	value := func(z roots.Root) complex128 {
		re, _ := strconv.ParseFloat(z.Real, 64)
		im, _ := strconv.ParseFloat(z.Imaginary, 64)
		return complex(re, im)
	}
	least := math.Inf(1)
	for _, target := range targets {
		if d := cmplx.Abs(value(z) - value(target)); d < least {
			least = d
		}
	}
	return least
}
