package matrices

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/chains"
	"github.com/exact-webs/exact/internal/app/matrices/closed"
	"github.com/exact-webs/exact/internal/app/matrices/entries"
	"github.com/exact-webs/exact/internal/app/matrices/polynomials"
	"github.com/exact-webs/exact/internal/app/matrices/recurrence"
	"github.com/exact-webs/exact/internal/app/matrices/similar"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
)

// A planted matrix has Jordan cells at the roots of the given companions, each a list of last columns.
type planted struct {
	cells []plantedCell
	// at fixes the parameter g.
	at string
}

type plantedCell struct {
	companion []string
	size      int
}

func cell(size int, companion ...string) plantedCell {
	return plantedCell{companion: companion, size: size}
}

// hidden returns the matrix as text, after some elementary similarities.
func (p planted) hidden(r *rand.Rand) string {
	var diagonal [][]string
	place := func(i, j int, entry string) {
		for len(diagonal) <= max(i, j) {
			diagonal = append(diagonal, make([]string, 16))
		}
		diagonal[i][j] = "(" + entry + ")"
	}
	for _, c := range p.cells {
		for k := range c.size {
			first, d := len(diagonal), len(c.companion)
			for i, entry := range c.companion {
				place(first+i, first+d-1, entry)
				if i > 0 {
					place(first+i, first+i-1, "1")
				}
				if k > 0 {
					place(first+i-d, first+i, "1")
				}
			}
		}
	}
	n := len(diagonal)
	s, inverse := unimodular(r, n)
	rows := make([]string, n)
	for i := range rows {
		row := make([]string, n)
		for j := range row {
			row[j] = "0"
			for k := range n * n {
				if c := s[i][k/n] * inverse[k%n][j]; c != 0 && diagonal[k/n][k%n] != "" {
					row[j] += fmt.Sprintf("%+d*%s", c, diagonal[k/n][k%n])
				}
			}
		}
		rows[i] = "[" + strings.Join(row, ", ") + "]"
	}
	return "Matrix([" + strings.Join(rows, ", ") + "])"
}

func unimodular(r *rand.Rand, n int) (s, inverse [][]int) {
	for i := range n {
		s, inverse = append(s, make([]int, n)), append(inverse, make([]int, n))
		s[i][i], inverse[i][i] = 1, 1
	}
	for step := 0; step < 2*n && n > 1; step++ {
		pair, c := r.Perm(n), 2*r.IntN(2)-1
		for k := range n {
			s[pair[0]][k] += c * s[pair[1]][k]
			inverse[k][pair[1]] -= c * inverse[k][pair[0]]
		}
	}
	return s, inverse
}

var plantedForms = []planted{
	{cells: []plantedCell{cell(3, "1/2"), cell(1, "1/2"), cell(2, "0")}},
	{cells: []plantedCell{cell(2, "-5/4", "1"), cell(1, "1", "1")}},
	{cells: []plantedCell{cell(2, "1", "1/3", "0"), cell(1, "-1")}},
	{cells: []plantedCell{cell(2, "I"), cell(1, "sqrt(2)", "I")}},
	{cells: []plantedCell{cell(1, "sqrt(2)", "0", "1"), cell(1, "-3", "sqrt(2)")}},
	{cells: []plantedCell{cell(2, "1/g"), cell(1, "-g", "1/g")}},
	{cells: []plantedCell{cell(2, "-w**2", "-2*g"), cell(1, "t")}},
	{cells: []plantedCell{cell(1, "g", "n", "0"), cell(1, "0")}},
	{cells: []plantedCell{cell(2, "g"), cell(1, "g", "1"), cell(1, "g**2/2")}, at: "g^2-2"},
}

// The script evaluates each export at numbers, and compares it with what mpmath computes from the matrix.
func TestFunctionsOfPlantedMatricesAgreeWithMpmath(t *testing.T) {
	python := needs.Python(t, "sympy", "mpmath")
	r := rand.New(rand.NewPCG(23, 1))
	var cases []map[string]string
	for i, p := range plantedForms {
		if i%3 != 0 && !needs.InCI() {
			continue
		}
		text, other := p.hidden(r), p.hidden(r)
		s := func() source.Source { return source.Source{Name: "-", At: p.at} }
		path := filepath.Join(t.TempDir(), "other.txt")
		must.Succeed(os.WriteFile(path, []byte(other), 0o666))
		series := func(from, to string) job.Request {
			return &recurrence.Request{Analysed: source.Analysed{Source: s()}, From: from, To: to, Trace: from == "", Terms: 12}
		}
		requests := map[string]job.Request{
			"matrix": &entries.Request{Source: s()}, "fifth": &entries.Request{Source: s(), Power: new(5)},
			"exp": &closed.Exp{Source: s()}, "powers": &closed.Powers{Source: s()}, "frobenius": &similar.Frobenius{Source: s()},
			"similar": &similar.Request{First: s(), Second: source.Source{Name: path, At: p.at}},
			"other":   &entries.Request{Source: source.Source{Name: path, At: p.at}},
			"trace":   series("", ""), "total": series("all", "all"), "corner": series("2", "1"),
		}
		if !strings.ContainsAny(strings.NewReplacer("Matrix", "", "sqrt", "").Replace(text), "gnt") {
			requests["decimals"] = &closed.Exp{Source: s(), Time: "3/7", Digits: new(25)}
			requests["chains"] = &chains.Request{Analysed: piped(), Digits: new(40)}
		}
		exports := map[string]string{"text": text}
		for name, request := range requests {
			export, err := answer(t.Context(), request, text, render.SymPy)
			if exports[name] = export; err != nil {
				t.Fatalf("%s of %s: %v", name, text, err)
			}
		}
		cases = append(cases, exports)
	}
	check := exec.Command(python, filepath.Join("testdata", "functions.py"))
	check.Stdin = strings.NewReader(string(must.Value(json.Marshal(cases))))
	if out, err := check.CombinedOutput(); err != nil || string(out) != fmt.Sprintln(len(cases), "agree") {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestClosedFormsReadAsInATextbook(t *testing.T) {
	for input, want := range map[string]string{
		"[2,1;0,2]":           "exp(2 t)   t exp(2 t)",
		"[0,-1;1,0]":          "cos(t)   -sin(t)",
		"[0,1;-w^2,0]":        "cos(w t)",
		"[1,-2;2,1]":          "cos(2 t) exp(t)",
		"[0,1;3,0]":           "1/3 √3 sinh(t √3)",
		"[t,1;0,t]":           "tau exp(t tau)",
		"[0,0,2;1,0,0;0,1,0]": "over the roots r of r^3 - 2",
	} {
		expect(t, &closed.Exp{Source: piped().Source}, input, render.Text, want)
	}
	for input, want := range map[string]string{
		"[2,1;0,2]":           "1/2 n 2^n",
		"[0,1,0;0,0,0;0,0,1]": "It holds from n = 2 on.",
		"[1,-1;1,1]":          "cos(1/4 pi n) 2^(n/2)",
		"[3,-4;4,3]":          "exp(i θ1) = (3 + 4 i) / sqrt(25)",
	} {
		expect(t, &closed.Powers{Source: piped().Source}, input, render.Text, want)
	}
}

func TestDecimalsOfAnExponentialKnowTheirZerosAndTies(t *testing.T) {
	at := func(time string, digits int) *closed.Exp {
		return &closed.Exp{Source: piped().Source, Time: time, Digits: &digits}
	}
	expect(t, at("1", 5), "[0,1;-1,2]", render.CSV, "0,2.7183\n") // The corner is (1 - t)·exp(t).
	expect(t, at("1/8", 2), "[1,1;-1,-1]", render.CSV, "1.1,0.12\n-0.12,0.88\n")
	expect(t, at("1", 4), "[0,I;I,0]", render.CSV, "0.5403,0.8415*I\n")
	expect(t, at("0", 3), "[1,2;3,4]", render.CSV, "1.00,0\n0,1.00\n")
	expect(t, at("1000", 3), "[1,0;0,-1]", render.CSV, "1.97e+434,0\n0,5.08e-435\n")
	expect(t, at("1e9", 3), "[1,0;0,-1]", render.CSV, "over the limit")
	expect(t, at("1", 3), "[g,0;0,-1]", render.CSV, "--time needs")
}

func TestDecimalChainsKnowTheirZeros(t *testing.T) {
	// At an eighth root of unity t, the real part of t² is zero by cancellation.
	expect(t, &chains.Request{Analysed: piped(), Digits: new(3)}, "[0,0,0,-1;1,0,0,0;0,1,0,0;0,0,1,0]", render.Text,
		"at t = 0.707 + 0.707 i:\n  v1 = (-0.707 + 0.707 i, 1.00 i, 0.707 + 0.707 i, 1.00)")
	expect(t, &chains.Request{Analysed: piped(), Digits: new(3)}, "[g,0;0,1]", render.Text, "--digits needs")
}

func TestSimilarNamesTheInvariantThatDiffers(t *testing.T) {
	for _, c := range []struct{ a, b, set, at, want string }{
		{a: "[1,1;0,1]", b: "[1,0;0,1]", want: "at the eigenvalue 1, A has one Jordan cell of size 2, and B has 2 Jordan cells of size 1"},
		{a: "[1,1;0,1]", b: "[1,0;0,2]", want: "the eigenvalue 1 has multiplicity 2 in A, and 1 in B"},
		{a: "[1,1;0,1]", b: "[[1]]", want: "A has dimension 2, and B has 1"},
		{a: "[0,2;1,0]", b: "[sqrt(2),0;0,-sqrt(2)]", want: "They are similar"},
		{a: "[sqrt(2),0;0,sqrt(2)]", b: "[-sqrt(2),0;0,-sqrt(2)]", want: "not similar"},
		{a: "[0,a;0,0]", b: "[0,0;b,0]", want: "They are similar for generic a, b"},
		{a: "[0,a;0,0]", b: "[0,0;b,0]", set: "b=0", want: "not similar"},
		{a: "[0,a;0,0]", b: "[0,0;b,0]", set: "c=0", want: `no symbol "c"`},
		{a: "[exp(K),0;0,1]", b: "[exp(K/2),0;0,1]", want: "write both in one of them"},
		{a: "[g,0;0,1]", b: "[g,h;0,1]", set: "g=2", want: "They are similar for generic h"},
		{a: "[g,0;0,1]", b: "[g,1;0,1]", at: "2", want: "They are similar"},
		{a: "[g,0;0,1]", b: "[g,h;0,1]", at: "g=2", want: "They are similar for generic h"},
		{a: "[exp(K),0;0,1]", b: "[exp(K),exp(K/2);0,1]", at: "4", want: "would fix it in only one"},
		{a: "[exp(K),0;0,1]", b: "[exp(K),exp(K/2);0,1]", set: "exp(K/2)=2", want: "would fix it in only one"},
	} {
		path := filepath.Join(t.TempDir(), "b.txt")
		must.Succeed(os.WriteFile(path, []byte(c.b), 0o666))
		a, b := source.Source{Name: "-", At: c.at}, source.Source{Name: path, At: c.at}
		if c.set != "" {
			a.Set, b.Set = []string{c.set}, []string{c.set}
		}
		expect(t, &similar.Request{First: a, Second: b}, c.a, render.Text, c.want)
	}
}

func TestAVariableIsNoSymbolOfAnExponential(t *testing.T) {
	for _, m := range []string{"[exp(x),1;0,1]", "[exp(x),h;0,1]"} {
		expect(t, &polynomials.Request{Analysed: piped()}, m, render.Text, "z^2 + (-1 - exp(x)) z + exp(x)")
		expect(t, &recurrence.Request{Analysed: piped(), Trace: true}, m, render.Text, "exp(x) t^2")
	}
	expect(t, &chains.Request{Analysed: piped()}, "[exp(t),1;1,0]", render.Text, "v1 = (s, 1)")
}

func TestInvariantFactorsDivideEachOther(t *testing.T) {
	expect(t, &similar.Frobenius{Source: piped().Source}, "[2,1,0,0;0,2,0,0;0,0,2,0;0,0,0,3]", render.CSV,
		"1,x - 2\n3,x^3 - 7*x^2 + 16*x - 12\n")
}
