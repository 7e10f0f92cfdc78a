package perron

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/staged"
	"github.com/exact-webs/exact/internal/testkit/must"
)

// A dense matrix has nil for 0.
type dense [][]*big.Rat

func newDense(n int) dense {
	d := make(dense, n)
	for i := range d {
		d[i] = make([]*big.Rat, n)
	}
	return d
}

func product(stages ...dense) Matrix {
	m := Matrix{Field: numberfield.Rationals()}
	for _, d := range stages {
		t := staged.NewTable()
		for _, row := range d {
			for j, x := range row {
				if x != nil {
					t.Add(j, int32(len(m.Weights)))
					m.Weights = append(m.Weights, numberfield.Constant(x))
				}
			}
			t.EndRow()
		}
		m.Stages = append(m.Stages, t)
	}
	return m
}

func (d dense) times(v []*big.Rat) []*big.Rat {
	y := make([]*big.Rat, len(d))
	for i, row := range d {
		y[i] = new(big.Rat)
		for j, x := range row {
			if x != nil {
				y[i].Add(y[i], new(big.Rat).Mul(x, v[j]))
			}
		}
	}
	return y
}

func rat(mantissa *big.Int, exponent int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(exponent, -exponent))))
	if exponent < 0 {
		power.Inv(power)
	}
	return power.Mul(power, new(big.Rat).SetInt(mantissa))
}

func fraction(r *rand.Rand) *big.Rat { return big.NewRat(1+r.Int64N(1000), 1+r.Int64N(1000)) }

// withEigenvector returns an irreducible matrix of the given period with the eigenvalue rho at v.
func withEigenvector(r *rand.Rand, v []*big.Rat, period int, rho *big.Rat) dense {
	n := len(v)
	d := newDense(n)
	for i := range n {
		d[i][(i+1)%n] = fraction(r)
		for range 3 {
			d[i][(i+1+period*r.IntN(n))%n] = fraction(r)
		}
	}
	for i, y := range d.times(v) {
		for _, x := range d[i] {
			if x != nil {
				x.Mul(x, rho).Mul(x, v[i]).Quo(x, y)
			}
		}
	}
	return d
}

func randomVector(r *rand.Rand, n, spread int) []*big.Rat {
	v := make([]*big.Rat, n)
	for i := range v {
		v[i] = rat(big.NewInt(1+r.Int64N(1000)), r.IntN(spread+1))
	}
	return v
}

func checkRoot(t *testing.T, m Matrix, bits int, want *big.Rat, multiplicity int) {
	t.Helper()
	root := must.Value(Find(t.Context(), m))
	x, err := root.Enclose(t.Context(), bits)
	if err != nil {
		t.Fatal(err)
	}
	low, high := x.Ends()
	if rat(low.Binary()).Cmp(want) > 0 || rat(high.Binary()).Cmp(want) < 0 || !x.Sharp(bits-4) && !x.IsZero() {
		t.Errorf("%v is not enclosed to %d bits", want, bits)
	}
	if root.Multiplicity() != multiplicity {
		t.Errorf("%v has the multiplicity %d, want %d", want, root.Multiplicity(), multiplicity)
	}
}

// Whatever the vector, the bounds must lie outside all exact ratios. Every other vector is so near
// an eigenvector that only the rounding of the product parts them.
func TestBoundsHoldEveryRatio(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for trial := range 200 {
		n, length := 1+r.IntN(5), leastLength+r.IntN(3)
		exact := randomVector(r, n, 200)
		first, second := withEigenvector(r, exact, 1, fraction(r)), withEigenvector(r, exact, 1, fraction(r))
		m := product(first, second)
		s := search{stages: m.Stages, weights: must.Value(newWeights(t.Context(), m.Field, m.Weights)), v: newVector(n, length)}
		for i, x := range exact {
			if trial%2 == 1 {
				x.Mul(x, big.NewRat(1<<20+r.Int64N(1<<17), 1))
			}
			s.v.at(i).set(new(big.Int).Set(x.Num()), 0)
		}
		must.Value(s.measure(t.Context(), must.Value(s.newWorkspace(t.Context(), 64)), 0))
		lower, upper := rat(s.best.lower.Binary()), rat(s.best.upper.Binary())
		for i, y := range second.times(first.times(exact)) {
			if ratio := y.Quo(y, exact[i]); ratio.Cmp(lower) < 0 || ratio.Cmp(upper) > 0 {
				t.Fatalf("trial %d: the ratio %s is outside [%s, %s]", trial, ratio.FloatString(60), lower.FloatString(60), upper.FloatString(60))
			}
		}
	}
}

func TestPlantedRoots(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, c := range []struct{ n, period, spread, bits int }{
		{2, 1, 0, 100}, {50, 1, 0, 1500}, {60, 2, 10, 200}, {90, 9, 40, 200}, {120, 120, 5, 100}, {40, 1, 500, 150}, {12, 1, 3000, 150},
	} {
		rho := fraction(r)
		checkRoot(t, product(withEigenvector(r, randomVector(r, c.n, c.spread), c.period, rho)), c.bits, rho, 1)
	}
}

// joined puts blocks on the diagonal, entries above them, and shuffles the rows and columns alike.
func joined(r *rand.Rand, blocks ...dense) dense {
	n := 0
	for _, b := range blocks {
		n += len(b)
	}
	d, place, first := newDense(n), r.Perm(n), 0
	for _, b := range blocks {
		for i, row := range b {
			for j, x := range row {
				d[place[first+i]][place[first+j]] = x
			}
			if first > 0 {
				d[place[first+i]][place[r.IntN(first)]] = big.NewRat(1000, 1)
			}
		}
		first += len(b)
	}
	return d
}

func TestComponents(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	block := func(period int, rho *big.Rat) dense { return withEigenvector(r, randomVector(r, 12, 3), period, rho) }
	three := big.NewRat(3, 1)
	nearly := new(big.Rat).Sub(three, rat(big.NewInt(1), -70))
	a, b := block(1, three), block(3, three)
	checkRoot(t, product(joined(r, block(1, nearly), a, newDense(1), block(2, big.NewRat(2, 1)))), 100, three, 1)
	checkRoot(t, product(joined(r, b, block(1, nearly), b, b)), 100, three, 3)
	checkRoot(t, product(joined(r, a, b)), 100, three, 0) // Nothing shows them to be equal.
	checkRoot(t, product(joined(r, newDense(1), newDense(1), newDense(1))), 100, new(big.Rat), 3)

	one, two := big.NewRat(1, 1), big.NewRat(2, 1)
	byRows, byColumns := dense{{one, two}, {three, nil}}, dense{{one, three}, {two, nil}}
	checkRoot(t, product(joined(r, byRows, byColumns, dense{{three}}, dense{{two}})), 100, three, 3)
	checkRoot(t, product(byRows, byRows), 100, big.NewRat(9, 1), 1)
	checkRoot(t, product(b, b, b), 100, big.NewRat(27, 1), 3) // Each class of b is a component of its cube.
}

func TestColoursAreChecked(t *testing.T) {
	one, two := big.NewRat(1, 1), big.NewRat(2, 1)
	m := product(dense{{one, one}, {one, nil}}, dense{{one, one}, {two, nil}})
	w := must.Value(newWeights(t.Context(), m.Field, m.Weights))
	first, second := m.Stages[0].(*staged.Table), m.Stages[1].(*staged.Table)
	colours := [][]uint64{{1, 2}, {1, 2}}
	if w.isEquitable([]*staged.Table{first, second}, colours) || !w.isEquitable([]*staged.Table{first, first}, colours) {
		t.Error("the colours fit only two equal tables")
	}
}

func TestWeightsMustBePositive(t *testing.T) {
	k := must.Value(numberfield.New(nil, []*big.Int{big.NewInt(2), big.NewInt(-1)}))
	root, _ := k.Sqrt(big.NewInt(2))
	i, _ := k.Sqrt(big.NewInt(-1))
	small := k.Pow(root.Sub(numberfield.Int(1)), 501)
	for n, x := range []numberfield.Poly{small, small.Neg(), numberfield.Int(-1), i.Add(root), {}} {
		m := product(dense{{big.NewRat(1, 1)}})
		m.Field, m.Weights = k, []numberfield.Poly{x}
		if _, err := Find(t.Context(), m); errors.Is(err, ErrNotPositive) != (n > 0) {
			t.Errorf("weight %d: %v", n, err)
		}
	}
}

func TestABallHoldsBothBounds(t *testing.T) {
	a := ball.New(t.Context(), 64)
	low, high := bounds{a.Int(3), a.Int(5)}.ball(a).Ends()
	if ball.CompareMidpoints(low, a.Int(3)) > 0 || ball.CompareMidpoints(high, a.Int(5)) < 0 {
		t.Error("the ball leaves out a bound")
	}
}
