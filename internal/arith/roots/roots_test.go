package roots

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

func parse(text string) []*big.Int { return must.Value(poly.Parse(text)).Coefficients() }

func TestKnownRoots(t *testing.T) {
	for _, c := range []struct {
		f      string
		digits int
		want   string
	}{
		{"x", 3, "[{0 0}]"},
		{"3x+1", 3, "[{-0.333 0}]"},
		{"x^2-2", 20, "[{-1.4142135623730950488 0} {1.4142135623730950488 0}]"},
		{"x^2+1", 2, "[{0 -1.0} {0 1.0}]"},
		{"x^4+6x^2+1", 4, "[{0 -2.414} {0 -0.4142} {0 0.4142} {0 2.414}]"},
		{"x^2+x+1", 3, "[{-0.500 -0.866} {-0.500 0.866}]"},
		// Parts that are tiny, and not zero.
		{"10^800 (x-1)^2+2", 3, "[{1.00 -1.41e-400} {1.00 1.41e-400}]"},
		{"10^800 (x-1)^2-2", 3, "[{1.00 0} {1.00 0}]"},
		{"10^50 x^2-2x+10^50", 3, "[{1.00e-50 -1.00} {1.00e-50 1.00}]"},
		{"x^2-10^500 x+3", 2, "[{3.0e-500 0} {1.0e+500 0}]"},
		// Ties, and values just beside one.
		{"20x-3", 1, "[{0.15 0}]"},
		{"(20x-3)^2+25", 1, "[{0.15 -0.25} {0.15 0.25}]"},
		{"10^200 (20x-3)^2-2", 1, "[{0.1 0} {0.2 0}]"},
	} {
		if got := fmt.Sprint(must.Value(Decimals(t.Context(), parse(c.f), c.digits))); got != c.want {
			t.Errorf("%s: got %s, want %s", c.f, got, c.want)
		}
	}
}

// hard returns irreducible polynomials with clusters, ill-conditioned roots and roots of all sizes.
func hard(t *testing.T) (list []poly.Poly) {
	wilkinson := poly.New(1)
	for k := range int64(40) {
		wilkinson = wilkinson.Mul(poly.New(-k, 1))
	}
	candidates := []poly.Poly{wilkinson.Add(poly.New(1)), poly.Chebyshev(32)}
	for _, text := range []string{"x^20-2(1000x-1)^2", "x^21+2(1000x-1)^4", "10^60 (x^2+1)^6+x", "x^60-1", "x^7-10^90 x^4+10^90 x-3", "10^90 (x-1)^9-2"} {
		candidates = append(candidates, must.Value(poly.Parse(text)))
	}
	r := rand.New(rand.NewPCG(1, 1))
	for range 40 {
		coefficients := make([]int64, 2+r.IntN(14))
		for k := range coefficients {
			coefficients[k] = (r.Int64N(7) - 3) << r.IntN(40)
		}
		candidates = append(candidates, poly.New(append(coefficients, 1)...))
	}
	for _, p := range candidates {
		for _, f := range must.Value(p.Factor(t.Context())) {
			list = append(list, f.Poly)
		}
	}
	return list
}

// Each of our roots takes one of PARI's that is within half a unit of its last digit.
func TestPARIFindsTheSameDigits(t *testing.T) {
	needs.Program(t, "gp")
	script := `default(realprecision, 300);
near(a, b, d) = if(a == 0, abs(b) < 1e-250, abs(a - b) <= (1/2 + 1e-99) * 10^(floor(log(abs(b))/log(10) + 1e-99) + 1 - d));
same(f, d, ours) = my(r = List(polroots(f))); foreach(ours, z, for(j = 1, #r, if(near(z[1], real(r[j]), d) && near(z[2], imag(r[j]), d), listpop(r, j); break))); #r == 0;
`
	list := hard(t)
	for i, f := range list {
		digits := []int{30, 3, 100}[i%3]
		var pairs []string
		for _, r := range must.Value(Decimals(t.Context(), f.Coefficients(), digits)) {
			pairs = append(pairs, "["+r.Real+","+r.Imaginary+"]")
		}
		script += fmt.Sprintf("print(same(%v, %d, [%s]))\n", f, digits, strings.Join(pairs, ","))
	}
	gp := exec.Command("gp", "-q", "-f", "-s", "100M")
	gp.Stdin = strings.NewReader(script)
	verdicts := strings.Fields(string(must.Value(gp.CombinedOutput())))
	for i, f := range list {
		if len(verdicts) != len(list) || verdicts[i] != "1" {
			t.Fatalf("PARI finds other roots of %v: %v", f, verdicts)
		}
	}
}

// The points are off by known amounts, and alike, which is the worst case for the weights.
func TestSeparatedDiscsHoldTheirRoots(t *testing.T) {
	const n, grid = 12, -70
	f := poly.New(1)
	for k := range int64(n) {
		f = f.Mul(poly.New(-k-1, 1))
	}
	var outcomes []bool
	for miss := -60; miss < 8; miss++ {
		e := newEnclosure(exactly(f.Coefficients()))
		for k := range e.discs {
			re := shift(new(big.Int), big.NewInt(int64(k+1)), -grid)
			e.discs[k].moveTo(point{re, shift(new(big.Int), big.NewInt(1), miss-grid), grid})
		}
		must.Succeed(e.measure(t.Context()))
		outcomes = append(outcomes, e.separated())
		if e.separated() && (miss > -3 || slices.ContainsFunc(e.discs, func(d disc) bool { return d.radius < miss+3 })) {
			t.Errorf("points that miss by 2^%d pass as enclosures", miss)
		}
	}
	if !slices.Contains(outcomes, true) {
		t.Error("the discs were never separated")
	}
}

func TestEvaluationKeepsItsTolerance(t *testing.T) {
	f := must.Value(poly.Parse("(3x-7)^25 (x+1)^5+1"))
	for _, numerator := range []int64{1, 77777, 2446677, -987654321} {
		for tolerance := -200; tolerance < 200; tolerance += 37 {
			value, _ := evaluate(exactly(f.Coefficients()), f.Degree(), point{big.NewInt(numerator), new(big.Int), -20}, tolerance)
			exact := new(big.Float).SetPrec(4000).SetRat(f.Eval(big.NewRat(numerator, 1<<20)))
			got := new(big.Float).SetInt(value.re)
			if miss := exact.Sub(exact, got.SetMantExp(got, value.grid)); miss.Sign() != 0 && miss.MantExp(nil) > tolerance {
				t.Errorf("at %d/2^20 the error is %.3g, above 2^%d", numerator, miss, tolerance)
			}
		}
	}
}

func TestWorkIsBounded(t *testing.T) {
	f, budget := parse("x^50-x-1"), Budget(1e8)
	if _, err := budget.Decimals(t.Context(), f, 6); err != nil || budget >= 1e8 {
		t.Errorf("%v, with %g left", err, budget)
	}
	if _, err := budget.Decimals(t.Context(), parse("10^20000 (x-1)^3-2"), 6); !errors.Is(err, ErrBudget) {
		t.Errorf("a deep cluster: %v", err)
	}
	if _, err := Decimals(t.Context(), parse("x^5000-x-1"), 100000); !errors.Is(err, run.ErrLimit) {
		t.Errorf("too many digits: %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Decimals(cancelled, f, 6); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}
