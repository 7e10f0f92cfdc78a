package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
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
		writeFile(dir, "forge.py", "import json\nd = json.load(open('c.json'))\nw = d['result']['witnesses']\n"+change+"\njson.dump(d, open('f.json', 'w'))\n")
		succeed(t, dir, "python3 forge.py")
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
