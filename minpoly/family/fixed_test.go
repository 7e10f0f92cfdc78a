package family_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/run"
)

func written(n int, entry func(i, j int) string) string {
	rows := make([]string, n)
	for i := range rows {
		row := make([]string, n)
		for j := range row {
			row[j] = entry(i, j)
		}
		rows[i] = strings.Join(row, ", ")
	}
	return "[" + strings.Join(rows, "; ") + "]"
}

func fixed(t *testing.T, text, at string) *family.Matrix {
	t.Helper()
	if at == "" {
		return read(t, text)
	}
	return must.Value(read(t, text).At(t.Context(), at))[0]
}

func blocksOf(t *testing.T, m *family.Matrix) string {
	t.Helper()
	var list []string
	for _, r := range must.Value(m.Jordan(t.Context())) {
		list = append(list, fmt.Sprintf("%v %v", r.FieldFactor, r.Blocks))
	}
	return strings.Join(list, "; ")
}

// P is the product of the first primes, and Q that of the next ones.
func TestFixedValuesThatAreUnluckyForTheFirstPrimes(t *testing.T) {
	unlucky := strings.NewReplacer("P", primes(2, 0, 8).String(), "Q", primes(2, 1, 7).String())
	for _, c := range []struct{ text, at, want string }{
		// The first samples lose a cell, and the ranks come from the restriction or from a tally.
		{"[g, P, 0; 0, g, 0; 0, 0, g]", "g^2 - 2", "x - g [{2 1} {1 1}]"},
		{"[g, P, 0; 0, g, 0; 0, 0, g]", "g^40 - g - 1", "x - g [{2 1} {1 1}]"},
		{"[g, P, 0; 0, g, 0; 0, 0, g + 1/Q]", "g^40 - g - 1", "x - g [{2 1}]; x - g - 1/Q [{1 1}]"},
		{"[g/P, 1, 0; 0, g/P, 0; 0, 0, g/P]", "g^40 - g - 1", "x - 1/P*g [{2 1} {1 1}]"},
		{"[g + 1, 1/P, 0; -P, g - 1, 0; 0, 0, g]", "g^40 - g - 1", "x - g [{2 1} {1 1}]"},
		// Conjugate eigenvalues share the cells of the restriction.
		{"[g, 1, 0, 0; 0, g, 0, 0; 0, 0, -g, 0; 0, 0, 0, -g]", "g^2 - 2", "x + g [{1 2}]; x - g [{2 1}]"},
		{"[g, P, 0, 0; 0, g, 0, 0; 0, 0, -g, 0; 0, 0, 0, -g]", "g^2 - 2", "x + g [{1 2}]; x - g [{2 1}]"},
		// Roots meet modulo the primes, at first or later.
		{"[g, 1; 0, g + P]", "g^3 - 2", "x - g [{1 1}]; x - g - P [{1 1}]"},
		{"[g, 1, 0; 0, g, 1; 0, 0, g + Q]", "g^3 - 2", "x - g [{2 1}]; x - g - Q [{1 1}]"},
		// The polynomial splits modulo every prime, and the modulus has a double root at the first.
		{"[0, 1, 0, 0; 0, 0, 1, 0; 0, 0, 0, 1; -1, 0, 0, g^2 - 5]", "g^2 - 5", "x^4 + 1 [{1 1}]"},
		{"[0, 1; g^2 + 2*g + 1, 0]", "g^2 - P", "x + g + 1 [{1 1}]; x - g - 1 [{1 1}]"},
	} {
		got := strings.Split(blocksOf(t, fixed(t, unlucky.Replace(c.text), unlucky.Replace(c.at))), "; ")
		want := strings.Split(unlucky.Replace(c.want), "; ")
		if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			t.Errorf("%s at %s: got %v", c.text, c.at, got)
		}
	}
}

func TestEachFactorHasItsPolynomialOverQ(t *testing.T) {
	p := primes(2, 0, 8).String()
	for text, want := range map[string]string{
		"[g, 0, 0; 0, g, 0; 0, 0, 1]":      "x - 1; x^2 - 2; ",
		"[g, 0; 0, g + 1]":                 "x^2 - 2*x - 1; x^2 - 2; ",
		"[g, 0, 0; 0, 1, 0; 0, 0, 1]":      "x - 1; x^2 - 2; ",
		"[g, 0; 0, " + p + "]":             "x - " + p + "; x^2 - 2; ",
		"[1, 0*g; g, 1 - " + p + "]":       "x + " + new(big.Int).Sub(primes(2, 0, 8), big.NewInt(1)).String() + "; x - 1; ",
		"[0, 1, g; 3, 0, 0; 0, 0, g - 1]":  "x^2 - 3; x^2 + 2*x - 1; ",
		"[0, 1; g*(1 + g)^2*(g - 1)^2, 0]": "x^4 - 2; ",
	} {
		got := ""
		for _, r := range must.Value(fixed(t, text, "g^2 - 2").Jordan(t.Context())) {
			got += r.Factor.String() + "; "
		}
		if want := strings.Split(want, "; "); !slices.Equal(slices.Sorted(slices.Values(want)), slices.Sorted(strings.SplitSeq(got, "; "))) {
			t.Errorf("%s: got %s", text, got)
		}
	}
}

// The second release printed these, and stored documents are compared in order.
func TestTheOrderOfConjugateFactors(t *testing.T) {
	for text, want := range map[string]string{
		"[sqrt(2) - sqrt(3), 0, 0; 0, sqrt(3) - sqrt(2), 0; 0, 0, sqrt(2) + sqrt(3)]": "" +
			"x + sqrt(3) - sqrt(2) [{1 1}]; x - sqrt(3) + sqrt(2) [{1 1}]; x - sqrt(3) - sqrt(2) [{1 1}]",
		"[3*sqrt(2) - 2*sqrt(3), 0, 0; 0, 2*sqrt(3) - 3*sqrt(2), 0; 0, 0, sqrt(2)]": "" +
			"x - sqrt(2) [{1 1}]; x + 2*sqrt(3) - 3*sqrt(2) [{1 1}]; x - 2*sqrt(3) + 3*sqrt(2) [{1 1}]",
	} {
		if got := blocksOf(t, read(t, text)); got != want {
			t.Errorf("%s: got %s", text, got)
		}
	}
}

// xxz is the open chain with its states of so many sites, half of them up.
func xxz(sites int) string {
	var states []int
	for s := range 1 << sites {
		if strings.Count(fmt.Sprintf("%b", s), "1") == sites/2 {
			states = append(states, s)
		}
	}
	return written(len(states), func(i, j int) string {
		entry := "0"
		for site := range sites - 1 {
			switch pair := states[i] >> site & 3; {
			case pair == 0 || pair == 3:
			case i == j:
				entry += []string{1: " + g", 2: " + 1/g"}[pair]
			case states[i]^states[j] == 3<<site:
				entry = "-1"
			}
		}
		return entry
	})
}

// pariCells makes PARI factor each factor. Modulo a large prime of its own, it compares their
// product with χ, and takes ranks.
const pariCells = `x; g;
check(M, q, found) = {
  my(p = 2^70, z, good);
  until (#z, p = nextprime(p + 1); z = polrootsmod(q, p));
  M = subst(M, g, z[1]) * Mod(1, p);
  good = vecprod([subst(c[1], g, z[1])^vecsum([vecprod(b) | b <- c[2]]) | c <- found]) == charpoly(M);
  foreach(found, c,
    my(f = subst(c[1], g, z[1]), cells = vecsum([b[2] | b <- c[2]]));
    good = good && #nffactor(q, c[1])~ == 1 && #M - matrank(subst(f, x, M)) == poldegree(f) * cells);
  print(if (good, "ok", "wrong"))
};
`

// With 70 rows these go through the restriction. At the eighth and the fifth root χ is not rational.
func TestLargeSparseMatricesAgainstPARI(t *testing.T) {
	script, text := pariCells, xxz(8)
	cases := []struct{ at, modulus, root string }{
		{"exp(I*pi/3)", "g^2 - g + 1", "sqrt(-3)>(2*g - 1)"},
		{"g^2 + 1", "g^2 + 1", "I>g"},
		{"1 + sqrt(2)", "g^2 - 2*g - 1", "sqrt(2)>(g - 1)"},
		{"exp(I*pi/4)", "g^4 + 1", "sqrt(2)>(g - g^3)"},
		{"g^4 + g^3 + g^2 + g + 1", "polcyclo(5, g)", "I>g"},
	}
	if !needs.InCI() {
		cases = cases[:3]
	}
	for _, c := range cases {
		var found []string
		for _, r := range must.Value(fixed(t, text, c.at).Jordan(t.Context())) {
			found = append(found, fmt.Sprintf("[%v, %s]", r.FieldFactor, cellsForPARI(r.Blocks)))
		}
		name, value, _ := strings.Cut(c.root, ">")
		script += fmt.Sprintf("check(%s, %s, [%s]);\n", text, c.modulus, strings.ReplaceAll(strings.Join(found, ", "), name, value))
	}
	if out := runPARI(t, script); out != strings.Repeat("ok\n", len(cases)) {
		t.Errorf("PARI says:\n%s", out)
	}
}

// PARI checks the factors modulo a prime at which q has a root, and the norm at an integer.
func TestAPencilAtItsExceptionalPoints(t *testing.T) {
	sizes := []int{6}
	if needs.InCI() {
		sizes = append(sizes, 10)
	}
	for _, n := range sizes {
		r := rand.New(rand.NewPCG(23, 1))
		text := written(n, func(int, int) string { return fmt.Sprintf("%d + (%d)*g", r.IntN(7)-3, r.IntN(7)-3) })
		q := must.Value(read(t, text).Exceptional(t.Context())).Points[0].At.String()
		m := fixed(t, text, q)
		roots := must.Value(m.Jordan(t.Context()))
		if len(roots) != 2 || fmt.Sprint(roots[0].Blocks, roots[1].Blocks) != "[{2 1}] [{1 1}]" {
			t.Fatalf("%d rows: %d factors", n, len(roots))
		}
		script := fmt.Sprintf("x; g; M = %s; q = %s; f = %v; h = %v; F = %v; H = %v; m = %v;\n", text, q,
			roots[0].FieldFactor, roots[1].FieldFactor, roots[0].Factor, roots[1].Factor, must.Value(m.Minpoly(t.Context())))
		script += `p = 2^70; until (#z, p = nextprime(p + 1); z = polrootsmod(q, p));
			at(v) = subst(v, g, z[1]);
			print(at(f)^2 * at(h) == charpoly(at(M)), at(m) == minpoly(at(M)), subst(F, x, polrootsmod(at(f))[1]) == 0, \
			  polresultant(q, matdet(7 - M), g) == subst(F^2 * H / pollead(F^2 * H), x, 7));`
		if out := runPARI(t, script+"\n"); out != "1111\n" {
			t.Errorf("%d rows: PARI says %s", n, out)
		}
		if quotients := roots[1].FieldFactor.Coefficients[0].Denominator != nil; quotients != (n == 10) {
			t.Errorf("%d rows: the coefficients are quotients: %t", n, quotients)
		}
	}
}

// The modulus is so long that the factors are found times q′.
func TestShortFactorsOverALongModulusAreMonic(t *testing.T) {
	q := fmt.Sprintf("g^70 - %v*g - 1", new(big.Int).Lsh(big.NewInt(1), 240))
	m := fixed(t, written(12, func(i, j int) string {
		switch {
		case i == j:
			return []string{"g", "2"}[i/9]
		case i == 0 && j == 1:
			return "g^2"
		}
		return "0"
	}), q)
	if got := blocksOf(t, m); got != "x - 2 [{1 3}]; x - g [{2 1} {1 7}]" {
		t.Errorf("got %s", got)
	}
	if got := must.Value(m.Minpoly(t.Context())).String(); got != "x^3 + (-2*g - 2)*x^2 + (g^2 + 4*g)*x - 2*g^2" {
		t.Errorf("the minimal polynomial is %s", got)
	}
}

func TestOnlyACyclicMatrixHasItsCharacteristicPolynomialAsTheMinimalOne(t *testing.T) {
	for text, want := range map[string]string{"[I, 0; 0, I]": "x - I", "[I, 1; 0, I]": "x^2 - 2*I*x - 1", "[g, 0; 0, g]": "x - g"} {
		if got := must.Value(read(t, text).Minpoly(t.Context())).String(); got != want {
			t.Errorf("%s: got %s", text, got)
		}
	}
}

func TestAHugeNormIsRefusedAtOnce(t *testing.T) {
	m := fixed(t, written(30, func(i, j int) string { return fmt.Sprint(i*j%7, "+ g^", (i+j)%2) }), "g^200 - 10^100*g - 1")
	ctx := run.With(t.Context(), run.Options{MaxMemory: 1 << 24})
	if _, err := m.Jordan(ctx); !errors.Is(err, run.ErrLimit) {
		t.Errorf("got %v", err)
	}
}
