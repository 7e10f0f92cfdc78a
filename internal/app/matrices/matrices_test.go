package matrices

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/certificates"
	"github.com/exact-webs/exact/internal/app/matrices/chains"
	"github.com/exact-webs/exact/internal/app/matrices/closed"
	"github.com/exact-webs/exact/internal/app/matrices/entries"
	"github.com/exact-webs/exact/internal/app/matrices/jordan"
	"github.com/exact-webs/exact/internal/app/matrices/recurrence"
	"github.com/exact-webs/exact/internal/app/matrices/similar"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/pictures"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/run"
)

// piped is the matrix on standard input.
func piped() source.Analysed { return named("-") }

func named(name string) source.Analysed { return source.Analysed{Source: source.Source{Name: name}} }

// answer runs a request with the given standard input, and writes its result.
func answer(ctx context.Context, r job.Request, input string, format render.Format) (string, error) {
	if err := r.Prepare(ctx, &job.Env{Stdin: strings.NewReader(input)}); err != nil {
		return "", err
	}
	result, err := r.Run(ctx)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	view := result.View()
	if rooted, ok := r.(job.Rooted); ok {
		view.Relation = rooted.Relation()
	}
	switch {
	case format == render.JSON:
		err = job.WriteDocument(&out, r, result)
	case format.IsPicture():
		err = pictures.Write(&out, result, format, pictures.Options{})
	default:
		err = view.Write(&out, format)
	}
	return out.String(), err
}

// expect looks for each part in the output of a request, or in its error. JSON loses its spaces.
func expect(t *testing.T, r job.Request, input string, format render.Format, parts ...string) {
	t.Helper()
	out, err := answer(t.Context(), r, input, format)
	if format == render.JSON {
		out = strings.Join(strings.Fields(out), "")
	}
	if err != nil {
		out = "error: " + err.Error()
	}
	for _, part := range parts {
		if !strings.Contains(out, part) {
			t.Errorf("%s of %q lacks %q:\n%.1500s", r.Kind(), input, part, out)
		}
	}
}

// With s_i the state whose odd site i and its even neighbour are down, Σ ±<s_i| (M - 1) = <S_1|.
func TestTheLeftChainEndsInTheFirstState(t *testing.T) {
	expect(t, &chains.Request{Analysed: named("colored:5"), Eigenvalue: "1", Left: true}, "", render.Text,
		"chain 1:\n  v1 = <+1;+;+2;+;+3|\n  v2 = <+1;+;+2;-;-0| - <+1;+;-0;-;+2| + <-0;-;+1;+;+2|\nchain 2:")
}

func TestChainsInEachForm(t *testing.T) {
	const fibonacci, cubic = "[[1,1],[1,0]]", "[[0,0,2],[1,0,0],[0,1,0]]"
	for _, c := range []struct {
		input  string
		format render.Format
		want   string
	}{
		{fibonacci, render.Text, "t = (1 + √5)/2 has one Jordan cell of size 1.\nFor (1 - √5)/2, change the sign of √5.\nchain 1:\n  v1 = (1/2 + 1/2 √5, 1)\n"},
		{fibonacci, render.Mathematica, "{{{1/2 + 1/2*Sqrt[5], 1/2 - 1/2*Sqrt[5]}, {1, 1}}, {{1/2 + 1/2*Sqrt[5], 0}, {0, 1/2 - 1/2*Sqrt[5]}}}"},
		{fibonacci, render.JSON, `"vectors":[[{"variable":"t","low":0,"coefficients":["0","1"]},{"variable":"t","low":0,"coefficients":["1"]}]]`},
		{"[[0,-3],[1,0]]", render.Sage, "matrix([[I*sqrt(3), 0], [0, -I*sqrt(3)]])"},
		{"[[0,-1],[1,0]]", render.Text, "t = i has one Jordan cell of size 1.\nFor -i, change the sign of i."},
		{cubic, render.Text, "Each root t of x^3 - 2 has one Jordan cell of size 1.\nchain 1:\n  v1 = (t^2, t, 1)\n"},
		{cubic, render.CSV, "1,1,1,t^2,t^3 - 2"},
		{"[[1/2,1/3],[0,1/2]]", render.JSON, `"chains":[{"factor":{"variable":"x","low":0,"coefficients":["-1/2","1"]},"vectors":[["1","0"],["0","3"]]}]`},
		{"13 13 M\n2 13 -2\n0 0 0", render.Text, "chain 1:\n  v1 = 2 e2\n  v2 = -e13\n"},
		{"0 0 M\n0 0 0", render.JSON, `"chains":[]`},
	} {
		expect(t, &chains.Request{Analysed: piped()}, c.input, c.format, c.want)
	}
}

func TestAnEigenvalueIsNamedByValueOrPolynomial(t *testing.T) {
	// The eigenvalues are 1/2, 2 ± √3, ±i and (-1 ± i√3)/2.
	const m = "7 7 M\n1 1 1/2\n2 3 -1\n3 2 1\n3 3 4\n4 5 -1\n5 4 1\n6 7 -1\n7 6 1\n7 7 -1\n0 0 0"
	for want, names := range map[string][]string{
		"t = 1/2 has":          {"1/2", "0.5", " 5e-1 ", "2*x-1", "x - 1/2", "(2t-1)^2", "sqrt(2)^2/4"},
		"t = 2 + √3 has":       {"2+sqrt(3)", "2 ± √3", "1/(2-sqrt(3))", "x^2 - 4 x + 1", "x**2-4*x+1"},
		"t = i has":            {"i", "x^2+1", "sqrt(-1)"},
		"t = (-1 + i√3)/2 has": {"(-1+I*sqrt(3))/2", "-1/2 + sqrt(-3)/2", "(-1 ± i√3)/2", "exp(2*pi*I/3)"},
		"t = -i has":           {"-I"},
		"t = (-1 - i√3)/2 has": {"-1/2 - sqrt(-3)/2"},
		"chain 2:":             {"(2x-1)(x^2+1)"},
		"nearest: 3.73205 (a root of x^2 - 4 x + 1), 1/2, 0.267949": {"3.735", "sqrt(2)+sqrt(3)"},
		"nearest: ±1.00000i (a root of x^2 + 1), ":                  {"x^2+2", "2i"},
		"error: the factor x - 5 of":                                {"(x-5)(2x-1)"},
		"error: no factor of the matrix is called f1":               {"f1"},
		"error: the eigenvalue ":                                    {"x*y", "1/x", "x-x", "1/0", "1/(sqrt(2)^2-2)", "x+", " "},
		"over the limit":                                            {"(x+1)^9999", "((1+sqrt(2))^9999)^9999"},
	} {
		for _, name := range names {
			expect(t, &chains.Request{Analysed: piped(), Eigenvalue: name}, m, render.Text, want)
		}
	}
	expect(t, &chains.Request{Analysed: named("colored:5"), Eigenvalue: "f1"}, "", render.Text, "Each root t of f1 has 3 Jordan cells of size 1.\nf1 = x^8 - 21 x^7")
	expect(t, &chains.Request{Analysed: piped(), Eigenvalue: "0"}, "0 0 M\n0 0 0", render.Text, "which has none")
}

func TestTooManyChainsAreRefusedBeforeTheAnalysis(t *testing.T) {
	small := run.With(t.Context(), run.Options{MaxMemory: 1 << 20})
	err := (&chains.Request{Analysed: named("colored:5")}).Prepare(small, &job.Env{})
	if !errors.Is(err, run.ErrLimit) || !strings.Contains(err.Error(), "--eigenvalue") {
		t.Errorf("all chains: %v", err)
	}
	if _, err := answer(small, &chains.Request{Analysed: named("colored:5"), Eigenvalue: "1"}, "", render.Text); err != nil {
		t.Errorf("the cure: %v", err)
	}
}

func TestRootsAppearInJSONOnlyWhenAsked(t *testing.T) {
	const m = "[[1,1,0],[-1,1,0],[0,0,1/3]]"
	expect(t, &jordan.Request{Analysed: piped(), Digits: new(3)}, m, render.JSON,
		`"digits":3`, `"roots":[{"real":"0.333","imaginary":"0"}]`, `"roots":[{"real":"1.00","imaginary":"-1.00"},{"real":"1.00","imaginary":"1.00"}]`)
	expect(t, &jordan.Request{Analysed: piped(), Digits: new(3)}, m, render.CSV, "1,1,1,1.00,-1.00,x^2 - 2")
	expect(t, &jordan.Request{Analysed: piped()}, m, render.Text, "roots, to 6 digits:\nx^2 - 2 x + 2: 1.00000 ± 1.00000i\n")
	expect(t, &jordan.Request{Analysed: piped(), Digits: new(0)}, m, render.Text, "error: the number of digits must be at least 1")
	if out := must.Value(answer(t.Context(), &jordan.Request{Analysed: piped()}, m, render.JSON)); strings.Contains(out, "roots") || strings.Contains(out, "digits") {
		t.Errorf("a field that nobody asked for:\n%s", out)
	}
}

func TestTheTextLeavesOutRootsThatTakeLong(t *testing.T) {
	const n = value.MaxShownDegree + 1
	m := fmt.Sprintf("%d %[1]d M\n1 %[1]d 2\n", n) // The companion matrix of x^n - 2.
	for i := 1; i < n; i++ {
		m += fmt.Sprintf("%d %d 1\n", i+1, i)
	}
	m += "0 0 0"
	expect(t, &jordan.Request{Analysed: piped()}, m, render.Text, "The roots of 1 factor take longer: ask for them with --digits.")
	expect(t, &jordan.Request{Analysed: piped(), Digits: new(5)}, m, render.Text, " 1.0069\n")
}

func TestTheSpectrumMarksTheLargestCells(t *testing.T) {
	expect(t, &jordan.Plot{Request: jordan.Request{Analysed: piped()}}, "[[1,1,0,0],[0,1,1,0],[0,0,1,0],[0,0,0,2]]", render.SVG, "not defective", "largest cell 3")
	expect(t, &jordan.Plot{Request: jordan.Request{Analysed: piped()}}, "[[0,1e500],[-1e500,0]]", render.SVG, "Im λ / 1e499")
	for _, m := range []string{"0 0 M\n0 0 0", "[[0]]", "[[1,1e-30],[2e-30,1]]"} {
		expect(t, &jordan.Plot{Request: jordan.Request{Analysed: piped()}}, m, render.SVG, "</svg>")
	}
}

func TestACellShowsInACountAsAFactorN(t *testing.T) {
	const cell = "[[1/2,1,0],[0,1/2,1],[0,0,1/2]]" // The corner of its power is C(n, 2)/2^(n-2).
	recurrence := func(from, to string) *recurrence.Request {
		return &recurrence.Request{Command: "matrix", Analysed: piped(), From: from, To: to, Terms: 6}
	}
	expect(t, recurrence("3", "1"), cell, render.Text, "order 3", "0, 0, 1, 3/2, 3/2, 5/4\n", "A factor n^2 comes with the eigenvalue 1/2", "at least 3")
	expect(t, recurrence("2", "1"), cell, render.JSON, `"order":2`, `"power":1`)
	expect(t, recurrence("1", "1"), cell, render.Text, "order 1", "No eigenvalue comes with a factor n.")
	expect(t, recurrence("1", "3"), cell, render.JSON, `"order":0`, `"terms":["0","0","0","0","0","0"],"eigenvalues":[]`)
	expect(t, recurrence("2", "1"), "[[0,7],[0,0]]", render.Text, "holds for n ≥ 2:\na(n) = 0\n", "0, 7, 0, 0, 0, 0")
	expect(t, recurrence("4", "1"), cell, render.Text, `error: --from: there is no state "4"`)
	expect(t, recurrence("1", "up"), cell, render.Text, "error: --to: the states of the matrix have no labels")
	expect(t, recurrence("1", ""), cell, render.Text, "error: name both states")
}

func TestStatesAreFoundByLabel(t *testing.T) {
	for _, label := range []string{"3", "|+1;-;-0>", "+1;-;-0", "<+1; −; −0|"} {
		expect(t, &recurrence.Request{Analysed: named("colored:3"), From: "|+1;+;+2>", To: label}, "", render.JSON, `"from":"2","to":"3"`)
	}
	expect(t, &recurrence.Request{Analysed: named("colored:3"), From: "|+1;+;+3>", To: "1"}, "", render.Text, "error: --from: colored:3 has no state")
}

func TestPowers(t *testing.T) {
	for _, c := range []struct {
		input    string
		exponent int
		want     string
	}{
		{"[[1,1],[1,0]]", 50, "Mat([20365011074, 12586269025; 12586269025, 7778742049])"},
		{"[[1/2,1],[0,1/2]]", 5, "Mat([1/32, 5/16; 0, 1/32])"},
		{"[[0,1/2],[2,0]]", 1<<62 + 1, "Mat([0, 1/2; 2, 0])"},
		{"[[1,1],[0,1]]", 1e18, "Mat([1, 1000000000000000000; 0, 1])"},
		{"[[0,1/3],[0,0]]", 2, "Mat([0, 0; 0, 0])"},
		{"[[0,5],[0,0]]", 0, "Mat([1, 0; 0, 1])"},
		{"[[2]]", -1, "error: --power must be 0 or more"},
		{"[[1,1],[1,0]]", 1e15, "over the limit"},
	} {
		expect(t, &entries.Request{Source: source.Source{Name: "-"}, Power: &c.exponent}, c.input, render.PARI, c.want)
	}
}

func TestVerifySaysHowMuchIsEstablished(t *testing.T) {
	certify := func(m string, complete bool) string {
		return must.Value(answer(t.Context(), &certificates.Certificate{Analysed: piped(), Complete: complete}, m, render.JSON))
	}
	const defective = "[[1,1,0],[0,1,0],[0,0,1]]"
	whole := certify(defective, true)
	expect(t, &certificates.Verify{Certificate: "-"}, whole, render.Text, "one Jordan cell of size 2 and one Jordan cell of size 1", "is complete", "not diagonalizable")
	expect(t, &certificates.Verify{Certificate: "-"}, whole, render.JSON, `"valid":true,"complete":true`)
	expect(t, &certificates.Verify{Certificate: "-"}, certify("[[0,1],[1,0]]", true), render.Text, "and the matrix is diagonalizable")
	expect(t, &certificates.Verify{Certificate: "-"}, certify(defective, false), render.JSON, `"valid":true,"cells"`)
	boastful := strings.Replace(certify(defective, false), `"source"`, `"complete": true, "source"`, 1)
	expect(t, &certificates.Verify{Certificate: "-"}, boastful, render.JSON, `"valid":true,"complete":false`)
	expect(t, &certificates.Verify{Certificate: "-"}, boastful, render.Text, "add up to the dimension 2, not 3")
	expect(t, &certificates.Verify{Certificate: "-"}, strings.Replace(whole, `"size": 2`, `"size": 2, "Size": 1`, 1), render.Text, `the key "Size" must be in plain lower case`)
	expect(t, &certificates.Verify{Certificate: "-"}, strings.Replace(whole, `"size": 2`, `"size": 2, "size": 2`, 1), render.Text, `the key "size" stands twice`)
	expect(t, &certificates.Verify{Certificate: "-"}, strings.Replace(whole, `"size": 2`, `"size": 2, "note": [null, {"size": 1}]`, 1), render.Text, "is complete")
}

func TestDocumentsFitTheSchemaAndComeBackFromTheirRequests(t *testing.T) {
	path := filepath.Join(t.TempDir(), "c.json")
	must.Succeed(os.WriteFile(path, []byte(must.Value(answer(t.Context(), &certificates.Certificate{Analysed: named("colored:3"), Complete: true}, "", render.JSON))), 0o666))
	t.Chdir(filepath.Join("..", "..", ".."))
	schema := must.Value(jsonschema.NewCompiler().Compile(filepath.Join("docs", "schema.json")))
	t.Chdir(filepath.Dir(path))
	for key, r := range map[string]job.Request{
		"chains":            &chains.Request{Analysed: named("colored:3"), Eigenvalue: "(x-1)(x^2-4x+1)", Left: true, Digits: new(4)},
		"jordan":            &jordan.Request{Analysed: named("colored:5"), Digits: new(9)},
		"plot-spectrum":     &jordan.Plot{Request: jordan.Request{Analysed: named("colored:3")}},
		"certificate":       &certificates.Certificate{Analysed: named("colored:3"), Complete: true},
		"exp":               &closed.Exp{Source: source.Source{Name: "link:4"}},
		"powers":            &closed.Powers{Source: source.Source{Name: "colored:3"}},
		"frobenius":         &similar.Frobenius{Source: source.Source{Name: "link:4", At: "beta^2+8"}, Transformation: true},
		"similar":           &similar.Request{First: source.Source{Name: "colored:3"}, Second: source.Source{Name: "colored:3"}},
		"verify":            &certificates.Verify{Certificate: "c.json"},
		"recurrence/matrix": &recurrence.Request{Command: "matrix", Analysed: named("colored:3"), From: "+1;+;+2", To: "3", Terms: 4},
		"matrix":            &entries.Request{Source: source.Source{Name: "colored:3"}, Power: new(3)},
	} {
		text := must.Value(answer(t.Context(), r, "", render.JSON))
		if err := schema.Validate(must.Value(jsonschema.UnmarshalJSON(bytes.NewReader([]byte(text))))); err != nil {
			t.Errorf("%s: %v", key, err)
		}
		again := Kinds[key]()
		must.Succeed(json.Unmarshal(must.Value(job.ReadDocument(t.Context(), strings.NewReader(text))).Request, again))
		if must.Value(answer(t.Context(), again, "", render.JSON)) != text {
			t.Errorf("%s: the stored request gives another document", key)
		}
	}
}
