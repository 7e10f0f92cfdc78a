package check

import (
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/poly"
)

func TestRelationsGiveOnlyTheLargestCellsThatCanBe(t *testing.T) {
	for name, c := range map[string]struct {
		// The matrix has this diagonal, and these entries below it.
		diagonal, below     []int64
		f                   poly.Poly
		multiplicity, upper int
		want                []int
	}{
		"sizes 2, 2 and 1":          {[]int64{0, 0, 0, 0, 0}, []int64{1, 0, 1, 0}, x, 5, 2, []int{3, 2}},
		"sizes 2, 1 and 1":          {[]int64{0, 0, 0, 0}, []int64{1, 0, 0}, x, 4, 2, nil},
		"a link vanishes modulo 5":  {[]int64{0, 0, 0, 0}, []int64{1, 0, 5}, x, 4, 2, nil},
		"5 looks like 0":            {[]int64{0, 5, 0}, []int64{1, 0}, x, 2, 2, nil},
		"6 looks like a root of f":  {[]int64{1, 2, 6}, []int64{1, 1}, poly.New(2, -3, 1), 1, 1, nil},
		"f has a double root there": {[]int64{0, 5}, []int64{1}, poly.New(0, -5, 1), 1, 1, nil},
	} {
		rows := make([][]int64, len(c.diagonal))
		for i := range rows {
			rows[i] = make([]int64, len(rows))
			rows[i][i] = c.diagonal[i]
			if i > 0 {
				rows[i][i-1] = c.below[i-1]
			}
		}
		g := must.Value(NewGenerators(t.Context(), fp.New(5), integers(t, rows...), units))
		if got := g.Cells(c.f, c.multiplicity, c.upper).Larger(); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
