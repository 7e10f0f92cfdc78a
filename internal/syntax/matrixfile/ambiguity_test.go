package matrixfile

import (
	"strings"
	"testing"
)

func wantMatrices(t *testing.T, texts map[string]string) {
	t.Helper()
	for text, want := range texts {
		if got, _, err := show(t, text); got != want {
			t.Errorf("%q is read as [%s], not as [%s]: %v", text, got, want, err)
		}
	}
}

func wantRefusals(t *testing.T, cause string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if got, _, err := show(t, text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q gives [%s], %v; want %q", text, got, err, cause)
		}
	}
}

func pmatrix(a, b string) string { return `\begin{pmatrix}` + a + `&1\\0&` + b + `\end{pmatrix}` }

func TestDifferentSymbolsAreNotMerged(t *testing.T) {
	wantRefusals(t, "may be different symbols",
		`{{\[Phi],1},{0,\[CurlyPhi]}}`, `{{\[Epsilon]1,1},{0,\[CurlyEpsilon]1}}`, `{{\[Sigma],1},{0,sigma}}`, `\[Theta] {{\[CurlyTheta]}}`,
		pmatrix(`\epsilon`, `\varepsilon`), pmatrix(`\phi`, `\varphi`), pmatrix(`\rho_1`, `\varrho_1`), pmatrix(`g_\phi`, `g_\varphi`), pmatrix(`\Gamma`, `\varGamma`),
		pmatrix(`g`, `\mathbf{g}`), pmatrix(`\mathrm{g}`, `g`), pmatrix(`{\rm g}`, `g`), pmatrix(`\beta`, `\mathbf{\beta}`),
		"[ϕ 1; 0 φ]", "[σ 1; 0 ς]", "β,1\n0,beta", "[g₁ 1; 0 g_1]", "{{I,1},{0,i}}", "[I 1; 0 im]")
	wantRefusals(t, "that of π", pmatrix(`e^{i\varpi}`, "1"), pmatrix(`e^{i\Pi}`, "1"))
	wantMatrices(t, map[string]string{
		pmatrix(`\varphi`, `\varphi`):            "phi, 1; 0, phi",
		pmatrix(`\beta`, `β`):                    "beta, 1; 0, beta",
		pmatrix(`\Sigma`, `Σ`):                   "Sigma, 1; 0, Sigma",
		pmatrix(`g_1`, `g_{1}`):                  "g_1, 1; 0, g_1",
		pmatrix(`J_1g`, `J_1`):                   "J_1*g, 1; 0, J_1",
		pmatrix(`g_\mathrm{eff}`, `g_{\rm eff}`): "g_eff, 1; 0, g_eff",
		`{{\[Delta]t, 1}, {0, \[Delta] t}}`:      "deltat, 1; 0, delta*t",
		`{{\[Omega]0, 1}, {0, \[CapitalOmega]}}`: "omega0, 1; 0, Omega",
		"[1i 1j; 0 i]":                           "I, I; 0, I",
		"Matrix([[1j, 1], [0, I]])":              "I, 1; 0, I",
	})
}

func TestLettersThatTouchANumber(t *testing.T) {
	wantMatrices(t, map[string]string{
		"np.array([[1J,1],[1,-1J]])": "I, 1; 1, -1*I",
		"2J*np.array([[1]])":         "2*I",
		"[1f-3 1; 0 1]":              "1/1000, 1; 0, 1",
		"Float32[2.0f+1 1f2; 0 3f0]": "20, 100; 0, 3",
		"matrix([1b0,2b-1],[2,3])":   "1, 1/5; 2, 3",
		"[J 2J; 0 1]":                "J, 2*J; 0, 1",
		"{{2J,2f-1},{2b0,1}}":        "2*J, (-1 + 2*f); 2*b0, 1",
		pmatrix("2J", "2b-1"):        "2*J, 1; 0, (-1 + 2*b)",
		"[2b 1; 0 2f - 1]":           "2*b, 1; 0, (-1 + 2*f)",
	})
	wantRefusals(t, "ambiguous", "[1f0 2f-1; 2 3]", "[[2b-1]]", "[[2b0]]", "[2f0 f0; 0 1]", "[1f-3 f; 0 1]", "2.5f-1,1\n0,1", "[[1J,1],[1,J]]", "[[2J,1],[1,-2J]]", "2J,1\n0,1",
		"[[1L, 2L], [3L, 4L]]", "[2L]", "{{1.0f, 0.5f}, {0, 1}}", "[0o17]", "[0b11]", "{{2j,1},{0,1}}", pmatrix("2j", "1"), "{{1}}*2j")
}

func TestAFactorIsNoTitle(t *testing.T) {
	for _, matrix := range []string{"\n1 2\n3 4", "\n1,2,3\n4,5,6\n7,8,9", "\n[[1,2],[3,4]]"} {
		for _, line := range []string{"-g", "- g", "-J", "g/2", "J/2", "g^2", "(g+1)", "i*g", "T = 1/4", "T = 2", "U = 1/sqrt(2)", "H = -J", "H = g", "sqrt2", "ten times", "g times", "times", "-sqrt(g)", "exp(-g)", "pi/4",
			"scaled by 2", "times ten", "times g", "divided by N", "multiplied by a half", "one half", "in thousands", "factor two", "x ten", "one over four", "twice the matrix"} {
			wantRefusals(t, "factor", line+matrix)
		}
		for _, line := range []string{"H", "rho", "A*B", "T^2", "t-J", "sigma-x", "S = 1/2", "Factor A", "t-J model", "N = 4", "L = 2", "J = 0.5", "beta = 1/2", "H = H_0 + V", "B = A^T", "exp(A)",
			"Hitting times", "Half filling", "Scaled Laplacian", "Two-site chain", "Structure factor", "x -x", "x y", "Energy in units of J"} {
			if _, notes, err := show(t, line+matrix); err != nil || len(notes) != 1 || !strings.Contains(notes[0], "title") {
				t.Errorf("%q gives the notes %q, %v", line+matrix, notes, err)
			}
		}
	}
}

func TestTriplesAreNeverDense(t *testing.T) {
	const triples = "\n1,1,2\n1,2,1/2\n2,2,-3"
	wantRefusals(t, "heads entries with their positions", "row,column,value\n(-),(-),(eV)"+triples, "row,column,value\n,1,2\n1,2,1/2\n2,2,-3", "row,column,value\na,1,2\nb,3,4",
		"# row,column,value"+triples, "row column value"+triples, "i,j,value (eV)"+triples, "from,to,weight\nid,id,kg"+triples)
	wantMatrices(t, map[string]string{"row,column,value\n,," + triples: "2, 1/2; 0, -3", "The mean value" + triples: "1, 1, 2; 1, 2, 1/2; 2, 2, -3"})
}

func TestTablesOfExpressionsAndRanges(t *testing.T) {
	wantMatrices(t, map[string]string{
		"\"V1\" \"V2\"\n\"1\" 0+1i 3\n\"2\" 2 4": "I, 3; 2, 4",
		"  a b\nx 0+1i 3\ny 2 4":                 "I, 3; 2, 4",
		"   0 1\n0 1j 3\n1 2 4":                  "I, 3; 2, 4",
		"matrix(-1:2,2)":                         "-1, 1; 0, 2",
		"matrix(2:-1, nrow = 2, byrow = TRUE)":   "2, 1; 0, -1",
		"My model\nRun 3\ng,1\n1,-g":             "g, 1; 1, -1*g",
		"Title,,\n,,\nH,,\ng,1\n1,g":             "g, 1; 1, g",
	})
	wantRefusals(t, "put the matrix in brackets", "Title\nL,2\ng,1\n1,g", "Title\na,b\nc,d")
	wantRefusals(t, "--at or --set", "{{1,g},{3,4}} /. g->2", "{{1,g},{3,4}}/2 //. {g -> 2}", "Matrix([[g]]).subs(g, 2)", "subst([g,1;0,1], g, 2)", "ReplaceAll[{{g}}, g -> 2]")
}
