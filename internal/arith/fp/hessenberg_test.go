package fp

import (
	"math/big"
	"math/rand"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

// Sparse matrices need exchanges and new chains; tiny primes make pivots vanish by accident.
func TestCharpolysAgainstKrylovChains(t *testing.T) {
	r := rand.New(rand.NewSource(1))
	declined, leaps := 0, map[int]bool{}
	for trial := range 300 {
		n, bits := 1+r.Intn([]int{12, 80}[trial%20/19]), []uint{1, 7, 12, 22, 44, 46, 3100}[r.Intn(7)]
		entries, d, sparsity := make([]*big.Int, n*n), NewDense(n), 1+r.Intn(n)
		for k := range entries {
			entries[k] = new(big.Int)
			if r.Intn(sparsity) == 0 {
				limit := new(big.Int).Lsh(big.NewInt(1), bits)
				entries[k].Rand(r, new(big.Int).Lsh(limit, 1)).Sub(entries[k], limit)
			}
			d.Set(k%n, k/n, entries[k])
		}
		primes, tiny := Primes(2, 1+r.Intn(20)), trial%4 == 0
		if tiny {
			primes = []uint64{3, 5, 101}[r.Intn(3):]
		}
		for i, got := range must.Value(d.Charpolys(t.Context(), primes)) {
			if got == nil && tiny {
				declined++
				continue
			}
			f := New(primes[i])
			columns := f.Bigs(entries)
			want, err := f.Charpoly(t.Context(), n, func(dst, v []float64) { f.AddRows(dst[:n], columns, n, v[:n]) })
			if err != nil || !slices.Equal(f.AppendUints(nil, got), f.AppendUints(nil, want)) {
				t.Fatalf("trial %d, modulo %d: %v, want %v (%v)", trial, primes[i], got, want, err)
			}
		}
		if d.leaper() != nil && !d.leapsFail.Load() {
			leaps[d.leaper().k] = true
		}
	}
	if declined == 0 {
		t.Error("no pivot vanished by accident")
	}
	if !leaps[2] || !leaps[4] || !leaps[8] {
		t.Errorf("only the leaps %v were tried", leaps)
	}
}

// The square of this matrix is short, but only because sums cancel that float64 would round.
func TestALeapIsExactOrNotTaken(t *testing.T) {
	const n, x = 4, 1<<30 + 1
	d := NewDense(n)
	for k, entry := range map[int]int64{0: x, 1: x - 1, n: -x - 1, n + 1: -x} {
		d.Set(k/n, k%n, big.NewInt(entry))
	}
	if l := d.leaper(); l != nil && l.rows[0] != 1 {
		t.Errorf("the square starts with %g, not 1", l.rows[0])
	}
}

// The square of this matrix is exact, but too long for the kernels.
func TestALeapHasShortEntries(t *testing.T) {
	d := NewDense(4)
	d.Set(0, 0, big.NewInt(1<<23))
	if l := d.leaper(); l != nil {
		t.Errorf("the leap has the entry %g", l.rows[0])
	}
}
