package plan

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/kernel"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/run"
)

const prime = 1_000_003

var weights = []float64{One: 1, 2, 5}

// residues is an arithmetic of one lane, modulo prime.
type residues struct{}

func (residues) Zero() []float64 { return []float64{0} }

func (residues) Pick(dst, src []float64, rows []int32) {
	for i, row := range rows {
		dst[i] = src[row]
	}
}

func (residues) Run(table []float64, steps []kernel.Step, _ kernel.Ahead) {
	for _, s := range steps {
		table[s.To] = mulAdd(table[s.From], weights[max(s.Weight, One)], table[s.Plus])
	}
}

func mulAdd(a, b, c float64) float64 { return float64(int64(a*b+c) % prime) }

func admitAll(Size) error { return nil }

func walk(t *testing.T, l Lattice) []float64 {
	totals := make([]float64, l.Sums())
	p := must.Value(Compile(t.Context(), l, admitAll))
	must.Succeed(p.Walk(t.Context(), residues{}, 1, nil, func(n int, part []float64, times int) {
		totals[n] = mulAdd(part[0], float64(times), totals[n])
	}))
	return totals
}

// direct returns the sum at each length. It keeps the edges of the front in a map, vertex by
// vertex, and knows no codes, stages or symmetries.
func direct(l Lattice) []float64 {
	type front struct {
		bottom, edges [12]int8
		first, open   int
	}
	fronts, totals := map[front]float64{{}: 1}, make([]float64, l.Length)
	for k := range l.Length * l.Width {
		row, site, next := k/l.Width, k%l.Width, map[front]float64{}
		for f, value := range fronts {
			for _, m := range l.Moves {
				g, last := f, site == l.Width-1
				if site == 0 {
					g.first = m.Left
				}
				if row == 0 && l.Closed {
					g.bottom[site] = int8(m.Down)
				}
				if site > 0 && m.Left != f.open || row > 0 && m.Down != int(f.edges[site]) ||
					site == 0 && !l.Ring && !Allows(l.Left, m.Left) || row == 0 && !l.Closed && !Allows(l.Bottom, m.Down) ||
					last && l.Ring && m.Right != g.first || last && !l.Ring && !Allows(l.Right, m.Right) {
					continue
				}
				g.edges[site], g.open = int8(m.Up), m.Right
				next[g] = mulAdd(value, weights[m.Weight], next[g])
			}
		}
		fronts, totals[row] = next, 0
		for f, value := range fronts {
			barred := slices.ContainsFunc(f.edges[:l.Width], func(edge int8) bool { return !Allows(l.Top, int(edge)) })
			if l.Closed && f.edges == f.bottom || !l.Closed && !barred {
				totals[row] = mulAdd(value, 1, totals[row])
			}
		}
	}
	return totals
}

// randomLattice has weights that do not change when the two states are swapped, every other time.
func randomLattice(random *rand.Rand, trial, width, length int) Lattice {
	side := func() int { return random.IntN(3) - 1 }
	l := Lattice{
		States: 2, Width: width, Length: length, Ring: trial&1 > 0, Closed: trial&2 > 0,
		Left: side(), Bottom: side(), Right: side(), Top: side(),
	}
	numbers := make([]int32, 16)
	for k := range numbers {
		numbers[k] = random.Int32N(5)
		if trial&4 > 0 && k >= 8 {
			numbers[k] = numbers[15-k]
		}
		if int(numbers[k]) < len(weights) {
			l.Moves = append(l.Moves, Move{Left: k & 1, Down: k >> 1 & 1, Right: k >> 2 & 1, Up: k >> 3, Weight: numbers[k]})
		}
	}
	return l
}

func TestAPlanGivesTheSumAtEachLength(t *testing.T) {
	random, nonzero := rand.New(rand.NewPCG(1, 29)), 0
	for trial := range 160 {
		l := randomLattice(random, trial, 1+random.IntN(4), 1+random.IntN(4))
		want := direct(l)
		if got := walk(t, l.Transposed()); got[0] != want[l.Length-1] {
			t.Fatalf("%+v, transposed: got %v, want the last of %v", l, got, want)
		}
		l.Every = true
		if got := walk(t, l); !slices.Equal(got, want) {
			t.Fatalf("%+v: got %v, want %v", l, got, want)
		}
		if want[l.Length-1] != 0 {
			nonzero++
		}
	}
	if nonzero < 100 {
		t.Errorf("only %d sums were not zero", nonzero)
	}
}

func TestStagesAndLeapsKeepTheSum(t *testing.T) {
	random, cut := rand.New(rand.NewPCG(2, 29)), 0
	for trial := range 8 {
		wide, long := randomLattice(random, trial&^2, 11, 2), randomLattice(random, trial, 2, 50+trial)
		if len(must.Value(newCompiler(wide, admitAll)).segments()) > 1 {
			cut++
		}
		for _, l := range []Lattice{wide, long} {
			if got, want := walk(t, l)[0], direct(l)[l.Length-1]; got != want || long.Leap() == 1 {
				t.Fatalf("%+v in leaps of %d: got %v, want %v", l, l.Leap(), got, want)
			}
		}
	}
	if cut == 0 {
		t.Error("no row had two stages")
	}
}

func TestThePowersOfTheMatrixAreTheSums(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 29))
	for trial := range 80 {
		l := randomLattice(random, trial, 1+random.IntN(3), 5)
		m := must.Value(CompileMatrix(t.Context(), l, admitAll))
		size := m.States
		matrix, got := make([]float64, size*size), make([]float64, l.Length)
		must.Succeed(m.Walk(t.Context(), residues{}, 1, func(n int, part []float64, _ int) { matrix[n] += part[0] }))
		for start := range size {
			v := make([]float64, size)
			v[start] = 1
			for n := range got {
				next := make([]float64, size)
				for k, entry := range matrix {
					next[k/size] = mulAdd(entry, v[k%size], next[k/size])
				}
				v = next
				if l.Closed {
					got[n] = mulAdd(v[start], 1, got[n])
				} else if start == 0 {
					got[n] = v[size-1]
				}
			}
		}
		if want := direct(l); !slices.Equal(got, want) {
			t.Fatalf("%+v: got %v, want %v", l, got, want)
		}
	}
}

// ice has the six vertices that conserve paths.
func ice(width int) Lattice {
	l := Lattice{States: 2, Width: width, Length: width, Ring: true}
	for k := range 16 {
		if m := (Move{Left: k & 1, Down: k >> 1 & 1, Right: k >> 2 & 1, Up: k >> 3}); m.Left+m.Down == m.Right+m.Up {
			l.Moves = append(l.Moves, m)
		}
	}
	return l
}

func TestOnlyStatesThatOccurAreCounted(t *testing.T) {
	l := ice(6)
	if got := must.Value(Dimension(t.Context(), l, admitAll)); got != 1 {
		t.Errorf("a cylinder without paths has %d states", got)
	}
	l.Bottom = Free
	if got := must.Value(Dimension(t.Context(), l, admitAll)); got != 64 {
		t.Errorf("a cylinder with a free bottom has %d states", got)
	}
}

// There are 8 necklaces of 6 beads in two colours, if the colours may be swapped (OEIS A000013).
func TestATraceHasOneStartForEachOrbit(t *testing.T) {
	l := ice(6)
	l.Closed = true
	starts, states := 0, 0
	for _, sector := range must.Value(Compile(t.Context(), l, admitAll)).Sectors {
		for _, start := range sector.Starts {
			starts++
			states += start.Count
		}
	}
	if starts != 8 || states != 64 {
		t.Errorf("%d starts stand for %d states, want 8 for 64", starts, states)
	}
}

func TestLargePlansAreRefusedEarly(t *testing.T) {
	if _, err := Compile(t.Context(), ice(62), admitAll); !errors.Is(err, run.ErrLimit) {
		t.Errorf("codes of more than 63 bits give %v", err)
	}
	l := ice(30)
	l.Bottom = Free
	if steps := Forecast(t.Context(), l).Steps; steps < math.Exp2(30) || steps > 30*30*math.Exp2(33) {
		t.Errorf("the forecast for 2^30 states is %g steps", steps)
	}
	_, err := Compile(t.Context(), l, func(size Size) error {
		if size.Bytes > 1<<20 {
			return run.ErrLimit
		}
		return nil
	})
	if !errors.Is(err, run.ErrLimit) {
		t.Errorf("a limit of 1 MiB gives %v", err)
	}
}
