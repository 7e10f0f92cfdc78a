package sums

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/family"
)

// A Matrix is a transfer matrix T, whose powers give the terms of a Series from a(1) on. Its entries
// lie within the Row of that series, or else that has the stride 1.
type Matrix struct {
	States int
	// Trace tells that a(n) is the trace of Tⁿ. If not, it is the entry of Tⁿ that leads from the
	// first state to the last.
	Trace bool
	// Walk gives the entry from state j to state i as sum number i·States + j.
	Walk Walk
	// Zeroth is a(0), if the series has it.
	Zeroth []Term
	// Early is optional, for a T that is no trace and leads neither to its first state, nor from
	// there straight to its last. It lists a(1), ..., a(k), and Tⁿ then gives a(k+n-1), for n ≥ 2.
	Early []Polynomial
}

// entries holds a square matrix, row by row.
type entries [][][]Term

// expand returns a matrix that gives the same terms as m, and may have fewer states.
func (s *Series) expand(ctx context.Context, m *Matrix) (entries, error) {
	w := s.Weights
	recorded, err := w.record(ctx, m.Walk)
	if err != nil {
		return nil, err
	}
	operations, bytes := recorded.cost(s.Row.box(1), int64(s.Row.factors))
	if err := afford(ctx, operations, bytes, s.Name, s.Smaller+OrFewerSymbols); err != nil {
		return nil, err
	}
	list, err := recorded.expand(ctx, m.States*m.States)
	if err != nil {
		return nil, err
	}
	t := make(entries, m.States)
	for k, entry := range list {
		t[k/m.States] = append(t[k/m.States], entry.Terms)
	}
	if m.Trace {
		return t, nil
	}
	return t.after(m.Early, w.One()).lumped(w).reversed().lumped(w), nil
}

// after returns a matrix that gives some early terms first. It has a chain of states that ends in
// the first of t, and each term leads from one of them to the last state.
func (t entries) after(early []Polynomial, one []Term) entries {
	added := max(len(early)-1, 0)
	u := make(entries, added+len(t))
	for i := range u {
		u[i] = make([][]Term, len(u))
		if i >= added {
			copy(u[i][added:], t[i-added])
		}
		if 0 < i && i <= added {
			u[i][i-1] = one
		}
	}
	for j, term := range early {
		u[len(u)-1][j] = term.Terms
	}
	return u
}

// mostSymbols is the limit of package family, whose own refusal would show our names for them.
const mostSymbols = 12

// fromMatrix returns the recurrence by way of the characteristic polynomial of t, which package
// family factors and cancels against the numerator, with proof.
func (s *Series) fromMatrix(ctx context.Context, m *Matrix, t entries) (*Recurrence, error) {
	err := work.AtMost(t.symbols(s.Row), mostSymbols, "the number of symbols in it", "set some to numbers")
	if err != nil {
		return nil, err
	}
	// Plain names keep the user's own, such as exp(K), from being read a second time.
	names := make([]string, len(s.Weights.Symbols))
	for i := range names {
		names[i] = fmt.Sprint("s", i)
	}
	matrix, _, err := family.Read(ctx, strings.NewReader(t.text(s.Row, names)), nil)
	if err != nil {
		return nil, err
	}
	var series *family.Series
	if m.Trace {
		series, err = matrix.TraceSeries(ctx)
	} else {
		series, err = matrix.Series(ctx, 0, len(t)-1)
	}
	if err != nil {
		return nil, err
	}
	r := &Recurrence{Denominator: s.polynomials(series.Denominator, names)}
	r.Numerator = s.withZeroth(m.Zeroth, s.polynomials(series.Numerator, names), r.Denominator)
	length := max(len(r.Denominator)-1, len(r.Numerator)-s.First)
	terms, err := series.Terms(ctx, s.First+length)
	if err != nil {
		return nil, err
	}
	r.Initial = s.polynomials(terms, names)[s.First:]
	if s.First == 0 && length > 0 {
		r.Initial[0].Terms = m.Zeroth
	}
	return r, nil
}

// withZeroth returns the numerator that a generating function has with another constant term.
// That adds a multiple of the denominator, so the two stay coprime.
func (s *Series) withZeroth(zeroth []Term, numerator, denominator []Polynomial) []Polynomial {
	for len(numerator) < len(denominator) {
		numerator = append(numerator, s.Weights.Polynomial(nil))
	}
	change := Add(zeroth, Negative(numerator[0].Terms))
	for k, c := range denominator {
		numerator[k].Terms = Add(numerator[k].Terms, Product(change, c.Terms))
	}
	for len(numerator) > s.First && len(numerator[len(numerator)-1].Terms) == 0 {
		numerator = numerator[:len(numerator)-1]
	}
	return numerator
}

// symbols counts those that are left in the reduced entries.
func (t entries) symbols(bounds Row) int {
	left := map[int]bool{}
	for _, term := range bounds.reduce(slices.Concat(slices.Concat(t...)...)) {
		for i, k := range term.Exponents {
			if k > 0 {
				left[i] = true
			}
		}
	}
	return len(left)
}

// text writes the entries with their exponents reduced, which only changes the variables.
func (t entries) text(bounds Row, names []string) string {
	rows := make([]string, len(t))
	for i, row := range t {
		texts := make([]string, len(row))
		for j, entry := range row {
			texts[j] = Polynomial{Symbols: names, Terms: bounds.reduce(entry)}.String()
		}
		rows[i] = "[" + strings.Join(texts, ", ") + "]"
	}
	return "[" + strings.Join(rows, ",\n") + "]"
}

// polynomials undoes the reduction of the entries, for a list whose element n belongs to n rows.
func (s *Series) polynomials(values []family.Value, names []string) []Polynomial {
	list := make([]Polynomial, len(values))
	for n, v := range values {
		terms := termsOf(v, names)
		for _, t := range terms {
			s.Row.restore(t.Exponents, n)
		}
		list[n] = s.Weights.Polynomial(Collect(terms))
	}
	return list
}

// termsOf multiplies out a polynomial.
func termsOf(v family.Value, names []string) (terms []Term) {
	if v.Number != nil {
		terms = Ring{Symbols: names}.Constant(v.Number)
	}
	symbol := slices.Index(names, v.Variable)
	for k, c := range v.Coefficients {
		for _, t := range termsOf(c, names) {
			t.Exponents[symbol] += v.Low + k
			terms = append(terms, t)
		}
	}
	return terms
}

// check tests a recurrence against the values of the terms at a point.
func (s *Series) check(r *Recurrence, at sample) error {
	f := at.point.Field
	value := func(list []Polynomial, k int) float64 {
		if k >= len(list) {
			return 0
		}
		return at.point.Value(list[k].Terms)
	}
	lags := make([]float64, len(r.Denominator))
	for k := range lags {
		lags[k] = value(r.Denominator, k)
	}
	for k, term := range at.terms {
		left := -value(r.Numerator, s.First+k)
		for lag, c := range lags[:min(k+1, len(lags))] {
			left = f.MulAdd(c, at.terms[k-lag], left)
		}
		if f.Uint(left) != 0 || k < len(r.Initial) && f.Uint(value(r.Initial, k)) != f.Uint(term) {
			return fmt.Errorf("%w: the sweep does not obey the recurrence of its matrix", work.ErrInternal)
		}
	}
	return nil
}
