package sparse

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/poly"
)

func build(t *testing.T, n int, entry func(i, j int) int64) *Matrix {
	b := matrix.NewBuilder(n)
	for k := range n * n {
		b.SetInt(k/n, k%n, entry(k/n, k%n))
	}
	a, _, err := Scale(t.Context(), must.Value(b.Build()))
	must.Succeed(err)
	return a
}

// Rows that sum to just under a power of two push the limbs to their bound.
func TestThreeWaysToApplyAPolynomialAgree(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for trial := range 120 {
		const n = 7
		size, sign := int64(1)<<(trial%60)/n+1, func() int64 { return 1 - 2*r.Int64N(int64(1+trial%2)) }
		a, v, c := build(t, n, func(int, int) int64 { return sign() * max(size-1, 1) }), make(Vector, n), make([]*big.Int, 1+r.IntN(25))
		for i := range c {
			c[i] = new(big.Int).Lsh(big.NewInt(sign()), uint(r.IntN(300)))
			c[i].Sub(c[i], big.NewInt(3))
			v[r.IntN(n)] = c[i]
		}
		p, exact, lanes := poly.FromBig(c...), a.Exact(), a.Lanes(append(fp.Primes(2, 3), fp.Prime(trial%4)))
		beside := slices.Repeat([]Vector{Unit(n, 0)}, trial%5) // Other vectors change the layout of the limbs.
		got, want, start := must.Value(exact.ApplyAll(t.Context(), p, append(beside, v)))[len(beside)], must.Value(exact.applyPlainly(t.Context(), p, v)), lanes.Vector()
		for k := range start {
			if x := v[k/4]; x != nil {
				start[k] = lanes.Fields[k%4].Big(x)
			}
		}
		for k, residue := range must.Value(lanes.Apply(t.Context(), p, start, nil)) {
			x, f := poly.FromBig(want[k/4]).Coefficient(0), lanes.Fields[k%4]
			if poly.FromBig(got[k/4]).Coefficient(0).Cmp(x) != 0 || f.Add(f.Big(x), -residue) != 0 {
				t.Fatalf("trial %d: entry %d differs", trial, k/4)
			}
		}
	}
}

func TestTheBoundIsMetByHadamardMatrices(t *testing.T) {
	// The determinant of 3 times Sylvester's matrix of order 16 is 12^16, and (x - 1)^16 has C(16, 8).
	sylvester := build(t, 16, func(i, j int) int64 { return 3 - 6*int64(bits.OnesCount(uint(i&j))%2) })
	unit := build(t, 16, func(i, j int) int64 { return int64(1 - min((i-j)*(i-j), 1)) })
	for a, largest := range map[*Matrix]int{sylvester: bits.Len64(184884258895036416), unit: bits.Len(12870)} {
		if got := a.CharpolyBits(); got < largest || got > largest+4 {
			t.Errorf("a bound of %d bits for a coefficient of %d", got, largest)
		}
	}
}

func TestComponentsAgainstReachability(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		n := 1 + r.IntN(20)
		reaches := make([]uint32, n)
		tri := Triangulate(build(t, n, func(i, j int) int64 {
			if reaches[j] |= 1 << j; r.IntN(2*n) > 2 {
				return 0
			}
			reaches[j] |= 1 << i
			return 1
		}))
		for k := range n * n {
			if via, from := k/n, k%n; reaches[from]>>via&1 == 1 {
				reaches[from] |= reaches[via]
			}
		}
		for c := range tri.Components() {
			var closure uint32
			for _, d := range tri.Closure(c) {
				first, count := tri.Rows(d)
				for _, i := range tri.Original[first : first+count] {
					closure |= 1 << i
				}
			}
			first, count := tri.Rows(c)
			if tri.Closure(c)[0] != c || slices.ContainsFunc(tri.Original[first:first+count], func(i int32) bool { return reaches[i] != closure }) {
				t.Fatalf("component %d has the wrong rows or the wrong closure", c)
			}
		}
	}
}

func TestRenumberedComponentsBecomeEqual(t *testing.T) {
	const n = 30
	order := rand.New(rand.NewPCG(3, 3)).Perm(n)
	path := func(i, j int) int64 { return int64(1 - min(((i-j)*(i-j)-1)*((i-j)*(i-j)-1), 1)) } // It has a mirror symmetry.
	tri := Triangulate(build(t, 2*n, func(i, j int) int64 {
		switch {
		case i < n && j < n:
			return path(i, j)
		case i >= n && j >= n:
			return path(order[i-n], order[j-n])
		}
		return 0
	}))
	if tri.Components() != 2 || !tri.Submatrix(0).Equal(tri.Submatrix(1)) {
		t.Error("two paths are not recognised as equal")
	}
}

// This product is large enough to be shared between threads.
func TestASharedProductInLimbsEqualsThePlainOne(t *testing.T) {
	const n = 300
	a, v := &Matrix{start: []int{0}}, make(Vector, n)
	for i := range n {
		for j := range n {
			a.push(j, big.NewInt(int64((i*j+i)%19-9)))
		}
		a.start = append(a.start, len(a.columns))
		v[i] = new(big.Int).Exp(big.NewInt(int64(-3-i%2)), big.NewInt(int64(5000+i)), nil)
	}
	p := poly.New(2, -1, 3)
	got, want := must.Value(a.Exact().Apply(t.Context(), p, v)), must.Value(a.Exact().applyPlainly(t.Context(), p, v))
	if !slices.EqualFunc(got, want, func(x, y *big.Int) bool { return x.Cmp(y) == 0 }) {
		t.Error("the two products differ")
	}
}
