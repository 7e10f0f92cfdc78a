package frontal

import (
	"math/big"
	"math/rand"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
)

// gauss is the elimination of the textbooks, modulo a small prime.
func gauss(n int, entries []Entry, p int64) int64 {
	a := make([][]int64, n)
	for i := range a {
		a[i] = make([]int64, n)
	}
	for _, e := range entries {
		a[e.Row][e.Col] = e.Value.Int64()
	}
	product := int64(1)
	for k := range n {
		i := k
		for i < n && a[i][k]%p == 0 {
			i++
		}
		if i == n {
			return 0
		} else if i != k {
			a[i], a[k], product = a[k], a[i], -product
		}
		product = product * a[k][k] % p
		inverse := new(big.Int).ModInverse(big.NewInt(a[k][k]), big.NewInt(p)).Int64()
		for _, row := range a[k+1:] {
			for j, c := k, row[k]*inverse%p; j < n && c != 0; j++ {
				row[j] = (row[j] - c*a[k][j]) % p
			}
		}
	}
	return (product + p) % p
}

// Modulo a small prime many pivots vanish, and are left to later fronts.
func TestTheDeterminantIsThatOfADenseElimination(t *testing.T) {
	r, regular, singular := rand.New(rand.NewSource(1)), 0, 0
	for trial := range 300 {
		n, reach, p := r.Intn(220), 1+r.Intn(30), []int64{3, 5, 11, 1000003}[trial%4]
		order := r.Perm(n)
		var entries []Entry
		for i := range n {
			for j := max(i-reach, 0); j < min(i+reach+1, n); j++ {
				if i != j && r.Intn(reach+2) > 2 || trial%50 == 0 && i == n/2 {
					continue
				}
				e := Entry{Row: i, Col: j, Value: big.NewInt((1 + r.Int63n(p-1)) * (1 - 2*r.Int63n(2)))}
				if trial%3 == 0 { // The diagonal is then not full.
					e.Col = order[j]
				}
				entries = append(entries, e)
			}
		}
		m, f := must.Value(New(n, entries, func(_, _ float64) error { return nil })), fp.New(uint64(p))
		want := gauss(n, entries, p)
		if got := f.Uint(must.Value(m.Determinant(t.Context(), f))); got != uint64(want) {
			t.Fatalf("trial %d: %d, want %d", trial, got, want)
		}
		if want != 0 && len(m.fronts) > 3 {
			regular++
		} else if len(m.fronts) > 3 {
			singular++
		}
	}
	if regular < 50 || singular < 15 {
		t.Errorf("of the matrices with several fronts, only %d are regular and %d singular", regular, singular)
	}
}
