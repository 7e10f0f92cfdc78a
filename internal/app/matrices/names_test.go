package matrices

import (
	"testing"

	"github.com/exact-webs/exact/internal/app/matrices/chains"
	"github.com/exact-webs/exact/internal/app/matrices/closed"
	"github.com/exact-webs/exact/internal/app/matrices/entries"
	"github.com/exact-webs/exact/internal/app/matrices/jordan"
	"github.com/exact-webs/exact/internal/app/matrices/polynomials"
	"github.com/exact-webs/exact/internal/app/matrices/recurrence"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/render"
)

func TestOurNamesGiveWayToTheUsers(t *testing.T) {
	expect(t, &polynomials.Request{Analysed: piped()}, "[x,1;1,0]", render.LaTeX, `$\chi(z) = z^{2} - x\,\allowbreak z - 1$`)
	expect(t, &polynomials.Request{Analysed: piped(), Minimal: true, Factor: true}, "[m,1;1,0]", render.LaTeX, `$\mu(x) = `)
	trace := func() *recurrence.Request { return &recurrence.Request{Analysed: piped(), Trace: true} }
	expect(t, trace(), "[1,n;1,0]", render.Text, "Let a(k) be the trace of M^k,", "a(k) = a(k-1) + n a(k-2)", "t^k")
	expect(t, trace(), "[1,a;M,0]", render.Text, "the trace of A^n, where A is", "u(n) = u(n-1) + a M u(n-2)")
	expect(t, trace(), "[1,a;n,0]", render.LaTeX, `\sum_{k\ge0} u(k)\,x^{k}`)
	const long = "[f1, 1000001, 2; 3, 4000001, 5; 6, 7, 8000001]"
	expect(t, &jordan.Request{Analysed: piped()}, long, render.Text, "the 3 roots of p1 ", "\np1 = x^3 + ")
	expect(t, &chains.Request{Analysed: piped(), Eigenvalue: "p1"}, long, render.Text, "Each root t of p1 has")
	expect(t, &chains.Request{Analysed: piped()}, "[J,S;0,J]", render.LaTeX, "M P = P D.", "$P = ", "$D = ")
	expect(t, &closed.Exp{Source: piped().Source}, "[0,Omega1;1,0]", render.Text, "cosh(t W1)", "W1 = sqrt(Omega1)")
}

// A title names the symbols that were fixed. The variables of the document do not depend on those.
func TestOurNamesGiveWayToFixedSymbols(t *testing.T) {
	set := source.Source{Name: "-", Set: []string{"J=1", "n=2", "t=3", "x=4"}}
	const m = "[J,n;t,x]"
	expect(t, &chains.Request{Analysed: source.Analysed{Source: set}}, m, render.LaTeX, "with J = 1", "M S = S D.")
	expect(t, &closed.Exp{Source: set, Time: "1"}, m, render.Text, "exp(tau M) at tau = 1,")
	expect(t, &closed.Exp{Source: set}, "[t,J;0,n+x-3]", render.Text, "exp(tau M) =", "tau exp(3 tau)")
	expect(t, &closed.Exp{Source: set}, m, render.JSON, `"variable":"t"`)
	expect(t, &closed.Powers{Source: set}, "[t,J;0,n+x-3]", render.Text, "every integer k.", "M^k =", "k 3^k")
	expect(t, &closed.Powers{Source: set}, m, render.JSON, `"variable":"n"`)
	trace := func() *recurrence.Request {
		return &recurrence.Request{Analysed: source.Analysed{Source: set}, Trace: true}
	}
	expect(t, trace(), m, render.Text, "a(k) = 5 a(k-1) + 2 a(k-2)", "s^k")
	expect(t, trace(), m, render.JSON, `"denominator":{"variable":"x"`)
}

func TestTheUnitGivesWayToASymbolI(t *testing.T) {
	expect(t, &polynomials.Request{Analysed: piped()}, "{{i, 1}, {Sqrt[-3], I}}", render.Text, "x^2 + (-I - i) x - I √3 + I i")
}

func TestDifferentSymbolsLookDifferentInLaTeX(t *testing.T) {
	expect(t, &entries.Request{Source: piped().Source}, "[é, è; ж, x_]", render.LaTeX,
		`\mbox{\itshape \'{e}} & \mbox{\itshape \`+"`"+`{e}}`, `\mbox{\itshape {[}U+0436]} & \mathit{x\_}`)
	expect(t, &entries.Request{Source: piped().Source}, "[zeta_5, E(5); 0, 0]", render.LaTeX, `{\zeta}_{5} & {\omega}_{5}`)
}

func TestMatrixMarketRefusesSymbols(t *testing.T) {
	for _, m := range []string{"[I, a; 2+3*b, b^2]", "{{I γ, J}, {J, -I γ}}"} {
		expect(t, &entries.Request{Source: piped().Source}, m, render.MatrixMarket, "error: this format needs", "with --set")
	}
}

func TestAnExportMeansWhatTheDocumentSays(t *testing.T) {
	expect(t, &polynomials.Request{Analysed: fixed("-", "exp(K)^3-2")}, "[exp(K),1;1,0]", render.Mathematica,
		"ReplaceAll[x^2 - exp$K*x - 1, exp$K -> Root[Function[exp$K, exp$K^3 - 2], 1]]")
	expect(t, &entries.Request{Source: piped().Source}, "[[I]]", render.PARI, "Mat([I])")
	for format, want := range map[render.Format][2]string{
		render.PARI: {"[22026.]", "[2.e+4]"}, render.Sage: {"[22026.]", "[2.e+4]"}, render.Mathematica: {"{22026.}", "{2.*^+4}"},
		render.SymPy: {"Float('22026.')", "Float('2.e+4')"}, render.CSV: {"22026\n", "2e+4\n"},
	} {
		for i, digits := range []int{5, 1} {
			expect(t, &closed.Exp{Source: piped().Source, Time: "1", Digits: &digits}, "[10]", format, want[i])
		}
	}
	expect(t, &polynomials.Request{Analysed: fixed("-", "a^2-2")}, "[a,1;1,a]", render.Fragment, "At a root of $a^{2} - 2$:")
}

func TestAValueOverTwoLinesStaysInTheComment(t *testing.T) {
	expect(t, &entries.Request{Source: source.Source{Name: "-", Set: []string{"a=1+\n2"}}}, "[a,b;1,1]", render.Text, "# the matrix with a = 1+ 2 over Q")
	expect(t, &entries.Request{Source: source.Source{Name: "-", At: "1+\r\n2"}}, "[a,1;1,1]", render.Text, "# the matrix at a = 1+ 2: dimension")
}

func TestAConstantTermHasNoBrackets(t *testing.T) {
	expect(t, &polynomials.Request{Analysed: piped(), Factor: true}, "[0,1,0;4-g^2,0,0;0,0,0]", render.Text, "\nx (x^2 - 4 + g^2)\n")
}
