package mpoly

import (
	"context"
	"math"
	"math/bits"

	"github.com/exact-webs/exact/internal/work"
)

// maxMinorRows is the size up to which a table has a place for each set of columns.
const maxMinorRows = 12

// expandInMinors returns the determinant by Laplace's rule. Each set of k columns has a minor in the
// first k rows, which follows from those of k - 1 columns. That takes n·2^(n-1) products, but only of
// the terms that occur, which with many variables are far fewer than the degrees allow.
func (r *Ring) expandInMinors(ctx context.Context, s square, name string) (Poly, error) {
	signed := [2][]Poly{s.entries, make([]Poly, len(s.entries))}
	for i, p := range s.entries {
		signed[1][i] = p.Neg()
	}
	minors := make([]Poly, 1<<s.n)
	minors[0] = Int(1)
	tick := work.Meter(ctx, name+": minors", len(minors)-1)
	for set := 1; set < len(minors); set++ {
		if err := ctx.Err(); err != nil {
			return Poly{}, err
		}
		var entries, cofactors []Poly
		for j, cell := range s.lastRow(set) {
			if set>>j&1 == 1 && cell >= 0 {
				later := bits.OnesCount(uint(set >> (j + 1)))
				entries = append(entries, signed[later%2][cell])
				cofactors = append(cofactors, minors[set&^(1<<j)])
			}
		}
		minors[set] = r.Dot(entries, cofactors)
		tick()
	}
	return minors[len(minors)-1], nil
}

// lastRow returns the cells of the last row of the minor of a set of columns.
func (s square) lastRow(set int) []int {
	return s.cells[(bits.OnesCount(uint(set))-1)*s.n:][:s.n]
}

// costOfMinors estimates the operations of expandInMinors and the terms that it holds, if no minor has
// more than the given terms and bits.
func (s square) costOfMinors(maxTerms float64, maxBits int) (steps, terms float64) {
	if s.n > maxMinorRows {
		return math.Inf(1), math.Inf(1)
	}
	words := float64(maxBits) / 64
	perPair := 150 + words*words/float64(max(s.n, 1))
	lengths := make([]float64, 1<<s.n)
	lengths[0] = 1
	for set := 1; set < len(lengths); set++ {
		pairs := 0.0
		for j, cell := range s.lastRow(set) {
			if set>>j&1 == 1 && cell >= 0 {
				pairs += float64(s.entries[cell].Len()) * lengths[set&^(1<<j)]
			}
		}
		lengths[set] = min(pairs, maxTerms)
		steps += 1000 + perPair*pairs
		terms += lengths[set]
	}
	return steps, terms
}
