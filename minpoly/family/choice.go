package family

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/minpoly/internal/evaluate"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// ErrNoEigenvalue is wrapped by the error of chains that are asked for at a value that has none.
var ErrNoEigenvalue = errors.New("no eigenvalue")

// Conjugates reads a number, or a polynomial in one symbol, as [Matrix.Chains] reads an
// eigenvalue. It returns an integer polynomial whose roots are those meant, and their conjugates.
func Conjugates(ctx context.Context, text string) (poly.Poly, error) {
	ring, p, err := evaluate.Eigenvalues(ctx, text, numberfield.Rationals(), nil)
	if errors.Is(err, run.ErrLimit) { // A factor of a large matrix may have a higher degree than an entry.
		if long, errLong := poly.Parse(text); errLong == nil && long.Degree() > evaluate.MaxDegree {
			return long, nil
		}
	}
	if err != nil {
		return poly.Poly{}, err
	}
	subfield := ring.K.Subfield([]numberfield.Poly{p.Univariate()})
	return subfield.Norm(ctx, subfield.From(ring.K)(p.Univariate()))
}

func unreadableEigenvalue(text string, err error) error {
	return fmt.Errorf("the eigenvalue %s: %w", textfile.Quote(text), err)
}

func noEigenvalue(ctx context.Context, m kind, text string) error {
	factors, err := m.Factors(ctx)
	if err != nil {
		return err
	}
	var names []string
	for _, f := range factors[:min(len(factors), 8)] {
		names = append(names, textfile.Quote(f.FieldFactor.String()))
	}
	return fmt.Errorf("%s names a value that is %w: the factors of the characteristic polynomial include %s",
		textfile.Quote(text), ErrNoEigenvalue, strings.Join(names, ", "))
}
