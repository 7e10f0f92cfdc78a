package matrices

import (
	"bytes"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/certificates"
	"github.com/exact-webs/exact/internal/app/matrices/chains"
	"github.com/exact-webs/exact/internal/app/matrices/closed"
	"github.com/exact-webs/exact/internal/app/matrices/entries"
	"github.com/exact-webs/exact/internal/app/matrices/exceptional"
	"github.com/exact-webs/exact/internal/app/matrices/jordan"
	"github.com/exact-webs/exact/internal/app/matrices/polynomials"
	"github.com/exact-webs/exact/internal/app/matrices/recurrence"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/testkit/must"
)

const dimer = "[I*g, 1; 1, -I*g]"

func pipedAt(at string, set ...string) source.Analysed {
	return source.Analysed{Source: source.Source{Name: "-", At: at, Set: set}}
}

func TestExceptionalInEachForm(t *testing.T) {
	for _, c := range []struct {
		input  string
		format render.Format
		want   string
	}{
		{dimer, render.JSON, `"parameter":"g","field":["I"],"generic":[{"size":1,"count":2}],"points":[{"at":{"variable":"g","low":0,"coefficients":["-1","1"]},"diagonalizable":false,"cells":[{"size":2,"count":1}]},`},
		{"[0, a; 0, 0]", render.JSON, `"generic":[{"size":2,"count":1}],"points":[{"at":{"variable":"a","low":0,"coefficients":["0","1"]},"diagonalizable":true,"cells":[{"size":1,"count":2}]}],"poles":[]`},
		{"[0, 1; g - I, 0]", render.JSON, `"coefficients":[{"variable":"I","low":0,"coefficients":["0","-1"]},"1"]`},
		{"[0, 1; (g - I)/g, 0]", render.Text, "g - i = 0: not diagonalizable, with 1 cell of size 2\n  g ≈ 1.00000i\n\ng = 0: a pole"},
		{"[x, 0; 0, -x]", render.Text, "the same at every value of x"},
		{"[0, 1; g^2 - sqrt(2), 0]", render.CSV, "point,2,1,g^2 - sqrt(2)"},
		{"[1, 2; 3, 4]", render.Text, "error: the matrix has no parameter"},
		{"[g - g, I; 0, 0]", render.Text, "error: the matrix over Q(i) has no parameter"},
	} {
		expect(t, &exceptional.Request{Source: piped().Source}, c.input, c.format, c.want)
	}
	expect(t, &exceptional.Plot{Request: exceptional.Request{Source: piped().Source}}, "[0, g, 0; 0, 0, 1/(g - 1); 0, 0, 0]", render.SVG, "largest cell 2", "pole", "Re g")
	expect(t, &exceptional.Plot{Request: exceptional.Request{Source: piped().Source}}, "[g, 0; 0, -g]", render.SVG, "Exceptional points")
}

func TestAnEigenvalueIsNotMixedUpWithItsConjugate(t *testing.T) {
	const m = "[I, 1, 0; 1, -I, 0; 0, 0, 2*I]"
	expect(t, &jordan.Request{Analysed: piped()}, m, render.Text, "over Q(i)", "one Jordan cell of size 2 at the eigenvalue 0", "x^2 (x - 2 i)")
	expect(t, &jordan.Request{Analysed: piped(), Digits: new(3)}, m, render.JSON, `"roots":[{"real":"0","imaginary":"2.00"}]`)
	expect(t, &chains.Request{Analysed: piped(), Eigenvalue: "2*I"}, m, render.Text, "t = 2 i has one Jordan cell of size 1.\nchain 1:\n  v1 = (0, 0, 1)")
	expect(t, &chains.Request{Analysed: piped(), Eigenvalue: "-2*I"}, m, render.Text, "names no eigenvalue")
}

// A block beside the matrix makes it one of another kind, and changes nothing about these eigenvalues.
func TestEveryKindReadsAnEigenvalueAlike(t *testing.T) {
	for _, corner := range []string{"7", "7*I", "7 + sqrt(2)", "g"} {
		m := "[0,1,0,0,0; 2,0,0,0,0; 0,0,0,-1,0; 0,0,1,-1,0; 0,0,0,0," + corner + "]"
		for name, want := range map[string]string{
			"(x^2-2)*(x-5)":                   "no eigenvalue",
			"(x-sqrt(2))*(x-sqrt(3))":         "no eigenvalue",
			"x^2+x+1/2":                       "no eigenvalue",
			"f1":                              "is called f1",
			"exp(2*pi*I/3)":                   "chain 1:",
			"1 ± (sqrt(2) - 1)":               "chain 1:",
			"(y^2-2)^3/5":                     "chain 1:",
			"(x-sqrt(2))^2*(x-exp(2*pi*I/3))": "chain 2:",
		} {
			expect(t, &chains.Request{Analysed: piped(), Eigenvalue: name}, m, render.Text, want)
		}
	}
}

func TestFixingSymbols(t *testing.T) {
	const two = "[I*g, J; J, -I*g]"
	for _, c := range []struct {
		source      source.Analysed
		input, want string
	}{
		{pipedAt("1"), dimer, "at g = 1, of dimension 2, is not diagonalizable"},
		{pipedAt("g^2-1"), dimer, "at any root of g + 1, of dimension 2, is not"},
		{pipedAt("x^2-2"), dimer, "at any root of g^2 - 2, of dimension 2, is diag"},
		{pipedAt("x^2-1/3"), dimer, "at any root of g^2 - 1/3, of dimension 2, is diag"},
		{pipedAt("g=1"), dimer, "at g = 1, of dimension 2, is not"},
		{pipedAt("x == -1"), dimer, "at g = -1, of dimension 2, is not"},
		{pipedAt("g^2 = 2"), dimer, "at any root of g^2 - 2, of dimension 2, is diag"},
		{pipedAt("g = 2 - g"), dimer, "at g = 1, of dimension 2, is not"},
		{pipedAt("h=1"), dimer, `no symbol "h"`},
		{pipedAt("I"), dimer, "the matrix at g = I, of dimension 2, is diag"},
		{pipedAt("g-I"), "[g, 1; 1, -g]", "over Q(i) at any root of g - i, of dimension 2, is not"},
		{pipedAt("h"), dimer, "the parameter of the matrix is g, not h"},
		{pipedAt("1/g"), dimer, "no polynomial"},
		{pipedAt("g^2-1"), "[1/(g-1), 1; 0, 0]", "at the pole g - 1 = 0"},
		{pipedAt("1"), "[I, 1; 0, 0]", "this matrix has none"},
		{pipedAt("1"), two, `this matrix has g, J: give the others values with --set`},
		{pipedAt("", "J=g"), two, "with J = g over Q(i) for generic g, of dimension 2, is not"},
		{pipedAt("sqrt(2)", "J = sqrt(8)/2"), two, "is not diagonalizable"},
		{pipedAt("", "K=1"), two, `no symbol "K"`},
		{pipedAt("", "K=1"), "[1, 2; 3, 4]", `no symbol "K"`},
		{pipedAt("", "J=1", "J=2"), two, "set twice"},
		{pipedAt("", "J=g", "g=1"), two, "which is set too"},
		{pipedAt("", "J"), two, "--set takes name=value"},
		{pipedAt("", "g=0"), "[1, 0;\n0, 1/g]", "line 2: the entry in row 2 and column 2 divides by zero"},
		{pipedAt(""), "[1, 0;\n0, (g^40 + 1)^40]", "line 2: the entry in row 2 and column 2 has a degree that is 1600, over the limit of 1000"},
		{pipedAt(""), "[((1 + sqrt(2))^9999)^9999, 0; 0, 0]", "over the limit"},
		{pipedAt(""), "[E(67), 0; 0, 0]", "is 66, over the limit of 64"},
		{pipedAt(""), "[sqrt(2)*sqrt(3), 1; 0, sqrt(6)]", "over Q(√6), of dimension 2, is not"},
	} {
		expect(t, &jordan.Request{Analysed: c.source}, c.input, render.Text, c.want)
	}
}

func TestAWrittenMatrixIsReadBack(t *testing.T) {
	const m = "[I*γ/(γ - sqrt(2)), 1/γ; E(5) + γ^2, -3/2]"
	want := must.Value(answer(t.Context(), &polynomials.Request{Analysed: piped()}, m, render.PARI))
	for _, format := range []render.Format{render.JSON, render.CSV, render.SymPy, render.Mathematica} {
		expect(t, &polynomials.Request{Analysed: piped()}, must.Value(answer(t.Context(), &entries.Request{Source: piped().Source}, m, format)), render.PARI, want)
	}
	atRoot := must.Value(answer(t.Context(), &entries.Request{Source: source.Source{Name: "closed:1", At: "a^2-2"}}, "", render.JSON))
	expect(t, &polynomials.Request{Analysed: piped()}, atRoot, render.Text, "is fixed at a root")
}

func TestDocumentsOverAFieldFitTheSchema(t *testing.T) {
	schema := must.Value(jsonschema.NewCompiler().Compile(filepath.Join("..", "..", "..", "docs", "schema.json")))
	requests := []job.Request{&exceptional.Request{Source: piped().Source, Digits: new(5)}}
	for _, at := range []string{"", "3", "g^2-3"} {
		a := pipedAt(at)
		requests = append(requests, &recurrence.Request{Command: "matrix", Analysed: a, Trace: true, Terms: 3}, &closed.Exp{Source: a.Source})
		requests = append(requests, &entries.Request{Source: a.Source}, &polynomials.Request{Analysed: a, Factor: true}, &jordan.Request{Analysed: a}, &chains.Request{Analysed: a}, &certificates.Certificate{Analysed: a, Complete: true})
	}
	for _, r := range requests {
		document := must.Value(answer(t.Context(), r, "[I*g, 1; 1/(g - 2), sqrt(2)]", render.JSON))
		if err := schema.Validate(must.Value(jsonschema.UnmarshalJSON(bytes.NewReader([]byte(document))))); err != nil || !strings.Contains(document, `"field"`) {
			t.Errorf("%s: %v\n%s", r.Kind(), err, document)
		}
	}
}

func TestDecimalsThatTakeLongAreGivenOnlyWhenAskedFor(t *testing.T) {
	const matrix = "[0, 1; (g - 2)*(g^95 + I*g + sqrt(2)), 0]"
	expect(t, &exceptional.Request{Source: piped().Source}, matrix, render.Text,
		"g ≈ 2.00000\n", "cell of size 2\n\nThe roots of 1 polynomial take longer: ask for them with --digits.")
	expect(t, &exceptional.Request{Source: piped().Source, Digits: new(3)}, matrix, render.Text, "g ≈ -1.01 ")
}
