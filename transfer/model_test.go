package transfer

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/run"
)

var (
	lattices      = []Lattice{Square, Triangular, Honeycomb, King}
	allGeometries = []Geometry{Strip, Cylinder, Torus}
	forms         = []Form{TutteForm, PottsForm, ChromaticForm, FlowForm, ReliabilityForm, ForestsForm}
)

// point gives every symbol a value at which no small polynomial vanishes by chance.
var point = map[string]*big.Rat{
	"x": big.NewRat(1009, 7), "y": big.NewRat(-211, 13), "q": big.NewRat(4001, 3), "v": big.NewRat(-97, 5),
	"p": big.NewRat(53, 101), "z": big.NewRat(-307, 11), "n": big.NewRat(7919, 2), "m": big.NewRat(-601, 17),
}

func ratPower(x *big.Rat, n int) *big.Rat {
	e := big.NewInt(int64(max(n, -n)))
	power := new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), e, nil), new(big.Int).Exp(x.Denom(), e, nil))
	if n < 0 {
		power.Inv(power)
	}
	return power
}

func ratProduct(factors ...*big.Rat) *big.Rat {
	product := big.NewRat(1, 1)
	for _, x := range factors {
		product.Mul(product, x)
	}
	return product
}

func atPoint(p laurent.Polynomial) *big.Rat {
	total := new(big.Rat)
	for _, t := range p.Terms {
		term := t.Coefficient
		for i, e := range t.Exponents {
			term = ratProduct(term, ratPower(point[p.Symbols[i]], e))
		}
		total.Add(total, term)
	}
	return total
}

// A subset is what the definitions need to know of a set of edges.
type subset struct {
	edges, components int
	// If no vertex has more than two edges: the cycles, those that wind, and the ends of paths.
	thin           bool
	cycles, wind   int
	covered, nEnds int
	ends           [2]int
}

// subsets counts the sets of edges of each kind, one by one.
func subsets(g *graph.Graph) map[subset]int64 {
	counts := map[subset]int64{}
	parent, offset, degree := make([]int, g.Vertices), make([]int, g.Vertices), make([]int, g.Vertices)
	root := func(v int32) (r, winding int) {
		for r = int(v); parent[r] != r; r = parent[r] {
			winding += offset[r]
		}
		return r, winding
	}
	for set := range uint(1) << len(g.Edges) {
		s := subset{edges: bits.OnesCount(set), components: g.Vertices}
		for v := range parent {
			parent[v], offset[v], degree[v] = v, 0, 0
		}
		for i, e := range g.Edges {
			if set>>i&1 == 0 {
				continue
			}
			degree[e.From]++
			degree[e.To]++
			a, fromA := root(e.From)
			b, fromB := root(e.To)
			switch winding := int(e.Winding) + fromB - fromA; {
			case a != b:
				parent[a], offset[a] = b, winding
				s.components--
			case winding != 0:
				s.wind++
			default:
				s.cycles++
			}
		}
		for v, d := range degree {
			s.covered += min(d, 1)
			if d == 1 {
				s.ends[min(s.nEnds, 1)] = v
				s.nEnds++
			}
		}
		if s.thin = slices.Max(degree) <= 2; !s.thin {
			s = subset{edges: s.edges, components: s.components}
		}
		counts[s]++
	}
	return counts
}

func weigh(counts map[subset]int64, weight func(s subset) *big.Rat) *big.Rat {
	total := new(big.Rat)
	for s, count := range counts {
		if w := weight(s); w != nil {
			total.Add(total, ratProduct(w, big.NewRat(count, 1)))
		}
	}
	return total
}

func formWeight(form Form, g *graph.Graph) func(s subset) *big.Rat {
	components, minusOne := g.Survey().Components, big.NewRat(-1, 1)
	less := func(name string) *big.Rat { return new(big.Rat).Add(point[name], minusOne) }
	return func(s subset) *big.Rat {
		nullity, absent := s.edges-g.Vertices+s.components, len(g.Edges)-s.edges
		switch {
		case form == TutteForm:
			return ratProduct(ratPower(less("x"), s.components-components), ratPower(less("y"), nullity))
		case form == PottsForm:
			return ratProduct(ratPower(point["q"], s.components), ratPower(point["v"], s.edges))
		case form == ChromaticForm:
			return ratProduct(ratPower(point["q"], s.components), ratPower(minusOne, s.edges))
		case form == FlowForm:
			return ratProduct(ratPower(point["q"], nullity), ratPower(minusOne, absent))
		case form == ReliabilityForm && s.components == 1:
			return ratProduct(ratPower(point["p"], s.edges), ratPower(ratProduct(less("p"), minusOne), absent))
		case form == ForestsForm && nullity == 0:
			return ratPower(point["z"], s.components)
		}
		return nil
	}
}

func loopWeight(o LoopOptions, g *graph.Graph) func(s subset) *big.Rat {
	ends := [2]int{o.Ends.from, o.Ends.to}
	if o.Ends == Corners {
		ends = [2]int{0, g.Vertices - 1}
	}
	return func(s subset) *big.Rat {
		paths := min(int(o.Ends.kind), 1)
		wrongEnds := s.nEnds != 2*paths || paths == 1 && o.Ends != AnyEnds && s.ends != ends
		if !s.thin || wrongEnds || o.Packed && s.covered < g.Vertices || o.Single && s.cycles+s.wind+paths != 1 {
			return nil
		}
		weight := big.NewRat(1, 1)
		if o.Winding {
			weight, s.wind = ratPower(point["m"], s.wind), 0
		}
		if !o.Single {
			weight = ratProduct(weight, ratPower(point["n"], s.cycles+s.wind))
		}
		if !o.Packed {
			weight = ratProduct(weight, ratPower(point["z"], s.edges))
		}
		return weight
	}
}

func randomGraph(random *rand.Rand, mostVertices, mostEdges int) *Graph {
	vertices := 1 + random.IntN(mostVertices)
	edges := make([][2]int, random.IntN(mostEdges+1))
	for i := range edges {
		edges[i] = [2]int{random.IntN(vertices), random.IntN(vertices)}
	}
	return must.Value(NewGraph(vertices, edges))
}

// smallGraphs returns random graphs, and every lattice with few edges.
func smallGraphs() (graphs []*Graph) {
	random := rand.New(rand.NewPCG(1, 30))
	for range 60 {
		graphs = append(graphs, randomGraph(random, 9, 12))
	}
	for k := range 4 * 3 * 16 {
		grid := Grid{Rows: 1 + k%4, Cols: 1 + k/4%4, Geometry: allGeometries[k/16%3]}
		if g, err := grid.Graph(lattices[k/48]); err == nil && len(g.Edges()) <= 15 {
			graphs = append(graphs, g)
		}
	}
	if testing.Short() {
		return graphs[50:80]
	}
	return graphs
}

func loopChoices(g *Graph) (choices []LoopOptions) {
	ends, l := []Ends{{}, AnyEnds}, g.graph.Lattice
	if g.Vertices() > 1 {
		ends = append(ends, Between(g.Vertices()/2, 0))
	}
	if l != nil && g.Vertices() > 1 {
		ends = append(ends, Corners)
	}
	for k := range 8 * len(ends) {
		o := LoopOptions{Packed: k&1 != 0, Single: k&2 != 0, Winding: k&4 != 0, Ends: ends[k/8]}
		if !o.Winding || l != nil && l.JoinCols && !l.JoinRows {
			choices = append(choices, o)
		}
	}
	return choices
}

// allSet gives each of the symbols its value at the point.
func allSet(symbols []string) map[string]string {
	set := map[string]string{}
	for _, name := range symbols {
		set[name] = point[name].RatString()
	}
	return set
}

func TestSumsOverEdgesAgreeWithEnumeration(t *testing.T) {
	for i, g := range smallGraphs() {
		counts := subsets(g.graph)
		check := func(name string, model func(set map[string]string) (*Model, error), weight func(subset) *big.Rat) {
			m := must.Value(model(nil))
			if i%3 == 0 {
				m = must.Value(model(allSet(m.Symbols()[:(len(m.Symbols())+i%2)/2])))
			}
			got, err := m.Sum(t.Context(), g)
			if err != nil || atPoint(got).Cmp(weigh(counts, weight)) != 0 {
				t.Fatalf("%s on the %s %v: got %v, %v", name, g.name, g.Edges(), got, err)
			}
		}
		for _, form := range forms {
			check(string(form), func(set map[string]string) (*Model, error) { return Tutte(form, set) }, formWeight(form, g.graph))
		}
		for _, o := range loopChoices(g) {
			check(fmt.Sprintf("%+v", o), func(set map[string]string) (*Model, error) { return Loops(o, set) }, loopWeight(o, g.graph))
		}
		dimers := func(s subset) *big.Rat {
			if s.thin && s.nEnds == g.Vertices() {
				return big.NewRat(1, 1)
			}
			return nil
		}
		check("dimers", func(map[string]string) (*Model, error) { return Matchings(), nil }, dimers)
	}
}

func spinModel(t *testing.T, bonds, sites string) *Model {
	t.Helper()
	m, _, err := Spins(t.Context(), strings.NewReader(bonds), sites, nil)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestSpinsAgreeWithEnumeration(t *testing.T) {
	x, y, z := point["x"], point["y"], point["z"]
	texts := []string{"0", "1", "1", "x", "-y/3", "2/x", "x - z"}
	values := []*big.Rat{
		new(big.Rat), big.NewRat(1, 1), big.NewRat(1, 1), x, ratProduct(y, big.NewRat(-1, 3)),
		ratProduct(big.NewRat(2, 1), ratPower(x, -1)), new(big.Rat).Sub(x, z),
	}
	random := rand.New(rand.NewPCG(2, 30))
	for _, g := range smallGraphs() {
		if g.Vertices() > 6 || len(g.Edges()) > 10 {
			continue
		}
		q := 1 + random.IntN(3)
		var chosen [4][3]int // The last row is for the sites.
		var rows [4]string
		for a := range 4 {
			for b := range q {
				if chosen[a][b] = random.IntN(len(texts)); a < 3 && b < a {
					chosen[a][b] = chosen[b][a]
				}
				rows[a] += ", " + texts[chosen[a][b]]
			}
			rows[a] = "[" + rows[a][2:] + "]"
		}
		want, spins := new(big.Rat), make([]int, g.Vertices())
		for code := range ratPower(big.NewRat(int64(q), 1), len(spins)).Num().Int64() {
			var factors []*big.Rat
			for v := range spins {
				spins[v], code = int(code)%q, code/int64(q)
				factors = append(factors, values[chosen[3][spins[v]]])
			}
			for _, e := range g.Edges() {
				factors = append(factors, values[chosen[spins[e[0]]][spins[e[1]]]])
			}
			want.Add(want, ratProduct(factors...))
		}
		got, err := spinModel(t, "["+strings.Join(rows[:q], ", ")+"]", rows[3]).Sum(t.Context(), g)
		if err != nil || atPoint(got).Cmp(want) != 0 {
			t.Fatalf("%v on %v: got %v, %v", rows, g.Edges(), got, err)
		}
	}
}

func relabelled(random *rand.Rand, g *Graph) *Graph {
	names, edges := random.Perm(g.Vertices()), g.Edges()
	for i, e := range edges {
		edges[i] = [2]int{names[e[1]], names[e[0]]}
	}
	random.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	return must.Value(NewGraph(g.Vertices(), edges))
}

// A graph without coordinates has an order that is searched for, and is taken apart.
func TestRelabellingChangesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 30))
	models := []*Model{
		must.Value(Tutte(TutteForm, nil)),
		must.Value(Tutte(ChromaticForm, nil)),
		must.Value(Loops(LoopOptions{}, nil)),
		must.Value(Loops(LoopOptions{Single: true, Ends: AnyEnds}, nil)),
		spinModel(t, "[1, x, 0; x, 1, 5; 0, 5, 1]", "[1, 2, 1]"),
	}
	graphs := []*Graph{randomGraph(random, 60, 50), randomGraph(random, 40, 45), randomGraph(random, 8, 30)}
	for i, l := range lattices {
		graphs = append(graphs, must.Value(Grid{Rows: 6, Cols: 4, Geometry: allGeometries[i%3]}.Graph(l)))
	}
	for i, m := range models {
		for _, g := range graphs {
			got, want := must.Value(m.Sum(t.Context(), g)), must.Value(m.Sum(t.Context(), relabelled(random, g)))
			if got.String() != want.String() {
				t.Errorf("model %d on the %s: %v, but %v after relabelling", i, g.name, got, want)
			}
		}
	}
}

// The values come from a plain sweep with a dictionary, in a separate program.
func TestKnownCountsOnEachLattice(t *testing.T) {
	models := []*Model{
		must.Value(Tutte(TutteForm, map[string]string{"x": "1", "y": "1"})), Matchings(), spinModel(t, "[1, 1; 1, 0]", ""),
	}
	for l, want := range map[Lattice]string{
		Triangular: "[14899040 941432832 34359738368 56 412 1920 524 317 201]",
		Honeycomb:  "[204 16384 196608 1 16 33 2071 1421 1127]",
		King:       "[1064918960 71182336896 3822059520000 280 2649 17552 314 205 133]",
	} {
		var got []laurent.Polynomial
		for k := range 9 {
			g := must.Value(Grid{Rows: 4, Cols: 4, Geometry: allGeometries[k%3]}.Graph(l))
			got = append(got, must.Value(models[k/3].Sum(t.Context(), g)))
		}
		if fmt.Sprint(got) != want {
			t.Errorf("%s: trees, dimers and independent sets are %v, want %s", l, got, want)
		}
	}
}

// Only the triangle below the diagonal of its box is interpolated.
func TestATuttePolynomialHasItsSpecialCases(t *testing.T) {
	grid := Grid{Rows: 8, Cols: 7, Geometry: Strip}
	g := must.Value(grid.Graph(Square))
	whole, trees := must.Value(must.Value(Tutte(TutteForm, nil)).Sum(t.Context(), g)), new(big.Rat)
	for _, term := range whole.Terms {
		trees.Add(trees, term.Coefficient)
	}
	if want := must.Value(CountTrees(t.Context(), grid)); trees.Num().Cmp(want) != 0 {
		t.Errorf("the coefficients add up to %v, and there are %v trees", trees, want)
	}
	direct := must.Value(must.Value(Tutte(TutteForm, allSet(whole.Symbols))).Sum(t.Context(), g))
	if atPoint(whole).Cmp(atPoint(direct)) != 0 {
		t.Errorf("the polynomial has the value %v, and the sum at that point is %v", atPoint(whole), direct)
	}
}

func TestManySymbolsAreExpanded(t *testing.T) {
	g := must.Value(Grid{Rows: 3, Cols: 3, Geometry: Torus}.Graph(Square))
	got := must.Value(spinModel(t, "[a, b, c; b, d, f; c, f, g]", "[h, k, l]").Sum(t.Context(), g))
	total := new(big.Rat)
	for _, term := range got.Terms {
		total.Add(total, term.Coefficient)
	}
	if total.Cmp(ratPower(big.NewRat(3, 1), 9)) != 0 {
		t.Errorf("the terms count %v configurations", total)
	}
}

func TestShardsOfSeveralBlocksGiveTheSameSum(t *testing.T) {
	first, second := must.Value(Grid{Rows: 4, Cols: 5, Geometry: Strip}.Graph(Square)), must.Value(Grid{Rows: 4, Cols: 4, Geometry: Strip}.Graph(Triangular))
	edges := append(first.Edges(), [2]int{0, 20})
	for _, e := range second.Edges() {
		edges = append(edges, [2]int{20 + e[0], 20 + e[1]})
	}
	g, m := must.Value(NewGraph(36, edges)), must.Value(Tutte(TutteForm, nil))
	o := run.Options{WorkDir: t.TempDir(), Job: "test", Shards: 2}
	for o.Shard = 1; o.Shard <= o.Shards; o.Shard++ {
		if _, err := m.Sum(run.With(t.Context(), o), g); !errors.Is(err, run.ErrShardDone) {
			t.Fatalf("shard %d: %v", o.Shard, err)
		}
	}
	pieces := func() int { return len(must.Value(filepath.Glob(filepath.Join(o.WorkDir, "*.piece")))) }
	stored := pieces()
	o.Shard, o.Shards = 0, 0
	got, want := must.Value(m.Sum(run.With(t.Context(), o), g)), must.Value(m.Sum(t.Context(), g))
	if got.String() != want.String() || stored == 0 || pieces() != stored {
		t.Errorf("%d pieces became %d, and gave %v, want %v", stored, pieces(), got, want)
	}
}

func TestIdentitiesBetweenTheModels(t *testing.T) {
	trees := must.Value(Tutte(TutteForm, map[string]string{"x": "1", "y": "1"}))
	potts := must.Value(Tutte(PottsForm, map[string]string{"q": "3"}))
	spins := spinModel(t, "[1+v, 1, 1; 1, 1+v, 1; 1, 1, 1+v]", "")
	for _, geometry := range allGeometries {
		grid := Grid{Rows: 4, Cols: 6, Geometry: geometry}
		square := must.Value(grid.Graph(Square))
		if got, want := must.Value(trees.Sum(t.Context(), square)), must.Value(CountTrees(t.Context(), grid)); got.String() != want.String() {
			t.Errorf("%v: T(1, 1) is %v, and there are %v trees", grid, got, want)
		}
		if got, want := must.Value(Matchings().Sum(t.Context(), square)), must.Value(Dimers(t.Context(), grid)); got.String() != want.String() {
			t.Errorf("%v: %v matchings, and %v coverings", grid, got, want)
		}
		for _, l := range lattices {
			g := must.Value(Grid{Rows: 2, Cols: 6, Geometry: geometry}.Graph(l))
			if got, want := must.Value(spins.Sum(t.Context(), g)), must.Value(potts.Sum(t.Context(), g)); got.String() != want.String() {
				t.Errorf("%s: spins give %v, and clusters %v", g.name, got, want)
			}
		}
	}
}

// The terms of the generating function are the sums, also far past those that it was made from.
func TestRecurrencesOfModelsGiveTheSums(t *testing.T) {
	models := []*Model{
		must.Value(Tutte(ChromaticForm, nil)),
		must.Value(Tutte(PottsForm, map[string]string{"q": "5/2", "v": "-3"})),
		must.Value(Tutte(ReliabilityForm, map[string]string{"p": "1/3"})),
		must.Value(Loops(LoopOptions{Single: true, Ends: Corners}, map[string]string{"z": "2"})),
		must.Value(Loops(LoopOptions{Packed: true}, nil)),
		spinModel(t, "[1, 1; 1, 0]", "[1, 1/z]"),
		Matchings(),
	}
	for k := range 4 * 3 * 2 * len(models) {
		m, l, grid := models[k/24], lattices[k%4], Grid{Geometry: allGeometries[k/4%3]}
		width, length := &grid.Cols, &grid.Rows
		if k/12%2 == 1 {
			width, length = length, width
		}
		if *width = 2; l != Honeycomb && (k%5 == 0 || grid.Geometry == Torus) || grid.Geometry == Strip && k%7 == 0 {
			*width = 1
		}
		found, err := m.Recurrence(t.Context(), grid, l)
		if err != nil {
			t.Fatalf("model %d on the %s %v: %v", k/24, l, grid, err)
		}
		var terms []*big.Rat
		for n := 1; n <= 2*len(found.Initial)+15; n++ {
			term := new(big.Rat)
			if n < len(found.Numerator) {
				term = atPoint(found.Numerator[n])
			}
			for lag := 1; lag < min(n, len(found.Denominator)); lag++ {
				term.Sub(term, ratProduct(atPoint(found.Denominator[lag]), terms[n-1-lag]))
			}
			terms = append(terms, term)
		}
		for _, n := range []int{1, 4, 7, len(terms)} {
			*length = n * found.Step
			if want := must.Value(m.Sum(t.Context(), must.Value(grid.Graph(l)))); atPoint(want).Cmp(terms[n-1]) != 0 {
				t.Fatalf("model %d on the %s %v: the recurrence does not give %v", k/24, l, grid, want)
			}
		}
	}
}

func TestAWideFrontIsRefusedWithItsWidth(t *testing.T) {
	if testing.Short() {
		t.Skip("it lists many states")
	}
	tutte, cycles := must.Value(Tutte(TutteForm, nil)), must.Value(Loops(LoopOptions{Single: true}, nil))
	for _, c := range []struct {
		model *Model
		grid  Grid
		width string
	}{
		{tutte, Grid{Rows: 22, Cols: 22, Geometry: Strip}, "22"},
		{cycles, Grid{Rows: 28, Cols: 28, Geometry: Strip}, "28"},
		{cycles, Grid{Rows: 60, Cols: 60, Geometry: Strip}, "60"},
		{tutte, Grid{Rows: 40, Cols: 20, Geometry: Cylinder}, "20"},
		{must.Value(Tutte(ChromaticForm, nil)), Grid{Rows: 21, Cols: 21, Geometry: Strip}, "21"},
		{spinModel(t, "[1, 1, 0; 1, 1, 1; 0, 1, 1]", ""), Grid{Rows: 26, Cols: 26, Geometry: Strip}, "26"},
	} {
		_, err := c.model.Sum(t.Context(), must.Value(c.grid.Graph(Square)))
		if !errors.Is(err, run.ErrLimit) || !strings.Contains(err.Error(), "width") || !strings.Contains(err.Error()[30:], c.width) {
			t.Errorf("%v: got %v", c.grid, err)
		}
	}
}

func TestARecurrenceWhoseMatrixIsTooLargeIsRefused(t *testing.T) {
	_, err := must.Value(Tutte(TutteForm, nil)).Recurrence(t.Context(), Grid{Rows: 3, Geometry: Cylinder}, Square)
	if !errors.Is(err, run.ErrLimit) {
		t.Errorf("got %v, want a refusal", err)
	}
}

func TestModelsRefuseWhatIsNotDefined(t *testing.T) {
	sum := func(o LoopOptions, g *Graph) error {
		m, err := Loops(o, nil)
		if err == nil {
			_, err = m.Sum(t.Context(), g)
		}
		return err
	}
	spins := func(bonds, sites string) error {
		_, _, err := Spins(t.Context(), strings.NewReader(bonds), sites, nil)
		return err
	}
	edge := must.Value(NewGraph(2, [][2]int{{0, 1}}))
	_, unknown := Tutte(FlowForm, map[string]string{"x": "1"})
	_, odd := Grid{Rows: 2, Cols: 3, Geometry: Cylinder}.Graph(Honeycomb)
	for want, err := range map[string]error{
		"only a lattice has corners": sum(LoopOptions{Ends: Corners}, edge),
		"only on a cylinder":         sum(LoopOptions{Winding: true}, edge),
		"not both among":             sum(LoopOptions{Ends: Between(0, 2)}, edge),
		"two different vertices":     sum(LoopOptions{Ends: Between(1, 1)}, edge),
		"not symmetric":              spins("[1, x; y, 1]", ""),
		"the list has 3":             spins("[1, x; x, 1]", "[1, 2, 3]"),
		"no symbol":                  unknown,
		"must be even":               odd,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
