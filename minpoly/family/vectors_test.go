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
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/family"
)

// chainCheck makes PARI confirm each chain, and that the chains of a factor are independent.
const chainCheck = `x; t; g; w;
check(M, q, chains) = {
  my(n = #M, total = 0, good = 1, one = Mod(1, T) * if (q, Mod(1, q), 1));
  M *= one;
  foreach(Set([c[1] | c <- chains]), f,
    my(root = if (poldegree(f, x) == 1, -polcoef(f, 0, x), Mod(t, subst(f, x, t) * one)), all = []);
    foreach(select(c -> c[1] == f, chains), c,
      my(before = vectorv(n));
      foreach(c[2], v, v = subst(v~, t, root) * one; good = good && (M - root)*v == before; before = v; all = concat(all, [v])));
    total += poldegree(f, x) * matrank(matconcat(all)));
  print(if (good && total == n, "ok", "wrong"))
};
`

func TestChainsAndWitnessesOfPlantedMatrices(t *testing.T) {
	script, cases := chainCheck, 0
	r := rand.New(rand.NewPCG(14, 2))
	for i := range 15 {
		k := plantedFields[i%len(plantedFields)]
		text, _ := plant(r, k.generator)
		free := read(t, text)
		matrices := []*family.Matrix{free}
		if points := must.Value(free.Exceptional(t.Context())).Points; points != nil {
			matrices = append(matrices, must.Value(free.At(t.Context(), points[len(points)/2].At.String()))...)
		}
		for _, m := range matrices {
			if verdict, err := m.Verify(t.Context(), must.Value(m.Witnesses(t.Context(), true))); !verdict.Complete {
				t.Errorf("%s: %+v, %v", text, verdict, err)
			}
			var chains []string
			for _, c := range must.Value(m.Chains(t.Context(), "", i%2 == 1)) {
				var vectors []string
				for _, v := range c.Vectors {
					vectors = append(vectors, strings.Trim(strings.ReplaceAll(fmt.Sprintf("%q", v), `" "`, ", "), `["]`))
				}
				chains = append(chains, fmt.Sprintf("[%v, [[%s]]]", c.Factor, strings.Join(vectors, "], [")))
			}
			root, _ := m.Root()
			script += fmt.Sprintf("T = %s; Y = Mod(w, T);\n", k.modulus)
			script += k.toPARI.Replace(fmt.Sprintf("check(%s%s, %v, [%s]);\n", text, strings.Repeat("~", i%2), root, strings.Join(chains, ", ")))
			cases++
		}
	}
	if out := runPARI(t, script); out != strings.Repeat("ok\n", cases) {
		t.Errorf("PARI says:\n%s", out)
	}
}

func TestFalseWitnessesAreNotBelieved(t *testing.T) {
	t.Run("free", func(t *testing.T) { spoilWitnesses(t, func(text string) *family.Matrix { return read(t, text) }) })
	t.Run("at a root", func(t *testing.T) {
		spoilWitnesses(t, func(text string) *family.Matrix { return fixed(t, text, "g^2 - 3") })
	})
}

func spoilWitnesses(t *testing.T, read func(string) *family.Matrix) {
	m := read("[I*g, 1, 0, 0; 0, I*g, 0, 0; 0, 0, I*g, 0; 0, 0, 0, 1/g]")
	number := func(n int64) family.Value { return family.Value{Number: big.NewRat(n, 1)} }
	find := func(w []family.Witness, size int, factor string) int {
		return slices.IndexFunc(w, func(w family.Witness) bool { return w.Size == size && w.Factor.String() == factor })
	}
	const rejected, incomplete = true, false
	for name, c := range map[string]struct {
		spoil  func(w []family.Witness, long, short int)
		reject bool
	}{
		"too long":  {func(w []family.Witness, long, _ int) { w[long].Size = 3 }, rejected},
		"too short": {func(w []family.Witness, long, _ int) { w[long].Size = 1 }, rejected},
		"zero":      {func(w []family.Witness, long, _ int) { w[long].Vector = slices.Repeat([]family.Value{number(0)}, 4) }, rejected},
		"foreign":   {func(w []family.Witness, long, _ int) { w[long].Vector[0] = family.Value{Variable: "sqrt(2)"} }, rejected},
		"a square": {func(w []family.Witness, long, _ int) {
			w[long].Factor = must.Value(read("[I*g, 1; 0, I*g]").Charpoly(t.Context()))
			w[long].Size = 1
		}, rejected},
		"not monic": {func(w []family.Witness, long, _ int) {
			w[long].Factor = must.Value(read("[I*g/2]").Charpoly(t.Context()))
			w[long].Factor.Coefficients[1] = family.Value{Number: big.NewRat(1, 2)}
		}, rejected},
		"dependent": {func(w []family.Witness, _, short int) {
			w[short].Vector = []family.Value{number(1), number(0), number(0), number(0)}
		}, incomplete},
		"dropped": {func(w []family.Witness, long, short int) { w[long] = w[short] }, incomplete},
	} {
		w := must.Value(m.Witnesses(t.Context(), true))
		c.spoil(w, find(w, 2, "x - I*g"), find(w, 1, "x - I*g"))
		if verdict, err := m.Verify(t.Context(), w); verdict.Complete || errors.Is(err, certificate.ErrRejected) != c.reject {
			t.Errorf("%s: %+v, %v", name, verdict, err)
		}
	}
	if verdict := must.Value(m.Verify(t.Context(), must.Value(m.Witnesses(t.Context(), false)))); verdict.Complete {
		t.Error("one witness is complete")
	}
}

// The entry is the product of the first fixed primes for this field, which has 16 embeddings.
func TestNoFixedPrimeDecidesAVerdict(t *testing.T) {
	m := read(t, fmt.Sprintf("[E(17), %v; 0, E(17)]", primes(34, 0, 3)))
	if verdict, err := m.Verify(t.Context(), must.Value(m.Witnesses(t.Context(), true))); !verdict.Complete {
		t.Errorf("%+v, %v", verdict, err)
	}
}

func TestChoosingAnEigenvalue(t *testing.T) {
	m := read(t, "[I/g, 1, 0, 0, 0; 0, I/g, 0, 0, 0; 0, 0, 0, 1, 0; 0, 0, 3, 0, 0; 0, 0, 0, 0, 1]")
	for text, want := range map[string]int{"I/g": 1, "g*x - I": 1, "sqrt(3)": 1, "(y - 1)*(y^2 - 3)": 2, "-I/g": 0, "1/x": 0, "x*y": 0, "x - x": 0} {
		if chains, err := m.Chains(t.Context(), text, false); len(chains) != want || (err != nil) != (want == 0) {
			t.Errorf("%s: %d chains, %v", text, len(chains), err)
		}
	}
}

func TestWitnessesThatCannotBeReadAreRejectedWithTheirCause(t *testing.T) {
	m := read(t, "[g, 1; 0, g]")
	one := family.Value{Number: big.NewRat(1, 1)}
	inverse := family.Value{Variable: "g", Low: -1, Coefficients: []family.Value{one}}
	for _, c := range []struct {
		cause string
		spoil func(*family.Witness)
	}{
		{"does not fit the dimension", func(w *family.Witness) { w.Size = 0 }},
		{"does not fit the dimension", func(w *family.Witness) { w.Size = 3 }},
		{"does not fit the dimension", func(w *family.Witness) { w.Vector = w.Vector[:1] }},
		{"must be a polynomial in x", func(w *family.Witness) { w.Factor.Variable = "g" }},
		{"must be a polynomial in x", func(w *family.Witness) { w.Factor.Low = 1 }},
		{"must be a polynomial in x", func(w *family.Witness) { w.Factor.Denominator = &inverse }},
		{"is constant", func(w *family.Witness) { w.Factor.Coefficients = []family.Value{one} }},
		{"no number of the field", func(w *family.Witness) { w.Factor.Coefficients[0] = family.Value{Variable: "I"} }},
		{"has a pole that the matrix has not", func(w *family.Witness) { w.Factor.Coefficients[0] = inverse }},
		{"divides by a parameter", func(w *family.Witness) { w.Vector[1] = inverse }},
		{"out of range", func(w *family.Witness) { w.Vector[1] = family.Value{Variable: "g", Low: 1 << 30} }},
		{"a denominator is zero", func(w *family.Witness) {
			w.Vector[1] = family.Value{Variable: "g", Denominator: &family.Value{Variable: "g"}}
		}},
	} {
		w := must.Value(m.Witnesses(t.Context(), true))
		c.spoil(&w[0])
		if _, err := m.Verify(t.Context(), w); !errors.Is(err, certificate.ErrRejected) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("want %q, got %v", c.cause, err)
		}
	}
}

// A chain of twelve entries g^1000 has such vectors, but they take long to find.
func TestAWitnessMayHaveTheDegreeThatItsMatrixAllows(t *testing.T) {
	one := []family.Value{{Number: big.NewRat(1, 1)}}
	for text, allowed := range map[string]bool{"[0,0,0; 0,g^1000,0; 0,0,1]": true, "[0,0,0; 0,g,0; 0,0,1]": false} {
		zero := family.Value{Number: new(big.Rat)}
		w := family.Witness{
			Factor: family.Value{Variable: "x", Coefficients: []family.Value{zero, one[0]}}, Size: 1,
			Vector: []family.Value{{Variable: "g", Low: 11_000, Coefficients: one}, zero, zero},
		}
		if _, err := read(t, text).Verify(t.Context(), []family.Witness{w}); (err == nil) != allowed {
			t.Errorf("%s gives %v", text, err)
		}
	}
}
