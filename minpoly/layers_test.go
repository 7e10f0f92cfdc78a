package minpoly

import (
	"errors"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// plantLayers returns one or two blocks c + N with chains on random stretches of layers, whose
// links are drawn from the given ones. Similarities inside the layers hide them.
func plantLayers(r *rand.Rand, links []*big.Rat) (*matrix.Matrix, []cell) {
	const layers = 6
	type state struct {
		block, layer int
		eigenvalue   *big.Rat
		isTop        bool
	}
	var states []state
	var cells []cell
	for block := range 1 + r.IntN(2) {
		factor := []poly.Poly{poly.New(0, 1), poly.New(2, 1), poly.New(-1, 3)}[r.IntN(3)]
		root := new(big.Rat).Neg(factor.Monic()[0])
		for range 2 + r.IntN(7) {
			first := r.IntN(layers)
			size := 1 + r.IntN(layers-first)
			cells = append(cells, cell{factor: factor, size: size})
			for k := range size {
				states = append(states, state{block: block, layer: first + k, eigenvalue: root, isTop: k == 0})
			}
		}
	}
	n, order := len(states), r.Perm(len(states))
	a := zeroRows(n)
	for i, s := range states {
		a[order[i]][order[i]].Set(s.eigenvalue)
		if !s.isTop {
			a[order[i]][order[i-1]].Set(links[r.IntN(len(links))])
		}
	}
	for range 2 * n * n {
		i, j := r.IntN(n), r.IntN(n)
		if i != j && states[i].block == states[j].block && states[i].layer == states[j].layer {
			shear(a, order[i], order[j], big.NewRat(r.Int64N(5)-2, 1))
		}
	}
	return must.Value(matrix.FromRats(a)), cells
}

func analyzeFrom(t *testing.T, m *matrix.Matrix, status Status, minLayeredRows int) *Analysis {
	ws := newWorkspace(status)
	ws.minLayeredRows = minLayeredRows
	return must.Value(analyze(t.Context(), m, ws))
}

// The long links vanish modulo the primes of the first attempts.
func TestPlantedLayersAgainstTheGeneralMethod(t *testing.T) {
	r, one := rand.New(rand.NewPCG(3, 3)), big.NewRat(1, 1)
	maximal, doubtful := 0, 0
	for trial := range 60 {
		links := [][]*big.Rat{
			{one},
			{one, big.NewRat(-2, 7), big.NewRat(1<<40, 1)},
			{one, one, new(big.Rat).SetInt(ourPrimes(1)), new(big.Rat).SetInt(ourPrimes(4))},
		}[trial%3]
		m, cells := plantLayers(r, links)
		checkCells(t, t, analyzeFrom(t, m, Proved, math.MaxInt), cells)
		checkCells(t, t, analyzeFrom(t, m, Probable, 1), cells)
		a := analyzeFrom(t, m, Proved, 1)
		checkCells(t, t, a, cells)
		for _, f := range a.parts[0].solver.factors {
			for _, cl := range f.clusters {
				sweep := must.Value(check.NewSweep(t.Context(), cl.layers, fp.New(fp.Prime(9)), nil))
				doubtful += len(sweep.Doubtful())
				maximal += len(sweep.Stretches()) - len(sweep.Doubtful())
			}
		}
	}
	if min(maximal, doubtful) < 50 {
		t.Errorf("only %d stretches had maximal ranks, and %d had not", maximal, doubtful)
	}
}

// hopping moves one of so many particles on a line to the free site beside it, always one way.
func hopping(sites, particles int) *matrix.Matrix {
	var states []uint
	for s := range uint(1) << sites {
		if bits.OnesCount(s) == particles {
			states = append(states, s)
		}
	}
	entries := map[[2]int]*big.Int{}
	for from, s := range states {
		for site := range sites - 1 {
			if to, _ := slices.BinarySearch(states, s^3<<site); s>>site&3 == 1 {
				entries[[2]int{to, from}] = big.NewInt(1)
			}
		}
	}
	return withEntries(len(states), entries)
}

// With c_i the coefficients of the Gaussian binomial, there are c_i - c_(i-1) cells of size
// k(n - k) + 1 - 2i (Ahn, Corcoran and Staudacher, arXiv:2112.04506).
func TestHoppingHasTheCellsOfAGaussianBinomial(t *testing.T) {
	const n, k = 14, 6
	one := poly.New(1)
	binomial := one
	for i := 1; i <= k; i++ {
		binomial, _ = binomial.Mul(one.Shift(n - k + i).Sub(one)).Div(one.Shift(i).Sub(one))
	}
	differences := binomial.Sub(binomial.Shift(1))
	var cells []cell
	for i := 0; 2*i <= k*(n-k); i++ {
		count := int(differences.Coefficient(i).Int64())
		cells = append(cells, slices.Repeat([]cell{{factor: poly.New(0, 1), size: k*(n-k) + 1 - 2*i}}, count)...)
	}
	for _, status := range []Status{Proved, Probable} {
		checkCells(t, t, must.Value(Analyze(t.Context(), hopping(n, k), status)), cells)
	}
}

// The second run has too little memory for a sweep, so its cells are the stored ones.
func TestLayersAreStoredAndRefusedIfTooWide(t *testing.T) {
	m := hopping(10, 4)
	options := run.Options{WorkDir: t.TempDir()}
	want := must.Value(Jordan(run.With(t.Context(), options), m))
	resume := func(options run.Options) (*Form, error) {
		options.MaxMemory = 1 << 10
		return must.Value(Analyze(t.Context(), m, Proved)).Jordan(run.With(t.Context(), options))
	}
	if got, err := resume(options); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("%v, %v, want %v", got, err, want)
	}
	if _, err := resume(run.Options{}); !errors.Is(err, run.ErrLimit) {
		t.Errorf("a sweep in 1 KiB: %v", err)
	}
}

// The link vanishes modulo the first prime, which is therefore not the last.
func TestProbableLayersGoOnPastADoubtfulPrime(t *testing.T) {
	layers := solverOf(t, withEntries(2, map[[2]int]*big.Int{{1, 0}: ourPrimes(1)}), Probable).a.Layers()
	roots := []root{{field: fp.New(fp.Prime(0))}, {field: fp.New(fp.Prime(1))}, {field: fp.New(fp.Prime(2))}}
	if got := must.Value(sweepProbably(t.Context(), roots, layers, 1)); !reflect.DeepEqual(got, [][]int{{2}, {1}}) {
		t.Errorf("the nullities %v", got)
	}
}
