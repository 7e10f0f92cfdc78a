package fp

import (
	"slices"
	"testing"
)

func TestAPackedVectorActsAsThePlainOne(t *testing.T) {
	const n = 100
	f := New(Prime(0))
	for _, entries := range []int{0, 1, 12, 13, n} {
		v := make([]float64, n)
		for k, x := range SeededVector(1, entries, PrimeBits-1) {
			v[k*7%n] = x
		}
		got, want, p := SeededVector(2, n, PrimeBits-1), SeededVector(2, n, PrimeBits-1), Pack(v)
		f.AddPacked(got, p, -1<<44)
		f.AddMultiple(want, v, -1<<44)
		if !slices.Equal(p.Unpack(), v) || !slices.Equal(f.AppendUints(nil, got), f.AppendUints(nil, want)) {
			t.Errorf("%d entries: %v, want %v", entries, got, want)
		}
	}
}

// The rows e_i - 2·e_(i+far) are so sparse that their blocks are packed. They reduce e_i to 2·e_(i+far).
func TestAPackedEchelonReduces(t *testing.T) {
	const rank, far = 2*blockRows + 3, 2000
	e, v := New(Prime(0)).NewEchelon(rank+far, 0), make([]float64, rank+far)
	want := slices.Clone(v)
	for i := range rank {
		row := make([]float64, rank+far)
		row[i], row[i+far] = 1, -2
		e.Add(row)
		v[i], want[i+far] = float64(i), float64(2*i)
	}
	if e.Reduce(v); !slices.Equal(v, want) || e.blocks[1].packed == nil {
		t.Errorf("%v, want %v, or nothing was packed", v[far:], want[far:])
	}
}
