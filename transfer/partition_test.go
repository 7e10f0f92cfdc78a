package transfer

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

var allMethods = []Method{Product, Open, Closed, Enumerate}

func TestThePapersTwoPolynomials(t *testing.T) {
	for g, want := range map[Grid]poly.Poly{{4, 4, Cylinder}: poly.New(29, 0, 19, 0, 1), {5, 6, Cylinder}: poly.New(0, 1728, 0, 124, 0, 1)} {
		for _, method := range allMethods {
			if got := must.Value(Partition(t.Context(), g, method)); !got.Equal(want) {
				t.Errorf("%v by %s: %v", g, method, got)
			}
		}
	}
}

func TestMethodsAgree(t *testing.T) {
	// The long ones need many primes, and many digits in the closed channel.
	grids := []Grid{{60, 8, Cylinder}, {3, 700, Cylinder}, {151, 2, Cylinder}, {40, 6, Torus}, {4, 300, Torus}}
	for rows := 1; rows <= 8; rows++ {
		for cols := 2; cols <= 8; cols += 2 {
			grids = append(grids, Grid{rows, cols, Cylinder}, Grid{rows + rows%2, cols, Torus})
		}
	}
	for _, g := range grids {
		want := must.Value(Partition(t.Context(), g, Product))
		for method, feasible := range map[Method]bool{Open: g.Rows <= 8, Closed: g.Cols <= 8, Enumerate: g.Rows*g.Cols <= 42 && g.Geometry == Cylinder} {
			if feasible && !must.Value(Partition(t.Context(), g, method)).Equal(want) {
				t.Errorf("%v: %s differs from the product", g, method)
			}
		}
	}
}

// The dimer count uses other formulas and the other direction, so this checks large sizes.
func TestLargePolynomialsSumToTheDimerCount(t *testing.T) {
	for _, g := range []Grid{{201, 150, Cylinder}, {120, 90, Torus}} {
		if z := must.Value(Partition(t.Context(), g, Auto)); z.Eval(big.NewRat(2, 1)).Num().Cmp(must.Value(Dimers(t.Context(), g))) != 0 {
			t.Errorf("%v: Z(1) is not the number of coverings", g)
		}
	}
}

// This is the paper's own form of the closed channel, with the weights a on every bond.
func TestTheTorusIsATraceOfTheTwoRowMatrix(t *testing.T) {
	const n = 3
	m := must.Value(ClosedChannel(t.Context(), n))
	var trace laurent.Poly
	for i, row := range m {
		for j, entry := range row {
			trace = trace.Add(entry.Mul(m[j][i]))
		}
	}
	inW, ok := trace.Contract(n)
	if want := laurent.FromLoops(must.Value(Partition(t.Context(), Grid{4, 2 * n, Torus}, Auto))); !ok || !inW.Equal(want) {
		t.Errorf("the trace is %v, and Z is %v", inW, want)
	}
}

func TestABoundThatIsTooSmallIsNoticed(t *testing.T) {
	job := modularJob{order: 2, bits: []int{100}, image: func(f *fp.Field, _ float64) []float64 { return []float64{f.Pow(3, 100)} }}
	if x, err := job.run(t.Context()); err == nil {
		t.Errorf("3^100 came back as %v", x)
	}
}

func TestRefusals(t *testing.T) {
	for _, g := range []Grid{{4, 5, Cylinder}, {0, 4, Cylinder}, {4, -2, Cylinder}, {3, 4, Torus}} {
		_, err := Partition(t.Context(), g, Auto)
		if _, ok := errors.AsType[*SizeError](err); !ok {
			t.Errorf("%v: %v", g, err)
		}
	}
	for method, size := range map[Method]int{Product: 1e7, Open: 60, Closed: 60, Enumerate: 12} {
		if _, err := Partition(t.Context(), Grid{size, size, Cylinder}, method); !errors.Is(err, run.ErrLimit) {
			t.Errorf("%s: %v", method, err)
		}
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	for _, method := range allMethods {
		if _, err := Partition(stopped, Grid{6, 6, Cylinder}, method); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", method, err)
		}
	}
}
