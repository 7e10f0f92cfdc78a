package poly

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// swinnertonDyer returns ∏ (x ± √a ± √b ...). It is irreducible for distinct primes,
// but has only factors of degree 1 and 2 modulo every prime.
func swinnertonDyer(radicands ...int64) Poly {
	p := New(0, 1)
	for _, d := range radicands {
		var even, odd Poly // p(x + √d) = even + odd·√d
		for _, c := range slices.Backward(p.c) {
			even, odd = even.Shift(1).Add(odd.Scale(big.NewInt(d))).Add(FromBig(c)), odd.Shift(1).Add(even)
		}
		p = even.Mul(even).Sub(odd.Mul(odd).Scale(big.NewInt(d)))
	}
	return p
}

// eisenstein returns a primitive polynomial that is irreducible by Eisenstein's criterion at 2.
func eisenstein(r *rand.Rand, degree, bits int) Poly {
	c := random(r, degree, bits).Scale(big.NewInt(4)).Coefficients()
	c[0].Add(c[0], big.NewInt(2))
	c[degree].Add(c[degree], big.NewInt(1))
	return own(c).Primitive()
}

func checkFactors(t *testing.T, want []Factor) {
	t.Helper()
	slices.SortFunc(want, func(a, b Factor) int { return Compare(a.Poly, b.Poly) })
	got, err := Expand(want).Scale(big.NewInt(-6)).Factor(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if !slices.EqualFunc(got, want, func(a, b Factor) bool { return a.Poly.Equal(b.Poly) && a.Multiplicity == b.Multiplicity }) {
		t.Fatalf("factors %v, want %v", got, want)
	}
}

func TestPlantedFactorsAreFound(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for range 60 {
		var want []Factor
		for range 1 + r.IntN(7) {
			want = append(want, Factor{eisenstein(r, 1+r.IntN(14), 20+r.IntN(150)), 1 + r.IntN(5)/3})
		}
		checkFactors(t, want)
	}
}

func TestSwinnertonDyer(t *testing.T) {
	checkFactors(t, []Factor{{swinnertonDyer(2, 3, 5, 7, 11, 13), 1}})
	checkFactors(t, []Factor{
		{swinnertonDyer(2, 3, 5, 7, 11), 1}, {swinnertonDyer(2, 3, 5, 7, 13), 1}, {swinnertonDyer(2, 3, 5).Dilate(big.NewInt(7)), 1},
		{New(0, 1), 1}, {New(-1, 1), 1}, {swinnertonDyer(3, 17), 2},
	})
}

// x^n - 1 has one irreducible factor for each divisor d of n, of degree φ(d).
func TestCyclotomicFactors(t *testing.T) {
	for _, n := range []int{1, 12, 105, 240, 256} {
		cyclotomic := map[int]Poly{}
		var want []Factor
		for d := 1; d <= n; d++ {
			if n%d != 0 {
				continue
			}
			p := New(1).Shift(d).Sub(New(1))
			for e, q := range cyclotomic {
				if d%e == 0 {
					p, _ = p.Div(q)
				}
			}
			cyclotomic[d], want = p, append(want, Factor{p, 1})
		}
		checkFactors(t, want)
	}
}

func TestFactorsThatCollideModuloOurPrimes(t *testing.T) {
	primes := big.NewInt(1)
	for _, p := range fp.Primes(2, 8) {
		primes.Mul(primes, new(big.Int).SetUint64(p))
	}
	checkFactors(t, []Factor{{New(-2, 0, 1).Add(FromBig(primes)), 1}, {New(-2, 0, 1).Sub(FromBig(primes)), 1}})
	checkFactors(t, []Factor{{New(-2, 0, 1), 1}, {FromBig(big.NewInt(1), primes), 1}})
}

// The factor x^2 - 2 - P^4·7 looks like x^2 - 2 until the lifting passes P^4.
func TestAFalseSmallFactorIsNotAccepted(t *testing.T) {
	hidden := new(big.Int).Exp(new(big.Int).SetUint64(fp.Prime(0)), big.NewInt(4), nil)
	checkFactors(t, []Factor{{New(-2, 0, 1).Sub(FromBig(hidden)), 1}, {New(-3, 0, 0, 1), 1}})
}

func TestRootBoundHolds(t *testing.T) {
	for _, c := range [][2]int64{{1, 1}, {1, 1023}, {1, 1024}, {3, 1000}, {1024, 1}} {
		p := New(-c[1], c[0]).Mul(New(c[1]/2, c[0])) // lead·root reaches c[0]·c[1].
		if b := p.scaledRootBits(); 1<<b < c[0]*c[1] {
			t.Errorf("%v: lead·root is %d, above 2^%d", p, c[0]*c[1], b)
		}
	}
	// x² - 3x - 15 has the root 5.65, above both 4 = 2^⌈2/1⌉ and 4 = 2^⌈4/2⌉.
	if b := New(-15, -3, 1).scaledRootBits(); b < 3 {
		t.Errorf("the bound 2^%d lacks Fujiwara's factor 2", b)
	}
}

func BenchmarkSwinnertonDyer(b *testing.B) {
	for n := 6; n <= 8; n++ {
		p := swinnertonDyer([]int64{2, 3, 5, 7, 11, 13, 17, 19}[:n]...)
		b.Run(fmt.Sprint(p.Degree()), func(b *testing.B) {
			for b.Loop() {
				if factors, err := p.Factor(b.Context()); err != nil || len(factors) != 1 {
					b.Fatal(len(factors), err)
				}
			}
		})
	}
}
