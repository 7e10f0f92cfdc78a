package family

import (
	"context"
	"iter"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/internal/evaluate"
)

// A kind holds a matrix as its solver takes it, and writes the answers as values.
type kind interface {
	Dim() int
	Row(i int) iter.Seq2[int, Value]
	Rational() *matrix.Matrix
	Charpoly(context.Context) (Value, error)
	Minpoly(context.Context) (Value, error)
	Factors(context.Context) ([]Roots, error)
	Jordan(context.Context) ([]Roots, error)
	Chains(ctx context.Context, eigenvalue string, left bool) ([]Chain, error)
	Witnesses(ctx context.Context, complete bool) ([]Witness, error)
	Reduced(factor Value) (Value, error)

	verify(ctx context.Context, search *fp.Search, witnesses []Witness) (certificate.Verdict, error)
	domain() domain
	// entries returns those that are not zero.
	entries() []entry
	arrange(n int, pattern func(int) iter.Seq2[int, int]) kind
}

type entry = evaluate.Entry

// A domain is what the entries lie in: a number field, and parameters over it.
type domain struct {
	notation
	// modulus is the monic polynomial at whose roots the only parameter is fixed, or else zero.
	modulus numberfield.Poly
}

func (d domain) isFree() bool { return len(d.parameters()) > 0 && d.modulus.IsZero() }

// newMatrix is the one place that chooses the kind of a matrix, and so its solver.
func newMatrix(ctx context.Context, d domain, n int, entries []entry) (*Matrix, error) {
	entries = slices.DeleteFunc(entries, func(e entry) bool { return e.Above.IsZero() })
	switch {
	case d.isFree():
		denominator, err := d.forEntries(ctx).CommonDenominator(entries)
		if err != nil {
			return nil, err
		}
		return &Matrix{newFree(d.notation, n, entries, denominator)}, nil
	case len(d.parameters()) == 0 && d.ring.K.Degree() == 1:
		return &Matrix{rationalFrom(n, entries)}, nil
	}
	return &Matrix{newNumbers(d, n, entries)}, nil
}

// simplest is newMatrix over the smallest field that holds the entries, and without the
// parameters that do not occur in them.
func simplest(ctx context.Context, k *numberfield.Field, parameters []string, n int, entries []entry) (*Matrix, error) {
	to := newNotation(evaluate.Needs(entries, k, parameters))
	to.forEntries(ctx).Adopt(entries, k, parameters)
	return newMatrix(ctx, domain{notation: to}, n, entries)
}
