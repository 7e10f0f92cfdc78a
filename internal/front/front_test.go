package front

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/sums/circuit"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/run"
)

func corners(vertices int) (start, finish int) { return 0, vertices - 1 }

// models returns some of each kind. Their weights are a, b and 1 in the given ring.
func models(symbols []string, a, b []sums.Term) map[string]Model {
	w := must.Value(sums.NewWeights(symbols))
	one := w.One()
	return map[string]Model{
		"tutte":     Clusters(w, ClusterWeights{Absent: one, Merge: one, Inside: b, Cluster: sums.Add(a, sums.Negative(one)), Component: one}),
		"potts":     Clusters(w, ClusterWeights{Absent: one, Merge: b, Inside: sums.Add(b, one), Cluster: a, Component: a}),
		"connected": Clusters(w, ClusterWeights{Absent: a, Merge: b, Inside: one, Component: one, Connected: true}),
		"loops":     Loops(w, LoopRules{Bond: a, Cycle: b, Round: b}),
		"packed":    Loops(w, LoopRules{Bond: one, Cycle: b, Round: b, Packed: true}),
		"cycle":     Loops(w, LoopRules{Bond: a, Cycle: one, Round: one, Single: true}),
		"corners":   Loops(w, LoopRules{Bond: a, Cycle: b, Round: b, Ends: corners}),
		"inner":     Loops(w, LoopRules{Bond: a, Single: true, Ends: func(n int) (int, int) { return n / 3, n / 2 }}),
		"any":       Loops(w, LoopRules{Bond: a, Cycle: b, Round: b, AnyEnds: true}),
		"tour":      Loops(w, LoopRules{Bond: one, Single: true, Packed: true, AnyEnds: true}),
		"spins":     Spins(w, [][]int32{{0, w.Number(a)}, {w.Number(a), w.Number(b)}}, []int32{0, w.Number(b)}),
		"matchings": Matchings(w),
	}
}

func number(n int64) []sums.Term { return sums.Ring{}.Constant(big.NewRat(n, 1)) }

func TestTrellisesAgreeWithLists(t *testing.T) {
	lattices := []graph.Lattice{
		{Tiling: graph.Square, Rows: 6, Cols: 8}, {Tiling: graph.Triangular, Rows: 5, Cols: 7},
		{Tiling: graph.Honeycomb, Rows: 6, Cols: 15}, {Tiling: graph.Honeycomb, Rows: 3, Cols: 1},
	}
	for name, m := range models(nil, number(3), number(-2)) {
		for _, l := range lattices {
			g, job := l.Graph(), Job{Model: m}
			want := must.Value(job.sumIn(t.Context(), g, g.Survey(), g.RowOrder(true, m.Traits().Growth), false))
			// A front whose vertices cost less with several edges is a diagonal.
			for _, order := range []*graph.Order{g.RowOrder(false, m.Traits().Growth), g.Order(graph.Growth{One: 4, Several: 3}, 1)} {
				if got, err := job.sumIn(t.Context(), g, g.Survey(), order, true); err != nil || got.String() != want.String() {
					t.Errorf("%s on %+v at the width %d: got %v, %v, want %v", name, l, order.Width, got, err, want)
				}
			}
		}
	}
}

// plainSum expands a sum from a dictionary of states, with no bounds, primes or programs.
func plainSum(m Model, g *graph.Graph) []sums.Term {
	t := m.Traits()
	s := scheduler{traits: t, rounds: map[string]*round{}}
	values := map[State][]sums.Term{{}: t.Weights.One()}
	change := func(each func(State, *Moves)) {
		next := map[State][]sums.Term{}
		for state, value := range values {
			var out Moves
			each(state, &out)
			for _, move := range out.list {
				next[move.state] = sums.Add(next[move.state], sums.Product(value, t.Weights.List[move.weight]))
			}
		}
		values = next
	}
	for _, row := range s.schedule(g, g.Order(t.Growth, 1), g.Survey()) {
		for _, o := range row[0].ops {
			switch o.kind {
			case enter:
				change(func(s State, out *Moves) { m.Enter(s, int(o.a), out) })
			case edge:
				change(func(s State, out *Moves) { m.Edge(s, int(o.a), int(o.b), o.winding, out) })
			case leave:
				change(func(s State, out *Moves) { m.Leave(s, int(o.a), o.role, out) })
			}
		}
		change(func(s State, out *Moves) { out.list = []term{{state: s.arranged(row[0].order)}} })
	}
	return values[State{}]
}

// boundedGraphs has the graphs on which each bound is tight, and some others.
func boundedGraphs() []*graph.Graph {
	of := func(vertices int, ends ...int32) *graph.Graph {
		g := &graph.Graph{Vertices: vertices}
		for i := 0; i < len(ends); i += 2 {
			g.Edges = append(g.Edges, graph.Edge{From: ends[i], To: ends[i+1]})
		}
		return g
	}
	graphs := []*graph.Graph{
		of(2, 0, 1), of(2, 0, 0, 1, 1), of(4, 0, 1, 0, 1, 2, 3, 2, 3), of(6, 0, 1, 1, 2, 2, 0, 3, 4, 4, 5, 5, 3),
		of(4, 0, 1, 1, 2, 2, 3), of(5, 0, 1, 1, 2, 2, 3, 3, 4), of(4, 0, 1, 1, 2, 2, 3, 3, 0), of(3),
		graph.Lattice{Tiling: graph.King, Rows: 3, Cols: 3}.Graph(), graph.Lattice{Tiling: graph.Square, Rows: 3, Cols: 4}.Graph(),
	}
	random := rand.New(rand.NewPCG(4, 30))
	for range 20 {
		n, ends := 2+random.IntN(6), make([]int32, 2*random.IntN(10))
		for i := range ends {
			ends[i] = random.Int32N(int32(n))
		}
		graphs = append(graphs, of(n, ends...))
	}
	return graphs
}

func TestEnvelopesHoldTheSums(t *testing.T) {
	monomial := func(c int64, x, y int) []sums.Term {
		return []sums.Term{{Coefficient: big.NewRat(c, 1), Exponents: []int{x, y}}}
	}
	for _, weights := range [][2][]sums.Term{{monomial(1, 1, 0), monomial(1, 0, 1)}, {monomial(3, -2, 0), monomial(-5, 1, 3)}} {
		for name, m := range models([]string{"a", "b"}, weights[0], weights[1]) {
			for _, g := range boundedGraphs() {
				envelope := m.Envelope(Job{Model: m}.census(g, g.Survey()))
				if fault := outside(plainSum(m, g), envelope, m.Traits().Weights); fault != "" {
					t.Fatalf("%s on %v: %s", name, g, fault)
				}
			}
		}
	}
}

func outside(terms []sums.Term, e sums.Envelope, w *sums.Weights) string {
	if mass, _ := sums.Mass(terms).Float64(); math.Log2(mass) > e.LogMass+1e-9 {
		return fmt.Sprintf("the mass %v is above 2^%v", mass, e.LogMass)
	}
	b := w.Bounds([]sums.Envelope{e})
	for _, term := range terms {
		for i, exponent := range term.Exponents {
			low, high, x := b.Sums[0].Low[i], b.Sums[0].High[i], int64(exponent)
			if x < low || x > high || (x-low)%max(b.Strides[i], 1) != 0 {
				return fmt.Sprintf("the exponent %d is not among %d to %d in steps of %d", x, low, high, b.Strides[i])
			}
		}
	}
	return ""
}

func complete(vertices int32) *graph.Graph {
	g := &graph.Graph{Vertices: int(vertices)}
	for v := range vertices {
		for u := range v {
			g.Edges = append(g.Edges, graph.Edge{From: u, To: v})
		}
	}
	return g
}

// The first vertex of a complete graph brings all others into the front.
func TestCompleteGraphsAreNotRefusedForStatesThatTheyLack(t *testing.T) {
	w := must.Value(sums.NewWeights(nil))
	colors := number(30)
	for name, c := range map[string]struct {
		Model
		vertices int32
		want     *big.Int
	}{
		"free spins": {Spins(w, slices.Repeat([][]int32{make([]int32, 6)}, 6), make([]int32, 6)), 7, big.NewInt(279936)},
		"hard cores": {Spins(w, [][]int32{{0, 0}, {0, circuit.Never}}, []int32{0, 0}), 22, big.NewInt(23)},
		"colorings": {
			Clusters(w, ClusterWeights{Absent: w.One(), Merge: number(-1), Cluster: colors, Component: colors}),
			22, new(big.Int).MulRange(9, 30),
		},
	} {
		g, ctx := complete(c.vertices), run.With(t.Context(), run.Options{MaxMemory: 1 << 26})
		order := g.Order(graph.Growth{One: 1, Several: 1}, 0)
		if got, err := (Job{Model: c.Model}).sumIn(ctx, g, g.Survey(), order, false); err != nil || got.String() != c.want.String() {
			t.Errorf("%s: got %v, %v, want %v", name, got, err, c.want)
		}
	}
}

// K15 takes about half of the default memory, and K16 more than twice that memory.
func TestCrossingClustersAreRefusedBeforeAnyIsListed(t *testing.T) {
	w := must.Value(sums.NewWeights(nil))
	m := Clusters(w, ClusterWeights{Absent: w.One(), Merge: w.One(), Inside: number(3), Cluster: w.One(), Component: w.One()})
	for vertices, want := range map[int32]error{15: nil, 16: run.ErrLimit} {
		g := complete(vertices)
		order := g.Order(m.Traits().Growth, 0)
		c := must.Value(newCompiler(t.Context(), Job{Model: m}, order, false))
		if err := c.admitOrder(g, order); !errors.Is(err, want) {
			t.Errorf("K%d: got %v, want %v", vertices, err, want)
		}
	}
}

// The two hubs of a book are joined to each other, and to one vertex for each page.
func TestHardCoresOnABook(t *testing.T) {
	const pages = hubDegree
	g, w := complete(2), must.Value(sums.NewWeights(nil))
	for ; g.Vertices < 2+pages; g.Vertices++ {
		g.Edges = append(g.Edges, graph.Edge{From: 0, To: int32(g.Vertices)}, graph.Edge{From: 1, To: int32(g.Vertices)})
	}
	got := must.Value(Job{Model: Spins(w, [][]int32{{0, 0}, {0, circuit.Never}}, []int32{0, 0})}.Sum(t.Context(), g))
	if want := new(big.Int).SetBit(big.NewInt(2), pages, 1); got.String() != want.String() {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestALongLadderDoesNotCountItsTrees(t *testing.T) {
	w := must.Value(sums.NewWeights(nil))
	job := Job{Model: Clusters(w, ClusterWeights{Absent: w.One(), Merge: w.One(), Inside: w.One(), Component: w.One()})}
	job.LogTrees = func() (float64, error) { return 0, errors.New("the trees are counted") }
	const rungs = 5000
	want, before := big.NewInt(1), new(big.Int)
	for range rungs - 1 {
		want, before = before.Sub(new(big.Int).Lsh(want, 2), before), want
	}
	got, err := job.Sum(t.Context(), graph.Lattice{Tiling: graph.Square, Rows: rungs, Cols: 2}.Graph())
	if err != nil || got.String() != want.String() {
		t.Errorf("got %.40s, %v", got, err)
	}
}

// unforeseen hides what a model forbids, so that its states are those of the whole polynomial.
type unforeseen struct{ Model }

func (m unforeseen) Traits() Traits {
	t := m.Model.Traits()
	t.Forbids, t.Growth.One = nil, t.Growth.Several
	return t
}

// BenchmarkSecondRoutes confirms the terms of docs/results.md. The numbers are summed by diagonals
// and by rows. The chromatic polynomials are summed by rows over their own states, and by diagonals
// over all partitions.
func BenchmarkSecondRoutes(b *testing.B) {
	plain, inQ := must.Value(sums.NewWeights(nil)), must.Value(sums.NewWeights([]string{"q"}))
	one, q := plain.One(), []sums.Term{{Coefficient: big.NewRat(1, 1), Exponents: []int{1}}}
	compare := func(name string, n int, m Model) {
		b.Run(fmt.Sprint(name, n), func(b *testing.B) {
			g := graph.Lattice{Tiling: graph.Square, Rows: n, Cols: n}.Graph()
			byRows := must.Value(Job{Model: m}.sumIn(b.Context(), g, g.Survey(), g.RowOrder(false, m.Traits().Growth), m.Traits().Forbids == nil))
			byDiagonals := must.Value(Job{Model: unforeseen{m}}.Sum(b.Context(), g))
			if byRows.String() != byDiagonals.String() {
				b.Fatalf("%v by rows, and %v by diagonals", byRows, byDiagonals)
			}
			b.Logf("%.200s", byRows)
		})
	}
	compare("forests", 16, Clusters(plain, ClusterWeights{Absent: one, Merge: one, Inside: one, Cluster: one, Component: one}))
	compare("connected", 16, Clusters(plain, ClusterWeights{Absent: one, Merge: one, Inside: number(2), Component: one}))
	for n := 10; n <= 14; n++ {
		compare("chromatic", n, Clusters(inQ, ClusterWeights{Absent: inQ.One(), Merge: sums.Negative(inQ.One()), Cluster: q, Component: q}))
	}
}
