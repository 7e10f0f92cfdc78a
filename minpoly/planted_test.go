package minpoly

import (
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/poly"
)

// A cell stands for the companion matrix of factor^size, which has one block of that size at each root.
type cell struct {
	factor poly.Poly
	size   int
}

// ourPrimes returns the product of the first primes that every search uses.
func ourPrimes(count int) *big.Int {
	product := big.NewInt(1)
	for _, p := range fp.Primes(2, count) {
		product.Mul(product, new(big.Int).SetUint64(p))
	}
	return product
}

// irreducibles ends with factors that equal earlier ones modulo our first primes.
var irreducibles = []poly.Poly{
	poly.New(0, 1), poly.New(-1, 1), poly.New(2, 1), poly.New(-2, 0, 1), poly.New(1, 1, 1), poly.New(-1, -1, 0, 1), poly.New(1, 0, -10, 0, 1),
	poly.New(-1, 3), poly.New(1, 0, 2),
	poly.New(-1, 1).Sub(poly.FromBig(ourPrimes(1))), poly.New(0, 1).Add(poly.FromBig(ourPrimes(9))), poly.New(-2, 0, 1).Sub(poly.FromBig(ourPrimes(5))),
}

func zeroRows(n int) [][]*big.Rat {
	rows := make([][]*big.Rat, n)
	for i := range rows {
		for range n {
			rows[i] = append(rows[i], new(big.Rat))
		}
	}
	return rows
}

// shear adds c times row j to another row i, and undoes that in the columns.
func shear(a [][]*big.Rat, i, j int, c *big.Rat) {
	for k := range a {
		a[i][k].Add(a[i][k], new(big.Rat).Mul(c, a[j][k]))
	}
	for k := range a {
		a[k][j].Sub(a[k][j], new(big.Rat).Mul(c, a[k][i]))
	}
}

// plant hides the cells by elementary similarities. If lower is set they keep the matrix
// block triangular, so that its cells arise between components.
func plant(cells []cell, r *rand.Rand, mixing int, lower bool) *matrix.Matrix {
	n := 0
	for _, c := range cells {
		n += c.size * c.factor.Degree()
	}
	a, at := zeroRows(n), 0
	for _, c := range cells {
		d := c.factor.Degree()
		for k := range c.size * d { // Companion matrices of the factor, each leading to the next.
			if k > 0 {
				a[at+k][at+k-1].SetInt64(1)
			}
			a[at+k][at+k/d*d+d-1].Neg(c.factor.Monic()[k%d])
		}
		at += c.size * d
	}
	for range mixing * n {
		i, j, c := r.IntN(n), r.IntN(n), big.NewRat(r.Int64N(3)-1, 1)
		if lower {
			i, j = max(i, j), min(i, j)
		}
		if i != j {
			shear(a, i, j, c)
		}
	}
	order, shuffled := r.Perm(n), zeroRows(n)
	for k := range n * n {
		shuffled[order[k/n]][order[k%n]] = a[k/n][k%n]
	}
	return must.Value(matrix.FromRats(shuffled))
}

type tester interface {
	Helper()
	Fatalf(format string, args ...any)
}

// checkCells holds all answers of an analysis against the planted cells.
func checkCells(t *testing.T, report tester, a *Analysis, cells []cell) {
	report.Helper()
	want, chi, minimal := map[string][]Block{}, poly.New(1), poly.New(1)
	for _, c := range slices.SortedFunc(slices.Values(cells), func(a, b cell) int { return b.size - a.size }) {
		blocks := want[c.factor.String()]
		if blocks == nil {
			minimal = minimal.Mul(c.factor.Pow(uint(c.size)))
		}
		if blocks == nil || blocks[len(blocks)-1].Size != c.size {
			blocks = append(blocks, Block{Size: c.size})
		}
		blocks[len(blocks)-1].Count++
		want[c.factor.String()], chi = blocks, chi.Mul(c.factor.Pow(uint(c.size)))
	}
	if got := poly.Expand(must.Value(a.Minpoly(t.Context()))); !got.Equal(minimal) || !poly.Expand(a.Charpoly()).Equal(chi) {
		report.Fatalf("minimal polynomial %v, want %v; characteristic %v", got, minimal, a.Charpoly())
	}
	form, got, defective := must.Value(a.Jordan(t.Context())), map[string][]Block{}, 0
	for _, e := range form.Eigenvalues {
		if got[e.Factor.String()] = e.Blocks; e.Defective() {
			defective++
		}
	}
	if !reflect.DeepEqual(got, want) {
		report.Fatalf("blocks %v, want %v", got, want)
	}
	c := must.Value(a.Certificate(t.Context()))
	if err := c.Verify(t.Context(), must.Value(a.matrix(t.Context()))); err != nil || len(c.Witnesses) != defective {
		report.Fatalf("%d witnesses for %d defective factors: %v", len(c.Witnesses), defective, err)
	}
	for _, w := range c.Witnesses {
		if w.Size != form.Blocks(w.Factor)[0].Size || poly.FromBig(w.Vector...).Content().BitLen() != 1 {
			report.Fatalf("the witness for %v has size %d, or is not primitive", w.Factor, w.Size)
		}
	}
}

func TestPlantedCellsComeBack(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		factors := rapid.SliceOfN(rapid.SampledFrom(irreducibles), 1, 4).Draw(rt, "factors")
		cells := rapid.SliceOfN(rapid.Custom(func(rt *rapid.T) cell {
			return cell{rapid.SampledFrom(factors).Draw(rt, "factor"), rapid.IntRange(1, 5).Draw(rt, "size")}
		}), 1, 7).Draw(rt, "cells")
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 0))
		m := plant(cells, r, rapid.IntRange(0, 4).Draw(rt, "mixing"), rapid.Bool().Draw(rt, "lower"))
		for _, status := range []Status{Proved, Probable} {
			checkCells(t, rt, must.Value(Analyze(t.Context(), m, status)), cells)
		}
	})
}

func TestLongChains(t *testing.T) {
	x := irreducibles[0]
	for _, cells := range [][]cell{{{x, 300}}, {{x, 12}, {x, 9}, {x, 9}, {x, 2}, {x, 1}}, {{irreducibles[3], 20}, {irreducibles[3], 19}}} {
		for _, status := range []Status{Proved, Probable} {
			checkCells(t, t, must.Value(Analyze(t.Context(), plant(cells, rand.New(rand.NewPCG(1, 1)), 1-cells[0].size/300, true), status)), cells)
		}
	}
}
