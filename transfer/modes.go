package transfer

import (
	"math"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// modes are the free fermions of a row: mode k has γ = cos(π · numerators[k] / denominator),
// and the one-row eigenvalues γ ± √(1 + γ²), of which the larger in size is μ.
//
// Every formula is a polynomial in the numbers 2γ = ζ^j + ζ^-j, where ζ is a root of unity
// of order 2·denominator. Sending ζ to such a root modulo a prime respects sums and
// products, so the formula then gives the residue of the integer that it stands for.
type modes struct {
	denominator int
	numerators  []int
}

// openModes belong to straight edges: γ = cos(πk/(width+1)), for k up to width/2.
func openModes(width int) modes {
	m := modes{denominator: width + 1}
	for k := 1; k <= width/2; k++ {
		m.numerators = append(m.numerators, k)
	}
	return m
}

// closedModes belong to a periodic row: γ = sin(π(2k+offset)/width), for k below width/2.
// These are the paper's α_k for offset 1, the even sector, and its β_k for offset 0.
func closedModes(width, offset int) modes {
	m := modes{denominator: 2 * width}
	for k := range width / 2 {
		j := width - 2*(2*k+offset)
		m.numerators = append(m.numerators, max(j, -j))
	}
	return m
}

func (m modes) order() uint64 { return 2 * uint64(m.denominator) }

// doubled returns the residues of 2γ, given that of ζ.
func (m modes) doubled(f *fp.Field, zeta float64) []float64 {
	table := make([]float64, m.denominator/2+2)
	table[0], table[1] = 2, f.Add(zeta, f.Inv(zeta))
	for j := 2; j < len(table); j++ {
		step := min(j/2, 8) // Neighbours then need not wait for each other.
		table[j] = f.MulAdd(table[step], table[j-step], -table[j-2*step])
	}
	values := make([]float64, len(m.numerators))
	for k, j := range m.numerators {
		values[k] = table[j]
	}
	return values
}

// growth returns log2 of ∏ μ^length, and of each μ^length in descending order.
// The relative error of each is below 2^-40, which upperBits allows for.
func (m modes) growth(length int) (total float64, each []float64) {
	for _, j := range m.numerators {
		gamma := math.Sin(math.Pi * float64(m.denominator-2*j) / float64(2*m.denominator))
		each = append(each, float64(length)*math.Asinh(gamma)/math.Ln2)
		total += each[len(each)-1]
	}
	slices.Sort(each)
	slices.Reverse(each)
	return total, each
}

// upperBits turns a sum of fewer than 2^30 such logarithms into a sure upper bound. It
// adds log2(5) for each mode, since no factor of any formula is above μ^length + 4.
func (m modes) upperBits(logarithm float64) int {
	return int(logarithm*(1+1.0/(1<<20))) + 7*len(m.numerators)/3 + 4
}
