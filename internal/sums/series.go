package sums

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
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

// A Recurrence is the generating function Σ a(n) tⁿ in lowest terms, from the coefficient of t⁰
// on, and the terms from a(First) up to where the recurrence takes over.
type Recurrence struct{ Numerator, Denominator, Initial []Polynomial }

// mostStates bounds a matrix that is expanded.
const mostStates = 1 << 10

// Recurrence returns the shortest recurrence of the series. It takes the cheaper of two routes:
// from exact terms, or from the matrix.
func (s *Series) Recurrence(ctx context.Context) (*Recurrence, error) {
	onlyTerms := s.Matrix == nil || s.Bound > mostStates
	if onlyTerms { // The samples take long too, so refuse first what no length would allow.
		_, bytes := s.newPacking(0).cost()
		if err := work.Reserve(ctx, bytes, s.Name, s.Smaller+OrFewerSymbols); err != nil {
			return nil, err
		}
	}
	search := fp.NewSearch(func() string { return s.Key })
	samples, err := s.samples(search)
	if err != nil {
		return nil, err
	}
	length := 0
	for _, at := range samples {
		length = max(length, shortestLength(at.point.Field, at.terms))
	}
	operations, bytes := s.newPacking(length).cost()
	fromTerms := operations + bytes // Each byte is written several times.
	// No matrix has fewer states than the length.
	if onlyTerms || fromTerms < max(quickOperations, s.Row.costOfMatrix(length)) {
		return s.fromTerms(ctx, length, search)
	}
	termsFit := afford(ctx, operations, bytes, s.Name, s.Smaller) == nil
	if !termsFit { // The estimate for the matrix knows nothing of sectors, so it may be far too high.
		fromTerms = math.Inf(1)
	}
	found, err := s.fromMatrixWithin(ctx, length, fromTerms)
	switch {
	case termsFit && errors.Is(err, run.ErrLimit), err == nil && found == nil:
		return s.fromTerms(ctx, length, search)
	case err != nil:
		return nil, err
	}
	return found, s.check(found, samples[0])
}

// fromMatrixWithin returns nil if the matrix would take more than the given operations.
func (s *Series) fromMatrixWithin(ctx context.Context, length int, operations float64) (*Recurrence, error) {
	_, bytes := s.Row.size(length)
	if err := work.Reserve(ctx, 3*bytes, s.Name, s.Smaller+OrFewerSymbols); err != nil {
		return nil, err
	}
	m, err := s.Matrix()
	if err != nil {
		return nil, err
	}
	t, err := s.expand(ctx, m)
	if err != nil || s.Row.costOfMatrix(len(t)) > operations {
		return nil, err
	}
	if !m.Trace { // The numerator takes as many powers of the matrix as it has states.
		const perProduct = 400
		monomials, _ := s.Row.size(len(t))
		products := float64(len(t)*len(t)) * monomials
		if err := work.AffordTime(ctx, perProduct*products, s.Name, s.Smaller+OrFewerSymbols); err != nil {
			return nil, err
		}
	}
	if run.From(ctx).Shards > 0 { // There are no pieces to share.
		return nil, run.ErrShardDone
	}
	found, err := s.fromMatrix(ctx, m, t)
	if errors.Is(err, run.ErrLimit) {
		return nil, fmt.Errorf("%s needs a matrix of %d states: %w", s.Name, len(t), err)
	}
	return found, err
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
