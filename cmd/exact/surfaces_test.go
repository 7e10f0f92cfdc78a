package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/needs"
)

const isingMatrix = "[exp(K+h), exp(-K); exp(-K), exp(K-h)]"

func TestBothCheckersTakeSeveralSymbols(t *testing.T) {
	t.Parallel()
	needs.Python(t)
	for _, matrix := range []string{strings.Replace(fieldMatrix, "E(5)", "h", 1), isingMatrix, "[x, z/(x+t); 1, t]", "[0, g; g^2, 0]"} {
		dir := t.TempDir()
		writeFile(dir, "m.txt", matrix)
		succeed(t, dir, "exact jordan m.txt --certificate cells.json --complete && exact matrix m.txt -o m.json && "+
			"exact exceptional m.txt --certificate list.json -o e.json && exact golden check cells.json list.json e.json")
		for _, verifier := range verifiers() {
			for _, file := range []string{"cells.json", "list.json"} {
				if out := succeed(t, dir, fmt.Sprintf(verifier, file)); !strings.Contains(out, "complete: ") {
					t.Errorf("%s on %s of %s:\n%s", verifier, file, matrix, out)
				}
			}
		}
	}
}

// The matrix has a cell that splits on b, a branch on c, and a mere crossing on a. Its charts
// are the generic one, and those on a, b and c.
func TestNoForgedListIsCalledComplete(t *testing.T) {
	t.Parallel()
	needs.CI(t)
	needs.Python(t)
	dir := t.TempDir()
	writeFile(dir, "m.txt", "[0, a*c, 0, 0; a, 0, 0, 0; 0, 0, 1, b; 0, 0, 0, 1]")
	succeed(t, dir, "exact exceptional m.txt --certificate c.json && exact matrix m.txt -o m.json")
	for _, change := range []string{
		`del r["points"][0]`,
		`del r["points"][1]`,
		`r["poles"] = [r["points"].pop()["at"]]`,
		`del r["charts"][1]`,
		`del r["charts"][0]`,
		`r["generic"] = [{"size": 1, "count": 4}]`,
		`r["points"][0]["cells"] = r["generic"]`,
		`r["charts"][0]["chains"].pop()`,
		`r["charts"][0]["chains"][2] = r["charts"][0]["chains"][1]`,
		`r["charts"][1]["on"] = r["points"].pop(0)["at"]`,
		`r["charts"][1]["on"] = r["points"].pop(1)["at"]`,
		`r["charts"].append({"on": r["points"].pop(0)["at"], "chains": r["charts"][0]["chains"]})`,
	} {
		forgeByScript(t, dir, change)
		for _, verifier := range verifiers() {
			out, status := shell(t, dir, fmt.Sprintf(verifier, "f.json"))
			if status != 1 || strings.Contains(out, "complete") || strings.Contains(out, "Traceback") {
				t.Errorf("%s after %s: status %d\n%s", verifier, change, status, out)
			}
		}
	}
}

func TestAnExponentialAtARootIsExportedAsThatRoot(t *testing.T) {
	t.Parallel()
	needs.Program(t, "gp")
	dir := t.TempDir()
	writeFile(dir, "m.txt", "[exp(K), 1; 1, 0]")
	export := succeed(t, dir, "exact matrix m.txt --at 'exp(K)^2+3' --format pari")
	writeFile(dir, "check.gp", "{M = "+export+";}\nprint(M[1, 1]^2 == -3)")
	if out := succeed(t, dir, "gp -q -f < check.gp"); out != "1\n" {
		t.Errorf("PARI says %s of %s", out, export)
	}
}

// Times its denominator, each matrix has a cell of size 2 where the symbol is 0.
func TestNoCellsAreShownWhereTheMatrixIsUndefined(t *testing.T) {
	t.Parallel()
	needs.Python(t)
	for symbol, matrix := range map[string]string{"b": "[0, 1/b; a, 0]", "exp(K)": "[0, 1; exp(K), 0]"} {
		dir := t.TempDir()
		writeFile(dir, "m.txt", matrix)
		succeed(t, dir, "exact exceptional m.txt --certificate c.json && exact matrix m.txt -o m.json")
		forgeByScript(t, dir, `h = P("`+symbol+`", 0, 1)
r["points"].append({"at": h, "cells": [{"size": 2, "count": 1}]})
r["charts"].append({"on": h, "chains": [{"factor": P("x", 0, 1), "size": 2, "vector": ["0", "1"]}]})`)
		for _, verifier := range verifiers() {
			out, status := shell(t, dir, fmt.Sprintf(verifier, "f.json")+" 2>&1")
			if status != 1 || !strings.Contains(out, "the matrix is undefined at") {
				t.Errorf("%s for %s: status %d\n%s", verifier, matrix, status, out)
			}
		}
	}
}

// The charts of the first matrix hold without its pole, and those of the second only with it.
func TestAListThatLacksAPoleIsRejected(t *testing.T) {
	t.Parallel()
	needs.Python(t)
	for _, matrix := range []string{"[1/g, 1; 0, 2/g]", "[0, 1/g; 1, 0]", "[1/(a*(b + 1)^2), 0; 0, exp(-K)]"} {
		dir := t.TempDir()
		writeFile(dir, "m.txt", matrix)
		succeed(t, dir, "exact exceptional m.txt --certificate c.json && exact matrix m.txt -o m.json")
		forgeByScript(t, dir, `r["poles"].pop()`)
		for _, verifier := range verifiers() {
			succeed(t, dir, fmt.Sprintf(verifier, "c.json"))
			if out, status := shell(t, dir, fmt.Sprintf(verifier, "f.json")); status != 1 || !strings.Contains(out, "a pole is not listed") {
				t.Errorf("%s for %s: status %d\n%s", verifier, matrix, status, out)
			}
		}
	}
}

func TestSymPyConfirmsExportsWithExponentials(t *testing.T) {
	t.Parallel()
	python := needs.Python(t, "sympy")
	dir := t.TempDir()
	writeFile(dir, "m.txt", "[cosh(J/T), sin(theta/2); 1/(a + 1), exp(-2*J/T)]")
	writeFile(dir, "check.py", `from sympy import *
J, T, theta, a, x = symbols("J T theta a x")
def load(name):
    *head, last = open(name).read().strip().splitlines()
    exec("\n".join(head), globals())
    return eval(last)
M = Matrix([[cosh(J/T), sin(theta/2)], [1/(a + 1), exp(-2*J/T)]])
S, D = load("m.py"), load("chi.py") - (x*eye(2) - M).det()
at = {J: 0.3, T: 0.7, theta: 1.1, a: 2, x: 5}
print((S - M).subs(at).evalf().norm() < 1e-12, abs(D.subs(at).evalf()) < 1e-12)
`)
	out := succeed(t, dir, "exact matrix m.txt --format sympy > m.py && exact charpoly m.txt --format sympy > chi.py && "+python+" check.py")
	if !strings.HasSuffix(out, "True True\n") {
		t.Errorf("SymPy says %s", out)
	}
}
