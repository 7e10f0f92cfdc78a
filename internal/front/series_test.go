package front

import (
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/testkit/must"
)

// Spins whose bonds are generic have a recurrence as long as the symmetries of the row allow.
func TestTheBoundOfAStripHoldsItsRecurrence(t *testing.T) {
	w := must.Value(sums.NewWeights(nil))
	var bonds [][]int32
	for a := range int64(12) {
		bonds = append(bonds, nil)
		for b := range int64(12) {
			bonds[a] = append(bonds[a], w.Number(number(1+min(a, b)+7*max(a, b)*max(a, b))))
		}
	}
	job := Job{Model: Spins(w, bonds, make([]int32, 12)), Key: "test"}
	strip := must.Value(job.NewStrip(t.Context(), graph.Lattice{Tiling: graph.Square, Cols: 1}))
	series := must.Value(strip.Series(t.Context()))
	found := must.Value(series.Recurrence(t.Context()))
	if length := len(found.Initial); length != 12 || series.Bound < length {
		t.Errorf("the recurrence has the length %d, and the bound is %d", length, series.Bound)
	}
}

func TestTheMatrixOfAStripGivesItsTerms(t *testing.T) {
	const count = 11
	for name, m := range models(nil, number(3), number(-2)) {
		if name == "inner" { // Its ends do not stay in the first and the last row.
			continue
		}
		w := m.Traits().Weights
		at := w.FarPoint(fp.Prime(0), 0)
		f, batch := at.Field, w.NewBatch(slices.Repeat([]sums.Point{at}, sums.FewestLanes))
		for _, l := range []graph.Lattice{
			{Tiling: graph.Square, Cols: 3}, {Tiling: graph.Honeycomb, Rows: 3},
			{Tiling: graph.Honeycomb, Rows: 2, JoinCols: true}, {Tiling: graph.Triangular, Rows: 2, JoinCols: true},
		} {
			strip := must.Value(Job{Model: m}.NewStrip(t.Context(), l))
			matrix := must.Value(must.Value(strip.Series(t.Context())).Matrix())
			n := matrix.States
			entries, v := make([]float64, n*n), make([]float64, n)
			must.Succeed(matrix.Walk(t.Context(), batch, 1, func(k int, row []float64, _ int) { entries[k] = row[0] }))
			v[0] = 1
			for power, want := range must.Value(strip.Terms(t.Context(), count))[len(matrix.Early)-1:] {
				next := make([]float64, n)
				for k, entry := range entries {
					next[k/n] = f.MulAdd(f.Reduce(entry), v[k%n], next[k/n])
				}
				if v = next; power > 0 && f.Uint(v[n-1]) != f.Uint(at.Value(want.Terms)) {
					t.Fatalf("%s on %+v: the power %d does not give %v", name, l, power+1, want)
				}
			}
		}
	}
}
