package family

import (
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// An interpolation needs the same sign at each value of g, whether rows are swapped there or not.
func TestDeterminantsThatNeedRowSwaps(t *testing.T) {
	f := fp.New(fp.Prime(0))
	for code := range 19683 { // All 3 × 3 matrices with the entries -1, 0 and 2.
		m := make([]float64, 9)
		for i := range m {
			m[i] = []float64{-1, 0, 2}[code%3]
			code /= 3
		}
		sarrus := m[0]*(m[4]*m[8]-m[5]*m[7]) - m[1]*(m[3]*m[8]-m[5]*m[6]) + m[2]*(m[3]*m[7]-m[4]*m[6])
		if got := (dense{width: 3, data: slices.Clone(m)}).determinant(f); f.Uint(got) != f.Uint(sarrus) {
			t.Fatalf("%v has the determinant %v, not %v", m, sarrus, got)
		}
	}
}
