package main

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/needs"
)

// A system loads exports from files, with nothing defined but its own names.
type system struct {
	format string
	// preamble defines ld(file), and similar(M, [S, J], P). That tells whether M S = S J, S is
	// invertible, and P is the characteristic polynomial of M.
	preamble string
	// confirm prints 1 if its argument is true, and loaded prints 1 once its argument has a value.
	confirm, loaded string
	interpreter     func(t *testing.T) string
}

var systems = []system{
	{
		format: "pari", confirm: "print(%s)\n", loaded: "print(type(%s) != \"\")\n",
		preamble: `ld(file) = read(file);
'sqrt2; \\ It now ranks above every parameter.
similar(M, pair, P) = my([S, J] = pair); M*S == S*J && matdet(S) != 0 && matdet(x*matid(#M) - M) == P;
`,
		interpreter: func(t *testing.T) string {
			needs.Program(t, "gp")
			return "gp -q -f < script"
		},
	},
	{
		format: "sympy", confirm: "print(int(%s))\n", loaded: "print(int(%s is not None))\n",
		preamble: `import sympy
def ld(path):
    sympy.sympify(open(path).read())
    return eval(open(path).read(), dict(vars(sympy)))
def at_a_point(e):
    roots = {r: r.evalf(50) for r in e.atoms(sympy.AlgebraicNumber)}
    return e.xreplace(roots).subs({s: sympy.Rational(sum(map(ord, s.name)), 97) for s in e.free_symbols}).evalf(50)
def similar(M, pair, P):
    M, S, J, P, x = map(at_a_point, (M, *pair, P, sympy.Symbol("x")))
    det = lambda m: abs(m.det(method="berkowitz").expand())
    chi = (x*sympy.eye(M.rows) - M).det(method="berkowitz")
    return max(abs(e.expand()) for e in [*(M*S - S*J), chi - P]) < 1e-30 and bool(det(S) > 1e-9)
`,
		interpreter: func(t *testing.T) string { return needs.Python(t, "sympy") + " script" },
	},
	{
		format: "sage", confirm: "print(int(%s))\n", loaded: "print(int(%s is not None))\n",
		preamble: `def ld(path):
    return sage_eval(open(path).read())
def similar(M, pair, P):
    S, J = pair
    simplified = lambda e: e.simplify_full() if hasattr(e, "simplify_full") else e
    zero = lambda e: bool(simplified(e) == 0)
    return all(map(zero, (M*S - S*J).list())) and not zero(S.det()) and zero((7 - M).det() - P(x=7))
`,
		interpreter: func(t *testing.T) string {
			if os.Getenv("EXACT_SAGE") == "" {
				t.Skip("Sage is too large for CI: set EXACT_SAGE to run it")
			}
			return "cp script script.sage && sage script.sage"
		},
	},
}

// exportFiles are matrices with names that some system has taken.
var exportFiles = map[string]string{
	"lambda.txt": "[I*lambda, 1; 1, -I*lambda]",
	"norm.txt":   "[norm, 1, 0; 0, 1/norm, 1; 0, 0, 2]",
	"e.txt":      "[e, 1; 2, sqrt(2)]",
	"sqrt2.txt":  "[sqrt2, 1; 0, sqrt(2)]",
	"unity.txt":  "[exp(2*pi*I/3), 1; t, 1]",
	"matrix.txt": "[matrix, 1; 0, 1]",
	"three.txt":  "[lambda, norm; sqrt(2)*e, lambda]",
	"ising.txt":  "[exp(K + h), exp(-K); exp(-K), exp(K - h)]",
	"angle.txt":  "[cos(theta), sin(theta); 0, 1]",
	"rule.txt":   "[lambda, 0, 0, 0; 0, norm, e, 0; 0, e, norm, 0; 0, 0, 0, lambda]",
}

// exportedSources are given to matrix, chains and charpoly.
var exportedSources = []string{
	"link:4 --at 'beta^2+8'", "closed:1 --at 'a^4+6*a^2+1'", "link:4 --at 'beta^3-beta-1'", "closed:1", "colored:3",
	"lambda.txt", "lambda.txt --at 'lambda^2-2'", "lambda.txt --at 'lambda^2-I'", "norm.txt", "norm.txt --at 'norm^2+norm+1'",
	"e.txt", "e.txt --at 'e^3-sqrt(2)'", "sqrt2.txt", "unity.txt", "unity.txt --at 't^2-5'", "matrix.txt --at 'matrix^2-3'",
	"three.txt", "three.txt --set lambda=1 --set e=2 --at 'norm^2-3'", "ising.txt", "angle.txt",
	"ising.txt --set h=0 --at 'exp(K)^2+3'", "rule.txt --chain 2", "rule.txt --row 2 --periodic --sector 1",
}

// otherExports has one of each other kind.
var otherExports = []string{
	"exp colored:3", "exp unity.txt", "exp link:4 --at 'beta^2+8'", "exp colored:3 --time 1/3", "matrix lieb:3 --power n",
	"matrix lambda.txt --power n --at 2", "matrix lambda.txt --power 3", "frobenius norm.txt", "similar e.txt e.txt --at 'e^2-3'",
	"chains colored:3 --digits 5", "recurrence matrix lambda.txt --trace",
	"partition 4 4", "partition 5 6 --basis w", "dimers 2 3 --alpha", "trees 3 3", "webs 2 3 --boundary open-open",
	"minpoly norm.txt --factor", "minpoly link:4 --at 'beta^2+8'", "matrix colored:3 --power 3", "spectrum closed:2 --z 1/3",
	"jordan lambda.txt", "jordan link:4 --at '(beta^2+8)*(beta^2-2)'", "jordan colored:3 --digits 5",
	"exceptional norm.txt --digits 5", "exceptional lambda.txt", "limit eta --series 3", "limit theta 1 --derivative 1 --series 3",
	"limit probability --boundary open-closed --tau 1000", "table partition --rows 2..3 --cols 2", "table dimers --rows 2 --cols 2..3 --alpha --layout array",
	"table partition --rows 2..3 --cols 2 --layout coefficients", "recurrence dimers --rows 3", "recurrence matrix colored:3 --from 1 --to 3",
	"exceptional three.txt", "exceptional ising.txt --set h=0", "jordan ising.txt", "vertex rule.txt 2 2 --geometry torus",
	"table vertex rule.txt --rows 1..2 --cols 2 --geometry torus", "recurrence vertex rule.txt --cols 2 --geometry cylinder",
}

func TestExportsStandAlone(t *testing.T) {
	for _, s := range systems {
		t.Run(s.format, func(t *testing.T) {
			t.Parallel()
			run, dir, count := s.interpreter(t), t.TempDir(), 0
			for name, content := range exportFiles {
				writeFile(dir, name, content)
			}
			export := func(arguments string) string {
				count++
				succeed(t, dir, fmt.Sprintf("exact %s --format %s --output export%d", arguments, s.format, count))
				return fmt.Sprintf(`ld("export%d")`, count)
			}
			sources, script := exportedSources, s.preamble
			if !needs.InCI() && s.format == "sympy" {
				sources = sources[:1]
			}
			for _, source := range sources {
				script += fmt.Sprintf(s.confirm, fmt.Sprintf("similar(%s, %s, %s)", export("matrix "+source), export("chains "+source), export("charpoly "+source)))
			}
			for _, arguments := range otherExports {
				script += fmt.Sprintf(s.loaded, export(arguments))
			}
			writeFile(dir, "script", script)
			if got := succeed(t, dir, run); got != strings.Repeat("1\n", len(sources)+len(otherExports)) {
				t.Errorf("want 1 for each source, and then for each other export:\n%.3000s", got)
			}
		})
	}
}
