package notation

import (
	"errors"
	"strings"
	"testing"
)

func TestEvidenceLeavesTheSystemsThatCanHaveWrittenIt(t *testing.T) {
	for code, want := range map[string]Set{
		"{{1, 2}, {3, 4}}":                              Plain | Mathematica | C,
		"{{Sqrt[2], 2}, {3, 4}}":                        Mathematica,
		"matrix {{1, 2}, {3, 4}}":                       Macaulay2,
		"[1 2; 3 4]":                                    Plain | MATLAB | Julia | C,
		"[(1 - f(g[1])), 2; 3, 4]":                      Plain | MATLAB | Julia | PARI | C,
		"sym([1 2; 3 4])":                               MATLAB,
		"Float32[1 2; 3 4]":                             Julia,
		"np.array([[1, 2]])":                            Python | Sage,
		"matrix([1, 2], [3, 4])":                        Maxima,
		"matrix([" + strings.Repeat("1, ", 200) + "1])": Maxima,
		"matrix([[1, 2], [3, 4]])":                      Sage,
		"matrix(c(1, 2, 3, 4), 2)":                      R,
		"<<1, 2> | <3, 4>>":                             Maple,
	} {
		if got := Any.ByCalls(code).ByBrackets(code); got != want {
			t.Errorf("%s fits %b, not %b", code, got, want)
		}
	}
}

func TestPrompts(t *testing.T) {
	for line, want := range map[string]Set{
		"In[1]:= A": Mathematica, "In [1]: A": Python | Sage, ">>> A": Python | Sage, " >> A": MATLAB, "(%i3) A": Maxima, "> A": Any, "A": 0,
	} {
		if rest, got := Input.Cut(line); got != want || rest != "A" {
			t.Errorf("%q leaves %q, and fits %b", line, rest, got)
		}
	}
}

func TestASenseIsChosenOnlyIfTheNotationsAgree(t *testing.T) {
	root, index := Sense{In: GAP, As: "a root"}, Sense{In: MATLAB, As: "an index"}
	if got, err := (GAP | Python).Choose("E(3)", root, index); got != root || err != nil {
		t.Error(got, err)
	}
	if got, err := Python.Choose("E(3)", root); got != root || err != nil {
		t.Error("a spelling with one sense must keep it anywhere:", got, err)
	}
	for _, fits := range []Set{GAP | MATLAB, Python} {
		_, err := fits.Choose("E(3)", root, index)
		if !errors.Is(err, ErrAmbiguous) || !strings.Contains(err.Error(), "a root in the notation gap, and an index in the notation matlab") {
			t.Error(err)
		}
	}
}

func TestEveryNotationHasItsName(t *testing.T) {
	all := Set(0)
	for _, name := range Names() {
		s, err := Named(strings.ToUpper(name))
		if all |= s; err != nil || s.String() != name {
			t.Error(name, s, err)
		}
	}
	if _, err := Named("cobol"); all != Any || err == nil {
		t.Error(all, err)
	}
}
