package sums

import (
	"math"
	"math/big"
	"slices"
)

// A Part of a product is a number of factors, each of which is one of some polynomials.
type Part struct {
	count   int64
	choices [][]Term
}

// Among returns the part with the given number of factors.
func Among(count int, choices ...[]Term) Part {
	isZero := func(terms []Term) bool { return len(terms) == 0 }
	return Part{count: int64(count), choices: slices.DeleteFunc(choices, isZero)}
}

// Among is the function of that name, for the numbers of weights.
func (w *Weights) Among(count int, numbers []int32) Part {
	p := Part{count: int64(count)}
	for _, number := range numbers {
		p.choices = append(p.choices, w.List[number])
	}
	return p
}

// An Envelope bounds a sum without a sweep.
type Envelope struct {
	// LogMass bounds log₂ of the mass. It is -∞ if the sum is 0.
	LogMass float64

	extent  Extent
	strides []int64
}

// Envelope bounds a sum of at most 2^logCount products, each of which has the given parts. The
// denominators of the choices must divide a power of that of the weights.
func (w *Weights) Envelope(logCount float64, parts ...Part) Envelope {
	n := len(w.Symbols)
	e := Envelope{LogMass: logCount, strides: make([]int64, n)}
	e.extent.Low, e.extent.High = make([]int64, n), make([]int64, n)
	for _, p := range parts {
		if p.count == 0 {
			continue
		}
		if len(p.choices) == 0 {
			return Envelope{LogMass: math.Inf(-1)}
		}
		logMass, terms := math.Inf(-1), slices.Concat(p.choices...)
		for _, choice := range p.choices {
			logMass = max(logMass, Log2(Mass(choice)))
		}
		e.LogMass += float64(p.count) * logMass
		e.extent.Fractions += p.count * w.fractions(terms)
		for i := range n {
			low, high := terms[0].Exponents[i], terms[0].Exponents[i]
			for _, t := range terms {
				low, high = min(low, t.Exponents[i]), max(high, t.Exponents[i])
				e.strides[i] = GCD(e.strides[i], int64(t.Exponents[i]-terms[0].Exponents[i]))
			}
			e.extent.Low[i] += p.count * int64(low)
			e.extent.High[i] += p.count * int64(high)
		}
	}
	return e
}

// fractions returns the least power of the denominator that makes all the terms integers.
func (w *Weights) fractions(terms []Term) (power int64) {
	scale, rest := big.NewInt(1), new(big.Int)
	for _, t := range terms {
		for rest.Rem(scale, t.Coefficient.Denom()).Sign() != 0 {
			scale.Mul(scale, w.Denominator)
			power++
		}
	}
	return power
}

// Bounds returns those of the sums that lie in the envelopes.
func (w *Weights) Bounds(envelopes []Envelope) Bounds {
	b := Bounds{Sums: make([]*Extent, len(envelopes)), Strides: make([]int64, len(w.Symbols))}
	for n, e := range envelopes {
		if math.IsInf(e.LogMass, -1) {
			continue
		}
		b.Sums[n] = &e.extent
		b.Sums[n].Bits = max(w.Bits(e.LogMass, e.extent.Fractions), 1)
		for i, stride := range e.strides {
			b.Strides[i] = GCD(b.Strides[i], stride)
		}
	}
	return b
}

// RowOf returns a Row such that the sum of each of the lengths lies within that many rows.
//
// If the last length is long enough to show how the sums grow, the same holds for the coefficients
// of their shortest recurrence: its roots grow no faster than the terms do.
func (w *Weights) RowOf(lengths []int, envelope func(length int) Envelope) Row {
	symbols := len(w.Symbols)
	r := Row{low: make([]int, symbols), stride: slices.Repeat([]int{1}, symbols), span: make([]int, symbols)}
	r.monomials = math.MaxInt32 // They are not known, so only the box bounds the terms.
	high := make([]int, symbols)
	for _, n := range lengths {
		e := envelope(n)
		if math.IsInf(e.LogMass, -1) {
			continue
		}
		perRow := func(total int64) int { return int((max(total, 0) + int64(n) - 1) / int64(n)) }
		r.factors = max(r.factors, perRow(e.extent.Fractions))
		if !w.Fractional() { // Then the factors serve only to estimate the bits.
			r.factors = max(r.factors, perRow(int64(e.LogMass)))
		}
		for i := range symbols {
			r.low[i], high[i] = min(r.low[i], -perRow(-e.extent.Low[i])), max(high[i], perRow(e.extent.High[i]))
			r.span[i] = high[i] - r.low[i]
		}
	}
	return r
}
