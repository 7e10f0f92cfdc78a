package check

import (
	"errors"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// twoLayers has the step [1 1; 1 corner], whose determinant is corner - 1.
func twoLayers(t *testing.T, corner int64) *sparse.Layers {
	return integers(t, []int64{0, 0, 0, 0}, []int64{0, 0, 0, 0}, []int64{1, 1, 0, 0}, []int64{1, corner, 0, 0}).Layers()
}

func top(size int, entries ...float64) Top {
	return Top{Stretch: Stretch{Layer: 0, Size: size}, Vector: sparse.Integers(entries)}
}

func sweptModuloFive(t *testing.T, layers *sparse.Layers, tops ...Top) ([]int, error) {
	sweep, err := NewSweep(t.Context(), layers, fp.New(5), tops)
	if err != nil {
		return nil, err
	}
	cells, err := sweep.Cells()
	return cells.Larger(), err
}

func TestARankIsMaximalOrHasTops(t *testing.T) {
	if larger, err := sweptModuloFive(t, twoLayers(t, 2)); err != nil || !slices.Equal(larger, []int{2, 2}) {
		t.Errorf("full rank: %v, %v", larger, err)
	}
	if larger, err := sweptModuloFive(t, twoLayers(t, 1), top(1, 1, -1)); err != nil || !slices.Equal(larger, []int{3, 1}) {
		t.Errorf("rank 1: %v, %v", larger, err)
	}
	// Modulo 5 this matrix is the last one, but its rank is 2.
	for name, tops := range map[string][]Top{
		"no top":                   nil,
		"a kernel modulo 5":        {top(1, 1, -1)},
		"a top of a longer chain":  {top(2, 1, -1)},
		"a top that is zero":       {top(1, 0, 0)},
		"a top of the wrong chain": {top(2, 1, 0)},
	} {
		if larger, err := sweptModuloFive(t, twoLayers(t, 6), tops...); !errors.Is(err, ErrUnlucky) {
			t.Errorf("%s: %v, %v", name, larger, err)
		}
	}
}

// The layers have 1, 2 and 1 rows. Modulo 5 the chain from the first ends in the second, and a
// younger one fills the third, which says nothing about the square.
func TestARankCountsNoYoungerChains(t *testing.T) {
	layers := integers(t, []int64{0, 0, 0, 0}, []int64{1, 0, 0, 0}, []int64{0, 0, 0, 0}, []int64{0, 5, 1, 0}).Layers()
	if larger, err := sweptModuloFive(t, layers); !errors.Is(err, ErrUnlucky) {
		t.Errorf("%v, %v", larger, err)
	}
}

// The layers have 1, 2 and 2 rows, and the square has the rank of the first.
func TestARankIsBoundedByTheNarrowestLayer(t *testing.T) {
	layers := integers(t,
		[]int64{0, 0, 0, 0, 0}, []int64{1, 0, 0, 0, 0}, []int64{0, 0, 0, 0, 0}, []int64{0, 1, 0, 0, 0}, []int64{0, 1, 1, 0, 0},
	).Layers()
	if larger, err := sweptModuloFive(t, layers); err != nil || !slices.Equal(larger, []int{2, 2, 1}) {
		t.Errorf("%v, %v", larger, err)
	}
}

// The square vanishes on the first layer, and on the first rows of the wide second one.
func TestABoundOnLayersKillsEveryUnitVector(t *testing.T) {
	const wide = together + 2
	rows := make([][]int64, wide+3)
	for i := range rows {
		rows[i] = make([]int64, len(rows))
	}
	for i := 1; i <= wide; i++ {
		rows[i][0] = 1
	}
	rows[wide+1][wide-1], rows[wide+1][wide], rows[wide+2][wide+1] = 1, -1, 1
	layers := integers(t, rows...).Layers()
	if _, err := BoundLayers(t.Context(), layers, 2); !errors.Is(err, ErrUnlucky) {
		t.Errorf("the exponent 2: %v", err)
	}
	if cells := must.Value(BoundLayers(t.Context(), layers, 3)); cells.atMost != 3 || cells.Known() {
		t.Errorf("the exponent 3: %v", cells)
	}
}
