package sums

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/poly"
)

// A Series is the sums a(n) of a strip that grows by rows, for n ≥ First.
type Series struct {
	Weights *Weights
	// Name, Key and Smaller are as in a Sum.
	Name, Key, Smaller string
	First              int
	// Bound is the length of some recurrence that all terms obey.
	Bound int
	Row   Row
	// Terms returns a(First), ..., a(last), and Values the same at each of some points.
	Terms  func(last int) ([]Polynomial, error)
	Values func(last int, points []Point) ([][]uint64, error)
}

// A Row bounds the product of the weights of one row. The exponent of symbol i in it is
// low[i] + k·stride[i] with 0 ≤ k ≤ span[i].
type Row struct {
	factors           int
	low, stride, span []int
}

// NewRow returns the bounds for a product of the given number of weights, each one of the list.
func (w *Weights) NewRow(factors int, list []int32) Row {
	r := Row{factors: factors}
	for i := range w.Symbols {
		var exponents []int
		for _, weight := range list {
			for _, t := range w.List[weight] {
				exponents = append(exponents, t.Exponents[i])
			}
		}
		if exponents == nil {
			exponents = []int{0}
		}
		low, stride := slices.Min(exponents), int64(0)
		for _, e := range exponents {
			stride = GCD(stride, int64(e-low))
		}
		r.low = append(r.low, low*factors)
		r.stride = append(r.stride, int(max(stride, 1)))
		r.span = append(r.span, (slices.Max(exponents)-low)/r.stride[i]*factors)
	}
	return r
}

// A Recurrence is the generating function Σ a(n) tⁿ in lowest terms, from the coefficient of t⁰
// on, and the terms from a(First) up to where the recurrence takes over.
type Recurrence struct{ Numerator, Denominator, Initial []Polynomial }

// Recurrence returns the shortest recurrence of the series.
//
// What any recurrence leaves of the terms obeys one of the length Bound too, so it is zero for
// ever if Bound terms of it are zero. This is checked exactly. No shorter recurrence exists, since
// none does at one point modulo a prime.
func (s *Series) Recurrence(ctx context.Context) (*Recurrence, error) {
	search := fp.NewSearch(func() string { return s.Key })
	length, err := s.shortestLength(search)
	if err != nil {
		return nil, err
	}
	p := &packing{Series: s, length: length, last: s.Bound + length + 1}
	if err := p.afford(ctx); err != nil {
		return nil, err
	}
	terms, err := s.Terms(p.last)
	if err != nil {
		return nil, err
	}
	packed := make([]poly.Poly, len(terms))
	for k, term := range terms {
		packed[k] = p.pack(term, s.First+k)
	}
	lags, err := p.guess(ctx, packed, search)
	if err != nil {
		return nil, err
	}
	numerator, denominator, err := p.fraction(packed, lags)
	if err != nil {
		return nil, err
	}
	zeros := slices.Repeat([]Polynomial{s.Weights.Polynomial(nil)}, s.First)
	return &Recurrence{Numerator: append(zeros, numerator...), Denominator: denominator, Initial: terms[:length]}, nil
}

// shortestLength returns a length that no recurrence of the terms can be shorter than: the
// longest that they need at a few points.
func (s *Series) shortestLength(search *fp.Search) (int, error) {
	var points []Point
	for i, prime := range s.Weights.Primes(drawn(search), FewestLanes) {
		points = append(points, s.Weights.FarPoint(prime, i))
	}
	values, err := s.Values(2*s.Bound+1, points)
	length := 0
	for i, terms := range values {
		f := points[i].Field
		found := f.NewRecurrence(len(terms))
		for _, x := range terms {
			found.Push(f.Reduce(float64(x)))
		}
		length = max(length, found.Polynomial().Degree())
	}
	return length, err
}

// drawn lists the primes that depend on the input. Those that do not could all see a wrong
// recurrence, and agree on it.
func drawn(search *fp.Search) func(i int) uint64 {
	return func(i int) uint64 { return search.Prime(fp.FixedAttempts + i) }
}
