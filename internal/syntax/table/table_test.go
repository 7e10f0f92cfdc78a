package table

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/testkit/must"
)

func cellsOf(g *Table) string {
	var rows []string
	for _, row := range g.Rows {
		rows = append(rows, strings.Join(row.Cells, "|"))
	}
	return strings.Join(rows, " / ")
}

func TestCellsAreLeftAsText(t *testing.T) {
	for text, want := range map[string]string{
		"[1 -g; 1 - g 2 * h]":                           "1|-g / 1 - g|2 * h",
		"{{2 g, f[1, 2]}, {0, 1}}":                      "2 g|f[1, 2] / 0|1",
		"[(1, 2), (3, (4))]":                            "1|2 / 3|(4)",
		"<<a | b>, <c | d>>":                            "a|b / c|d",
		"matrix(QQ, 2, 2, [a, b, c, d])":                "a|b / c|d",
		`\begin{pmatrix} \frac12 & \\ & x\end{pmatrix}`: `\frac12|0 / 0|x`,
		"t';'2'\n0;t''":                                 "t'|2 / 0|t''",
		",y,x\nx,1,2\ny,3,4":                            "2|1 / 4|3",
		" Column 1\n 1\n 3\n Column 2\n 2\n 4":          "1|2 / 3|4",
		"row,column,value\n2,1,7":                       "2|1|7",
	} {
		if g, err := ParseMatrix(t.Context(), text); err != nil {
			t.Errorf("%q: %v", text, err)
		} else if cellsOf(g) != want {
			t.Errorf("%q has the cells %s", text, cellsOf(g))
		}
	}
}

func TestWhatChangesTheValueIsRecorded(t *testing.T) {
	g := must.Value(ParseMatrix(t.Context(), "# remark\nA = -g/2 * [1 2\n3 4]' / 3"))
	if got := fmt.Sprint(g.Factors); got != "[{2 -g/2 false} {3 1 / 3 true}]" || !g.Transposed || g.ConjugatedOn != 3 || g.Bare {
		t.Errorf("%+v", g)
	}
}

func TestLinesSurviveWhatIsLeftOut(t *testing.T) {
	for text, want := range map[string]int{
		"def H(g):\n    return [[1, 2],  # first\n  [3,\n 4]]":               4,
		"> Title\n>\n> 1 2\n> 3 4":                                           4,
		"Some prose.\n4. $$ % c\n\\begin{matrix}1&2\\\\3&\n4\\end{matrix}$$": 4,
		"[1 2; ...\n3 ... remark\n4]\neig(ans)":                              3,
	} {
		if got := must.Value(ParseMatrix(t.Context(), text)).Rows[1].LineOf(1); got != want {
			t.Errorf("%q has its last cell on line %d", text, got)
		}
	}
}

func TestTheNotationIsDecidedByPromptsCallsAndBrackets(t *testing.T) {
	for text, want := range map[string]notation.Set{
		"1 2\n3 4":                          notation.Plain | notation.Table,
		">> A\n1 2\n3 4":                    notation.MATLAB,
		"julia> A = [1 2; 3 4]":             notation.Julia,
		"Out[1]= {{1}}":                     notation.Mathematica,
		"from sympy import *\n[[1]]":        notation.Python | notation.Sage,
		"# np.array in a remark\n{{1}}":     notation.Plain | notation.Mathematica | notation.C,
		"[ 1 2 ]\n[     ]\n[ 3 4 ]":         notation.Maxima,
		`\begin{pmatrix} 1 \end{pmatrix}`:   notation.Plain | notation.LaTeX,
		"sage: latex(A)\n\\pmatrix{1 \\cr}": notation.Sage,
	} {
		if got := must.Value(ParseMatrix(t.Context(), text)).Fits; got != want {
			t.Errorf("%q fits %b, not %b", text, got, want)
		}
	}
}

func TestNamesAreDeclaredOrAssigned(t *testing.T) {
	for line, want := range map[string]string{
		"syms a I":                   "[I a] []",
		"a, β = symbols('a beta')":   "[a beta] []",
		"R.<x> = PolynomialRing(QQ)": "[R x] []",
		"a = sym(1/2)":               "[] [a]",
		"syms b; a = 2*b;":           "[b] [a]",
		"K.<a> = QuadraticField(2)":  "[] [K a]",
		"def f(a, b=2):":             "[a b] [b]",
	} {
		g := must.Value(ParseMatrix(t.Context(), line+"\n[[1]]"))
		if got := fmt.Sprint(slices.Sorted(maps.Keys(g.Declared)), slices.Sorted(maps.Keys(g.Assigned))); got != want {
			t.Errorf("%q declares and assigns %s", line, got)
		}
	}
}

func TestNumbersAndRecords(t *testing.T) {
	if got := cellsOf(must.Value(Parse("[Rational(1, 2), -3]"))); got != "1/2|-3" {
		t.Error(got)
	}
	if _, err := Parse("2 * [1, 2]"); err == nil {
		t.Error("a factor was dropped")
	}
	g := ParseRecords("My run\nsector,value\nodd,1\neven,2", func(cells []string) bool { return slices.Contains(cells, "value") })
	if cellsOf(g) != "odd|1 / even|2" || len(g.Notes) != 1 {
		t.Errorf("%+v", g)
	}
}
