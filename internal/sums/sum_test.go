package sums

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/sums/circuit"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

func TestBothRoutesGiveThePowersOfAMatrix(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 29))
	for trial := range 64 {
		c := randomChain(random, trial, 1+random.IntN(4))
		c.length = 1 + random.IntN(6)
		want := fmt.Sprint(c.multiply(c.entries()))
		if got := must.Value(c.sum().Compute(t.Context(), c.bounds(t))); fmt.Sprint(got) != want {
			t.Fatalf("trial %d on the grid:\n got %v\nwant %v", trial, got, want)
		}
		recorded := must.Value(c.weights.record(t.Context(), c.walk))
		if got := must.Value(c.sum().expand(t.Context(), recorded)); fmt.Sprint(got) != want {
			t.Fatalf("trial %d on sparse polynomials:\n got %v\nwant %v", trial, got, want)
		}
	}
}

// generic returns the traces of a matrix with a symbol for each entry.
func generic(states, length int) (chain, *Sum) {
	var symbols []string
	rows := make([][]string, states)
	for k := range states * states {
		symbols = append(symbols, fmt.Sprint("w", k))
		rows[k/states] = append(rows[k/states], symbols[k])
	}
	c := newChain(symbols, rows...)
	c.trace, c.length = true, length
	s := c.sum()
	s.Walk = c.walk
	return c, s
}

func TestManySymbolsNeedNoGrid(t *testing.T) {
	c, s := generic(5, 4)
	if _, err := c.sum().Compute(t.Context(), c.bounds(t)); !errors.Is(err, run.ErrLimit) {
		t.Errorf("the grid in 25 symbols gives %v", err)
	}
	if got := must.Value(s.Compute(t.Context(), c.bounds(t))); fmt.Sprint(got) != fmt.Sprint(c.multiply(c.entries())) {
		t.Errorf("got %v", got)
	}
	shard := run.With(t.Context(), run.Options{WorkDir: t.TempDir(), Job: "test", Shard: 1, Shards: 2})
	if _, err := s.Compute(shard, c.bounds(t)); !errors.Is(err, run.ErrShardDone) {
		t.Errorf("a shard gives %v", err)
	}
	c, s = generic(5, 40)
	if _, err := s.Compute(t.Context(), c.bounds(t)); !errors.Is(err, run.ErrLimit) || !strings.Contains(err.Error(), "fewer symbols") {
		t.Errorf("the 40th power gives %v", err)
	}
}

func TestFewSymbolsStayOnTheGrid(t *testing.T) {
	row := []string{"1 + x", "y - x", "x*y + 2", "y"}
	c := newChain([]string{"x", "y"}, row, row, row, row)
	c.trace, c.length = true, 60
	s := c.sum()
	s.Walk = c.walk
	if recorded := must.Value(s.recordIfCheaper(t.Context(), newGrid(c.weights, c.bounds(t), Tallies{}), 3)); recorded != nil {
		t.Error("dense polynomials in two symbols are taken as sparse")
	}
}

func TestTheSparePointCatchesAWrongWalk(t *testing.T) {
	c, s := generic(4, 3)
	s.Walk = func(ctx context.Context, a circuit.Arithmetic, one float64, add func(int, []float64, int)) error {
		return c.walk(ctx, a, one, func(n int, part []float64, _ int) { add(n, part, 1+n/2) })
	}
	if _, err := s.Compute(t.Context(), c.bounds(t)); !errors.Is(err, work.ErrInternal) {
		t.Errorf("got %v, want a failed check", err)
	}
}

// Each term of the nth power has the degree n, so one of the two symbols needs no axis.
func TestARelationSavesAnAxis(t *testing.T) {
	c := newChain([]string{"a", "b"}, []string{"a", "b"}, []string{"a - 2*b", "b^2/a"})
	c.length = 5
	s := c.sum()
	s.Tallies.Totals = func(n int) []int64 { return []int64{int64(n + 1)} }
	for number := 1; number < len(c.weights.List); number++ {
		s.Tallies.Factors = append(s.Tallies.Factors, Factor{Weight: int32(number), Adds: []int64{1}})
	}
	if shape := Shape(c.weights, c.bounds(t), s.Tallies); len(shape) != 1 {
		t.Errorf("the grid is %v", shape)
	}
	if got := must.Value(s.Compute(t.Context(), c.bounds(t))); fmt.Sprint(got) != fmt.Sprint(c.multiply(c.entries())) {
		t.Errorf("got %v", got)
	}
}

func TestAProgressionAgreesWithHorner(t *testing.T) {
	f, random := fp.New(fp.Prime(0)), rand.New(rand.NewPCG(2, 29))
	for _, n := range []int{1, 2, 3, 17, 100} {
		c, values := make([]float64, n), make([]float64, n)
		for k := range c {
			c[k] = float64(random.Int32())
		}
		for j := range values {
			for k := range c {
				values[j] = f.MulAdd(values[j], f.Pow(3, uint64(j)), c[n-1-k])
			}
		}
		nodes := newProgression(f, 3, n)
		same := func(a, b []float64) bool {
			return fmt.Sprint(f.AppendUints(nil, a)) == fmt.Sprint(f.AppendUints(nil, b))
		}
		if !same(nodes.evaluate(c), values) || !same(nodes.interpolate(values), c) {
			t.Errorf("%d nodes give other values or coefficients", n)
		}
	}
}
