//go:build amd64 && !purego

package kernel

import "golang.org/x/sys/cpu"

// supported returns the instruction sets of this processor, best first.
func supported() []*instructionSet {
	if !cpu.X86.HasAVX2 || !cpu.X86.HasFMA {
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
	}
	if !cpu.X86.HasAVX512F {
		return []*instructionSet{avx2}
	}
	avx512 := *avx2 // A transform works on four primes, which fill a 256-bit register.
	avx512.name = "avx512"
	avx512.combiners = append([]combiner{{32, 5, combine32AVX512}, {16, 4, combine16AVX512}}, avx2.combiners[1:]...)
	avx512.accumulators = append([]accumulator{{64, accumulate64AVX512}, {32, accumulate32AVX512}}, avx2.accumulators[1:]...)
	return []*instructionSet{&avx512, avx2}
}
