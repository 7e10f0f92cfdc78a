package colored

import (
	"errors"
	"math/big"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/run"
)

// Lemma 2 of docs/proofs/theorems.md.
func TestThePatternsGiveTheReachableStates(t *testing.T) {
	for width := 1; width <= 11; width += 2 {
		got, want := colorings(must.Value(patterns(t.Context(), width, 0))), searched(width)
		slices.SortFunc(got, compareStates)
		slices.SortFunc(want, compareStates)
		if !slices.Equal(got, want) {
			t.Errorf("width %d: %d states, and a search finds %d", width, len(got), len(want))
		}
	}
}

func TestAPieceIsThePrincipalSubmatrixOnItsColors(t *testing.T) {
	const width = 7
	whole, all, err := Restricted(t.Context(), width)
	must.Succeed(err)
	for depth := 1; depth <= colorCount(width); depth++ {
		last := colorCount(width) - depth + 1
		var rows []int
		for i, s := range all {
			colors := string(slices.Compact([]byte(colorsOf([]byte(s.sites)))))
			if wanted := "\x01\x02\x03\x04"[:last]; colors == wanted || colors == wanted[1:] {
				rows = append(rows, i)
			}
		}
		b := matrix.NewBuilder(len(rows))
		for k := range len(rows) * len(rows) {
			b.Set(k/len(rows), k%len(rows), whole.At(rows[k/len(rows)], rows[k%len(rows)]))
		}
		piece, states, err := Piece(t.Context(), width, depth)
		must.Succeed(err)
		if piece.Hash() != must.Value(b.Build()).Hash() || states[len(rows)-1] != all[rows[len(rows)-1]] {
			t.Errorf("depth %d: %d rows, want %d", depth, piece.Dim(), len(rows))
		}
	}
}

// checkAnalysis holds an analysis against that of the plain matrix, and its certificate against the matrix.
func checkAnalysis(t *testing.T, a *minpoly.Analysis, m *matrix.Matrix) {
	t.Helper()
	got, want := must.Value(a.Jordan(t.Context())), must.Value(minpoly.Jordan(t.Context(), m))
	if !slices.EqualFunc(got.Eigenvalues, want.Eigenvalues, func(a, b minpoly.Eigenvalue) bool {
		return a.Factor.Equal(b.Factor) && a.Multiplicity == b.Multiplicity && slices.Equal(a.Blocks, b.Blocks)
	}) || got.Dimension != m.Dim() {
		t.Errorf("dimension %d: got %v, want %v", m.Dim(), got, want)
	}
	c := must.Value(a.Certificate(t.Context()))
	if err := c.Verify(t.Context(), m); err != nil || (len(c.Witnesses) == 0) != want.Diagonalizable() {
		t.Errorf("dimension %d: %d witnesses: %v", m.Dim(), len(c.Witnesses), err)
	}
}

func TestThePiecesSumToTheWholeMatrix(t *testing.T) {
	for width := 1; width <= 9 && (width < 9 || !testing.Short()); width += 2 {
		m, _, err := Restricted(t.Context(), width)
		must.Succeed(err)
		checkAnalysis(t, must.Value(Analyze(t.Context(), width, minpoly.Proved)), m)
	}
}

func TestTheBasisOfMarksKeepsTheCells(t *testing.T) {
	for _, c := range [][2]int{{7, 3}, {7, 4}, {11, 2}, {41, 1}} {
		m, _, err := Piece(t.Context(), c[0], c[1])
		must.Succeed(err)
		checkAnalysis(t, must.Value(AnalyzePiece(t.Context(), c[0], c[1], minpoly.Proved)), m)
	}
}

// Here the witnesses are too tall to lift, and start from the first block.
func TestWitnessesOfCellsOfSize3(t *testing.T) {
	m, _, err := Piece(t.Context(), 11, 3)
	must.Succeed(err)
	c := must.Value(must.Value(AnalyzePiece(t.Context(), 11, 3, minpoly.Probable)).Certificate(t.Context()))
	if err := c.Verify(t.Context(), m); err != nil || c.Witnesses[len(c.Witnesses)-1].Size != 3 {
		t.Errorf("%d witnesses: %v", len(c.Witnesses), err)
	}
}

func TestAWrongInverseIsNoticed(t *testing.T) {
	u := &basis{relation{{0, 1}, {1}}, [][]term{{{0, 1}, {1, -1}}, {{1, 1}}}}
	if !u.holds() {
		t.Error("the right inverse was refused")
	}
	u.inverse[0][1].value = 1
	if u.holds() {
		t.Error("a wrong inverse was accepted")
	}
}

func TestTheFactorsMultiplyToTheMatrix(t *testing.T) {
	odd, even, states, err := Factors(t.Context(), 5)
	must.Succeed(err)
	m, first, err := Restricted(t.Context(), 5)
	must.Succeed(err)
	if !slices.Equal(states[:m.Dim()], first) {
		t.Fatal("the states of an odd row do not come first")
	}
	for i := range states {
		got, want := map[int]int64{}, map[int]int64{}
		for k, x := range even.Row(i) {
			for j, y := range odd.Row(k) {
				got[j] += new(big.Rat).Mul(x, y).Num().Int64()
			}
		}
		if i < m.Dim() {
			for j, x := range m.Row(i) {
				want[j] = x.Num().Int64()
			}
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("the row of %v is %v, want %v", states[i], got, want)
		}
	}
}

func TestShardsShareTheWholeJob(t *testing.T) {
	o := run.Options{WorkDir: t.TempDir(), Shards: 3}
	for o.Shard = 1; o.Shard <= o.Shards; o.Shard++ {
		if _, err := Analyze(run.With(t.Context(), o), 7, minpoly.Proved); !errors.Is(err, run.ErrShardDone) {
			t.Fatal(err)
		}
	}
	before := len(must.Value(os.ReadDir(o.WorkDir)))
	var stages []string
	ctx := run.With(t.Context(), run.Options{WorkDir: o.WorkDir, Threads: 1, Progress: func(p run.Progress) { stages = append(stages, p.Stage) }})
	got := must.Value(must.Value(Analyze(ctx, 7, minpoly.Proved)).Jordan(ctx))
	want := must.Value(must.Value(Analyze(t.Context(), 7, minpoly.Proved)).Jordan(t.Context()))
	if !reflect.DeepEqual(got, want) || len(must.Value(os.ReadDir(o.WorkDir))) != before || slices.Contains(stages, "minimal polynomial") {
		t.Errorf("the last job went through %q to %v", slices.Compact(stages), got)
	}
}

func TestBadPiecesAreRefused(t *testing.T) {
	for _, c := range [][2]int{{4, 1}, {5, 0}, {5, 4}, {-1, 1}, {255, 1}, {101, 20}, {1<<62 + 1, 1 << 60}} {
		if _, _, err := Piece(t.Context(), c[0], c[1]); err == nil {
			t.Errorf("%v was built", c)
		}
	}
}
