package family

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/evaluate"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// ErrPole is wrapped by the error of a value of the parameter at which an entry is undefined.
var ErrPole = errors.New("an entry divides by zero")

// At fixes the only free parameter. The text is a number, such as "1/2" or "1 + I*sqrt(2)",
// which gives one matrix without a parameter. Or it is a polynomial in the parameter, which
// gives one matrix for each of its irreducible factors; see [Matrix.Root].
func (m *Matrix) At(ctx context.Context, text string) ([]*Matrix, error) {
	f, ok := m.kind.(*free)
	switch {
	case !ok:
		return nil, errors.New("the matrix has no free parameter")
	case f.parameter() == "":
		return nil, fmt.Errorf("the matrix has the parameters %s, and a value fixes only one: set the others first",
			strings.Join(f.parameters(), ", "))
	}
	k, p, err := evaluate.Point(ctx, text, f.ring.K, f.parameter())
	if err != nil {
		return nil, err
	}
	wider := f.curve().over(k)
	if p.Degree() > 0 {
		// The polynomial may need a smaller field than its spelling did.
		subfield := k.Subfield(slices.Concat(wider.values, []numberfield.Poly{wider.denominator, p}))
		return wider.over(subfield).atRoots(ctx, subfield.From(k)(p))
	}
	entries, err := wider.entriesAt(ctx, numberfield.Monomial(1).Sub(p))
	if err != nil {
		return nil, err
	}
	fixed, err := simplest(ctx, k, nil, m.Dim(), entries)
	return []*Matrix{fixed}, err
}

// A curve is a matrix with one free parameter, in the form in which that is fixed: its entry at
// places[i] is values[i]/denominator.
type curve struct {
	k           *numberfield.Field
	parameter   string
	dimension   int
	places      []symbolic.Entry
	values      []numberfield.Poly
	denominator numberfield.Poly
}

func (m *free) curve() curve {
	c := curve{
		k: m.ring.K, parameter: m.parameter(), dimension: m.Dim(),
		places: m.a.Entries(), denominator: m.denominator.Univariate(),
	}
	for _, e := range c.places {
		c.values = append(c.values, e.Value.Univariate())
	}
	return c
}

// over returns it over a field that holds its coefficients.
func (c curve) over(k *numberfield.Field) curve {
	convert, values := k.From(c.k), make([]numberfield.Poly, len(c.values))
	for i, p := range c.values {
		values[i] = convert(p)
	}
	c.k, c.values, c.denominator = k, values, convert(c.denominator)
	return c
}

func (c curve) afford(ctx context.Context, steps float64, step string) error {
	return work.Afford(ctx, steps, fmt.Sprintf("%s for %d rows", step, c.dimension), "use a smaller matrix or field")
}

func (c curve) atRoots(ctx context.Context, q numberfield.Poly) ([]*Matrix, error) {
	steps := math.Pow(float64(q.Degree()), 3) * float64(q.BitLen())
	if err := c.afford(ctx, steps, fmt.Sprintf("a root of degree %d", q.Degree())); err != nil {
		return nil, err
	}
	factors, err := c.k.Factor(ctx, q)
	if err != nil {
		return nil, err
	}
	list, n := make([]*Matrix, len(factors)), newNotation(c.k, []string{c.parameter})
	for i, f := range factors {
		entries, err := c.entriesAt(ctx, f.Poly)
		if err != nil {
			return nil, err
		}
		if list[i], err = newMatrix(ctx, domain{notation: n, modulus: f.Poly}, c.dimension, entries); err != nil {
			return nil, err
		}
	}
	return list, nil
}

// entriesAt returns the entries at a root of the irreducible q.
func (c curve) entriesAt(ctx context.Context, q numberfield.Poly) ([]entry, error) {
	field, degree := c.k.Quotient(q), float64(max(numberfield.MaxDegreeOf(c.values), c.denominator.Degree()))
	words := degree*float64(q.BitLen())/64 + 1
	steps := float64(len(c.values)) * degree * (degree + float64(field.Degree())) * words * math.Sqrt(words)
	if err := c.afford(ctx, steps, "the entries at this value"); err != nil {
		return nil, err
	}
	if symbols.IsExponential(c.parameter) && q.Equal(numberfield.Monomial(1)) {
		return nil, fmt.Errorf("the parameter is %s, which is never 0", c.parameter)
	}
	d := field.Reduce(c.denominator)
	if d.IsZero() {
		return nil, fmt.Errorf("%w at the pole %v = 0", ErrPole, newNotation(c.k, []string{c.parameter}).inParameter(q))
	}
	inverse, entries := field.Inverse(d), make([]entry, len(c.values))
	for i, p := range c.values {
		entries[i] = entryFrom(c.places[i].Row, c.places[i].Column, field.Mul(field.Reduce(p), inverse))
	}
	return entries, nil
}
