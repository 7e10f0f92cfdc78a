package sums

import (
	"slices"
)

// A Row bounds the product of the weights of one row. The exponent of symbol i in it is
// low[i] + k·stride[i] with 0 ≤ k ≤ span[i].
type Row struct {
	// A row has so many factors, whose terms have so many different monomials.
	factors, monomials int
	low, stride, span  []int
}

// NewRow returns the bounds for a product of the given number of weights, each one of the list.
func (w *Weights) NewRow(factors int, list []int32) Row {
	var terms []Term
	for _, weight := range list {
		terms = append(terms, w.List[weight]...)
	}
	r := Row{factors: factors, monomials: countMonomials(terms)}
	for i := range w.Symbols {
		var exponents []int
		for _, t := range terms {
			exponents = append(exponents, t.Exponents[i])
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
	return r.primes(states) * r.box(states) * n * n * n
}

// reduce returns a product of one row's weights, with the k of each symbol for its exponent.
func (r Row) reduce(terms []Term) (reduced []Term) {
	for _, t := range terms {
		t.Exponents = slices.Clone(t.Exponents)
		for i, e := range t.Exponents {
			t.Exponents[i] = (e - r.low[i]) / r.stride[i]
		}
		reduced = append(reduced, t)
	}
	return reduced
}

// restore gives a product of n reduced rows its exponents back, in place.
func (r Row) restore(exponents []int, n int) {
	for i, k := range exponents {
		exponents[i] = n*r.low[i] + k*r.stride[i]
	}
}

// size estimates the monomials and the memory of the first terms of a recurrence. Its numerator
// and denominator each take as much again.
func (r Row) size(length int) (monomials, bytes float64) {
	choices := 1.0
	for n := 1; n <= length; n++ {
		for d := (n-1)*r.factors + 1; d <= n*r.factors; d++ {
			choices = multisets(choices, r.monomials, d)
		}
		monomials += min(choices, r.box(n))
		bytes += min(choices, r.box(n)) * (100 + float64(n*r.factors)/8)
	}
	return monomials, bytes
}

// box counts the exponents that a product of n rows can have.
func (r Row) box(n int) float64 {
	size := 1.0
	for _, span := range r.span {
		size *= float64(n)*float64(span) + 1
	}
	return size
}
