package symbolic

import (
	"testing"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/minpoly"
)

// Two eigenvalues meet where a is 0. At the sample b is 0 too.
func TestOnlyAMereCrossingIsTakenForOne(t *testing.T) {
	c := b.Add(one)
	for name, test := range map[string]struct {
		m    *Matrix
		want bool
	}{
		"a crossing":                {analysed(t, Vector{a.Add(one), one, c}, Vector{one, one, c}, Vector{one, one, c}), true},
		"a cell":                    {analysed(t, Vector{a, b}, Vector{zero, zero}), false},
		"a cell beside a root":      {analysed(t, Vector{a, b, zero}, Vector{zero, zero, zero}, Vector{zero, zero, one}), false},
		"a cell at the sample, too": {analysed(t, Vector{a, one}, Vector{zero, zero}), false},
	} {
		f := must.Value(test.m.Charpoly(t.Context()))
		if got := must.Value(test.m.merelyCross(t.Context(), test.m.sampleAt(0, 0), a, f)); got != test.want {
			t.Errorf("%s gives %v", name, got)
		}
	}
}

// On the surface the matrix is diag(2, 2, 2, 3, 4, 5) plus one of rank 1, so 2 has two eigenvectors.
func TestACrossingInsideOneFactorIsNoExceptionalSurface(t *testing.T) {
	h, rows := ring.Mul(ring.Pow(a, 2), ring.Pow(b, 3)).Add(ring.Pow(a, 3)).Sub(one), make([]Vector, 6)
	for i := range rows {
		for j := range rows {
			entry := ring.Mul(h, mpoly.Int(int64(1+i*j%3))).Add(one)
			if i == j {
				entry = entry.Add(mpoly.Int(int64(max(i, 2))))
			}
			rows[i] = append(rows[i], entry)
		}
	}
	m := analysed(t, rows...)
	var cells []minpoly.Block
	for s := range m.samples(t.Context(), h, 1) {
		cells = must.Value(m.cellsFromMinors(t.Context(), s, h, m.components, 5))
	}
	if len(m.components) != 1 || len(cells) != 1 || cells[0] != (minpoly.Block{Size: 1, Count: 6}) {
		t.Errorf("%d factors have the cells %v", len(m.components), cells)
	}
}
