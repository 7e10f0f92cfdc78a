package kernel

import "math"

const (
	// maxTerms is the number of products that are summed before a reduction.
	maxTerms = 64
	// anchor is 1.5 · 2^98: numbers within 2^97 of it are multiples of 2^46.
	anchor = 3 << 97
)

// Combine adds a combination of rows of src to dst, modulo m:
//
//	dst[l] += Σ_j coefficients[j] · src[rows[j]·stride + l].
//
// The entries of src and the coefficients are reduced, or the coefficients are any
// integers up to 2^45. The entries of dst are below 2^51 before, and reduced after.
// This one loop is the sparse product over several primes, the step of a dense
// elimination and, with stride 1, the product of polynomials.
func Combine(dst, src []float64, stride int, rows []int32, coefficients []float64, m *Moduli) {
	if n := len(dst); n < len(wholeCombiners) && wholeCombiners[n] != nil && 0 < len(rows) && len(rows) <= maxTerms {
		wholeCombiners[n].run(&dst[0], &src[0], stride, &rows[0], &coefficients[0], len(rows), 1, &m[0][0])
		return
	}
	active.combine(dst, src, stride, rows, coefficients, m)
}

func (s *instructionSet) combine(dst, src []float64, stride int, rows []int32, coefficients []float64, m *Moduli) {
	for len(rows) > 0 {
		terms := min(len(rows), maxTerms)
		at := 0
		for i := range s.combiners {
			v := &s.combiners[i]
			if left := len(dst) - at; left >= v.width {
				chunks := left >> v.shift
				v.run(&dst[at], &src[at], stride, &rows[0], &coefficients[0], terms, chunks, &m[0][at%Lanes])
				at += chunks << v.shift
			}
		}
		for ; at < len(dst); at++ {
			dst[at] = combineOne(dst[at], src[at:], stride, rows[:terms], coefficients, m[0][at%Lanes], m[1][at%Lanes])
		}
		rows, coefficients = rows[terms:], coefficients[terms:]
	}
}

// combineOne is Combine at one position.
func combineOne(start float64, src []float64, stride int, rows []int32, coefficients []float64, p, inverse float64) float64 {
	sum := wideSum{anchor, start}
	for j, row := range rows {
		sum = sum.add(coefficients[j], src[int(row)*stride])
	}
	return sum.reduce(p, inverse)
}

// A wideSum is the exact sum (high - anchor) + low of at most maxTerms products.
//
// A product is below (0.55 · 2^46)² < 2^90.3, so 64 of them keep high within 2^97 of
// the anchor, where it moves in steps of 2^46. Then high - next is exact, and what the
// rounding lost, at most 2^45, is an exact result of the second fma. Hence the sum is
// exact, with |low| < 2^52. The quotient of high - anchor by p is below
// 64 · 0.55 · 0.55 · 2^46 < 2^51, as Reduce requires.
type wideSum struct{ high, low float64 }

func (s wideSum) add(a, x float64) wideSum {
	next := math.FMA(a, x, s.high)
	return wideSum{next, s.low + math.FMA(a, x, s.high-next)}
}

func (s wideSum) reduce(p, inverse float64) float64 {
	return Reduce(Reduce(s.high-anchor, p, inverse)+s.low, p, inverse)
}

// Accumulate is Combine without a modulus. The caller keeps every partial sum below
// 2^53, which makes it exact.
func Accumulate(dst, src []float64, stride int, rows []int32, coefficients []float64) {
	if n := len(dst); n < len(wholeAccumulators) && wholeAccumulators[n] != nil && 0 < len(rows) {
		wholeAccumulators[n].run(&dst[0], &src[0], stride, &rows[0], &coefficients[0], len(rows))
		return
	}
	active.accumulate(dst, src, stride, rows, coefficients)
}

func (s *instructionSet) accumulate(dst, src []float64, stride int, rows []int32, coefficients []float64) {
	if len(rows) == 0 {
		return
	}
	at := 0
	for _, v := range s.accumulators {
		for ; len(dst)-at >= v.width; at += v.width {
			v.run(&dst[at], &src[at], stride, &rows[0], &coefficients[0], len(rows))
		}
	}
	if dst = dst[at:]; len(dst) == 0 {
		return
	}
	for j, row := range rows {
		a := coefficients[j]
		for l, x := range src[int(row)*stride+at:][:len(dst)] {
			dst[l] += a * x
		}
	}
}
