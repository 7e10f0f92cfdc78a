package kernel

import "math/big"

// An instructionSet lists the loops that one kind of processor can run, widest first.
// What they leave of a row is done in Go.
type instructionSet struct {
	name                        string
	combiners                   []combiner
	accumulators                []accumulator
	forward, backward           func(data []Quad, half int, twiddles []Quad, m *Moduli)
	pointwise                   func(a, b []Quad, scale *Quad, m *Moduli)
	addProducts                 func(sum, a, f []Quad, m *Moduli)
	carry                       func(row []float64, rounder, unit float64)
	mulAdd                      func(dst, a, b, c []float64, m *Moduli)
	dots                        func(dst, rows []float64, stride int, x []float64, m *Moduli)
	forwardTwice, backwardTwice twoLevels
	spread                      func(dst []Quad, words []big.Word, r *Radix)
	gather                      func(out []big.Word, terms []Quad, r *Radix)
	// run, pick and put are for rows of 4, 8 and 16 lanes.
	run  [3]runner
	pick [3]picker
	put  [3]putter
}

type twoLevels = func(data []Quad, quarter int, outer, inner []Quad, m *Moduli)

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
	dots: dotsPortable, forwardTwice: forwardTwicePortable, backwardTwice: backwardTwicePortable, spread: spreadPortable, gather: gatherPortable,
	addProducts: addProductsPortable,
	run:         [3]runner{runPortable(4), runPortable(8), runPortable(16)},
	pick:        [3]picker{pickPortable(4), pickPortable(8), pickPortable(16)},
	put:         [3]putter{putPortable(4), putPortable(8), putPortable(16)},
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
