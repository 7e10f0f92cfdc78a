package expression

import (
	"errors"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/run"
)

// spellings lists, for the text of a tree, other ways to write it.
var spellings = map[string][]string{
	"1/2": {"0.5", "1//2", `\frac{1}{2}`, `\tfrac12`, `{{1}\over{2}}`, "Rational(1,2)", "sp.Rational(1, 2)", "Rational[1, 2]", "Fraction('1/2')", "S(1)/2", "S.Half",
		"2^-1", "2**(-1)", "½", "5*^-1", "5.0 E-1", "sqrt(1/4)", "np.float64(0.5)", "(0.5+0j)", "0.5 + 0.0im", "- -1/2", "1 - 1/2", `5\times10^{-1}`, "0.5f0"},
	"-4":                {"-2^2", "−4", "- 4", `\phantom{-}-4`, "-2²", `\left(-4\right)`},
	"2000":              {"2e3", "2.0D+03"},
	"I":                 {"i", "1j", "im", "1im", "%i", "ii", "sqrt(-1)", "E(4)", `\mathrm{i}`, `\[ImaginaryI]`, "Complex[0, 1]", "sympy.I", "exp(I*pi/2)"},
	"2*I*g":             {"2 I g", "2j*g", "2im*g", "2i g", "2*%i*g", `2\,i\,g`, "2⋅ⅈ⋅g"},
	"sqrt(2)":           {"Sqrt[2]", "√2", "√(2)", "2^(1/2)", "2**0.5", `\sqrt{2}`, `\sqrt2`, "np.sqrt(2)"},
	"I*sqrt(3)":         {"sqrt(-3)", "I Sqrt[3]", "i√3"},
	"beta":              {"β", `\beta`, `\[Beta]`},
	"I*Delta_1":         {"iΔ₁", `i\Delta_1`, `i \Delta_{1}`},
	"exp(2*pi*I*1/5)":   {"E(5)", "exp(2*pi*I/5)", "Exp[2 Pi I/5]", "E^((2 I Pi)/5)", `e^{2\pi i/5}`, `e^{\frac{2 i \pi}{5}}`, "%e^(2*%i*%pi/5)", "np.exp(2j*np.pi/5)", "(-1)^(2/5)"},
	"exp(2*pi*I*5/6)":   {"(-1)^(-1/3)", "exp(-I*pi/3)"},
	"1/2*g":             {"g/2", "1/2 g", `\frac{g}{2}`, `\frac{1}{2}g`, "0.5g"},
	"(1 + -1*(g)^2)":    {"1-g^2", "-g**2 + 1", "1 − g²", "1 - g^{2}"},
	"g*((1 + g))^-1":    {"g/(1+g)", `\frac{g}{g+1}`},
	"1/2*(1 + sqrt(5))": {"1/2 (1 + Sqrt[5])", "(1+5^(1/2))/2"},
	"0*((g + -1*g))^-1": {"0/(g-g)"},
	"exp(2*pi*I*11/12)": {"sqrt(exp(-I*pi/3))"},
	"(sqrt(2))^3":       {"2^(3/2)"},
	"2*e":               {"2e"},
}

func TestSpellings(t *testing.T) {
	for want, texts := range spellings {
		for _, text := range append(texts, want) {
			if x, _, err := Parse(text); err != nil || x.String() != want {
				t.Errorf("%s is read as %v, not as %s: %v", text, x, want, err)
			}
		}
	}
}

var refusals = map[string]string{
	"asin(g)": "function asin", "Log[g]": "function log", "cos g": "function cos", "f(2)": "function f", "cos(1)": "function exp, cos",
	"exp(1)": "function exp", "exp(g+1)": "function exp", "exp(g*log(2))": "function exp", "tan(pi/2)": "divides by zero", "2*pi": "π", "π": "π", "%e": "constant", "Z(2)^0": "finite field",
	"Mod(1, 7)": "finite field", "3 mod 7": "finite field", "1/2g": "ambiguous", "1/2j": "ambiguous", "2^3^2": "ambiguous", "2^3g": "ambiguous", "j": "ambiguous",
	`2\frac{1}{2}`: "mixed number", "1½": "mixed number", "0x1F": "ambiguous", "1.5f32": "ambiguous", "2 3": "out of place", `1\,000`: "out of place", "1_000": "out of place", "5%": "out of place",
	"3!": "out of place", "(1": "too soon", "": "too soon", "1/0": "divides by zero", "0^(-1/2)": "divides by zero", "g^(1/3)": "root", "sqrt(1+sqrt(2))": "root", "2^(1/3)": "root", `\sqrt[3]{2}`: "root",
	"2^g": "exponent", "NaN": "not a finite", "NA": "not a finite", `\cdots`: "truncated", "Integer(1/2)": "function Integer", "A.T": "not known",
}

func TestRefusalsNameTheCause(t *testing.T) {
	for text, want := range refusals {
		if x, _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, %v; want %q", text, x, err, want)
		}
	}
}

func TestNotes(t *testing.T) {
	for text, want := range map[string]string{"1/2 g": "(1/2)*g", "i*i": "imaginary unit", "E - 1": "Euler", "ig": "one symbol", "I*g/2": "", "E^(I Pi)": ""} {
		if _, notes, _ := Parse(text); len(notes) != min(len(want), 1) || !strings.Contains(strings.Join(notes, ""), want) {
			t.Errorf("%s has the notes %q", text, notes)
		}
	}
}

func TestLettersAreFactorsInLaTeX(t *testing.T) {
	r := Reader{Fits: notation.LaTeX, LaTeX: true}
	if x, err := r.Parse(`2ig(1+g^2h)`); err != nil || x.String() != "2*I*g*(1 + (g)^2*h)" {
		t.Error(x, err)
	}
}

func TestLimits(t *testing.T) {
	for _, text := range []string{"(2^9999)^9999", "g^1000000", "E(1000003)", "2^(10^30)", "1e99999*1e99999", strings.Repeat("(", 1000), strings.Repeat("√", 1000), strings.Repeat("g+", 20_000)} {
		if _, _, err := Parse(text); !errors.Is(err, run.ErrLimit) {
			t.Errorf("%.20s: %v", text, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, texts := range spellings {
		for _, text := range texts {
			f.Add(text)
		}
	}
	for text := range refusals {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		x, _, err := Parse(text)
		if err != nil {
			return
		}
		if back, _, err := Parse(x.String()); !errors.Is(err, run.ErrLimit) && (err != nil || back.String() != x.String()) {
			t.Errorf("%q is read as %s, and that as %v: %v", text, x, back, err)
		}
	})
}
