package minpoly

import (
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/reference"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/poly"
)

func parse(t *testing.T, text string) *matrix.Matrix {
	m, _, err := matrix.Read(t.Context(), strings.NewReader(text))
	must.Succeed(err)
	return m
}

// The plain route: dense rational matrices, and Gaussian elimination.

func times(m *matrix.Matrix, b [][]*big.Rat, diagonal *big.Rat) [][]*big.Rat {
	out := zeroRows(len(b))
	for i := range out {
		out[i][i].Set(diagonal)
		for k, x := range m.Row(i) {
			for j, y := range b[k] {
				out[i][j].Add(out[i][j], new(big.Rat).Mul(x, y))
			}
		}
	}
	return out
}

func nullity(m *matrix.Matrix, p poly.Poly) int {
	a := zeroRows(m.Dim())
	for _, c := range slices.Backward(p.Monic()) {
		a = times(m, a, c)
	}
	for j := range m.Dim() {
		if i := slices.IndexFunc(a, func(row []*big.Rat) bool { return row[j].Sign() != 0 }); i >= 0 {
			pivot := a[i]
			a = slices.Delete(a, i, i+1)
			for _, row := range a {
				c := new(big.Rat).Quo(row[j], pivot[j])
				for k := j; k < len(row) && c.Sign() != 0; k++ {
					row[k].Sub(row[k], new(big.Rat).Mul(c, pivot[k]))
				}
			}
		}
	}
	return len(a)
}

// checkByRanks confirms a whole Jordan form: the nullities fix the blocks, and those fill the space.
func checkByRanks(t *testing.T, m *matrix.Matrix) *Form {
	t.Helper()
	form, total, chi := must.Value(Jordan(t.Context(), m)), 0, poly.New(1)
	for _, e := range form.Eigenvalues {
		for k := 1; k <= e.Blocks[0].Size; k++ {
			want := 0
			for _, b := range e.Blocks {
				want += min(k, b.Size) * b.Count * e.Factor.Degree()
			}
			if got := nullity(m, e.Factor.Pow(uint(k))); got != want {
				t.Errorf("(%v)^%d has nullity %d, but the blocks %v give %d", e.Factor, k, got, e.Blocks, want)
			}
		}
		total, chi = total+e.Multiplicity*e.Factor.Degree(), chi.Mul(e.Factor.Pow(uint(e.Multiplicity)))
	}
	if total != m.Dim() || !must.Value(Charpoly(t.Context(), m)).Equal(chi) {
		t.Errorf("the eigenvalues fill %d of %d dimensions, or Charpoly differs", total, m.Dim())
	}
	probable := must.Value(must.Value(Analyze(t.Context(), m, Probable)).Jordan(t.Context()))
	if !slices.EqualFunc(form.Eigenvalues, probable.Eigenvalues, func(a, b Eigenvalue) bool { return reflect.DeepEqual(a.Blocks, b.Blocks) }) {
		t.Errorf("probable: %v, proved: %v", probable, form)
	}
	return form
}

// One matrix for each kind of case that has made other systems fail.
func TestKindsOfHardCases(t *testing.T) {
	for name, c := range map[string][2]string{
		"empty":                  {"[]", "1"},
		"zero":                   {"[[0,0,0],[0,0,0],[0,0,0]]", "x"},
		"one huge entry":         {"[2^2000]", "x - 2^2000"},
		"irreducible cubic":      {"[[2,1,0],[1,1,1],[0,1,-3]]", "x^3 - 9*x + 5"},
		"cells at complex roots": {"[[0,-2,1,0],[1,0,0,1],[0,0,0,-2],[0,0,1,0]]", "(x^2 + 2)^2"},
		"unsolvable quintic":     {"[[0,0,0,0,3],[1,0,0,0,6],[0,1,0,0,0],[0,0,1,0,0],[0,0,0,1,0]]", "x^5 - 6*x - 3"},
		"symmetric, repeated":    {"[[2,1,1,1],[1,2,1,1],[1,1,2,1],[1,1,1,2]]", "(x - 1)(x - 5)"},
		"singular of low rank":   {"[[1,2,3],[2,4,6],[3,6,9]]", "x(x - 14)"},
		"nilpotent, sparse":      {"[[0,97,0,89,0],[0,0,83,0,0],[0,0,0,0,79],[0,0,0,0,0],[0,0,0,0,0]]", "x^4"},
		"one long column":        {"[[0,0,2^900],[1,0,-2^900],[0,1,2^900]]", "x^3 - 2^900 (x^2 - x + 1)"},
		"one long row":           {"[[0,1,0],[0,0,1],[2^900,-2^900,2^900]]", "x^3 - 2^900 (x^2 - x + 1)"},
		"entries near 2^63":      {"[[9223372036854775807,1],[0,9223372036854775807]]", "(x - 9223372036854775807)^2"},
		"fractions":              {"[[0.7,1/3],[0,7/10]]", "(10x - 7)^2"},
	} {
		t.Run(name, func(t *testing.T) {
			if got := checkByRanks(t, parse(t, c[0])).MinimalPolynomial(); !got.Equal(must.Value(poly.Parse(c[1]))) {
				t.Errorf("minimal polynomial %v, want %s", got, c[1])
			}
		})
	}
}

// Sparse matrices with tiny entries have many components, and cells by accident.
func TestRandomSparseMatricesAgainstRanks(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for range 400 {
		n := 1 + r.IntN(14)
		rows := zeroRows(n)
		for range r.IntN(3 * n) {
			rows[r.IntN(n)][r.IntN(n)].SetInt64(r.Int64N(3) - 1)
		}
		checkByRanks(t, must.Value(matrix.FromRats(rows)))
	}
}

// Equal blocks in different surroundings must not share what depends on the surroundings.
func TestEqualBlocksWithDifferentLinks(t *testing.T) {
	const size, copies = 10, 4
	r := rand.New(rand.NewPCG(8, 8))
	for range 4 {
		rows := zeroRows(size * copies)
		for c := range copies {
			for i := range size {
				rows[c*size+i][c*size+(i+1)%size].SetInt64(1)
				rows[c*size+(i+1)%size][c*size+i].SetInt64(1)
			}
			for k := 0; c < 2 && k < 2; k++ {
				rows[(2+r.IntN(2))*size+r.IntN(size)][c*size+r.IntN(size)].SetInt64(1 - 2*int64(k))
			}
		}
		checkByRanks(t, must.Value(matrix.FromRats(rows)))
	}
}

func TestWitnessesLieOnFewComponents(t *testing.T) {
	// Rows 0 and 2 both start a cell of size 2, but 0 also leads to row 4.
	m := parse(t, "[[0,0,0,0,0],[1,0,0,0,0],[0,0,0,0,0],[0,0,1,0,0],[1,0,0,0,7]]")
	w := must.Value(must.Value(Analyze(t.Context(), m, Proved)).Certificate(t.Context())).Witnesses[0]
	if w.Vector[0].Sign() != 0 || w.Vector[2].Int64() != 1 {
		t.Errorf("the witness is %v", w.Vector)
	}
}

func TestHardMatrices(t *testing.T) {
	type hard struct {
		Source, Charpoly, Minpoly string
		Matrix                    [][]string
		Jordan                    []struct {
			Factor string
			Blocks []int
		}
	}
	for _, c := range reference.Load[[]hard](t, "hard-matrices.json") {
		rows := make([]string, len(c.Matrix))
		for i, row := range c.Matrix {
			rows[i] = "[" + strings.Join(row, ",") + "]"
		}
		m := parse(t, "["+strings.Join(rows, ",")+"]")
		form := must.Value(Jordan(t.Context(), m))
		right := must.Value(Charpoly(t.Context(), m)).Equal(must.Value(poly.Parse(c.Charpoly))) &&
			form.MinimalPolynomial().Equal(must.Value(poly.Parse(c.Minpoly))) && len(form.Eigenvalues) == len(c.Jordan)
		for _, e := range c.Jordan {
			var sizes []int
			for _, b := range form.Blocks(must.Value(poly.Parse(e.Factor))) {
				sizes = append(sizes, slices.Repeat([]int{b.Size}, b.Count)...)
			}
			right = right && slices.Equal(sizes, e.Blocks)
		}
		if !right {
			t.Errorf("%s: %v", c.Source, form)
		}
	}
}

func TestPublicMatrixFiles(t *testing.T) {
	files := must.Value(filepath.Glob(filepath.Join(reference.Path(t, "matrices"), "*.*m*")))
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) { checkByRanks(t, parse(t, string(must.Value(os.ReadFile(file))))) })
	}
	if len(files) == 0 {
		t.Error("no files were found")
	}
}
