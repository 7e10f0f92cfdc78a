package chains

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// Stored chains are compared vector by vector, so the two searches must choose alike.
func TestLayersGiveTheVectorsOfTheKernels(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for trial := range 150 {
		n, count, sparsity := 2+r.IntN(50), 1+r.IntN(7), 1+r.IntN(5)
		layerOf, b := r.Perm(n), matrix.NewBuilder(n)
		for k := range n * n {
			if i, j := k/n, k%n; i == j {
				b.SetInt(i, j, 2)
			} else if layerOf[i]%count == layerOf[j]%count+1 && r.IntN(sparsity) == 0 {
				b.SetInt(i, j, (r.Int64N(5)-2)<<(trial%3*r.IntN(20)))
			}
		}
		a, d, err := sparse.Scale(t.Context(), must.Value(b.Build()))
		must.Succeed(err)
		e := Eigenvalue{Factor: poly.New(-2, 1)}
		for _, longer := range must.Value(check.NewSweep(t.Context(), a.Layers(), fp.New(fp.Prime(1)), nil)).Larger() {
			e.Sizes = append(e.Sizes, make([]int, max(longer-len(e.Sizes), 0))...)
			for j := range longer {
				e.Sizes[j]++
			}
		}
		s := &search{Finder: NewFinder(a, d, []Eigenvalue{e}), Eigenvalue: e, f: e.Factor, prime: fp.Prime(0)}
		layers, rows := s.layers()
		got, want := must.Value(s.fromLayers(t.Context(), layers, rows)), must.Value(s.fromKernels(t.Context()))
		if !slices.EqualFunc(got, want, func(v, w sparse.Vector) bool { return fmt.Sprint(v) == fmt.Sprint(w) }) {
			t.Fatalf("trial %d:\n%v, want\n%v", trial, got, want)
		}
	}
}

// The eigenvector at 0 reaches into the row of the eigenvalue 1.
func TestLayersMustHoldTheWholeKernel(t *testing.T) {
	a, _, err := sparse.Scale(t.Context(), must.Value(matrix.FromInts([][]int64{{0, 0}, {1, 1}})))
	must.Succeed(err)
	zero, one := Eigenvalue{Factor: poly.New(0, 1), Sizes: []int{1}}, Eigenvalue{Factor: poly.New(-1, 1), Sizes: []int{1}}
	finder := NewFinder(a, big.NewInt(1), []Eigenvalue{zero, one})
	for i, want := range []string{"[[1 -1]]", "[[<nil> 1]]"} {
		if got := fmt.Sprint(must.Value(finder.Generators(t.Context(), i))); got != want {
			t.Errorf("eigenvalue %d: %s, want %s", i, got, want)
		}
	}
}
