package fp

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

func randomPoly(f *Field, r *rand.Rand, degree int) Poly {
	p := make(Poly, degree+1)
	for i := range p {
		p[i] = f.Random(r)
	}
	p[degree] = 1
	return p
}

func (f *Field) eval(p []float64, x float64) (y float64) {
	for _, c := range slices.Backward(p) {
		y = f.MulAdd(y, x, c)
	}
	return y
}

func TestIsPrimeAgainstMathBig(t *testing.T) {
	// Strong pseudoprimes to the first 1 to 6 prime bases, and their neighbours.
	for _, centre := range []uint64{200, 2047, 1373653, 25326001, 3215031751, 2152302898747, 3474749660383, 1<<46 - 201} {
		for n := centre - 200; n <= centre+200; n++ {
			if IsPrime(n) != new(big.Int).SetUint64(n).ProbablyPrime(0) {
				t.Errorf("IsPrime(%d) = %t", n, IsPrime(n))
			}
		}
	}
}

func TestRootsOfUnityHaveTheirOrder(t *testing.T) {
	for _, order := range []uint64{2, 4, 18, 2002, 97 * 2} {
		for _, p := range Primes(order, 5) {
			f := New(p)
			root, power := f.RootOfUnity(order), 1.0
			for k := uint64(1); k <= order; k++ {
				if power = f.Mul(power, root); (f.Uint(power) == 1) != (k == order) {
					t.Fatalf("modulo %d, power %d of a root of order %d is %d", p, k, order, f.Uint(power))
				}
			}
		}
	}
}

func TestResiduesOfBigIntegers(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, p := range []uint64{3, Prime(0)} {
		for _, words := range []uint{0, 1, 31, 95, 96, 97, 500} {
			x := new(big.Int).Lsh(big.NewInt(-1), 64*words)
			x.Add(x, big.NewInt(r.Int64N(1000)))
			if f := New(p); f.Uint(f.Big(x)) != new(big.Int).Mod(x, new(big.Int).SetUint64(p)).Uint64() {
				t.Errorf("wrong residue of %d words modulo %d", words, p)
			}
		}
	}
}

func TestPolynomialsAgreeWithTheirValues(t *testing.T) {
	f, r := New(Prime(0)), rand.New(rand.NewPCG(2, 2))
	for n := range 130 {
		a, b, x := randomPoly(f, r, n), randomPoly(f, r, r.IntN(40)), f.Random(r)
		want := 1.0
		for _, c := range a {
			want = f.Mul(want, f.Add(x, c))
		}
		if got := f.FromRoots(a); got.Degree() != len(a) || f.Add(f.eval(got, x), -want) != 0 {
			t.Fatalf("wrong product of %d linear factors", len(a))
		}
		q, rest := f.DivMod(a, b)
		if f.Add(f.eval(f.PolyAdd(f.PolyMul(q, b), rest, 1), x), -f.eval(a, x)) != 0 || rest.Degree() >= b.Degree() {
			t.Fatalf("wrong division at degrees %d and %d", n, b.Degree())
		}
		values := make([]float64, len(a))
		for i := range values {
			values[i] = f.eval(a, float64(i))
		}
		if len(f.PolyAdd(f.Interpolate(values), a, -1)) != 0 {
			t.Fatalf("wrong interpolation at degree %d", n)
		}
	}
}

func TestFactorsMultiplyBackAndHaveNoRootsUnlessLinear(t *testing.T) {
	f, r := New(Prime(1)), rand.New(rand.NewPCG(3, 3))
	for range 30 {
		a, product := f.PolyMul(randomPoly(f, r, 1+r.IntN(30)), f.FromRoots([]float64{f.Random(r), 5})), Poly{1}
		for _, g := range must.Value(f.Split(t.Context(), a)).Factors() {
			product = f.PolyMul(product, g)
			if root, ok := f.Root(g); ok != (g.Degree() == 1) || ok && f.eval(a, root) != 0 {
				t.Fatalf("a factor of degree %d has a root: %t", g.Degree(), ok)
			}
		}
		if len(f.PolyAdd(product, a, -1)) != 0 {
			t.Fatal("the factors do not multiply back")
		}
	}
}

func TestRecurrenceIsRecovered(t *testing.T) {
	f, r := New(Prime(2)), rand.New(rand.NewPCG(4, 4))
	for order := range 30 {
		want := randomPoly(f, r, order)
		want[0] *= float64(min(order%3, 1) + 1 - min(order, 1)) // Every third has the root 0.
		terms, finder := make([]float64, 2*order+5), f.NewRecurrence(2*order+5)
		for i := range terms {
			if terms[i] = f.Random(r); i >= order {
				terms[i] = -f.Dot(want[:order], terms[i-order:])
			}
			finder.Push(terms[i])
		}
		if len(f.PolyAdd(finder.Polynomial(), want, -1)) != 0 || finder.Surplus() != 5 {
			t.Errorf("order %d: found order %d", order, finder.Polynomial().Degree())
		}
	}
}

// In a field this small, pivots are often missing and vectors often dependent.
func TestTailsRecordDependencies(t *testing.T) {
	f, r := New(3), rand.New(rand.NewPCG(5, 5))
	for _, n := range []int{1, 5, 37, 70} {
		const extra = 9
		vectors, rows, e := make([][]float64, n+extra), make([][]float64, n+extra), f.NewEchelon(n, n+extra)
		for i := range vectors {
			vectors[i], rows[i] = make([]float64, n), make([]float64, 2*n+extra)
			for range 3 {
				vectors[i][r.IntN(n)] = f.Random(r)
			}
			copy(rows[i], vectors[i])
			rows[i][n+i] = 1
		}
		dependent := 0
		e.Absorb(rows, func(i, pivot int) bool {
			if pivot < 0 {
				sum := make([]float64, n)
				for k, c := range rows[i][n:] {
					f.AddMultiple(sum, vectors[k], c)
				}
				if dependent++; !IsZero(sum) || rows[i][n+i] == 0 {
					t.Errorf("dimension %d: the tail of vector %d is no relation", n, i)
				}
			}
			return true
		})
		if e.Rank()+dependent != n+extra || e.Rank() > n {
			t.Errorf("dimension %d: rank %d, and %d dependent", n, e.Rank(), dependent)
		}
	}
}
