package family_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/family"
)

var knownSurfaces = map[string]string{
	"[a, b; -b, -a]":                   "[{1 2}]; a - b [{2 1}]; a + b [{2 1}]",
	"[a, b; c, d]":                     "[{1 2}]; a^2 - 2*d*a + 4*c*b + d^2 [{2 1}]",
	"[0, a; b, 0]":                     "[{1 2}]; a [{2 1}]; b [{2 1}]",
	"[a, 0; 0, b]":                     "[{1 2}]",
	"[a, 1; 0, b]":                     "[{1 2}]; a - b [{2 1}]",
	"[0, a, 0; 0, 0, b; 0, 0, 0]":      "[{3 1}]; a [{2 1} {1 1}]; b [{2 1} {1 1}]",
	"[I*g, J, 0; J, 0, J; 0, J, -I*g]": "[{1 3}]; g^2 - 2*J^2 [{3 1}]",
	"[a, b; b, -a]":                    "[{1 2}]; a^2 + b^2 [{2 1}]",
	"[a + I, b; b, I - a]":             "[{1 2}]; a - I*b [{2 1}]; a + I*b [{2 1}]",
	"[a*b, a; a, -a*b]":                "[{1 2}]; b^2 + 1 [{2 1}]",
	"[a^2, a; 0, -a^2 + 0*b]":          "[{1 2}]",
	"[a^2*b, a; 0, -a^2]":              "[{1 2}]; b + 1 [{2 1}]",
	"[0, 1; a/(b^2 - a), 0]":           "[{1 2}]; a [{2 1}]; pole a - b^2",
	"[x, z; t, s]":                     "[{1 2}]; s^2 - 2*x*s + 4*z*t + x^2 [{2 1}]",
	"[exp(K+h), exp(-K); exp(-K), exp(K-h)]": "[{1 2}]; " +
		"exp(K)^4*exp(h)^4 + (-2*exp(K)^4 + 4)*exp(h)^2 + exp(K)^4 [{2 1}]",
	"[0, exp(K); 0, 0]":                "[{2 1}]",
	"[0, a*exp(K); 0, 0]":              "[{2 1}]; a [{1 2}]",
	"[0, sin(theta); 0, 0]":            "[{2 1}]; exp(I*theta) - 1 [{1 2}]; exp(I*theta) + 1 [{1 2}]",
	"[exp(K/2), 1; 0, exp(K/3)]":       "[{1 2}]; exp(K/6) - 1 [{2 1}]",
	"[exp(J/T), 1; 0, exp(-h/T)]":      "[{1 2}]; exp(J/T)*exp(h/T) - 1 [{2 1}]",
	"[1/cosh(K), 1; 0, 1/cosh(K) + a]": "[{1 2}]; a [{2 1}]; pole exp(K)^2 + 1",
	"[a, 1; 0, 2*cos(2*pi/5)*(b-b+1)]": "[{1 2}]; a + exp(2*Pi*I/5)^3 + exp(2*Pi*I/5)^2 + 1 [{2 1}]",
	"[-g/2, -D, 0; D, -g/2, -W; 0, W, -g]": "[{1 3}]; 16*D^6 + (8*g^2 + 48*W^2)*D^4 + " +
		"(g^4 - 20*W^2*g^2 + 48*W^4)*D^2 - W^4*g^2 + 16*W^6 [{2 1} {1 1}]",
}

func TestSurfacesOfSmallMatrices(t *testing.T) {
	for text, want := range knownSurfaces {
		if got := summary(must.Value(read(t, text).Exceptional(t.Context()))); got != want {
			t.Errorf("%s: %s, want %s", text, got, want)
		}
	}
}

// plantSurfaces returns a sum of pieces in a, b and c behind a unimodular similarity, and
// their P, which alone can be surfaces.
func plantSurfaces(r *rand.Rand, number string) (text string, events []string) {
	pick := func(list ...string) string { return list[r.IntN(len(list))] }
	var chosen []string
	for rows, piece := 0, ""; rows < 4; rows += strings.Count(piece, ";") + 1 {
		if piece == "" || r.IntN(4) > 0 {
			p := pick("(a - 2)", "(3*b + c)", "(a*b - 1)", "(a^2 - 2*b^2)", "(b^2 + c^2 - 1)", "(b^3 - c^2)", "(a + b*"+number+")")
			piece = strings.NewReplacer("P", p, "L", pick("0", "0", "a", "b", number, "1/(a - c + 3)")).Replace(pick(pieces...))
			events = append(events, p)
		}
		chosen = append(chosen, piece)
	}
	return hidden(r, chosen, number, "(b + "+number+")", "c"), events
}

// hidden returns the direct sum of the pieces plus the number, after elementary similarities.
func hidden(r *rand.Rand, pieces []string, number string, factors ...string) string {
	var m [][]string
	for _, piece := range pieces {
		first := len(m)
		for row := range strings.SplitSeq(piece, ";") {
			m = append(m, append(slices.Repeat([]string{"0"}, first), strings.Split(row, ",")...))
		}
	}
	n := len(m)
	for i := range m {
		m[i] = append(m[i], slices.Repeat([]string{"0"}, n-len(m[i]))...)
	}
	for _, factor := range append([]string{"1", "(-2)", number}, factors...) {
		i := r.IntN(n)
		j := (i + 1 + r.IntN(n-1)) % n
		for k := range n {
			m[i][k] = fmt.Sprintf("%s + %s*(%s)", m[i][k], factor, m[j][k])
		}
		for k := range n {
			m[k][j] = fmt.Sprintf("%s - %s*(%s)", m[k][j], factor, m[k][i])
		}
	}
	var rows []string
	for i, row := range m {
		row[i] += " + " + number + " + 0*a*b*c"
		rows = append(rows, strings.Join(row, ", "))
	}
	return "[" + strings.Join(rows, "; ") + "]"
}

func plantedCases(few int) int {
	if needs.InCI() {
		return 4 * few
	}
	return few
}

func TestPlantedSurfacesAgainstPARI(t *testing.T) {
	script := string(must.Value(os.ReadFile("testdata/points.gp"))) + string(must.Value(os.ReadFile("testdata/surfaces.gp")))
	r, cases, total := rand.New(rand.NewPCG(21, 1)), plantedCases(12), 0
	for range cases {
		text, events := plantSurfaces(r, "1")
		m := read(t, text)
		e := must.Value(m.Exceptional(t.Context()))
		var found []string
		for _, p := range e.Points {
			found = append(found, fmt.Sprintf("[%v, %s]", p.At, cellsForPARI(p.Cells)))
		}
		total += len(found)
		script += fmt.Sprintf("checkSurfaces(%s, [%s], %s, [%s], %v);\n",
			text, strings.Join(events, ", "), cellsForPARI(e.Generic), strings.Join(found, ", "), must.Value(m.Charpoly(t.Context())))
	}
	if out := runPARI(t, script); out != strings.Repeat("ok\n", cases) || total < cases {
		t.Errorf("%d surfaces; PARI says:\n%s", total, out)
	}
}

// A general line meets each surface at general points, which the solver for one parameter finds.
func TestPlantedSurfacesAgreeWithALine(t *testing.T) {
	r := rand.New(rand.NewPCG(21, 2))
	for i := range plantedCases(10) {
		number := plantedFields[i%len(plantedFields)].generator
		text, _ := plantSurfaces(r, number)
		line := map[string]string{}
		for _, name := range []string{"a", "b", "c"} {
			line[name] = fmt.Sprintf("%d*g + %d", 1+r.IntN(60), r.IntN(999))
		}
		onLine := func(text string) *family.Exceptional {
			m, _, err := family.Read(t.Context(), strings.NewReader(text), line)
			return must.Value(must.Value(m, err).Exceptional(t.Context()))
		}
		e, want := must.Value(read(t, text).Exceptional(t.Context())), onLine(text)
		got := family.Exceptional{Generic: e.Generic, Poles: want.Poles}
		for _, surface := range e.Points {
			for _, p := range onLine(fmt.Sprintf("[%s + 0*a*b*c, %v; 0, %[1]s]", number, surface.At)).Points {
				got.Points = append(got.Points, family.Locus{At: p.At, Cells: surface.Cells})
			}
		}
		sorted := func(e *family.Exceptional) []string { return slices.Sorted(strings.SplitSeq(summary(e), "; ")) }
		if !slices.Equal(sorted(&got), sorted(want)) || len(e.Poles) != len(want.Poles) {
			t.Errorf("%s:\n%s\non the line %v:\n%s", text, summary(e), line, summary(want))
		}
	}
}

// someMatrices returns the small ones, and planted ones over each field.
func someMatrices(planted int) []string {
	var list []string
	r := rand.New(rand.NewPCG(21, 3))
	for i := range plantedCases(planted) {
		text, _ := plantSurfaces(r, plantedFields[i%len(plantedFields)].generator)
		list = append(list, text)
	}
	for text := range knownSurfaces {
		list = append(list, text)
	}
	return list
}

func TestWitnessesWithSeveralParameters(t *testing.T) {
	for _, text := range someMatrices(5) {
		m := read(t, text)
		witnesses := must.Value(m.Witnesses(t.Context(), true))
		verify := func(list []family.Witness) (certificate.Verdict, error) {
			return read(t, text).Verify(t.Context(), list)
		}
		if verdict, err := verify(witnesses); err != nil || !verdict.Complete {
			t.Errorf("%s: %v, %v", text, verdict, err)
		}
		if verdict, err := verify(witnesses[1:]); err != nil || verdict.Complete {
			t.Errorf("%s without a witness: %v, %v", text, verdict, err)
		}
		for _, change := range []int{-1, 1} {
			forged := witnesses[0]
			forged.Size += change
			if _, err := verify([]family.Witness{forged}); !errors.Is(err, certificate.ErrRejected) {
				t.Errorf("%s with another size: %v", text, err)
			}
		}
	}
}

// The chains must satisfy their equations modulo the factor, and make a basis with their conjugates.
func TestChainsWithSeveralParametersAgainstPARI(t *testing.T) {
	script := "x; t; a; b; c; at(f) = substvec(f, [a, b, c], [1009/7, -211/5, 97/13]);\n" + `
check(M, chains) = {
  my(basis = [], good = 1); M = at(M);
  foreach(at(chains), chain, my(root = Mod(t, subst(chain[1], x, t)), previous = 0 * chain[2][1]~);
    foreach(chain[2], v, good = good && M * v~ - root * v~ == previous; previous = v~;
      for (i = 0, poldegree(chain[1]) - 1, basis = concat(basis, [apply(e -> polcoef(e, i, t), v~)]))));
  print(good && #basis == #M && matrank(matconcat(basis)) == #M)
};
`
	r, cases := rand.New(rand.NewPCG(21, 4)), plantedCases(6)
	for i := range cases {
		text, _ := plantSurfaces(r, "1")
		var chains []string
		for _, chain := range must.Value(read(t, text).Chains(t.Context(), "", i%2 == 1)) {
			var vectors []string
			for _, v := range chain.Vectors {
				var entries []string
				for _, entry := range v {
					entries = append(entries, entry.String())
				}
				vectors = append(vectors, "["+strings.Join(entries, ", ")+"]")
			}
			chains = append(chains, fmt.Sprintf("[%v, [%s]]", chain.Factor, strings.Join(vectors, ", ")))
		}
		script += fmt.Sprintf("check(%s%s, [%s]);\n", text, strings.Repeat("~", i%2), strings.Join(chains, ", "))
	}
	if out := runPARI(t, script); out != strings.Repeat("1\n", cases) {
		t.Errorf("PARI says:\n%s", out)
	}
}

func TestChartsShowThatTheListIsComplete(t *testing.T) {
	for _, text := range append(someMatrices(3), "[0, g; g^2, 0]", "[1/g, 1; 0, 1/(2 - g)]", "[g^2 - 2, 0; 0, 0]") {
		m := read(t, text)
		e := must.Value(m.Exceptional(t.Context()))
		charts, err := m.Charts(t.Context(), e)
		if err == nil {
			_, err = read(t, text).VerifyCharts(t.Context(), e, charts)
		}
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		for i := range e.Points {
			shorter := *e
			shorter.Points = slices.Delete(slices.Clone(e.Points), i, i+1)
			if _, err := m.VerifyCharts(t.Context(), &shorter, charts); !errors.Is(err, certificate.ErrRejected) {
				t.Errorf("%s without %v: %v", text, e.Points[i].At, err)
			}
		}
	}
}

func TestSettingSymbolsAndExponentials(t *testing.T) {
	const ising = "[exp(K+h), exp(-K); exp(-K), exp(K-h)]"
	for _, c := range []struct{ text, set, want string }{
		{ising, "h=0", "x^2 - 2*exp(K)*x + exp(K)^2 - exp(K)^-2"},
		{ising, "h=0,K=log(2)", "x^2 - 4*x + 15/4"},
		{ising, "exp(h)=1,exp(K)=u", "x^2 - 2*u*x + u^2 - u^-2"},
		{ising, "exp(h)=exp(K)", "x^2 + (-exp(K)^2 - 1)*x + exp(K)^2 - exp(K)^-2"},
		{"[sqrt(n+1)*g, J; 0, 0]", "n=1", "x^2 - sqrt(2)*g*x"},
		{"[a, b; c, 0]", "c=1/b", "x^2 - a*x - 1"},
		{"[a/(a+b), 1; 0, 0]", "", "x^2 + ((-a)/(a + b))*x"},
		{"[sqrt(n+1), g; 0, 0]", "", "no rational function"},
		{ising, "K=1", "cannot be treated exactly"},
		{"[exp(K), 1; 0, 0]", "exp(K)=I^2+1", "divides by zero"},
		{"[exp(K), 1; 0, 0]", "exp(K)=2*u+1", "x^2 + (-2*u - 1)*x"},
		{ising, "exp(K)=0", "never 0"},
		{"[exp(K/2), 1; 0, 0]", "exp(K)=2", "it has exp(K/2)"},
		{"[K, exp(K); 0, 0]", "", "outside an exponential"},
		{"[cos(K), cosh(K); 0, 0]", "", "no symbol of its own"},
		{"[a+b+c+d+f+g+h+k+m+n+p+q+r]", "", "the number of symbols"},
		{"[(a+b+c+d+f+g)^100]", "", "possible terms"},
		{"[a/(b-c)]", "b=c", "divides by zero"},
		{"[exp(-(p-q)^2/s), 1; 0, 1]", "p=q", "x^2 - 2*x + 1"},
		{"[exp(J/(T-U))]", "T=U", "divides by zero"},
		{"[exp(J/(T-U))]", "T=sqrt(8),U=2*sqrt(2)", "divides by zero"},
		{"[exp(J*(T-U)^2)]", "T=sqrt(8),U=2*sqrt(2)", "is zero"},
		{"[exp(I*pi*t/(1+a))]", "", "x - exp(I*pi*t/(1+a))"},
	} {
		set := map[string]string{}
		for pair := range strings.FieldsFuncSeq(c.set, func(r rune) bool { return r == ',' }) {
			name, value, _ := strings.Cut(pair, "=")
			set[name] = value
		}
		m, _, err := family.Read(t.Context(), strings.NewReader(c.text), set)
		if err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s with %s: %v, want %s", c.text, c.set, err, c.want)
		}
		if err == nil {
			if got := must.Value(m.Charpoly(t.Context())).String(); got != c.want {
				t.Errorf("%s with %s: %s, want %s", c.text, c.set, got, c.want)
			}
		}
	}
}
