package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/needs"
)

// fieldMatrix has cells of the sizes 2 and 1 at i·g.
const fieldMatrix = "[I*g, h, 0, 0, 1; 0, I*g, 0, 0, 0; 0, 0, I*g, 0, 0; 0, 0, 0, 0, 1/(g+1); 0, 0, 0, E(5)/g, 0]"

func verifiers() []string {
	return []string{"exact verify %s m.txt", "python3 '" + filepath.Join(root, "scripts", "check_certificate.py") + "' %s m.json"}
}

func TestCertificatesOverEachKindOfRing(t *testing.T) {
	t.Parallel()
	need(t, "python3")
	for _, flags := range []string{"--set h=g", "--set h=1 --at 2", "--set 'h=sqrt(2)' --set g=1", "--set h=1 --at 'g^2-I*g-3'"} {
		dir := t.TempDir()
		writeFile(dir, "m.txt", fieldMatrix)
		succeed(t, dir, fmt.Sprintf("exact jordan m.txt %s --certificate c.json --complete && exact matrix m.txt %[1]s -o m.json && exact golden check c.json m.json", flags))
		for _, verifier := range append(verifiers(), "exact verify %s") {
			if out := succeed(t, dir, fmt.Sprintf(verifier, "c.json")); !strings.Contains(out, "complete: there are no other cells, and the matrix is not diagonalizable") {
				t.Errorf("%s with %s:\n%s", verifier, flags, out)
			}
		}
	}
}

// The witnesses are those of the cells 2 and 1 at i·g, and of a pair of simple eigenvalues.
func TestNoForgeryOverAFieldIsCalledComplete(t *testing.T) {
	needs.CI(t)
	t.Parallel()
	need(t, "python3")
	dir := t.TempDir()
	writeFile(dir, "m.txt", strings.NewReplacer("h", "1", "E(5)", "1").Replace(fieldMatrix))
	succeed(t, dir, "exact jordan m.txt --certificate c.json --complete && exact matrix m.txt -o m.json")
	for change, status := range map[string]int{
		`del w[1]`: 0,
		`w[1]["vector"] = [{"variable": "I", "low": 0, "coefficients": ["0", "1"]}, "0", "0", "0", "0"]`: 0,
		`w[0]["size"] = 1`:                1,
		`w[1]["size"] = 2`:                1,
		`w[2]["factor"] = w[0]["factor"]`: 1,
		`w[0]["factor"]["coefficients"] = [{"variable": "g", "low": 2, "coefficients": ["-1"]}, {"variable": "g", "low": 1, "coefficients": [{"variable": "I", "low": 0, "coefficients": ["0", "-2"]}]}, "1"]; w[0]["size"] = 1`: 1,
		`w[1]["vector"][2] = {"variable": "sqrt(3)", "low": 0, "coefficients": ["0", "1"]}`: 1,
		`d["result"]["hash"] = "sha256:" + "0" * 64`:                                        1,
		`w[0]["vector"][0] = "1.5"`:                                                         2,
		`w[0]["vector"][0] = {}`:                                                            2,
	} {
		forgeByScript(t, dir, change)
		for _, verifier := range verifiers() {
			if out, got := shell(t, dir, fmt.Sprintf(verifier, "f.json")); got != status || strings.Contains(out, "complete") || strings.Contains(out, "Traceback") {
				t.Errorf("%s after %s: status %d\n%s", verifier, change, got, out)
			}
		}
	}
}

func TestPARIConfirmsExportedChainsOverAField(t *testing.T) {
	t.Parallel()
	need(t, "gp")
	dir := t.TempDir()
	writeFile(dir, "m.txt", "[I*gamma, 1, 0; 1/(gamma - 2), -I*gamma, 0; sqrt(2), 0, 1]")
	for _, source := range []string{"m.txt", "m.txt --at 3", "link:4", "link:4 --at 'sqrt(2)'"} {
		m, pair := succeed(t, dir, "exact matrix --format pari "+source), succeed(t, dir, "exact chains --format pari "+source)
		writeFile(dir, "check.gp", fmt.Sprintf("gamma_; beta;\n{M = %s; [S, J] = %s;}\nprint(M*S == S*J && matdet(S) != 0)", m, pair))
		if out := succeed(t, dir, "gp -q -f < check.gp"); out != "1\n" {
			t.Errorf("%s: PARI says %s", source, out)
		}
	}
}

func TestResultsWithUsersSymbolsCompileInLaTeX(t *testing.T) {
	t.Parallel()
	need(t, "pdflatex")
	dir := t.TempDir()
	writeFile(dir, "m.txt", "[I*γ_1, sqrt(2); E(5)/(1 - γ_1), -I*γ_1]")
	for _, command := range []string{"exceptional m.txt", "chains m.txt"} {
		succeed(t, dir, "exact "+command+" --output d.tex && pdflatex -halt-on-error -interaction=nonstopmode d.tex")
	}
}

// forgeByScript writes c.json to f.json and m.json to n.json, after a line of Python has changed
// them. There d is the certificate, r its result, w its witnesses, and m the result of the matrix.
func forgeByScript(t *testing.T, dir, change string) {
	t.Helper()
	writeFile(dir, "forge.py", `import json
d, n = json.load(open("c.json")), json.load(open("m.json"))
r, w, m = d["result"], d["result"].get("witnesses"), n["result"]
def P(variable, *c): return {"variable": variable, "low": 0, "coefficients": [x if type(x) is dict else str(x) for x in c]}
`+change+`
json.dump(d, open("f.json", "w"))
json.dump(n, open("n.json", "w"))
`)
	succeed(t, dir, "python3 forge.py")
}

// forgedFrom certifies a matrix in a new directory, and forges the certificate.
func forgedFrom(t *testing.T, matrix, flags, change string) (dir string) {
	t.Helper()
	need(t, "python3")
	dir = t.TempDir()
	writeFile(dir, "m.txt", matrix)
	succeed(t, dir, fmt.Sprintf("exact jordan m.txt %s --certificate c.json --complete && exact matrix m.txt %[1]s -o m.json", flags))
	forgeByScript(t, dir, change)
	return dir
}

func bothRefuse(t *testing.T, matrix, flags, change string, status int, cause string) {
	t.Helper()
	dir := forgedFrom(t, matrix, flags, change)
	for _, verifier := range verifiers() {
		if out, got := shell(t, dir, fmt.Sprintf(verifier, "f.json")+" 2>&1"); got != status || !strings.Contains(out, cause) {
			t.Errorf("%s after %s: status %d\n%s", verifier, change, got, out)
		}
	}
}

func TestAFactorHasOneMeaning(t *testing.T) {
	needs.CI(t)
	t.Parallel()
	const c = `c = w[0]["factor"]["coefficients"]; `
	bothRefuse(t, "[I, 1; 0, I]", "", c+`c[0] = P("I", {**c[0], "numerator": P("I", -7), "denominator": P("I", 1)})`, 2, "a value must be")
	bothRefuse(t, "[I, 1; 0, I]", "", c+`c[0]["times"] = "7"`, 2, "a value must be")
	bothRefuse(t, "[I, 1; 0, I]", "", c+`c[:] = ["1", P("I", 0, 1)]`, 1, "not monic")
	bothRefuse(t, "[0, g; 0, 0]", "", c+`c[0] = {"numerator": P("g", 0), "denominator": P("g", 0)}`, 1, "a denominator is zero")
	bothRefuse(t, "[0, I; 0, 0]", "", c+`c[:] = ["5", {"numerator": P("I", 1), "denominator": P("I", 0)}]`, 1, "witness 1")
	bothRefuse(t, "[g, 1; 0, g]", "--at g^2-2", c+`c[:] = [P("g", 0, 2, 0, -1), P("g", -2, 0, 1)]`, 1, "not monic")
}

func TestAFactorIsPrintedAsItWasChecked(t *testing.T) {
	t.Parallel()
	dir := forgedFrom(t, "[I, 0; 0, I]", "", `w[0]["factor"]["coefficients"] = [P("I", 0, 0, 0, 1), P("I", 0, 0, -1)]`)
	for i, want := range []string{"Each root of x - i has 2 Jordan cells of size 1.", "over Q(I)\n2 cells of size 1 at each root of [-I, 1]\ncomplete"} {
		if out := succeed(t, dir, fmt.Sprintf(verifiers()[i], "f.json")); !strings.Contains(out, want) {
			t.Errorf("want %q in\n%s", want, out)
		}
	}
}

func TestAnOtherDomainIsDamage(t *testing.T) {
	needs.CI(t)
	t.Parallel()
	const cause = "not that of its matrix"
	for _, change := range []string{`r["field"] = ["sqrt(7)"]`, `r["parameter"] = "h"`, `r["at"] = P("g", 5, 0, 1)`, `del r["at"]`} {
		bothRefuse(t, "[g, 1; 0, g]", "--at g^2-2", change, 2, cause)
	}
	bothRefuse(t, "[g, 1; 0, g]", "", `r["at"] = P("g", 5, 0, 1)`, 2, cause)
	bothRefuse(t, "[1, 1; 0, 1]", "", `r["parameter"] = "g"`, 2, cause)
}

// The hash tells the symbol I from the unit, but no other name of the field from a parameter.
func TestPythonTakesNoNumberForTheParameter(t *testing.T) {
	t.Parallel()
	const simple = `; w[:] = [{"factor": P("x", P(v, -1, 0, -1), 0, 1), "size": 1, "vector": ["1", "0"]}]`
	for change, want := range map[string]struct {
		status int
		cause  string
	}{
		`v = "I"; m.update(parameter=v, field=[]); r.update(parameter=v, field=[])` + simple: {1, "another matrix"},
		`m["parameter"] = r["parameter"] = "sqrt(2)"`:                                        {2, "plain name"},
		`m["field"] = r["field"] = ["I", "I"]`:                                               {2, "stands twice"},
	} {
		dir := forgedFrom(t, "[I, 1; 1, -I]", "", change)
		out, got := shell(t, dir, "mv n.json m.json && "+fmt.Sprintf(verifiers()[1], "f.json")+" 2>&1")
		if got != want.status || !strings.Contains(out, want.cause) {
			t.Errorf("after %s: status %d\n%s", change, got, out)
		}
	}
}

func TestSetTakesAListAndValuesWithCommas(t *testing.T) {
	dir := t.TempDir()
	writeFile(dir, "m.txt", "[g, h; 0, k]")
	want := succeed(t, dir, "echo '[1/2, 3; 0, 5]' | exact matrix - --format pari")
	if got := succeed(t, dir, "exact matrix m.txt --set 'g=Rational(1, 2), h=3' --set k=5 --format pari"); got != want {
		t.Errorf("%s, want %s", got, want)
	}
}
