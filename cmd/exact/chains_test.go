package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
	"github.com/exact-webs/exact/poly"
)

// plantedForms lists the powers of factors whose companion matrices make up each matrix.
var plantedForms = [][]string{
	{},
	{"2x-1"},
	{"(x-2)^2", "(x-2)^2", "(x-2)^2", "x-2", "x+1"},
	{"x^4", "x^2", "x^2", "x"},
	{"(3x-1)^3", "3x-1", "(2x+5)^2"},
	{"(x^2-2)^2", "(x^2-2)^2", "x^2-2"},
	{"(x^2+1)^2", "x^2+x+1", "(x-1)^2"},
	{"(3x^2-2x-2)^2", "2x-1"},
	{"(x^3-x-1)^2", "x^3-x-1", "x^2-3"},
	{"(2x^5-x-3)^2", "x"},
}

// plant returns a dense matrix with the given elementary divisors, as a list of rows.
func plant(powers []string) string {
	var factors []poly.Poly
	for _, text := range powers {
		factors = append(factors, must.Value(poly.Parse(text)))
	}
	n := poly.Product(factors...).Degree()
	a, first := make([]big.Rat, n*n), 0
	for _, f := range factors {
		for i, c := range f.Monic()[:f.Degree()] {
			a[(first+i)*n+first+f.Degree()-1].Neg(c)
			if i > 0 {
				a[(first+i)*n+first+i-1].SetInt64(1)
			}
		}
		first += f.Degree()
	}
	r := rand.New(rand.NewPCG(1, 1))
	for range 3 * n * min(n-1, 1) {
		pair := r.Perm(n)
		for k := range n {
			a[pair[0]*n+k].Add(&a[pair[0]*n+k], &a[pair[1]*n+k])
		}
		for k := range n {
			a[k*n+pair[1]].Sub(&a[k*n+pair[1]], &a[k*n+pair[0]])
		}
	}
	text := fmt.Sprintf("%d %d M\n", n, n)
	for k := range a {
		text += fmt.Sprintf("%d %d %s\n", k/n+1, k%n+1, a[k].RatString())
	}
	return text + "0 0 0\n"
}

// checkSimilarities has a system run the statement on M and [S, J], right and left. It must print 1.
func checkSimilarities(t *testing.T, format, preamble, statement, interpreter string) {
	dir, script := t.TempDir(), preamble
	for _, form := range plantedForms {
		writeFile(dir, "m.sms", plant(form))
		export := func(command string) string {
			return strings.TrimSpace(succeed(t, dir, "exact "+command+" m.sms --format "+format))
		}
		m := export("matrix")
		script += fmt.Sprintf(statement, m, export("chains")) + fmt.Sprintf(statement, "transposed("+m+")", export("chains --left"))
	}
	writeFile(dir, "script", script)
	if got := succeed(t, dir, interpreter+" < script"); got != strings.Repeat("1\n", 2*len(plantedForms)) {
		t.Errorf("two lines for each form, all 1:\n%s", got)
	}
}

func TestPARIConfirmsTheSimilarity(t *testing.T) {
	t.Parallel()
	need(t, "gp")
	checkSimilarities(t, "pari", "transposed = mattranspose;\n", "M = %s; [S, J] = %s; print(#S == #M && M*S == S*J && matdet(S) != 0)\n", "gp -q -f")
}

func TestSymPyConfirmsTheSimilarity(t *testing.T) {
	needs.CI(t)
	t.Parallel()
	checkSimilarities(t, "sympy", `from sympy import *
from sympy.polys.matrices import DomainMatrix
transposed = lambda m: m.T
def check(M, pair):
    S, J = pair
    rank = len(DomainMatrix.from_Matrix(S, extension=True).to_field().rref()[1]) if M.rows else 0
    print(int(S.shape == M.shape and (M*S - S*J).expand() == zeros(M.rows) and rank == M.rows))
`, "check(%s, %s)\n", needs.Python(t, "sympy"))
}

func TestChainsInLaTeXCompileAndStayOnThePage(t *testing.T) {
	t.Parallel()
	need(t, "pdflatex")
	for _, command := range []string{"chains colored:3", "chains colored:5 --eigenvalue 'x^2-3*x+1'", "chains lieb:3 --left", "jordan colored:5 --digits 30"} {
		if log := succeed(t, t.TempDir(), "exact "+command+" --output d.tex && pdflatex -halt-on-error -interaction=nonstopmode d.tex"); strings.Contains(log, "Overfull") {
			t.Errorf("%s runs off the page:\n%.1500s", command, log[strings.Index(log, "Overfull"):])
		}
	}
}

// forge changes a complete certificate, and hands it to both verifiers. The change is Python,
// on the list w of witnesses and the result r, and may leave the text of the file in text.
func forge(t *testing.T, changes map[string]string, check func(name, output string, status int) bool) {
	need(t, "python3")
	dir := t.TempDir()
	writeFile(dir, "m.sms", plant([]string{"(2x-1)^2", "2x-1", "2x-1", "x^2-2", "x^2-2"}))
	succeed(t, dir, "exact jordan m.sms --certificate true.json --complete && exact matrix m.sms --format mtx > m.mtx")
	script := "import json\n"
	for name, change := range changes {
		script += fmt.Sprintf("text = open('true.json').read()\nd = json.loads(text)\nr = d['result']\nw = r['witnesses']\nold = text\n%s\n", change)
		script += fmt.Sprintf("open(%q, 'w', encoding='utf-8').write(json.dumps(d) if text == old else text)\n", name+".json")
	}
	writeFile(dir, "forge.py", script)
	succeed(t, dir, "python3 forge.py")
	for name := range changes {
		for _, verifier := range []string{"exact verify", "python3 '" + filepath.Join(root, "scripts", "check_certificate.py") + "'"} {
			if output, status := shell(t, dir, verifier+" '"+name+".json' m.mtx"); !check(name, output, status) || strings.Contains(output, "Traceback") {
				t.Errorf("%s on %q: status %d\n%s", verifier, name, status, output)
			}
		}
	}
}

// The witnesses are those of the cells 2, 1, 1 at 1/2, and 1, 1 at ±√2.
func TestNoForgeryIsCalledComplete(t *testing.T) {
	t.Parallel()
	forge(t, map[string]string{
		"true":        "pass",
		"true basis":  `w[0]["vector"] = [str(int(x) + 5 * int(y)) for x, y in zip(w[0]["vector"], w[1]["vector"])]; w.reverse()`,
		"true factor": `w[1]["factor"]["coefficients"] = ["2", "-4"]`,
		"dropped":     "del w[1]",
		"none":        "w.clear()",
		"added":       "w.append(w[1])",
		"repeated":    "w[2] = w[1]",
		"rescaled":    `w[2] = {**w[1], "factor": {**w[1]["factor"], "coefficients": ["2", "-4"]}}`,
		"combination": `w[0] = {**w[1], "vector": [str(int(x) + int(y)) for x, y in zip(w[1]["vector"], w[2]["vector"])]}; w.append(w[0])`,
		"irrational":  `w[4]["vector"] = [str(3 * int(x)) for x in w[3]["vector"]]`,
		"square":      `w[0]["factor"]["coefficients"], w[0]["size"] = ["1/4", "-1", "1"], 1`,
		"shared root": `w[3]["vector"] = [str(int(x) + int(y)) for x, y in zip(w[3]["vector"], w[1]["vector"])]; w[3]["factor"]["coefficients"] = ["2", "-4", "-1", "2"]; del w[2]`,
	}, func(name, output string, status int) bool {
		if strings.HasPrefix(name, "true") {
			return status == 0 && strings.Contains(output, "complete: there are no other cells, and the matrix is not diagonalizable")
		}
		return status < 2 && !strings.Contains(output, "complete")
	})
}

func TestBothVerifiersRefuseDamage(t *testing.T) {
	needs.CI(t)
	t.Parallel()
	forge(t, map[string]string{
		"capital":      `w[0]["Size"] = 1`,
		"only capital": `w[0]["SIZE"] = w[0].pop("size")`,
		"long s":       `w[0]["\u017fize"] = 1`,
		"top":          `d["Result"] = r`,
		"twice":        `text = text.replace('"size": 2', '"size": 3, "size": 2')`,
		"escaped":      `text = text.replace('"size": 2', '"size": 3, "\\u0073ize": 2')`,
		"dimension":    `r["dimension"] = 9`,
		"exponent":     `w[0]["factor"]["coefficients"][0] = "1e99999999"`,
		"bare":         `text = text.replace('"size": 2', '"size": 1e99999999')`,
		"infinity":     `w[0]["vector"][0] = float("inf")`,
		"named":        `w[0]["factor"]["coefficients"][0] = "Infinity"`,
		"number":       `w[0]["vector"][0] = 1`,
		"fraction":     `w[0]["vector"][0] = "1/2"`,
		"underscore":   `w[0]["vector"][0] = "1_0"`,
		"null":         `w[0]["factor"]["low"] = None`,
		"boolean":      `w[1]["size"] = True`,
		"float":        `w[0]["size"] = 2.0`,
		"string":       `w[0]["vector"] = "12345678"`,
		"object":       `r["witnesses"] = {}`,
		"low":          `w[0]["factor"]["low"] = 10**9`,
		"kind":         `d["kind"] = "jordan"`,
		"schema":       `d["schema"] = 2`,
		"deep":         `text = "[" * 100000`,
	}, func(name, output string, status int) bool {
		// To exact, another dimension means another matrix.
		return status == 2 || name == "dimension" && status == 1 && strings.Contains(output, "certificate rejected")
	})
}
