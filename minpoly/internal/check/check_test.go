package check

import (
	"errors"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

var x, xMinusOne = poly.New(0, 1), poly.New(-1, 1)

func integers(t *testing.T, rows ...[]int64) *sparse.Matrix {
	a, _, err := sparse.Scale(t.Context(), must.Value(matrix.FromInts(rows)))
	must.Succeed(err)
	return a
}

func vectors(lists ...[]float64) (tops []*sparse.Packed) {
	for _, list := range lists {
		tops = append(tops, sparse.Integers(list).Pack())
	}
	return tops
}

// units are the vectors e_1, e_2, ... in turn.
func units(seed, n, _ int) []float64 {
	v := make([]float64, n)
	v[seed] = 1
	return v
}

func TestChainsMustBeWholeAndIndependent(t *testing.T) {
	// Cells of sizes 2 and 1 at 0, whose link vanishes modulo 5, and the eigenvalue 1.
	a := sparse.OneBlock(integers(t, []int64{0, 0, 0, 0}, []int64{5, 0, 0, 0}, []int64{0, 0, 0, 0}, []int64{0, 0, 0, 1}))
	e1, e2, e3 := []float64{1, 0, 0, 0}, []float64{0, 1, 0, 0}, []float64{0, 0, 1, 0}
	if cells, err := Chains(t.Context(), a, fp.New(5), x, 3, vectors(e3, e1)); err != nil || !slices.Equal(cells.Larger(), []int{2, 1}) {
		t.Errorf("%v, %v", cells, err)
	}
	for name, tops := range map[string][]*sparse.Packed{
		"one is missing":      vectors(e1),
		"one is in a chain":   vectors(e1, e2),
		"a kernel modulo 5":   vectors(e1, e2, e3),
		"one is repeated":     vectors(e2, e3, e3),
		"one is zero":         vectors(e1, make([]float64, 4)),
		"one is never killed": vectors([]float64{1, 0, 0, 5}),
	} {
		if cells, err := Chains(t.Context(), a, fp.New(5), x, 3, tops); !errors.Is(err, ErrUnlucky) {
			t.Errorf("%s: %v, %v", name, cells, err)
		}
	}
}

func TestWholeOrbitsMustBeIndependent(t *testing.T) {
	// A cell of size 2 at ±i. Its kernel has two independent vectors, but they share an orbit.
	a := sparse.OneBlock(integers(t, []int64{0, -1, 0, 0}, []int64{1, 0, 0, 0}, []int64{1, 0, 0, -1}, []int64{0, 1, 1, 0}))
	tops := vectors([]float64{0, 0, 1, 0}, []float64{0, 0, 0, 1})
	if cells, err := Chains(t.Context(), a, fp.New(7), poly.New(1, 0, 1), 2, tops); !errors.Is(err, ErrUnlucky) {
		t.Errorf("%v, %v", cells, err)
	}
}

// semisimple claims that the eigenvalue 0 has only cells of size 1, in one cluster.
func semisimple(t *testing.T, a *sparse.Triangular, components []int, m poly.Poly, block func(c int) int) error {
	_, err := Bound(t.Context(), a, []Cluster{{x, len(components), 1, components}}, func(scope []int) (*Generators, poly.Poly, error) {
		g, err := NewGenerators(t.Context(), fp.New(7), a.Submatrix(block(scope[0])), units)
		return g, m, err
	})
	return err
}

func TestBoundFindsACellBetweenComponents(t *testing.T) {
	own := func(c int) int { return c }
	path := func(link int64) *sparse.Triangular { // The two ways from the first row to the last cancel if link is 1.
		return sparse.Triangulate(integers(t, []int64{0, 0, 0}, []int64{1, 1, 0}, []int64{link, 1, 0}))
	}
	m := x.Mul(xMinusOne)
	if err := semisimple(t, path(1), []int{0, 2}, m, own); err != nil {
		t.Error(err)
	}
	for name, err := range map[string]error{
		"a cell that 7 hides":         semisimple(t, path(8), []int{0, 2}, m, own),
		"a polynomial with a square":  semisimple(t, path(8), []int{0, 2}, m.Mul(x), own),
		"the zero polynomial":         semisimple(t, path(8), []int{0, 2}, poly.Poly{}, own),
		"generators of another block": semisimple(t, path(8), []int{0, 2}, m, func(int) int { return 1 }),
	} {
		if !errors.Is(err, ErrUnlucky) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestBoundTakesOnlyEqualSubmatricesForEqual(t *testing.T) {
	// Rows 0 and 1 lead to rows 2 and 3 alike, but only the ways from row 0 cancel.
	a := sparse.Triangulate(integers(t, []int64{0, 0, 0, 0}, []int64{0, 0, 0, 0}, []int64{1, 1, 1, 0}, []int64{1, 2, 1, 0}))
	if err := semisimple(t, a, []int{0, 1, 3}, x.Mul(xMinusOne), func(c int) int { return c }); !errors.Is(err, ErrUnlucky) {
		t.Error(err)
	}
	// Two equal blocks, with a cell at 0 and none at 1. What holds for one factor says nothing of the other.
	block := [][]int64{{1, -1, 1}, {1, -1, 0}, {1, -1, 1}}
	var rows [][]int64
	for i := range 6 {
		rows = append(rows, make([]int64, 6))
		copy(rows[i][i/3*3:], block[i%3])
	}
	a = sparse.Triangulate(integers(t, rows...))
	_, err := Bound(t.Context(), a, []Cluster{{xMinusOne, 1, 1, []int{0}}, {x, 2, 1, []int{1}}}, func(scope []int) (*Generators, poly.Poly, error) {
		g, err := NewGenerators(t.Context(), fp.New(7), a.Submatrix(scope[0]), units)
		return g, x.Pow(2).Mul(xMinusOne), err
	})
	if !errors.Is(err, ErrUnlucky) {
		t.Error(err)
	}
}

func TestAnnihilateNeedsEveryGeneratorOrItsChains(t *testing.T) {
	// The first unit vector is an eigenvector, and the second starts a cell of size 2.
	block := integers(t, []int64{0, 0, 0}, []int64{0, 0, 0}, []int64{0, 1, 0})
	g := must.Value(NewGenerators(t.Context(), fp.New(7), block, units))
	tops := func(int) ([]*sparse.Packed, error) { return vectors(units(0, 3, 0), units(1, 3, 0)), nil }
	for count := range 3 {
		for power := 1; power <= 2; power++ {
			err := g.Annihilate(t.Context(), []poly.Factor{{Poly: x, Multiplicity: power}}, count, tops)
			if (err == nil) != (power == 2) {
				t.Errorf("x^%d on %d generators: %v", power, count, err)
			}
		}
	}
}

func TestMultiplicitiesNeedAllFactorsKeptApart(t *testing.T) {
	g := must.Value(NewGenerators(t.Context(), fp.New(7), integers(t, []int64{0, 0}, []int64{0, 7}), units))
	for name, factors := range map[string][]poly.Factor{
		"equal modulo 7": {{Poly: x, Multiplicity: 1}, {Poly: poly.New(-7, 1), Multiplicity: 1}},
		"another factor": {{Poly: xMinusOne, Multiplicity: 1}},
	} {
		if got, err := g.Multiplicities(factors); !errors.Is(err, ErrUnlucky) {
			t.Errorf("%s: %v, %v", name, got, err)
		}
	}
}

func TestBoundsDecideOnlyWhatTheyForce(t *testing.T) {
	for _, c := range []struct {
		multiplicity, upper, total, lower int
		larger                            []int
	}{{3, 1, 5, 2, []int{3}}, {2, 2, 2, 2, []int{1, 1}}, {2, 2, 4, 2, nil}, {3, 2, 3, 2, nil}} {
		if got := FromBounds(c.multiplicity, c.upper, c.total, LowerBound{c.lower - 1}); !slices.Equal(got.Larger(), c.larger) {
			t.Errorf("%+v: %v", c, got)
		}
	}
}

func TestAnExponentNeedsABoundForEveryCluster(t *testing.T) {
	two := LowerBound{1}
	if got, err := Largest(two, []Cells{allOfSize(1, 3), {atMost: 2}}); got != 2 || err != nil {
		t.Errorf("%d, %v", got, err)
	}
	for name, cells := range map[string]Cells{"nothing is proved": {}, "a larger cell": allOfSize(3, 1)} {
		if _, err := Largest(two, []Cells{allOfSize(2, 1), cells}); !errors.Is(err, ErrUnlucky) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
