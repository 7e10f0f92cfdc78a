package sums

import (
	"context"
	"errors"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/run"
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
	// Matrix is optional, for a First of 0 or 1. With it, a recurrence in many symbols comes from
	// a characteristic polynomial.
	Matrix func() (*Matrix, error)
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

// primes estimates how many a recurrence of the given length needs, with half a bit for each factor.
func (r Row) primes(length int) float64 { return 2 + float64(length*r.factors)/90 }

// costOfMatrix estimates the operations for the characteristic polynomial of so many states.
func (r Row) costOfMatrix(states int) float64 {
	n := float64(states)
	operations := r.primes(states) * n * n * n
	for _, span := range r.span {
		operations *= n*float64(span) + 1
	}
	return operations
}

// A Recurrence is the generating function Σ a(n) tⁿ in lowest terms, from the coefficient of t⁰
// on, and the terms from a(First) up to where the recurrence takes over.
type Recurrence struct{ Numerator, Denominator, Initial []Polynomial }

// mostStates bounds a matrix that is expanded.
const mostStates = 1 << 10

// Recurrence returns the shortest recurrence of the series. It takes the cheaper of two routes:
// from exact terms, or from the matrix.
func (s *Series) Recurrence(ctx context.Context) (*Recurrence, error) {
	search := fp.NewSearch(func() string { return s.Key })
	samples, err := s.samples(search)
	if err != nil {
		return nil, err
	}
	length := 0
	for _, at := range samples {
		length = max(length, shortestLength(at.point.Field, at.terms))
	}
	found, err := s.fromMatrixIfCheaper(ctx, length)
	switch {
	case errors.Is(err, run.ErrLimit), err == nil && found == nil:
		return s.fromTerms(ctx, length, search)
	case err != nil:
		return nil, err
	}
	return found, s.check(found, samples[0])
}

// fromMatrixIfCheaper returns nil if the terms are the better route to a recurrence of the length.
func (s *Series) fromMatrixIfCheaper(ctx context.Context, length int) (*Recurrence, error) {
	operations, bytes := s.newPacking(length).cost()
	fromTerms := operations + bytes // Each byte is written several times.
	// No matrix has fewer states than the length.
	if s.Matrix == nil || s.Bound > mostStates || fromTerms < max(quickOperations, s.Row.costOfMatrix(length)) {
		return nil, nil
	}
	m, err := s.Matrix()
	if err != nil {
		return nil, err
	}
	t, err := m.expand(ctx, s.Weights)
	if err != nil {
		return nil, err
	}
	// The estimate knows nothing of sectors, so the matrix is tried if the terms would be refused.
	if fromTerms < s.Row.costOfMatrix(len(t)) && afford(ctx, operations, bytes, s.Name, s.Smaller) == nil {
		return nil, nil
	}
	if run.From(ctx).Shards > 0 { // There are no pieces to share.
		return nil, run.ErrShardDone
	}
	return s.fromMatrix(ctx, m, t)
}

// A sample is the terms at one point, as many as fix their recurrence there.
type sample struct {
	point Point
	terms []float64
}

func (s *Series) samples(search *fp.Search) ([]sample, error) {
	var points []Point
	for i, prime := range s.Weights.Primes(drawn(search), FewestLanes) {
		points = append(points, s.Weights.FarPoint(prime, i))
	}
	values, err := s.Values(2*s.Bound+1, points)
	samples := make([]sample, len(values))
	for i, terms := range values {
		samples[i].point = points[i]
		for _, x := range terms {
			samples[i].terms = append(samples[i].terms, points[i].Field.Reduce(float64(x)))
		}
	}
	return samples, err
}

// shortestLength returns that of a recurrence of the values. No recurrence of the terms that they
// are the values of is shorter.
func shortestLength(f *fp.Field, values []float64) int {
	found := f.NewRecurrence(len(values))
	for _, x := range values {
		found.Push(x)
	}
	return found.Polynomial().Degree()
}

// drawn lists the primes that depend on the input. Those that do not could all see a wrong
// recurrence, and agree on it.
func drawn(search *fp.Search) func(i int) uint64 {
	return func(i int) uint64 { return search.Prime(fp.FixedAttempts + i) }
}
