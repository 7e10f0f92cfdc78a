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
