package matrices

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/poly"
)

// A choice is what --eigenvalue names: the roots of a polynomial, or else a factor that the
// text of jordan calls by a name such as f4.
type choice struct {
	text       string
	polynomial poly.Poly
	// minus tells that of the two roots a ± b√r, with b > 0, the second was named.
	minus bool
}

func parseChoice(text string) (choice, error) {
	if number, named := strings.CutPrefix(text, "f"); named {
		if _, err := strconv.ParseUint(number, 10, 31); err == nil {
			return choice{text: text}, nil
		}
	}
	p, minus, err := parseAlgebraic(text)
	if err != nil {
		return choice{}, fmt.Errorf("--eigenvalue takes a value such as 1/2 or '2+sqrt(3)', or a polynomial such as 'x^2-4*x+1': %w", err)
	}
	return choice{text, p, minus}, nil
}

// signs returns those of the square root in a pair of eigenvalues, the one that was named first.
func (c choice) signs() [2]int64 {
	if c.minus {
		return [2]int64{-1, 1}
	}
	return [2]int64{1, -1}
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

func rationalRoot(linear poly.Poly) job.Number {
	root := linear.Monic()[0]
	return job.Rational(root.Neg(root))
}
