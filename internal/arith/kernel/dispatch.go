package kernel

import "slices"

// An instructionSet lists the loops that one kind of processor can run, widest first.
// What they leave of a row is done in Go.
type instructionSet struct {
	name              string
	combiners         []combiner
	accumulators      []accumulator
	forward, backward func(data []Quad, half int, twiddles []Quad, m *Moduli)
	pointwise         func(a, b []Quad, scale *Quad, m *Moduli)
	carry             func(row []float64, rounder, unit float64)
	mulAdd            func(dst, a, b, c []float64, m *Moduli)
}

// A combiner does chunks of width = 2^shift positions each.
type combiner struct {
	width int
	shift uint
	run   func(dst, src *float64, stride int, rows *int32, coefficients *float64, terms, chunks int, moduli *float64)
}

type accumulator struct {
	width int
	run   func(dst, src *float64, stride int, rows *int32, coefficients *float64, terms int)
}

var portable = &instructionSet{
	name:    "portable",
	forward: forwardPortable, backward: backwardPortable, pointwise: pointwisePortable, mulAdd: mulAddPortable, carry: carryPortable,
}

var active = choose(supported())

// The rows of a sparse matrix are short, so a row that one loop does whole goes straight to it.
var wholeCombiners, wholeAccumulators = func() (c [Lanes + 1]*combiner, a [2*Lanes + 1]*accumulator) {
	for i, v := range active.combiners {
		if v.width < len(c) {
			c[v.width] = &active.combiners[i]
		}
	}
	for i, v := range active.accumulators {
		if v.width < len(a) {
			a[v.width] = &active.accumulators[i]
		}
	}
	return c, a
}()

// Name returns the instruction set in use: "avx512", "avx2" or "portable".
func Name() string { return active.name }

// choose returns the first set that agrees with the portable loops on this processor.
func choose(sets []*instructionSet) *instructionSet {
	for _, s := range sets {
		if s.agrees() {
			return s
		}
	}
	return portable
}

// agrees runs every width of both row loops once, with a different modulus in each
// lane. The loops do the same operations in the same order, so the bits must agree.
func (s *instructionSet) agrees() bool {
	const longest = 64
	moduli := make([]uint64, Lanes)
	for l := range moduli {
		moduli[l] = 1<<PrimeBits - 1 - 2*uint64(l)
	}
	m := NewModuli(moduli...)
	src := make([]float64, 3*longest)
	for i := range src {
		src[i] = float64(int64(uint64(i+1)*0x9e3779b97f4a7c15) >> (64 - PrimeBits))
	}
	rows, large, small := []int32{2, 0, 1}, src[5:8], []float64{3, -5, 7}
	for n := 4; n <= longest; n += 4 {
		got, want := slices.Clone(src[:n]), slices.Clone(src[:n])
		s.combine(got, src, longest, rows, large, m)
		s.accumulate(got, src, longest, rows, small)
		portable.combine(want, src, longest, rows, large, m)
		portable.accumulate(want, src, longest, rows, small)
		if !slices.Equal(got, want) {
			return false
		}
	}
	return true
}
