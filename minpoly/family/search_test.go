package family_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
)

// answers asks a matrix every question that takes a search, and returns what does not depend on
// the size of its numbers. Chains, closed forms and transformations are checked where they are made.
func answers(t *testing.T, m *family.Matrix) string {
	t.Helper()
	ctx := t.Context()
	var report []any
	for _, f := range must.Value(m.Jordan(ctx)) {
		report = append(report, f.Blocks)
	}
	verdict := must.Value(m.Verify(ctx, must.Value(m.Witnesses(ctx, true))))
	report = append(report, verdict.Complete,
		len(must.Value(m.Minpoly(ctx)).Coefficients),
		len(must.Value(m.Witnesses(ctx, false))),
		len(must.Value(m.Chains(ctx, "", false))),
		len(must.Value(m.Chains(ctx, "", true))),
		len(must.Value(m.Exp(ctx)).Terms),
		len(must.Value(m.Powers(ctx)).Terms),
		len(must.Value(m.Series(ctx, minpoly.All, 0)).Denominator),
		len(must.Value(m.Frobenius(ctx))))
	if _, fixed := m.Root(); fixed || m.Parameters() == nil {
		return fmt.Sprint(report...)
	}
	list := must.Value(m.Exceptional(ctx))
	shown := must.Value(m.VerifyCharts(ctx, list, must.Value(m.Charts(ctx, list))))
	cells := map[string]int{}
	for _, p := range list.Points {
		cells[fmt.Sprint(p.Cells)]++
	}
	return fmt.Sprint(append(report, list.Generic, cells, shown)...)
}

// Modulo each of the first primes P is 0, which changes the cells. With 7 for P nothing does.
func TestAMultipleOfTheFirstPrimesCostsOnlyTime(t *testing.T) {
	for _, c := range []struct {
		order    uint64
		text, at string
	}{
		{2, "[1, P; 0, 1]", ""},
		{2, "[1, 1/P, 0; 0, 1 + P, P; 0, 0, 1]", ""},
		{2, "[0, 2, P, 0; 1, 0, 0, P; 0, 0, 0, 2; 0, 0, 1, 0]", ""},
		{2, "[a, P; 0, a]", ""},
		{2, "[a, 1, 0; 0, P, P*a; 0, 0, P]", ""},
		{2, "[a, P; 0, a]", "a^2 - 2"},
		{2, "[a, 1, 0; 0, a + P, P; 0, 0, a]", "a^3 - a - 1"},
		{2, "[a, P*b; 0, a]", ""},
		{2, "[a, b/P, 0; 0, a, 0; 0, 0, a + P*b]", ""},
		{2, "[0, 1; a^3 + P*b^2 + 1, 0]", ""},
		{2, "[a, P*b, 1; 0, a, P; 0, 0, a]", ""},
		{2, "[I, P; 0, I]", ""},
		{10, "[E(5), P, 0; 0, E(5), 0; 0, 0, E(5) + P]", ""},
		{10, "[E(5)*a, P*b; 0, E(5)*a]", ""},
	} {
		with := func(p any) *family.Matrix {
			text := strings.ReplaceAll(c.text, "P", fmt.Sprint(p))
			if c.at != "" {
				return fixed(t, text, c.at)
			}
			return read(t, text)
		}
		t.Run(c.text+c.at, func(t *testing.T) {
			want := answers(t, with(7))
			for _, count := range []int{4, 50} {
				if got := answers(t, with(primes(c.order, 0, count))); got != want {
					t.Errorf("with %d primes: got %s, want %s", count, got, want)
				}
			}
		})
	}
}

func TestATransformationMayBeSingularModuloTheFirstPrimes(t *testing.T) {
	for _, pair := range [][2]string{
		{"[1, P; 0, 1]", "[1, 1; 0, 1]"},
		{"[I, P; 0, I]", "[I, 1; 0, I]"},
		{"[a, P*b; 0, a]", "[a, 1; 0, a]"},
	} {
		for _, count := range []int{4, 20} {
			large := read(t, strings.ReplaceAll(pair[0], "P", primes(2, 0, count).String()))
			a, b, err := family.Together(t.Context(), large, read(t, pair[1]))
			if err != nil {
				t.Fatal(err)
			}
			for _, m := range [][2]*family.Matrix{{a, b}, {b, a}} {
				// Both are triangular with one eigenvector, so S is triangular too.
				s := must.Value(m[0].Similarity(t.Context(), m[1]))
				if s[1][0].String() != "0" || s[0][0].String() == "0" || s[1][1].String() == "0" {
					t.Errorf("%v with %d primes: %v", pair, count, s)
				}
			}
		}
	}
}
