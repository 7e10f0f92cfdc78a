package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/testkit/needs"
)

// exports pairs a command with an identity that its output, put for %s, satisfies. Each is
// written in the part of the syntax that PARI and SymPy share.
var exports = [][2]string{
	{"partition 4 4", "(%s) - (29 + 19*y^2 + y^4)"},
	{"partition 5 6 --basis w", "(%s) - (1728*(w + 1/w) + 124*(w + 1/w)^3 + (w + 1/w)^5)"},
	{"partition 600 2", "at2(%s) - at2(chebyshev)"},
	{"partition 2 2 --at 2/3", "36*(%s) - 205"},
	{"dimers 2 3 --alpha", "(%s) - (1 + 2*alpha^2)"},
	{"charpoly closed:1 --factor", "(%s) - (x - 1)^2*(x^2 - (a^2 + 4 + 1/a^2)*x + 1)"},
	{"charpoly closed:1 --at 1/2", "4*(%s) - (x - 1)^2*(4*x^2 - 33*x + 4)"},
	{"matrix closed:1", "determinant(%s) - 1"},
	{"matrix lieb:1", "determinant(%s) + 1"},
	{"recurrence dimers --rows 2", "(%s) - 1/(1 - x - x^2)"},
	{"webs 2 3 --boundary open-open", "second(%s) - 248"},
	{"table partition --rows 2 --cols 2..4:2", "third(second(%s)) - (5 + y^2)"},
	{"jordan colored:3", "third(third(%s)) - 2"},
	{"recurrence dimers --rows 2 --terms 5", "third(%s) - 2"},
	{"table trees --rows 3..4 --cols 3..5 --geometry strip --layout array", "third(second(%s)) - 4140081"},
	{"dimers 2 30000", "(%s) - fibonacci(30001)"},
	{"partition 1 2 --at -1e4400", "(%s)*10^4400 + 10^8800 + 1"},
	{"limit theta 1 --derivative 1 --series 9", "floor(atq(%s)*10^9) - floor(2*pi*eta3*10^9)"},
	{"limit probability --boundary open-closed --tau 1000 --loops 0..1 --digits 30", "floor(second(%s)*10^690) - floor(2*exp(-500*pi)*10^690)"},
}

// checkExports evaluates each identity in a system, which must print 0 for it.
func checkExports(t *testing.T, format, preamble, statement, interpreter string) {
	dir, script := t.TempDir(), preamble
	for _, e := range exports {
		identity := e[1]
		if format == "sympy" {
			identity = strings.ReplaceAll(identity, "^", "**")
		}
		export := succeed(t, dir, "exact "+e[0]+" --format "+format)
		if format == "pari" { // Python needs the end of the line, where a comment may stand.
			export = strings.TrimSpace(export)
		}
		script += fmt.Sprintf(statement, fmt.Sprintf(identity, export))
	}
	writeFile(dir, "script", script)
	if got := succeed(t, dir, interpreter+" < script"); got != strings.Repeat("0\n", len(exports)) {
		t.Errorf("not all are zero:\n%.3000s", got)
	}
}

func TestPARIReadsOurExpressions(t *testing.T) {
	need(t, "gp")
	checkExports(t, "pari", `pi = Pi; determinant = matdet; chebyshev = polchebyshev(600, 2, I*y/2);
at2(p) = subst(p, y, 2);
second(v) = v[2];
third(v) = v[3];
atq(f) = f(exp(-2*Pi));
eta3 = eta(I, 1)^3; eta3 = real(eta3);
`, "print(%s)\n", "gp -q -f")
}

func TestSymPyReadsOurExpressions(t *testing.T) {
	checkExports(t, "sympy", `from sympy import *
x, y, w, a, alpha = symbols("x y w a alpha")
determinant, at2, second, third = det, lambda p: p.subs(y, 2), lambda v: v[1], lambda v: v[2]
q = symbols("q")
atq, eta3 = lambda f: f.subs(q, exp(-2*pi)), (gamma(Rational(1, 4))/2/pi**Rational(3, 4))**3
chebyshev = (Matrix([[2, 1], [1, 0]])**600)[0, 0]
`, "print(cancel(%s))\n", needs.Python(t, "sympy"))
}

// gp and Python parse a sum recursively. Sage's expressions go through Python's compiler.
func TestALongSumLoads(t *testing.T) {
	need(t, "gp")
	need(t, "python3")
	const terms = 30000
	dir, sum := t.TempDir(), formula.Polynomial(formula.Symbol("y"), 0, slices.Repeat([]string{"-2", "3"}, terms/2))
	writeFile(dir, "sum.gp", formula.PARI.Write(sum))
	writeFile(dir, "sum.sage", strings.ReplaceAll(formula.Sage.Write(sum), "^", "**"))
	got := succeed(t, dir, `echo 'y = -1; print(read("sum.gp"))' | gp -q -f; python3 -c 'y = -1; print(eval(open("sum.sage").read()))'`)
	if got != strings.Repeat(fmt.Sprintln(-5*terms/2), 2) {
		t.Errorf("%.500s", got)
	}
}

func TestLaTeXCompilesAndStaysOnThePage(t *testing.T) {
	needs.CI(t)
	need(t, "pdflatex")
	for _, command := range []string{
		"partition 120 120", "partition 7 8 --basis w", "dimers 6 6 --alpha", "minpoly colored:7 --factor", "jordan colored:7", "charpoly closed:2",
		"matrix colored:3", "matrix colored:5", "webs 12 12 --boundary open-open", "table partition --rows 2,60 --cols 2,60", "recurrence dimers --rows 8",
		"limit probability --boundary open-closed --tau 1000 --digits 200", "limit trees --series 3", "spectrum closed:2", "paper",
		"matrix closed:2 --at 22/7", "matrix closed:3", "matrix open:2 --at 1e60", "matrix colored:7", "table dimers --rows 1..45 --cols 1..6 --layout array",
		"table partition --rows 2,30 --cols 2,30 --layout array", "table partition --rows 2..16:2 --diagonal --layout coefficients",
		"table partition --rows 2,30 --diagonal --layout coefficients", "jordan closed:1 --at '(a^4+6*a^2+1)*(a^2+1)'",
	} {
		t.Run(command, func(t *testing.T) {
			t.Parallel()
			log := succeed(t, t.TempDir(), "exact "+command+" --format latex --output d.tex && pdflatex -halt-on-error -interaction=nonstopmode d.tex && test -s d.pdf")
			if strings.Contains(log, "Overfull") {
				t.Errorf("it runs off the page:\n%.1500s", log[strings.Index(log, "Overfull"):])
			}
		})
	}
}

func TestFragmentsCompileWithThePackagesThatTheyName(t *testing.T) {
	need(t, "pdflatex")
	for _, command := range []string{
		"partition 4 4", "partition 40 40", "matrix colored:3", "matrix open:4", "webs 2 3 --boundary open-open", "jordan colored:5",
		"table dimers --rows 1..12 --cols 1..12 --layout array", "recurrence dimers --rows 4 --terms 60",
	} {
		dir := t.TempDir()
		fragment := succeed(t, dir, "exact "+command+" --format latex-fragment")
		preamble, _, _ := strings.Cut(fragment, "\n")
		preamble, named := strings.CutPrefix(preamble, "% This needs ")
		if !named {
			preamble = ""
		}
		writeFile(dir, "d.tex", `\documentclass{article}`+preamble+"\\begin{document}Before.\n\n"+fragment+`\end{document}`)
		if log := succeed(t, dir, "pdflatex -halt-on-error -interaction=nonstopmode d.tex"); strings.Contains(log, "Overfull") {
			t.Errorf("%s runs off the page:\n%.500s", command, log[strings.Index(log, "Overfull"):])
		}
	}
}

// Both verifiers get the same certificates, the true one and each forgery.
func TestBothVerifiersAgree(t *testing.T) {
	needs.CI(t)
	need(t, "python3")
	dir := t.TempDir()
	writeFile(dir, "m.txt", "[[1/2,0,0,0,0,0],[1/3,1/2,0,0,0,0],[0,0,0,2,0,0],[0,0,1,0,0,0],[0,0,1,0,0,2],[1,0,0,1,1,0]]")
	succeed(t, dir, "exact jordan m.txt --certificate true.json && exact matrix m.txt --format mtx > m.mtx && sed 's|1/3|1/5|' m.mtx > other.mtx")
	succeed(t, dir, "exact matrix m.mtx -o m.json && exact matrix other.mtx -o other.json")
	python := "python3 '" + filepath.Join(root, "scripts", "check_certificate.py") + "'"
	for forgery, change := range map[string]string{
		"":          "pass",
		"vector":    `w["vector"][2] = "77"`,
		"zero":      `w["vector"] = ["0"] * 6`,
		"larger":    `w["size"] = 3`,
		"smaller":   `w["size"] = 1`,
		"factor":    `w["factor"]["coefficients"][0] = "-1"`,
		"reducible": `w["factor"]["coefficients"] = ["1", "-5/2", "1"]`,
		"square":    `w["factor"]["coefficients"], w["size"] = ["1/4", "-1", "1"], 1`,
		"constant":  `w["factor"]["coefficients"] = ["1"]`,
		"matrix":    "pass",
	} {
		writeFile(dir, "forge.py", "import json\nd = json.load(open('true.json'))\nw = d['result']['witnesses'][0]\n"+change+"\njson.dump(d, open('c.json', 'w'))")
		succeed(t, dir, "python3 forge.py")
		matrix := map[bool]string{false: "m", true: "other"}[forgery == "matrix"]
		for _, verifier := range []string{"exact verify c.json %s.mtx", python + " c.json %s.mtx", python + " c.json %s.json"} {
			if out, status := shell(t, dir, strings.Replace(verifier, "%s", matrix, 1)); status != min(len(forgery), 1) || strings.Contains(out, "rejected") == (forgery == "") {
				t.Errorf("%s on the forgery %q: status %d\n%s", verifier, forgery, status, out)
			}
		}
	}
}
