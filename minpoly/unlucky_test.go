package minpoly

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// withEntries returns the n × n matrix with the given entries, and zeros elsewhere.
func withEntries(n int, entries map[[2]int]*big.Int) *matrix.Matrix {
	b := matrix.NewBuilder(n)
	for at, x := range entries {
		b.Set(at[0], at[1], new(big.Rat).SetInt(x))
	}
	return must.Value(b.Build())
}

// solverOf returns the solver of m, with its factors.
func solverOf(t *testing.T, m *matrix.Matrix, status Status) *solver {
	return must.Value(Analyze(t.Context(), m, status)).parts[0].solver
}

// testedPrimes returns the product of the primes that the first tests of a proved run draw.
func testedPrimes(passes int) *big.Int {
	c, product := newChance(Proved), big.NewInt(1)
	for range passes * 400 { // The vectors come from the same stream, so take all that it could give.
		product.Mul(product, new(big.Int).SetUint64(fp.RandomPrime(c.random)))
	}
	return product
}

// Each link vanishes modulo all the primes that are tried first, so those see too few cells.
func TestCellsThatOurPrimesCannotSee(t *testing.T) {
	x, one := irreducibles[0], big.NewInt(1)
	for _, hidden := range []*big.Int{ourPrimes(1), ourPrimes(13), new(big.Int).Mul(ourPrimes(13), testedPrimes(1))} {
		for _, c := range []struct {
			m     *matrix.Matrix
			cells []cell
		}{
			{withEntries(3, map[[2]int]*big.Int{{1, 0}: hidden, {2, 0}: hidden}), []cell{{x, 2}, {x, 1}}},
			{withEntries(4, map[[2]int]*big.Int{{2, 0}: one, {3, 0}: one, {2, 1}: one, {3, 1}: new(big.Int).Add(hidden, one)}), []cell{{x, 2}, {x, 2}}},
			{withEntries(4, map[[2]int]*big.Int{{1, 0}: one, {2, 1}: hidden, {3, 0}: one}), []cell{{x, 3}, {x, 1}}},
		} {
			for _, status := range []Status{Proved, Probable} {
				checkCells(t, t, must.Value(Analyze(t.Context(), c.m, status)), c.cells)
			}
		}
	}
}

// Several eigenvalues, whose links different attempts cannot see: what one attempt has
// settled must not shield a factor from the checks of the next.
func TestAttemptsThatFailInTurn(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 9))
	// blind[k] vanishes modulo the primes that attempt k probes with, on a matrix of 4 rows.
	c, blind := newChance(Proved), []*big.Int{big.NewInt(1), ourPrimes(2)}
	for range 3 {
		product, fields := big.NewInt(1), []*fp.Field{}
		for _, p := range c.testPrimes() {
			product, fields = product.Mul(product, new(big.Int).SetUint64(p)), append(fields, fp.New(p))
		}
		c.testVector(make([]float64, 4*testLanes), fields)
		blind = append(blind, product)
	}
	link := func() *big.Int { return new(big.Int).Mul(blind[r.IntN(len(blind))], blind[r.IntN(len(blind))]) }
	for range 150 {
		one, gap := big.NewInt(1), link()
		m := withEntries(4, map[[2]int]*big.Int{{0, 0}: one, {1, 1}: one, {1, 0}: link(), {2, 2}: gap.Add(gap, one), {3, 3}: gap, {3, 2}: link()})
		checkCells(t, t, must.Value(Analyze(t.Context(), m, Proved)), []cell{{irreducibles[1], 2}, {poly.New(0, 1).Sub(poly.FromBig(gap)), 2}})
	}
}

func TestAProbeNeedsPrimesThatKeepTheFactorsApart(t *testing.T) {
	gap := new(big.Int).SetUint64(fp.RandomPrime(newChance(Proved).random))
	s := solverOf(t, withEntries(2, map[[2]int]*big.Int{{1, 1}: gap}), Proved)
	if _, err := s.newProbe(t.Context(), s.a.Transpose(), s.radical()); !errors.Is(err, errUnlucky) {
		t.Error(err)
	}
}

func TestImagesOfLowerDegreeAreDroppedAndWrongOnesNoticed(t *testing.T) {
	primes, c := fp.Primes(2, 4), &class{diagonalBlock: new(diagonalBlock)}
	var im images
	im.add([][]uint64{appendImage(nil, primes[0], []uint64{1}), appendImage(appendImage(nil, primes[1], []uint64{7, 1}), primes[2], []uint64{1})})
	im.add([][]uint64{appendImage(nil, primes[3], []uint64{7, 1})})
	if err := c.setFromImages(t.Context(), &im, 10); err != nil || !c.parts[0].Poly.Equal(poly.New(7, 1)) {
		t.Errorf("%v, %v", c.parts, err)
	}
	if im.rows[0][0]++; !errors.Is(c.setFromImages(t.Context(), &im, 10), work.ErrInternal) {
		t.Error("a wrong residue went unnoticed")
	}
	if !c.parts[0].Poly.Equal(poly.New(7, 1)) {
		t.Error("the wrong polynomial was kept")
	}
}

// sparseCells returns a matrix whose one large block is sparse and has a short minimal polynomial.
func sparseCells(cells ...cell) (*matrix.Matrix, []cell) {
	for i := range 60 {
		cells = append(cells, cell{irreducibles[1+i%6], 1 + i%4/3})
	}
	return plant(cells, rand.New(rand.NewPCG(5, 5)), 1, false), cells
}

func sparseSolver(t *testing.T, m *matrix.Matrix, status Status) *solver {
	s := must.Value(newSolver(t.Context(), m, status))
	s.minSparseBlock = smallBlock
	if !slices.ContainsFunc(s.classes, func(c *class) bool { n := c.block.Dim(); return n >= smallBlock && c.block.NonZeros() <= n*n/6 }) {
		t.Fatal("the matrix has no block for Wiedemann's method")
	}
	return s
}

func TestASparseBlockWithEigenvaluesThatAgreeModuloOurPrime(t *testing.T) {
	m, cells := sparseCells(slices.Repeat([]cell{{irreducibles[9], 1}}, 12)...)
	checkCells(t, t, must.Value(analyze(t.Context(), m, sparseSolver(t, m, Proved).workspace)), cells)
}

func TestBadVectors(t *testing.T) {
	m, cells := sparseCells()
	for name, spoil := range map[string]func(v []float64){
		"good": func([]float64) {}, "zero": func(v []float64) { clear(v) }, "few entries": func(v []float64) { clear(v[len(v)/50+1:]) },
	} {
		for _, status := range []Status{Proved, Probable} {
			s := sparseSolver(t, m, status)
			s.vector = func(seed, n, bits int) []float64 {
				v := fp.SeededVector(seed, n, bits)
				if seed < 6 {
					spoil(v)
				}
				return v
			}
			t.Run(name, func(t *testing.T) { checkCells(t, t, must.Value(analyze(t.Context(), m, s.workspace)), cells) })
		}
	}
}

func TestAFalseAnnihilatorIsCaught(t *testing.T) {
	m, _ := sparseCells()
	for _, status := range []Status{Proved, Probable} {
		s := sparseSolver(t, m, status)
		block := slices.MaxFunc(s.classes, func(a, b *class) int { return a.block.Dim() - b.block.Dim() })
		// It has every factor, so the multiplicities add up, but it lacks the squares.
		guess := poly.Product(irreducibles[1:7]...)
		s.vector = func(seed, n, bits int) []float64 {
			v := fp.SeededVector(seed, n, bits)
			if seed == 0 { // The guess does kill the first generator.
				clear(v)
				for j := 0; fp.IsZero(v); j++ {
					for i, x := range must.Value(block.block.Exact().Apply(t.Context(), guess, sparse.Unit(n, j))).Primitive() {
						v[i], _ = poly.FromBig(x).Coefficient(0).Float64()
					}
				}
			}
			return v
		}
		if err := s.setFromAnnihilator(t.Context(), block, guess, nil); !errors.Is(err, errUnlucky) {
			t.Errorf("%s: %v", status, err)
		}
	}
}

// A sparse block whose minimal polynomial is full, except modulo our first primes.
func TestFullRecurrencesSkipUnluckyPrimes(t *testing.T) {
	const n = 60
	entries := map[[2]int]*big.Int{}
	for i := range n {
		entries[[2]int{(i + 1) % n, i}], entries[[2]int{i, i}] = big.NewInt(1), big.NewInt(int64(i%2))
	}
	entries[[2]int{0, n - 1}], entries[[2]int{n / 2, n/2 - 1}] = ourPrimes(20), ourPrimes(20)
	s := sparseSolver(t, withEntries(n, entries), Proved)
	must.Succeed(s.characteristic(t.Context()))
	want := poly.New(0, -1, 1).Pow(n / 2).Sub(poly.FromBig(ourPrimes(20)).Pow(2))
	if got := s.classes[0].parts[0].Poly; !got.Equal(want) {
		t.Errorf("got %v", got)
	}
}

func TestExponentsAreTestedFromBothSides(t *testing.T) {
	x := irreducibles[0]
	for _, cells := range [][]cell{{{x, 3}, {x, 1}, {x, 1}}, {{x, 3}, {irreducibles[1], 2}, {x, 2}}} {
		s := solverOf(t, plant(cells, rand.New(rand.NewPCG(1, 1)), 3, false), Probable)
		must.Succeed(s.settle(t.Context(), exponentsKnown))
		for size := 1; size <= 4; size++ {
			var guesses []guess
			if size > 1 {
				guesses = append(guesses, guess{s.factors[0], size - 1})
			}
			for _, f := range s.factors[1:] {
				guesses = append(guesses, guess{f, f.exponent - 1})
			}
			if err := s.testExponents(t.Context(), must.Value(s.newProbe(t.Context(), s.a.Transpose(), s.radical())), guesses); (err == nil) != (size == 3) {
				t.Errorf("the exponent %d in place of 3: %v", size, err)
			}
		}
	}
}

// The exact stage must stand by itself, whatever the modular ones have told it.
func TestTheProofCatchesAnExponentThatIsTooSmall(t *testing.T) {
	x := irreducibles[0]
	for _, goal := range []knowledge{exponentsKnown, blocksKnown} {
		for _, cells := range [][]cell{{{x, 3}, {x, 2}}, slices.Repeat([]cell{{x, 2}}, 30)} {
			s := solverOf(t, plant(cells, rand.New(rand.NewPCG(1, 1)), 3, true), Proved)
			if err := s.provedBlocks(t.Context(), s.openClusters(), goal, 0); !errors.Is(err, errUnlucky) {
				t.Errorf("goal %d, %d cells: %v", goal, len(cells), err)
			}
		}
	}
}

func TestAttemptsEnd(t *testing.T) {
	if err := persist(t.Context(), func(int) error { return errUnlucky }); !errors.Is(err, work.ErrInternal) {
		t.Error(err)
	}
}

// More of our primes are unlucky here than there are attempts.
func TestLaterAttemptsLeaveOurPrimes(t *testing.T) {
	x, hidden := irreducibles[0], new(big.Int).Mul(ourPrimes(2*maxAttempts), testedPrimes(6))
	m := withEntries(3, map[[2]int]*big.Int{{1, 0}: hidden, {2, 0}: hidden})
	checkCells(t, t, must.Value(Analyze(t.Context(), m, Proved)), []cell{{x, 2}, {x, 1}})
}

// The image of this matrix is hidden from the vectors that the attempts would take, if all were fixed.
func TestLaterAttemptsLeaveOurVectors(t *testing.T) {
	const n = maxAttempts + 2
	rows := zeroRows(n)
	for seed := range maxAttempts {
		for j, x := range fp.SeededVector(seed, n, fp.PrimeBits-1)[:n-1] {
			rows[seed][j].SetInt64(int64(x))
		}
	}
	rows[n-1][n-1].SetInt64(1)
	a := must.Value(Analyze(t.Context(), must.Value(matrix.FromRats(rows)), Proved))
	entries := map[[2]int]*big.Int{}
	for _, e := range must.Value(a.Chains(t.Context(), irreducibles[0]))[0].Vectors[0] {
		entries[[2]int{n - 1, e.Index}] = e.Value.Coefficient(0)
	}
	if form := must.Value(Jordan(t.Context(), withEntries(n, entries))); !slices.Equal(form.Eigenvalues[0].Blocks, []Block{{2, 1}, {1, n - 2}}) {
		t.Error(form.Eigenvalues[0].Blocks)
	}
}

// Lifting gives way to projection where the vectors are tall, and here it is made to at once.
func TestProjectedTopsGiveTheSameCells(t *testing.T) {
	f := irreducibles[5]
	s := solverOf(t, plant([]cell{{f, 2}, {f, 2}, {irreducibles[3], 3}}, rand.New(rand.NewPCG(3, 3)), 4, false), Proved)
	must.Succeed(s.boundExponents(t.Context(), 0))
	sub, tops := s.newSubmatrix(s.factors[1], s.factors[1].clusters[0].hull), make([]*sparse.Packed, 2)
	must.Succeed(sub.projectMissing(t.Context(), tops, 0, func() {}))
	if cells := must.Value(check.Chains(t.Context(), sub.a, fp.New(fp.Prime(0)), f, 4, tops)); !slices.Equal(cells.Larger(), []int{2, 2}) {
		t.Errorf("cells larger than 0 and 1: %v", cells.Larger())
	}
}

func TestOneGoodPrimeOutweighsBadOnes(t *testing.T) {
	m := withEntries(4, map[[2]int]*big.Int{{2, 0}: big.NewInt(1), {3, 0}: big.NewInt(1), {2, 1}: big.NewInt(1), {3, 1}: big.NewInt(36)})
	s := solverOf(t, m, Probable)
	must.Succeed(s.settle(t.Context(), exponentsKnown))
	roots := []root{{fp.New(5), 0}, {fp.New(11), 0}, {fp.New(7), 0}} // The minor is 35.
	if got := must.Value(s.countModulo(t.Context(), s.factors[0].clusters[0], roots)); !slices.Equal(got, []int{2, 2}) {
		t.Errorf("blocks larger than 0 and 1: %v", got)
	}
}

func TestErrorBoundsAskForEnoughPrimes(t *testing.T) {
	// 2^20 bad primes in 2^39 give 19 bits a lane. The first test may err by 2^-65, and the thousandth by 2^-84.
	c := newChance(Probable)
	first := c.zeroTestRounds(45<<20, 1)
	if c.tests = 1000; first != 1 || c.zeroTestRounds(45<<20, 1) != 2 {
		t.Errorf("%d rounds at first", first)
	}
	s := &solver{chance: newChance(Probable)}
	// Four primes give 76 bits, against 65 and log2(4·5) for the stop; three give only 57.
	if roots := s.drawRoots(&factor{poly: irreducibles[1]}, big.NewInt(1<<20)); len(roots) != 4 {
		t.Errorf("%d primes drawn", len(roots))
	}
	if again := newChance(Probable); slices.Equal(c.testPrimes(), again.testPrimes()) {
		t.Error("two runs drew the same primes")
	}
}
