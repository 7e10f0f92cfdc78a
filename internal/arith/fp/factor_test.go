package fp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

func randomMonic(f *Field, r *rand.Rand, degree, sparsity int) Poly {
	a := make(Poly, degree, degree+1)
	for i := range a {
		if r.IntN(sparsity) == 0 {
			a[i] = f.Random(r)
		}
	}
	return append(a, 1)
}

func TestKaratsubaAgainstThePlainProduct(t *testing.T) {
	f, r := New(Prime(0)), rand.New(rand.NewPCG(1, 1))
	for trial := range 60 {
		n := karatsubaTerms - 2 + r.IntN(600)
		a, b := randomMonic(f, r, n, 1+trial%3*200), randomMonic(f, r, n+r.IntN(1+trial%4*500), 1+trial%2*200)
		if len(f.PolyAdd(f.PolyMul(b, a), f.plainProduct(a, b), -1)) != 0 {
			t.Fatalf("wrong product of the degrees %d and %d", a.Degree(), b.Degree())
		}
	}
}

// Modulo p, x^n - 1 has one factor for each orbit of k ↦ pk on the residues modulo n.
func TestFactorsOfCyclotomicProductsAreTheOrbits(t *testing.T) {
	for _, p := range []uint64{3, 101, Prime(0)} {
		f := New(p)
		for _, n := range []int{1, 2, 5, 17, 64, 91, 131, 341} {
			var want []int
			seen := make([]bool, n)
			for start := range n {
				size := 0
				for k := start; !seen[k]; k = k * int(p%uint64(n)) % n {
					seen[k] = true
					size++
				}
				if size > 0 {
					want = append(want, size)
				}
			}
			slices.Sort(want)
			a := f.PolyAdd(append(make(Poly, n), 1), Poly{1}, -1)
			s := must.Value(f.Split(t.Context(), a))
			product, degrees := Poly{1}, []int{}
			for _, factor := range s.Factors() {
				product, degrees = f.PolyMul(product, factor), append(degrees, factor.Degree())
			}
			if !slices.Equal(s.Degrees(), want) || !slices.Equal(degrees, want) || len(f.PolyAdd(product, a, -1)) != 0 {
				t.Errorf("x^%d - 1 modulo %d has the degrees %v and %v, want %v", n, p, s.Degrees(), degrees, want)
			}
		}
	}
}
