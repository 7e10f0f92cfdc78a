package family_test

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/transfer"
)

func read(t *testing.T, text string) *family.Matrix {
	t.Helper()
	m, _, err := family.Read(t.Context(), strings.NewReader(text), nil)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return m
}

func summary(e *family.Exceptional) string {
	text := fmt.Sprint(e.Generic)
	for _, p := range e.Points {
		text += fmt.Sprintf("; %v %v", p.At, p.Cells)
	}
	for _, p := range e.Poles {
		text += fmt.Sprintf("; pole %v", p.At)
	}
	return text
}

func TestPointsOfSmallMatrices(t *testing.T) {
	for text, want := range map[string]string{
		"[I*g, 1; 1, -I*g]":              "[{1 2}]; g - 1 [{2 1}]; g + 1 [{2 1}]",
		"[g, 1; 1, -g]":                  "[{1 2}]; g^2 + 1 [{2 1}]",
		"[g + I, 1; 1, I - g]":           "[{1 2}]; g - I [{2 1}]; g + I [{2 1}]",
		"[0, a; 0, 0]":                   "[{2 1}]; a [{1 2}]",
		"[g, 0; 0, -g]":                  "[{1 2}]",
		"[g, g; 0, -g]":                  "[{1 2}]",
		"[0, g; g^2, 0]":                 "[{1 2}]",
		"[1/g, 1; 0, 1/(2 - g)]":         "[{1 2}]; g - 1 [{2 1}]; pole g - 2; pole g",
		"[0, 1; 1/(g^2 + 1), 0]":         "[{1 2}]; pole g^2 + 1",
		"[0, 1; (g^2 - 1)/(g - 1), 0]":   "[{1 2}]; g + 1 [{2 1}]",
		"[0, 1, 0; 0, 0, 1; 0, 0, g]":    "[{2 1} {1 1}]; g [{3 1}]",
		"[0, 1, 0; 0, 0, 0; 0, 0, g]":    "[{2 1} {1 1}]",
		"[0, g, 0; 0, 0, 1; 0, 0, g]":    "[{2 1} {1 1}]",
		"[0, g, 0; 0, 0, g; 0, 0, 0]":    "[{3 1}]; g [{1 3}]",
		"[0, 1, 0; 0, 0, 1; g^3, 0, 0]":  "[{1 3}]; g [{3 1}]",
		"[sqrt(8), 1; 0, 2*sqrt(2)*g]":   "[{1 2}]; g - 1 [{2 1}]",
		"[sqrt(2)*sqrt(3), 1; 0, g^2]":   "[{1 2}]; g^2 - sqrt(6) [{2 1}]",
		"[E(5) + E(5)^4, 1; 0, g/2-1/2]": "[{1 2}]; g + 2*exp(2*Pi*I/5)^3 + 2*exp(2*Pi*I/5)^2 + 1 [{2 1}]",
		// The cells of two eigenvalues merge and split at once, which leaves the list as it was.
		"[g, 1, 0, 0; 0, -g, 0, 0; 0, 0, 1, g; 0, 0, 0, 1]": "[{2 1} {1 2}]",
		// Two eigenvalues meet at a simple zero of the discriminant while another cell splits.
		"[0, 1, 0, 0; g, 0, 0, 0; 0, 0, 1, g; 0, 0, 0, 1]": "[{2 1} {1 2}]",
		// At a simple zero, two cells of size 2 become one of size 4.
		"[0, 1, 0, 0; 0, 0, 1, 0; 0, 0, 0, 1; -g^2, 0, 2*g, 0]": "[{2 2}]; g [{4 1}]",
	} {
		if got := summary(must.Value(read(t, text).Exceptional(t.Context()))); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

// The first primes divide P, so modulo those each of these matrices has other cells.
func TestUnluckyPrimesAndSamples(t *testing.T) {
	product := big.NewInt(1)
	for _, p := range fp.Primes(2, 6) {
		product.Mul(product, new(big.Int).SetUint64(p))
	}
	for text, want := range map[string]string{
		"[g, P; 0, -g]":                      "[{1 2}]; g [{2 1}]",
		"[g, P; 0, g]":                       "[{2 1}]",
		"[g, P, 0; 0, g, 1; 0, 0, g]":        "[{3 1}]",
		"[g, 1, 0; 0, -g, P; 0, 0, 2*g]":     "[{1 3}]; g [{3 1}]",
		"[0, g*(g - 1)*(g - 1000003); 0, 0]": "[{2 1}]; g - 1000003 [{1 2}]; g - 1 [{1 2}]; g [{1 2}]",
		"[g, 0, 1, 0; 0, -g, 0, 0; 0, 0, P + g, 0; 0, 0, 0, P + g^2 + g]": "[{1 4}]",
		"[g, 1, 0, 0; 0, -g, 0, 0; 0, 0, P + g, 1; 0, 0, 0, P - g]":       "[{1 4}]; g [{2 2}]",
		"[g, 0, 1, 0; 0, -g, 0, 0; 0, 0, P + g, 0; 0, 0, 0, P - g]":       "[{1 4}]",
		"[g^2 - P, 1; 0, 0]": "[{1 2}]; g^2 - P [{2 1}]",
	} {
		text, want = strings.ReplaceAll(text, "P", product.String()), strings.ReplaceAll(want, "P", product.String())
		if got := summary(must.Value(read(t, text).Exceptional(t.Context()))); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	// At the first sample a cell splits, or two eigenvalues meet.
	for _, text := range []string{"[0, g - 1000003, 0; 0, 0, 0; 0, 0, 1]", "[0, 1, 0; 0, 0, 1; 0, 0, g - 1000003]"} {
		for _, r := range must.Value(read(t, text).Jordan(t.Context())) {
			if want := (minpoly.Block{Size: r.Multiplicity, Count: 1}); !slices.Equal(r.Blocks, []minpoly.Block{want}) {
				t.Errorf("%s: %v has the blocks %v", text, r.FieldFactor, r.Blocks)
			}
		}
	}
}

func TestEigenvaluesThatAgreeModuloTheFirstPrimes(t *testing.T) {
	product, one := big.NewInt(1), big.NewInt(1)
	for _, p := range fp.Primes(4, 8) {
		product.Mul(product, new(big.Int).SetUint64(p))
	}
	far := product.Add(product, one).String()
	for text, want := range map[string]string{
		"[I, 1, 0; 0, I, 0; 0, 0, I*" + far + "]": "x - " + far + "*I [{1 1}]; x - I [{2 1}]; ",
		"[I*" + far + ", 0; 0, 1]":                "x - 1 [{1 1}]; x - " + far + "*I [{1 1}]; ",
		// At the first sample of g, two eigenvalues meet and the ranks stay the same.
		"[0, 1, 0, 0; 0, 0, 1, 0; 0, 0, g - 1000003, 0; 0, 0, 0, g - 1000003]": "x - g + 1000003 [{1 2}]; x [{2 1}]; ",
	} {
		got := ""
		for _, r := range must.Value(read(t, text).Jordan(t.Context())) {
			got += fmt.Sprintf("%v %v; ", r.FieldFactor, r.Blocks)
		}
		if got != want {
			t.Errorf("%s: got %s", text, got)
		}
	}
}

func link(t *testing.T, sites int) *family.Matrix {
	m, _, err := transfer.Link(t.Context(), sites)
	return family.FromLaurent(must.Value(m, err), "b")
}

// These polynomials were found with PARI, from the discriminant and exact ranks.
func TestPointsOfTheModels(t *testing.T) {
	for want, m := range map[string]*family.Matrix{
		"b, b + 1, b^2 - 2, b^2 + 8": link(t, 4),
		"a^2 - 2*a - 1, a^2 + 2*a - 1, a^4 - 4*a^3 + 8*a^2 - 4*a + 1, a^4 + 6*a^2 + 1, a^4 + 4*a^3 + 8*a^2 + 4*a + 1": family.FromLaurent(must.Value(transfer.ClosedChannel(t.Context(), 2)), "a"),
	} {
		var got []string
		for _, p := range must.Value(m.Exceptional(t.Context())).Points {
			got = append(got, p.At.String())
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

// Jordan structures at a point come from rational matrices, and Exceptional does not use them.
func TestCellsAgreeWithTheJordanStructureAtEachPoint(t *testing.T) {
	m := link(t, 6)
	for _, p := range must.Value(m.Exceptional(t.Context())).Points {
		if len(p.At.Coefficients) > 5 {
			continue
		}
		counts := map[int]int{}
		for _, r := range must.Value(must.Value(m.At(t.Context(), p.At.String()))[0].Jordan(t.Context())) {
			for _, b := range r.Blocks {
				counts[b.Size] += b.Count * (len(r.FieldFactor.Coefficients) - 1)
			}
		}
		if want := []minpoly.Block{{Size: 2, Count: counts[2]}, {Size: 1, Count: counts[1]}}; !slices.Equal(p.Cells, want) {
			t.Errorf("at %v the cells are %v, and %v by eigenvalue", p.At, p.Cells, counts)
		}
	}
}

func TestDecimalsAreThoseOfThePolynomialAndNotOfItsConjugates(t *testing.T) {
	for text, want := range map[string]string{
		"[0, 1; g^2 - sqrt(2), 0]":           "[{-1.189 0} {1.189 0}]",
		"[0, 1; g^2 + sqrt(2), 0]":           "[{0 -1.189} {0 1.189}]",
		"[0, 1; g - 1 - I/10^40, 0]":         "[{1.000 1.000e-40}]",
		"[0, 1; g - E(5)^2, 0]":              "[{-0.8090 0.5878}]",
		"[0, 1; g - I*sqrt(3) - sqrt(2), 0]": "[{1.414 1.732}]",
		"[0, 1; g - 1 + sqrt(2)/10^60, 0]":   "[{1.000 0}]",
	} {
		point := must.Value(read(t, text).Exceptional(t.Context())).Points[0]
		if got := fmt.Sprint(must.Value(point.Decimals(t.Context(), 4))); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

// Morin-Duchesne and Saint-Aubin (arXiv:1101.2885) find cells at β = 2cos(π(1 - a/b)) for an
// odd a prime to b, with numbers of defects d > d′ with d - d′ < 2b and (d + d′)/2 ≡ b - 1 mod 2b.
func TestTheRealPointsOfLinkAreThoseOfTheTheorem(t *testing.T) {
	for sites := 2; sites <= 7; sites++ {
		want, got := map[string]bool{}, map[string]bool{}
		for d := sites; d >= 0; d -= 2 {
			for other := d - 2; other >= 0; other -= 2 {
				for b := 2; b <= sites; b++ {
					for a := 1; a < b && d-other < 2*b && (d+other)/2%(2*b) == b-1; a += 2 {
						if big.NewRat(int64(a), int64(b)).Num().Int64() == int64(a) {
							want[fmt.Sprintf("%.6f", 3-2*math.Cos(math.Pi*float64(a)/float64(b)))] = true
						}
					}
				}
			}
		}
		for _, p := range must.Value(link(t, sites).Exceptional(t.Context())).Points {
			for _, z := range must.Value(p.Decimals(t.Context(), 12)) {
				if z.Imaginary == "0" {
					got[fmt.Sprintf("%.6f", 3+must.Value(strconv.ParseFloat(z.Real, 64)))] = true
				}
			}
		}
		if !maps.Equal(got, want) {
			t.Errorf("%d sites: 3 + β is %v, and by the theorem %v", sites, got, want)
		}
	}
}
