package transfer

import (
	"cmp"
	"errors"
	"math/big"
	"math/rand"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/run"
)

func regionOf(rows, cols int, holds func(i, j int) bool) Region {
	r := make(Region, rows)
	for i := range r {
		for j := range cols {
			r[i] = append(r[i], holds(i, j))
		}
	}
	return r
}

// tilings lays dominoes cell by cell, and keeps the count for each set of cells ahead that are covered.
func tilings(r Region) *big.Int {
	holds := func(i, j int) bool { return i < len(r) && j < len(r[i]) && r[i][j] }
	counts := map[int]*big.Int{0: big.NewInt(1)}
	for i := range r {
		for j := range r[i] {
			next := map[int]*big.Int{}
			add := func(covered int, count *big.Int) {
				if next[covered] == nil {
					next[covered] = new(big.Int)
				}
				next[covered].Add(next[covered], count)
			}
			for covered, count := range counts {
				if !r[i][j] || covered>>j&1 == 1 {
					add(covered&^(1<<j), count)
					continue
				}
				if holds(i+1, j) {
					add(covered|1<<j, count)
				}
				if holds(i, j+1) && covered>>(j+1)&1 == 0 {
					add(covered|2<<j, count)
				}
			}
			counts = next
		}
	}
	return cmp.Or(counts[0], new(big.Int))
}

// Single cells are taken out, mostly as many black as white, so most holes have an odd size.
func TestRandomRegionsHaveTheTilingsThatAreLaidOneByOne(t *testing.T) {
	r, tileable := rand.New(rand.NewSource(1)), 0
	for range 400 {
		rows, cols := 1+r.Intn(16), 1+r.Intn(10)
		region := regionOf(rows, cols, func(int, int) bool { return true })
		for k := range rows*cols%2 + 2*r.Intn(1+rows*cols/12) {
			for range 20 {
				if i, j := r.Intn(rows), r.Intn(cols); region[i][j] && (i+j)%2 == k%2 {
					region[i][j] = false
					break
				}
			}
		}
		want := tilings(region)
		if got := must.Value(RegionDimers(t.Context(), region)); got.Cmp(want) != 0 {
			t.Fatalf("%v, want %v, for\n%v", got, want, region)
		}
		tileable += want.Sign()
	}
	if tileable < 200 {
		t.Errorf("only %d regions have a tiling", tileable)
	}
}

func TestHolesIslandsAndComponents(t *testing.T) {
	for picture, want := range map[string]int64{
		"###\n#.#\n###": 2,
		"#######\n#.....#\n#.###.#\n#.#.#.#\n#.###.#\n#.....#\n#######":  4,
		"######\n#....#\n#.##.#\n#.##.#\n#....#\n######\n\n###  ##\n###": 2 * 2 * 3,
		"#####\n#...#\n#.#.#\n#...#\n#####\n\n.#":                        0, // Balanced, but only as a whole.
		".###\n####\n####\n###":                                          0,
		"#":                                                              0,
	} {
		region := must.Value(ReadRegion(t.Context(), strings.NewReader(picture)))
		if got := must.Value(RegionDimers(t.Context(), region)); got.Int64() != want {
			t.Errorf("%v, want %d, for\n%v", got, want, region)
		}
	}
}

// The Aztec diamond of order n has 2^(n(n+1)/2) tilings (Elkies, Kuperberg, Larsen and Propp).
func TestLargeRegionsHaveTheirClosedFormulas(t *testing.T) {
	const n = 24
	diamond := regionOf(2*n, 2*n, func(i, j int) bool { return max(i-n, n-1-i)+max(j-n, n-1-j) < n })
	if got := must.Value(RegionDimers(t.Context(), diamond)); got.Cmp(new(big.Int).Lsh(big.NewInt(1), n*(n+1)/2)) != 0 {
		t.Errorf("the diamond has %v tilings", got)
	}
	got := must.Value(RegionDimers(t.Context(), regionOf(37, 50, func(int, int) bool { return true })))
	if got.Cmp(must.Value(Dimers(t.Context(), Grid{Rows: 37, Cols: 50, Geometry: Strip}))) != 0 {
		t.Errorf("the rectangle has %v tilings", got)
	}
	small := run.With(t.Context(), run.Options{MaxMemory: 1000})
	if _, err := RegionDimers(small, diamond); !errors.Is(err, run.ErrLimit) {
		t.Errorf("in 1000 bytes: %v", err)
	}
}

func TestAHugeRegionIsRefusedBeforeItsMatrixIsMade(t *testing.T) {
	square := Region(slices.Repeat([][]bool{slices.Repeat([]bool{true}, 4000)}, 4000))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := RegionDimers(t.Context(), square)
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, run.ErrLimit) || taken > 100<<20 {
		t.Errorf("%v, after %d bytes", err, taken)
	}
}

func TestAPictureIsReadOrItsFaultIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"\ufeff....\r\n..#.\t\r\n ##\u00a0#\r\n\r\n": ".#\n##.#\n",
		"\t #\n\n\t##": ".#\n\n##\n",
		"##\n\t##":     "line 2: a tab",
		"\t##\n##":     "line 2: a tab",
		"#\t#":         "line 1: a tab",
		"##\n#x":       "line 2, column 2",
		"# a comment":  "line 1, column 3",
		"..\n":         "the region is empty",
	} {
		region, err := ReadRegion(t.Context(), strings.NewReader(text))
		if err == nil && region.String() != want || err != nil && !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives %q and %v", text, region, err)
		}
	}
}

func graphOf(n int, weight func(i, j int) *big.Rat) *matrix.Matrix {
	b := matrix.NewBuilder(n)
	for i := range n {
		for j := range i + 1 {
			if x := weight(i, j); x != nil {
				if b.Set(i, j, x); i != j {
					b.Set(j, i, x)
				}
			}
		}
	}
	return must.Value(b.Build())
}

// forests tries every way to give the vertices after those in parents a parent, and sums the
// weights of those in which all lead to vertex 0.
func forests(m *matrix.Matrix, parents []int) *big.Rat {
	sum, v := new(big.Rat), len(parents)
	if v == m.Dim() {
		return sum.SetInt64(1)
	}
	for parent, weight := range m.Row(v) {
		top := parent
		for top != 0 && top < v {
			top = parents[top]
		}
		if top != v {
			sum.Add(sum, new(big.Rat).Mul(weight, forests(m, append(slices.Clip(parents), parent))))
		}
	}
	return sum
}

func TestRandomGraphsHaveTheTreesThatAreListed(t *testing.T) {
	r, prime := rand.New(rand.NewSource(1)), new(big.Rat).SetUint64(fp.Prime(0))
	for trial := range 300 {
		m := graphOf(1+r.Intn(7), func(int, int) *big.Rat {
			weights := []*big.Rat{big.NewRat(1, 1), big.NewRat(r.Int63n(4), 1), big.NewRat(r.Int63n(5)-2, 1+r.Int63n(4)), prime}
			return []*big.Rat{nil, weights[trial%4], weights[r.Intn(trial%4+1)]}[r.Intn(3)]
		})
		if got, want := must.Value(GraphTrees(t.Context(), m)), forests(m, []int{0}); got.Cmp(want) != 0 {
			t.Fatalf("trial %d: %v, want %v", trial, got, want)
		}
	}
}

func TestLargeGraphsHaveTheirClosedFormulas(t *testing.T) {
	power := func(a, n int64) *big.Int { return new(big.Int).Exp(big.NewInt(a), big.NewInt(n), nil) }
	for name, c := range map[string]struct {
		n      int
		joined func(i, j int) bool
		want   *big.Int
	}{
		"complete":     {90, func(int, int) bool { return true }, power(90, 88)},
		"bipartite":    {103, func(i, j int) bool { return i >= 3 && j < 3 }, new(big.Int).Mul(power(3, 99), power(100, 2))},
		"binary tree":  {500, func(i, j int) bool { return (i-1)/2 == j }, big.NewInt(1)},
		"disconnected": {120, func(i, j int) bool { return i%2 == j%2 }, new(big.Int)},
		"cylinder": {
			20 * 23, func(i, j int) bool { return i-j == 23 || i/23 == j/23 && (i-j == 1 || i-j == 22) },
			must.Value(SpanningTrees(t.Context(), 20, 23)),
		},
	} {
		m := graphOf(c.n, func(i, j int) *big.Rat {
			if c.joined(i, j) {
				return big.NewRat(1, 1)
			}
			return nil
		})
		if got := must.Value(GraphTrees(t.Context(), m)); got.RatString() != c.want.String() {
			t.Errorf("the %s graph has %v trees", name, got)
		}
	}
}

func TestADirectedGraphIsRefused(t *testing.T) {
	_, err := GraphTrees(t.Context(), must.Value(matrix.FromInts([][]int64{{0, 0}, {1, 0}})))
	if err == nil || !strings.Contains(err.Error(), "(2, 1) is 1, but (1, 2) is 0") {
		t.Error(err)
	}
}

// Far beyond the terms that made it, a recurrence gives the determinant of the grid's Laplacian.
func TestTreeRecurrencesContinueToKirchhoffsDeterminant(t *testing.T) {
	for _, geometry := range []Geometry{Strip, Cylinder, Torus} {
		for m := 1; m <= 4; m++ {
			for _, g := range []Grid{{Rows: m, Geometry: geometry}, {Cols: m, Geometry: geometry}} {
				r := must.Value(GridTreeRecurrence(t.Context(), g))
				terms, lags := r.Initial, r.Coefficients()
				for range 40 {
					next := new(big.Int)
					for i, c := range lags {
						next.Add(next, new(big.Int).Mul(c, terms[len(terms)-1-i]))
					}
					terms = append(terms, next)
				}
				n := r.First + len(terms) - 1
				want := must.Value(GraphTrees(t.Context(), gridGraph(cmp.Or(g.Rows, n), cmp.Or(g.Cols, n), geometry)))
				if r.First != 1 || r.Step != 1 || terms[n-1].Cmp(want.Num()) != 0 {
					t.Errorf("%v: term %d is %v, want %v", g, n, terms[len(terms)-1], want)
				}
			}
		}
	}
}

func gridGraph(rows, cols int, geometry Geometry) *matrix.Matrix {
	edges := func(a, b, side int, periodic bool) (count int64) {
		for _, joined := range []bool{max(a-b, b-a) == 1, periodic && max(a-b, b-a) == side-1} {
			if joined {
				count++
			}
		}
		return count
	}
	return graphOf(rows*cols, func(i, j int) *big.Rat {
		if i/cols == j/cols {
			return big.NewRat(edges(i, j, cols, geometry != Strip), 1)
		} else if i%cols == j%cols {
			return big.NewRat(edges(i/cols, j/cols, rows, geometry == Torus), 1)
		}
		return nil
	})
}
