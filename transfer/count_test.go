package transfer

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/scaling"
)

// listCoverings counts by horizontal dimers and by 2V of the spins that cross the seam of the columns.
func listCoverings(g Grid) map[int]poly.Poly {
	type edge struct{ a, b, horizontal, twiceV int }
	var edges []edge
	allDown := g.Rows % 2
	for site := range g.Rows * g.Cols {
		row, col := site/g.Cols, site%g.Cols
		if col+1 < g.Cols {
			edges = append(edges, edge{site, site + 1, 1, 0})
		} else if g.Geometry != Strip && col > 0 {
			edges = append(edges, edge{site, site - col, 1, 4*(row%2) - 2})
		}
		if row+1 < g.Rows || g.Geometry == Torus && row > 0 {
			edges = append(edges, edge{site, (row+1)%g.Rows*g.Cols + col, 0, 0})
		}
	}
	counts := map[int]poly.Poly{}
	var extend func(covered uint64, horizontal, twiceV int)
	extend = func(covered uint64, horizontal, twiceV int) {
		free := ^covered & (covered + 1)
		if free == 1<<(g.Rows*g.Cols) {
			counts[twiceV] = counts[twiceV].Add(poly.New(1).Shift(horizontal))
		}
		for _, e := range edges {
			if ends := uint64(1)<<e.a | 1<<e.b; ends&free != 0 && ends&covered == 0 {
				extend(covered|ends, horizontal+e.horizontal, twiceV+e.twiceV)
			}
		}
	}
	extend(0, 0, allDown)
	return counts
}

func TestDimersAgainstListedCoverings(t *testing.T) {
	for _, geometry := range []Geometry{Strip, Cylinder, Torus} {
		for size := range 64 {
			g := Grid{size/8 + 1, size%8 + 1, geometry}
			if g.Rows*g.Cols > 32 {
				continue
			}
			var all poly.Poly
			bySector := listCoverings(g)
			for twiceV := -g.Rows - 2; twiceV <= g.Rows+2; twiceV += 2 {
				want, v := bySector[twiceV], big.NewRat(int64(twiceV), 2)
				if all = all.Add(want); geometry == Torus && g.Rows%2 == 1 {
					continue
				}
				got, count := must.Value(SectorDimerPolynomial(t.Context(), g, v)), must.Value(SectorDimers(t.Context(), g, v))
				if !got.Equal(want) || count.Cmp(want.Eval(big.NewRat(1, 1)).Num()) != 0 {
					t.Errorf("%v, V = %v: %v and %v, want %v", g, v, got, count, want)
				}
			}
			got, count := must.Value(DimerPolynomial(t.Context(), g)), must.Value(Dimers(t.Context(), g))
			if !got.Equal(all) || count.Cmp(all.Eval(big.NewRat(1, 1)).Num()) != 0 {
				t.Errorf("%v: %v and %v, want %v", g, got, count, all)
			}
		}
	}
}

// listWebs gives each site of the m × n cylinder an arrow, in every way, and keeps those
// in which each loop winds around.
func listWebs(m, n int, openBelow, openAbove bool) []int64 {
	steps := [4][2]int{{0, 1}, {0, -1}, {1, 0}, {-1, 0}}
	counts, arrows := make([]int64, m+1), make([]int, m*n)
configurations:
	for code := range 1 << (2 * m * n) {
		for site := range arrows {
			arrows[site] = code >> (2 * site) & 3
			if to := site/n + steps[arrows[site]][0]; to < 0 && !openBelow || to == m && !openAbove {
				continue configurations
			}
		}
		loops, walk, turned := 0, make([]int, m*n), make([]int, m*n)
		for start := range arrows {
			row, col := start/n, start%n+n*m*n
			for 0 <= row && row < m && walk[row*n+col%n] == 0 {
				site := row*n + col%n
				walk[site], turned[site] = start+1, col
				row, col = row+steps[arrows[site]][0], col+steps[arrows[site]][1]
			}
			if site := row*n + col%n; 0 <= row && row < m && walk[site] == start+1 {
				if loops++; turned[site] == col {
					continue configurations
				}
			}
		}
		counts[loops]++
	}
	return counts
}

func TestWebsAgainstListedArrows(t *testing.T) {
	for _, size := range [][2]int{{1, 1}, {1, 5}, {2, 1}, {2, 2}, {2, 3}, {2, 4}, {3, 2}, {3, 3}, {4, 2}} {
		for boundary, open := range map[scaling.Boundary][2]bool{scaling.OpenClosed: {true, false}, scaling.OpenOpen: {true, true}, scaling.ClosedClosed: {}} {
			oriented := must.Value(CountWebs(t.Context(), size[0], size[1], boundary, scaling.Oriented))
			unoriented := must.Value(CountWebs(t.Context(), size[0], size[1], boundary, scaling.Unoriented))
			var total, loops int64
			want := listWebs(size[0], size[1], open[0], open[1])
			for l, count := range want {
				if total, loops = total+count, loops+int64(l)*count; oriented.Counts[l].Int64() != count || unoriented.Counts[l].Int64() != count>>l {
					t.Errorf("%v %s: %v and %v, want %v", size, boundary, oriented.Counts, unoriented.Counts, want)
				}
			}
			if oriented.Mean().Cmp(big.NewRat(loops, total)) != 0 || oriented.Probability(1).Cmp(big.NewRat(want[1], total)) != 0 {
				t.Errorf("%v %s: mean %v", size, boundary, oriented.Mean())
			}
		}
	}
}

// extend runs a recurrence on to the given number of terms.
func extend(r *Recurrence, count int) []*big.Int {
	terms := slices.Clone(r.Initial)
	for len(terms) < count {
		next := new(big.Int)
		for i, c := range r.Coefficients() {
			next.Add(next, c.Mul(c, terms[len(terms)-1-i]))
		}
		terms = append(terms, next)
	}
	return terms
}

func TestRecurrencesPredictFarTerms(t *testing.T) {
	const far = 150
	check := func(name string, r *Recurrence, term func(length int) *big.Int) {
		t.Helper()
		if extend(r, far)[far-1].Cmp(term(r.Step*(r.First+far-1))) != 0 || poly.GCD(r.Numerator, r.Denominator).Degree() != 0 {
			t.Errorf("%v: the recurrence %v is wrong or too long", name, r.Coefficients())
		}
	}
	for width := 1; width <= 6; width++ {
		for _, geometry := range []Geometry{Strip, Cylinder, Torus} {
			for _, grid := range []func(int) Grid{func(n int) Grid { return Grid{width, n, geometry} }, func(n int) Grid { return Grid{n, width, geometry} }} {
				check(grid(0).String(), must.Value(DimerRecurrence(t.Context(), grid(0))), func(n int) *big.Int { return must.Value(Dimers(t.Context(), grid(n))) })
			}
		}
		for j := range 3 {
			check("loops", must.Value(LoopRecurrence(t.Context(), width, Cylinder, j)), func(n int) *big.Int {
				return must.Value(Partition(t.Context(), Grid{width, n, Cylinder}, Auto)).Coefficient(j)
			})
		}
		m := (width + 1) / 2
		check("trees", must.Value(TreeRecurrence(t.Context(), m)), func(n int) *big.Int { return must.Value(SpanningTrees(t.Context(), m, n)) })
	}
}

func TestARecurrenceThatTheTermsBreakIsNoticed(t *testing.T) {
	s := sequence{width: 2, step: 1, term: func(_ context.Context, n int) (*big.Int, error) { return big.NewInt(int64(n * n * n)), nil }}
	if r, err := s.recurrence(t.Context(), 1); err == nil {
		t.Errorf("the cubes obey %v", r.Coefficients())
	}
}
