package transfer

import (
	"errors"
	"math"
	"math/big"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/reference"
	"github.com/exact-webs/exact/run"
)

// kirchhoffMinor builds the Laplacian edge by edge, and returns its determinant without the
// last row and column. The minor is positive definite, so Bareiss's elimination needs no pivoting.
func kirchhoffMinor(g Grid) *big.Int {
	n := g.Rows * g.Cols
	a := make([][]big.Int, n)
	for i := range a {
		a[i] = make([]big.Int, n)
	}
	join := func(i, j int) {
		for _, e := range [][3]int{{i, i, 1}, {j, j, 1}, {i, j, -1}, {j, i, -1}} {
			a[e[0]][e[1]].Add(&a[e[0]][e[1]], big.NewInt(int64(e[2])))
		}
	}
	for i := range n {
		row, col := i/g.Cols, i%g.Cols
		if col+1 < g.Cols || g.Geometry != Strip {
			join(i, row*g.Cols+(col+1)%g.Cols)
		}
		if row+1 < g.Rows || g.Geometry == Torus {
			join(i, (i+g.Cols)%n)
		}
	}
	minor, product := big.NewInt(1), new(big.Int)
	for k := range n - 1 {
		for i := k + 1; i < n-1; i++ {
			for j := k + 1; j < n-1; j++ {
				x := &a[i][j]
				x.Mul(x, &a[k][k]).Sub(x, product.Mul(&a[i][k], &a[k][j])).Quo(x, minor)
			}
		}
		minor = &a[k][k]
	}
	return minor
}

func TestCountTreesIsKirchhoffsDeterminant(t *testing.T) {
	for _, geometry := range []Geometry{Strip, Cylinder, Torus} {
		grids := []Grid{{2, 45, geometry}, {31, 3, geometry}, {9, 10, geometry}, {1, 60, geometry}}
		for i := range 49 {
			grids = append(grids, Grid{1 + i/7, 1 + i%7, geometry})
		}
		for _, g := range grids {
			if got, want := must.Value(CountTrees(t.Context(), g)), kirchhoffMinor(g); got.Cmp(want) != 0 {
				t.Errorf("%v: %v, want %v", g, got, want)
			}
		}
		if _, err := CountTrees(t.Context(), Grid{1, math.MaxInt, geometry}); !errors.Is(err, run.ErrLimit) {
			t.Errorf("a huge %s: %v", geometry, err)
		}
	}
}

// SpanningTrees counts webs with one loop, by the dimers of a grid twice as large.
func TestBothCountsOfALargeCylinderAgree(t *testing.T) {
	for _, g := range []Grid{{40, 61, Cylinder}, {61, 40, Cylinder}} {
		if must.Value(CountTrees(t.Context(), g)).Cmp(must.Value(SpanningTrees(t.Context(), g.Rows, g.Cols))) != 0 {
			t.Errorf("they differ on the %v", g)
		}
	}
}

func TestCountTreesMatchesTheOEIS(t *testing.T) {
	entries := reference.Load[map[string]oeisEntry](t, "oeis.json")
	for name, grid := range map[string]func(n int) Grid{
		"A007341": func(n int) Grid { return Grid{n, n, Strip} },
		"A116469": func(n int) Grid { r, c := antidiagonal(n); return Grid{r, c, Strip} },
		"A212796": func(n int) Grid { r, c := antidiagonal(n); return Grid{r, c, Torus} },
	} {
		checkTerms(t, name, entries[name], func(n int) *big.Int { return must.Value(CountTrees(t.Context(), grid(n))) })
	}
}
