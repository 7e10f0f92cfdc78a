package sparse

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/poly"
)

func TestLayersNeedOneDiagonalAndStepsOfOne(t *testing.T) {
	for name, c := range map[string]struct {
		entries [3][3]int64
		widths  []int
	}{
		"a path":          {entries: [3][3]int64{{7, 0, 1}, {1, 7, 0}, {0, 0, 7}}, widths: []int{1, 1, 1}},
		"a fork":          {entries: [3][3]int64{{0, 1, 1}}, widths: []int{2, 1}},
		"two parts":       {entries: [3][3]int64{{0, 1, 0}}, widths: []int{2, 1}},
		"a short cut":     {entries: [3][3]int64{{0, 1, 1}, {0, 0, 1}}},
		"a cycle":         {entries: [3][3]int64{{0, 1, 0}, {1, 0, 0}}},
		"two eigenvalues": {entries: [3][3]int64{{7, 1, 0}, {0, 7, 1}}},
	} {
		var widths []int
		if l := build(t, 3, func(i, j int) int64 { return c.entries[i][j] }).Layers(); l != nil {
			for layer := range l.Count() {
				widths = append(widths, l.Width(layer))
			}
		}
		if !slices.Equal(widths, c.widths) {
			t.Errorf("%s: the widths %v, want %v", name, widths, c.widths)
		}
	}
}

func TestPowersInLayersAreThoseOfTheMatrix(t *testing.T) {
	const n, count = 40, 13
	r, f := rand.New(rand.NewPCG(2, 2)), fp.New(fp.Prime(0))
	for _, bits := range []int{2, 10, 23, 24, 50} {
		a := build(t, n, func(i, j int) int64 {
			switch {
			case i == j:
				return -3
			case i%count == j%count+1:
				return 1<<bits - 1 - r.Int64N(2)
			}
			return 0
		})
		l, first := a.Layers(), r.IntN(3)
		k := count - 1 - first
		whole, inside := make(Vector, n), make(Vector, l.Width(first))
		for i, row := range l.Rows(first) {
			inside[i] = new(big.Int).Lsh(big.NewInt(r.Int64()-1<<62), uint(r.IntN(100)))
			whole[row] = inside[i]
		}
		want := must.Value(a.Exact().Apply(t.Context(), poly.New(3, 1).Pow(uint(k)), whole))
		got := must.Value(l.Power(t.Context(), first, k, []Vector{Unit(len(inside), 0), inside}))[1]
		residues := l.PowerModulo(f, first, k, [][]float64{inside.Residues(f)})[0]
		for i, row := range l.Rows(first + k) {
			if got[i].Cmp(want[row]) != 0 || f.Uint(residues[i]) != f.Uint(f.Big(want[row])) {
				t.Errorf("%d bits, row %d: %v and %v, want %v", bits, row, got[i], residues[i], want[row])
			}
		}
	}
}
