package family

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/syntax/symbols"
)

// ErrPole is wrapped by the error of a value of the parameter at which an entry is undefined.
var ErrPole = errors.New("an entry divides by zero")

func (m *single) At(ctx context.Context, text string) ([]*single, error) {
	if m.ring.IsField() {
		return nil, errors.New("the matrix has no free parameter")
	}
	x, err := symbols.Parse(text, m.parameters())
	if err != nil {
		return nil, err
	}
	var s survey
	s.add(x)
	for _, name := range s.symbols {
		if name != m.parameter {
			return nil, fmt.Errorf("the parameter of the matrix is %s, not %s", m.parameter, name)
		}
	}
	k, err := m.ring.K.With(s.orders, s.radicands)
	if err != nil {
		return nil, err
	}
	f, err := evaluator{k: k}.evaluate(x)
	switch {
	case err != nil:
		return nil, fmt.Errorf("it %w", err)
	case s.symbols == nil:
		fixed, err := m.over(k).atNumber(ctx, f.above)
		return []*single{fixed}, err
	case f.below.Degree() > 0:
		return nil, errors.New("it is no polynomial: clear its denominator")
	case f.above.Degree() < 1:
		return nil, errors.New("the polynomial is constant, so it has no roots")
	}
	// The polynomial may need a smaller field than its spelling did.
	wider := m.over(k)
	subfield := k.Subfield(append(wider.values(), wider.denominator, f.above))
	return wider.over(subfield).atRoots(ctx, subfield.From(k)(f.above))
}

// over returns the matrix with a free parameter over a field that holds its coefficients.
// Its coordinates there may be fractions, so it serves only to fix the parameter.
func (m *single) over(k *numberfield.Field) *single {
	convert := k.From(m.ring.K)
	wider := assemble(k.Quotient(element{}), m.parameter, m.Dim(), m.mapEntries(convert))
	wider.denominator = convert(m.denominator)
	return wider
}

func (m *single) mapEntries(each func(element) element) []placed {
	var entries []placed
	for i, row := range m.rows {
		for _, e := range row {
			entries = append(entries, placed{i, e.column, whole(each(e.value))})
		}
	}
	return entries
}

func (m *single) atNumber(ctx context.Context, value element) (*single, error) {
	entries, err := m.entriesAt(ctx, numberfield.Monomial(1).Sub(value))
	if err != nil {
		return nil, err
	}
	return newMatrix(m.ring.K, "", m.Dim(), entries)
}

func (m *single) atRoots(ctx context.Context, q element) ([]*single, error) {
	k := m.ring.K
	if err := m.afford(ctx, math.Pow(float64(q.Degree()), 3)*float64(q.BitLen()), fmt.Sprintf("a root of degree %d", q.Degree())); err != nil {
		return nil, err
	}
	factors, err := k.Factor(ctx, q)
	if err != nil {
		return nil, err
	}
	list := make([]*single, len(factors))
	for i, f := range factors {
		entries, err := m.entriesAt(ctx, f.Poly)
		if err != nil {
			return nil, err
		}
		list[i] = assemble(k.Quotient(f.Poly), m.parameter, m.Dim(), entries)
	}
	return list, nil
}

// entriesAt returns the entries of M at a root of the irreducible q.
func (m *single) entriesAt(ctx context.Context, q element) ([]placed, error) {
	ring, degree := m.ring.K.Quotient(q), float64(max(m.degree(), m.denominator.Degree()))
	words := degree*float64(q.BitLen())/64 + 1
	steps := float64(len(m.values())) * degree * (degree + float64(ring.Degree())) * words * math.Sqrt(words)
	if err := m.afford(ctx, steps, "the entries at this value"); err != nil {
		return nil, err
	}
	if symbols.IsExponential(m.parameter) && q.Equal(numberfield.Monomial(1)) {
		return nil, fmt.Errorf("the parameter is %s, which is never 0", m.parameter)
	}
	d := ring.Reduce(m.denominator)
	if d.IsZero() {
		return nil, fmt.Errorf("%w at the pole %v = 0", ErrPole, m.inParameter(q))
	}
	inverse := ring.Inverse(d)
	return m.mapEntries(func(value element) element { return ring.Mul(ring.Reduce(value), inverse) }), nil
}
