package vertex

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
	"github.com/exact-webs/exact/transfer"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

const (
	dimers      = "[0, 1, 1, 0; 1, 0, 0, 0; 1, 0, 0, 0; 0, 0, 0, 0]"
	matchings   = "[1, w, w, 0; 1, 0, 0, 0; 1, 0, 0, 0; 0, 0, 0, 0]"
	hardSquares = "[1, 1, 1, 1; 0, 0, 0, 0; 0, 0, 0, 0; z, 0, 0, 0]"
	ising       = "[1, x, x, x^2; 0, 0, 0, 0; 0, 0, 0, 0; x^2, x, x, 1]"
	sixVertex   = "[a, 0, 0, 0; 0, b, c, 0; 0, c, b, 0; 0, 0, 0, a]"
)

var geometries = []transfer.Geometry{transfer.Strip, transfer.Cylinder, transfer.Torus}

func parse(t testing.TB, text string) *Rule {
	t.Helper()
	r, _, err := Read(t.Context(), strings.NewReader(text), nil)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return r
}

func gridOf(rows, cols int, geometry transfer.Geometry) transfer.Grid {
	return transfer.Grid{Rows: rows, Cols: cols, Geometry: geometry}
}

// enumerate tries every vertex at every place, and knows nothing of fronts, primes or bounds.
func enumerate(r *Rule, g transfer.Grid, e Edges) sums.Polynomial {
	chosen := make([]plan.Move, g.Rows*g.Cols)
	fits := func(k int, m plan.Move) bool {
		i, j, ring, closed := k/g.Cols, k%g.Cols, g.Geometry != transfer.Strip, g.Geometry == transfer.Torus
		chosen[k] = m
		for _, wrong := range []bool{
			j > 0 && chosen[k-1].Right != m.Left,
			i > 0 && chosen[k-g.Cols].Up != m.Down,
			!ring && j == 0 && e.Left != Free && m.Left != e.Left,
			!ring && j == g.Cols-1 && e.Right != Free && m.Right != e.Right,
			!closed && i == 0 && e.Bottom != Free && m.Down != e.Bottom,
			!closed && i == g.Rows-1 && e.Top != Free && m.Up != e.Top,
			ring && j == g.Cols-1 && m.Right != chosen[k-j].Left,
			closed && i == g.Rows-1 && m.Up != chosen[j].Down,
		} {
			if wrong {
				return false
			}
		}
		return true
	}
	var rest func(k int) []sums.Term
	rest = func(k int) (terms []sums.Term) {
		if k == len(chosen) {
			return r.weights.List[plan.One]
		}
		for _, m := range r.moves {
			if fits(k, m) {
				terms = append(terms, sums.Product(r.weights.List[m.Weight], rest(k+1))...)
			}
		}
		return sums.Collect(terms)
	}
	return r.weights.Polynomial(rest(0))
}

var weightSets = [][]string{
	{"1", "1", "-1", "2", "-7/3"},
	{"1", "x", "-x^-1", "2*x^2", "x - 1", "3 - x^-2"},
	{"1", "x^2", "-x^-4", "x^6/2"},
	{"1", "x", "y", "-x/y", "1 - y^2/5"},
	{"a", "b", "-c", "a + 2*c", "b^2/a"},
	{"x", "123456789012345678901234567890*x^-3", "-1"},
}

func randomRule(random *rand.Rand, q int, density float64, weights []string) string {
	rows := make([]string, q*q)
	for i := range rows {
		entries := make([]string, q*q)
		for j := range entries {
			if entries[j] = "0"; random.Float64() < density {
				entries[j] = weights[random.IntN(len(weights))]
			}
		}
		rows[i] = "[" + strings.Join(entries, ", ") + "]"
	}
	return "[" + strings.Join(rows, ", ") + "]"
}

func randomEdges(random *rand.Rand, q int) Edges {
	side := func() int { return random.IntN(q+1) - 1 }
	return Edges{Left: side(), Bottom: side(), Right: side(), Top: side()}
}

func TestRandomRulesAgreeWithEnumeration(t *testing.T) {
	random, nonzero := rand.New(rand.NewPCG(1, 22)), 0
	const trials = 540
	for trial := range trials {
		q := []int{2, 2, 3, 2, 3, 2, 1}[trial%7]
		text := randomRule(random, q, []float64{1: 1, 0.55, 0.22}[q], weightSets[trial/3%len(weightSets)])
		rows := 1 + random.IntN(5)
		g := gridOf(rows, 1+random.IntN(7/rows), geometries[trial%3])
		r, e := parse(t, text), randomEdges(random, q)
		got, err := r.Partition(t.Context(), g, e)
		if want := enumerate(r, g, e); err != nil || got.String() != want.String() {
			t.Fatalf("%s on the %v with %+v:\n got %v, %v\nwant %v", text, g, e, got, err, want)
		}
		nonzero += min(len(got.Terms), 1)
	}
	if nonzero < trials/2 {
		t.Errorf("only %d of %d sums were not zero", nonzero, trials)
	}
}

func TestManySymbolsAgreeWithEnumeration(t *testing.T) {
	r := parse(t, "[a, b, c, d; f, g, h, k; l, m, n, p; q, r/2, 1/s, u - a]")
	for _, geometry := range geometries {
		g, e := gridOf(2, 3, geometry), Edges{Left: Free, Top: 1}
		if got, want := must.Value(r.Partition(t.Context(), g, e)), enumerate(r, g, e); got.String() != want.String() {
			t.Errorf("the %v:\n got %v\nwant %v", g, got, want)
		}
	}
}

func TestEveryEdgeAgreesWithEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 22))
	for _, text := range []string{sixVertex, randomRule(random, 3, 0.25, weightSets[1])} {
		r := parse(t, text)
		n := r.States() + 1
		for k := range n * n * n * n {
			e := Edges{Left: k%n - 1, Bottom: k/n%n - 1, Right: k/n/n%n - 1, Top: k/n/n/n - 1}
			g := gridOf(2, 5-r.States(), transfer.Strip)
			if got, want := must.Value(r.Partition(t.Context(), g, e)), enumerate(r, g, e); got.String() != want.String() {
				t.Fatalf("%s with %+v:\n got %v\nwant %v", text, e, got, want)
			}
		}
	}
}

// A lattice that is swept along its longer side has several stages in a row, and other symmetries.
func TestBothDirectionsAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 22))
	for trial := range 18 {
		q := 2 + trial%2
		text := randomRule(random, q, []float64{2: 0.6, 0.25}[q], weightSets[trial/9*2])
		g := gridOf(2, []int{2: 11, 6}[q], geometries[trial%3])
		if g.Geometry == transfer.Torus {
			g.Cols--
		}
		r, e := parse(t, text), randomEdges(random, q)
		long := must.Value(r.sums(t.Context(), must.Value(r.lattice(g, e)), "the sum"))[0]
		if short := must.Value(r.Partition(t.Context(), g, e)); long.String() != short.String() {
			t.Fatalf("%s on the %v with %+v:\n%v\n%v", text, g, e, long, short)
		}
	}
}

func TestDimerRuleCountsDimers(t *testing.T) {
	r := parse(t, dimers)
	for _, geometry := range geometries {
		for _, size := range [][2]int{{2, 2}, {2, 5}, {3, 4}, {4, 3}, {3, 3}, {4, 4}, {6, 7}, {8, 8}, {4, 31}, {30, 5}} {
			g := gridOf(size[0], size[1], geometry)
			got, want := must.Value(r.Partition(t.Context(), g, Edges{})), must.Value(transfer.Dimers(t.Context(), g))
			if got.String() != want.String() {
				t.Errorf("%v: got %v, want %v", g, got, want)
			}
		}
	}
	for _, geometry := range geometries[:2] {
		g := gridOf(19, 14, geometry)
		got, want := must.Value(r.Partition(t.Context(), g, Edges{})), must.Value(transfer.Dimers(t.Context(), g))
		if got.String() != want.String() {
			t.Errorf("%v: got %v, want %v", g, got, want)
		}
	}
}

func TestMirrorHalvesOnlyWhatItMay(t *testing.T) {
	random, found := rand.New(rand.NewPCG(4, 22)), map[string]int{}
	texts := []string{matchings, hardSquares, sixVertex, ising}
	for range 60 {
		texts = append(texts, randomRule(random, 2, 0.4, []string{"1", "1", "x"}))
	}
	for i, text := range texts {
		r := parse(t, text)
		for k := range 81 {
			e := Edges{Left: k%3 - 1, Bottom: k/3%3 - 1, Right: k/9%3 - 1, Top: k/27 - 1}
			g := gridOf(4+k%2, 3+i%2, geometries[k/2%2])
			if i >= 4 && random.IntN(8) > 0 {
				continue
			}
			s := must.Value(r.newSum(t.Context(), must.Value(r.lattice(g, e)), "the sum"))
			var points []sums.Point
			for i := range 5 {
				points = append(points, r.weights.FarPoint(fp.Prime(i%2), i))
			}
			general := s.general()
			general.Sweep = sweep{plan: s.plan}
			whole := must.Value(general.Values(t.Context(), points))
			general.Sweep = sweep{plan: s.plan, halfway: s.meeting()}
			if s.meeting() == nil {
				continue
			}
			found[text]++
			if half := must.Value(general.Values(t.Context(), points)); fmt.Sprint(half) != fmt.Sprint(whole) {
				t.Fatalf("%s on the %v with %+v: %v from half the rows, and %v from all", text, g, e, half, whole)
			}
		}
	}
	if found[matchings] == 0 || found[hardSquares] == 0 {
		t.Errorf("monomers and dimers had %d mirrors, and hard squares %d", found[matchings], found[hardSquares])
	}
}

func TestGridHoldsOnlyTheExponentsThatCanOccur(t *testing.T) {
	for _, c := range []struct {
		rule   string
		grid   transfer.Grid
		edges  Edges
		points float64
	}{
		{ising, gridOf(4, 4, transfer.Torus), Edges{}, 17},
		{hardSquares, gridOf(5, 5, transfer.Strip), Edges{Right: Free, Top: Free}, 14},
		{sixVertex, gridOf(4, 4, transfer.Strip), Edges{Left: 1, Top: 1}, 3 * 7},
	} {
		r := parse(t, c.rule)
		l := must.Value(r.lattice(c.grid, c.edges))
		b := must.Value(must.Value(r.newSum(t.Context(), l, "the sum")).bounds(t.Context()))
		got := 1.0
		for _, points := range sums.Shape(r.weights, b, tallies(l)) {
			got *= float64(points)
		}
		if got != c.points {
			t.Errorf("%s has %v points, want %v", c.rule, got, c.points)
		}
	}
}

// The bound is the sum of the absolute values, here 3^n, and the coefficient has the worst sign.
func TestCoefficientsAtTheirBound(t *testing.T) {
	r := parse(t, "[[-3*x]]")
	for n := 1; n < 130; n += 2 {
		got := must.Value(r.Partition(t.Context(), gridOf(n, 1, transfer.Strip), Edges{}))
		if want := new(big.Int).Exp(big.NewInt(-3), big.NewInt(int64(n)), nil); got.Terms[0].Coefficient.Num().Cmp(want) != 0 {
			t.Fatalf("%d vertices: got %v", n, got)
		}
	}
}

// Sums of many ones outgrow the kernel's headroom unless the plan reduces them.
func TestLongSumsAreReduced(t *testing.T) {
	r := parse(t, randomRule(rand.New(rand.NewPCG(0, 0)), 3, 1, []string{"1"}))
	got := must.Value(r.Partition(t.Context(), gridOf(9, 7, transfer.Cylinder), Edges{}))
	if want := new(big.Int).Exp(big.NewInt(3), big.NewInt(9*7+8*7), nil); got.String() != want.String() {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"[1, 2; 3, 4]":      "q² rows",
		"[[1/(1 + x)]]":     "no Laurent polynomial",
		"[[1/(x - x)]]":     "divides by zero",
		"[[I]]":             "neither rational nor a symbol",
		"[[(x^9999)^9999]]": "over the limit",
		"[[(a+b+c)^500]]":   "over the limit",
	} {
		if _, _, err := Read(t.Context(), strings.NewReader(text), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
	r := parse(t, matchings)
	if _, err := r.Partition(t.Context(), gridOf(2, 2, transfer.Strip), Edges{Top: 2}); err == nil || !strings.Contains(err.Error(), "no state 2") {
		t.Errorf("an edge in the state 2: %v", err)
	}
	for _, g := range []transfer.Grid{
		gridOf(26, 26, transfer.Strip), gridOf(40, 40, transfer.Strip), gridOf(100, 100, transfer.Strip),
		gridOf(18, 18, transfer.Torus), gridOf(1e6, 10, transfer.Cylinder), gridOf(2e9, 2, transfer.Strip),
	} {
		if _, err := r.Partition(t.Context(), g, Edges{}); !errors.Is(err, run.ErrLimit) {
			t.Errorf("%v: got %v, want a refusal", g, err)
		}
	}
}

func TestShardsAndAStoppedRunGiveTheSameSum(t *testing.T) {
	r, g := parse(t, ising), gridOf(6, 6, transfer.Torus)
	want := must.Value(r.Partition(t.Context(), g, Edges{})).String()
	o := run.Options{WorkDir: t.TempDir(), Job: "test", Threads: 1}
	pieces := func() int { return len(must.Value(filepath.Glob(filepath.Join(o.WorkDir, "*.piece")))) }

	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	stopping := o
	stopping.Progress = func(p run.Progress) {
		if p.Stage == "sweeps" && p.Done == 1 {
			stop()
		}
	}
	if _, err := r.Partition(run.With(ctx, stopping), g, Edges{}); !errors.Is(err, context.Canceled) || pieces() != 2 {
		t.Fatalf("the stopped run gave %v, and left %d pieces", err, pieces())
	}
	for shard := 1; shard <= 2; shard++ {
		share := o
		share.Shard, share.Shards = shard, 2
		if _, err := r.Partition(run.With(t.Context(), share), g, Edges{}); !errors.Is(err, run.ErrShardDone) {
			t.Fatalf("shard %d: %v", shard, err)
		}
	}
	stored := pieces()
	o.Threads = 3
	if got := must.Value(r.Partition(run.With(t.Context(), o), g, Edges{})).String(); got != want || pieces() != stored {
		t.Errorf("got %s from %d pieces, want %s from %d", got, pieces(), want, stored)
	}
}

// Bounds that are too tight, as a damaged program would find them, must not give an answer.
func TestTheSparePointCatchesWrongBounds(t *testing.T) {
	r, g := parse(t, matchings), gridOf(10, 10, transfer.Strip)
	l := must.Value(r.lattice(g, Edges{}))
	for name, spoil := range map[string]func(b *sums.Bounds){
		"degree": func(b *sums.Bounds) { b.Sums[0].High[0]-- },
		// The value at one point is within the bound on bits, so only the spare point shows this.
		"span":   func(b *sums.Bounds) { b.Sums[0].High[0] = 0 },
		"stride": func(b *sums.Bounds) { b.Strides[0] = 2 },
		"bits":   func(b *sums.Bounds) { b.Sums[0].Bits = 44 },
	} {
		b := must.Value(must.Value(r.newSum(t.Context(), l, "the sum")).bounds(t.Context()))
		spoil(&b)
		ctx := run.With(t.Context(), run.Options{WorkDir: t.TempDir(), Job: "test"})
		must.Succeed(work.Save(ctx, r.key(l)+", bounds", must.Value(json.Marshal(b))))
		if _, err := r.Partition(ctx, g, Edges{}); !errors.Is(err, work.ErrInternal) {
			t.Errorf("a wrong %s gives %v", name, err)
		}
	}
}

// One vertex has a weight that vanishes at the trial point, and its mirror image has none.
func TestAMirrorIsCheckedAtEachPoint(t *testing.T) {
	r := parse(t, matchings)
	trial := r.trialPoint()
	r = parse(t, fmt.Sprintf("[1, 1, 1, 0; 1, 0, w - %d, 0; 1, 0, 0, 0; 0, 0, 0, 0]", trial.Field.Uint(trial.Symbols[0])))
	s := must.Value(r.newSum(t.Context(), must.Value(r.lattice(gridOf(4, 3, transfer.Strip), Edges{})), "the sum"))
	general := s.general()
	general.Sweep = sweep{plan: s.plan, halfway: s.meeting()}
	if s.meeting() == nil {
		t.Fatal("the trial point shows no mirror")
	}
	// The trial point comes first, so a check of only one lane would pass.
	points := []sums.Point{trial, r.weights.FarPoint(fp.Prime(0), 1)}
	want := enumerate(r, gridOf(4, 3, transfer.Strip), Edges{})
	for i, got := range must.Value(general.Values(t.Context(), points)) {
		if value := points[i].Field.Uint(points[i].Value(want.Terms)); got[0] != value {
			t.Errorf("point %d: got %d, want %d", i, got[0], value)
		}
	}
}

// A sequence goes row by row, and a single long strip in leaps.
func TestLongStripsAgreeWithTheirSequences(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 22))
	for trial := range 30 {
		q := 2 + trial%2
		text := randomRule(random, q, []float64{2: 0.6, 0.35}[q], weightSets[0])
		r, e, g := parse(t, text), randomEdges(random, q), gridOf(0, 1+random.IntN(5-q), geometries[trial%3])
		terms := must.Value(r.Sequence(t.Context(), g, e, 40+trial))
		if g.Rows = len(terms) - 1; g.Geometry == transfer.Torus {
			g.Rows++
		}
		if got, want := must.Value(r.Partition(t.Context(), g, e)), terms[len(terms)-1]; got.String() != want.String() {
			t.Fatalf("%s on the %v with %+v: got %v, want %v", text, g, e, got, want)
		}
	}
}
