//go:build amd64 && !purego

package kernel

import (
	"math/big"
	"unsafe"

	"golang.org/x/sys/cpu"
)

// supported returns the instruction sets of this processor, best first.
func supported() []*instructionSet {
	if !cpu.X86.HasAVX2 || !cpu.X86.HasFMA || !cpu.X86.HasBMI2 {
		return nil
	}
	avx2 := &instructionSet{
		name:      "avx2",
		combiners: []combiner{{16, 4, combine16AVX2}, {8, 3, combine8AVX2}, {4, 2, combine4AVX2}},
		accumulators: []accumulator{
			{32, accumulate32AVX2}, {28, accumulate28AVX2}, {24, accumulate24AVX2}, {20, accumulate20AVX2}, {16, accumulate16AVX2},
			{12, accumulate12AVX2}, {8, accumulate8AVX2}, {4, accumulate4AVX2},
		},
		forward: forwardAVX2, backward: backwardAVX2, pointwise: pointwiseAVX2, mulAdd: mulAddAVX2, carry: carryAVX2,
		dots: dotsAVX2, forwardTwice: forwardTwiceAVX2, backwardTwice: backwardTwiceAVX2, addProducts: addProductsAVX2,
		spread: func(dst []Quad, words []big.Word, r *Radix) { spreadAVX2(dst, (*uint)(&words[0]), &r.gaps) },
		gather: func(out []big.Word, terms []Quad, r *Radix) {
			gatherAVX2((*uint)(&out[0]), terms, &r.offsets, &r.weights)
		},
		run:  [3]runner{onSteps(run4AVX2), onSteps(run8AVX2), onSteps(run16AVX2)},
		pick: [3]picker{pick4AVX2, pick8AVX2, pick16AVX2},
		put:  [3]putter{put4AVX2, put8AVX2, put16AVX2},
	}
	if !cpu.X86.HasAVX512F {
		return []*instructionSet{avx2}
	}
	avx512 := *avx2
	avx512.name = "avx512"
	avx512.combiners = append([]combiner{{32, 5, combine32AVX512}, {16, 4, combine16AVX512}}, avx2.combiners[1:]...)
	avx512.accumulators = append([]accumulator{{64, accumulate64AVX512}, {32, accumulate32AVX512}}, avx2.accumulators[1:]...)
	avx512.dots = dotsAVX512
	avx512.run = [3]runner{avx2.run[0], onSteps(run8AVX512), onSteps(run16AVX512)}
	avx512.pick = [3]picker{pick4AVX2, pick8AVX512, pick16AVX512}
	avx512.put = [3]putter{put4AVX2, put8AVX512, put16AVX512}
	avx512.forwardTwice = inPairs(forwardTwiceAVX512, forwardTwiceAVX2)
	avx512.backwardTwice = inPairs(backwardTwiceAVX512, backwardTwiceAVX2)
	return []*instructionSet{&avx512, avx2}
}

// inPairs takes the wide loop where two neighbouring entries can fill its registers.
func inPairs(wide, narrow twoLevels) twoLevels {
	return func(data []Quad, quarter int, outer, inner []Quad, m *Moduli) {
		if quarter%2 == 0 {
			wide(data, quarter, outer, inner, m)
		} else {
			narrow(data, quarter, outer, inner, m)
		}
	}
}

type stepLoop = func(table, weights []float64, steps *[4]int32, count int, m *Moduli, src, dst []float64, rows []int32, pace int)

// onSteps passes each Step to a loop as its four numbers, and spreads the rows ahead over the steps.
func onSteps(loop stepLoop) runner {
	return func(table, weights []float64, steps []Step, m *Moduli, ahead Ahead) {
		pace := len(steps)
		if len(ahead.Rows) > 0 {
			pace = max(pace/len(ahead.Rows), 1)
		}
		loop(table, weights, (*[4]int32)(unsafe.Pointer(&steps[0])), len(steps), m, ahead.Src, ahead.Dst, ahead.Rows, pace)
	}
}
