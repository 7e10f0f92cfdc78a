package notation

import (
	"strings"

	"github.com/exact-webs/exact/internal/syntax/token"
)

// A mark is a pattern that only some notations have.
type mark struct {
	in      Set
	pattern token.Finder
}

func marks(in Set, alternatives ...string) mark {
	return mark{in: in, pattern: token.Pattern(alternatives...)}
}

// Prompts are the marks that a session puts at the start of a line.
type Prompts []mark

var (
	// Input precedes what the user typed.
	Input = Prompts{
		marks(Mathematica, `^In ?\[\d+\] ?:=`), marks(Python|Sage, `^In ?\[\d*\] ?:`, `^>>>`, `^\.{3,4}:`), marks(Sage, `^sage:`),
		marks(Maxima, `^\(%i\d+\)`), marks(Macaulay2, `^i\d+ :`), marks(PARI, `^(?:\(\d\d:\d\d\) )?gp ?>`, `^\?`),
		marks(Julia, `^julia>`), marks(GAP, `^gap>`), marks(MATLAB, `^octave(?::\d+)?>`, `^(?:K|EDU)?>>`),
		marks(Any, `^>`, `^(?i:in|yacas|maple|magma|maxima|scilab|r|--)> `),
	}
	// Output precedes what the system answered.
	Output = Prompts{
		marks(Mathematica, `^Out ?\[\d+\](?://\w+)? ?=`), marks(Python|Sage, `^Out ?\[\d+\] ?:`), marks(Any, `^Out> `),
		marks(Maxima, `^\(%o\d+\)(?:/R/)?`), marks(PARI, `^%\d+ =`), marks(Macaulay2, `^o\d+ =`),
	}
)

// Cut removes white space, and then a prompt. It returns the notations that have this, or 0 if there is none.
func (prompts Prompts) Cut(text string) (rest string, in Set) {
	text = strings.TrimLeft(text, " \t")
	start := text[:min(len(text), 40)]
	if !strings.ContainsAny(start, ":=>?%") {
		return text, 0
	}
	for _, p := range prompts {
		if at := p.pattern().FindStringIndex(start); at != nil {
			return strings.TrimLeft(text[at[1]:], " \t"), p.in
		}
	}
	return text, 0
}

// calls are the functions and keywords that show a system, wherever they stand in code.
var calls = []mark{
	marks(Sage, `\b(?:SR|column_matrix|CyclotomicField|QQbar)\b`, `\.<\w`, `^\s*var\(`,
		`(?:^|[^.\w])matrix\(\s*\[\s*\[`),
	marks(Python|Sage, `\b(?:np|numpy|sp|sympy|scipy|torch|jnp|pd)\.\w`, `\b(?:array|symbols|Qobj)\(\s*[\['"]`,
		`^\s*(?:from [\w.]+ import|def \w+\()`, `^Quantum object`),
	marks(Python|Sage|Maple|Magma|Julia, `\bMatrix\([^()]*[\[{]`),
	marks(Maxima, `\bmatrix\(\s*\[[^\[;]*\]\s*,\s*\[`, `\bmatrix\(\s*\[[^\[\];]*,[^\[\];]*$`,
		`\bmatrix\(\s*\[[^\[;,]*(?:,[^\[;]*)?\]\s*\)\s*\$`),
	marks(R, `[(,=]\s*c\(`), marks(Macaulay2, `\bmatrix\s*\{`), marks(PARI, `\bMat\(`), marks(Maple, `<\s*<`),
	marks(MATLAB, `^\s*syms\s+\pL\w*(?:\s+\w+)*;?\s*$`, `\bsym\(\s*\[`, `@\([\w, ]*\)`),
	marks(Julia, `@(?:syms|variables)\b`, `\b(?:Float\d+|Int\d*|Sym|Num|Any|ComplexF\d+)\[`,
		`\b(?:Matrix|Rational|Complex)\{`),
	marks(Mathematica, `\\\[\pL+\]`, `\b(?:Sqrt|Exp|Cosh?|Sinh?|Transpose)\[`, `\bMatrixForm\b`),
}

// brackets tell less, so that Plain remains. The first that is found counts.
var brackets = []mark{
	marks(Plain|Mathematica|C, `^[^\[]*\{\s*\{`),
	marks(Plain|Python|Sage|GAP|Maple|Maxima|Magma|Julia|C, `^[^\[]*\[\s*(?:\[|\((?:[^()\[\]]|`+bracketed(3)+`)*,)`),
	// A display, one row under another.
	marks(Plain|MATLAB|Julia|PARI|Sage|Magma|Maple|Maxima|C, `^[^\[]*\[[^;\n]*\]\s*\n\s*\[`),
	// PARI needs commas.
	marks(Plain|MATLAB|Julia|PARI|C, `^[^\[]*\[(?:(?:[^;\n(\[]|`+bracketed(5)+`)*,|[^\s;]*\][;\s]*$)`),
	marks(Plain|MATLAB|Julia|C, `\[`),
	marks(Plain|Maple, `<`), marks(Python, `[⎡⎢⎣]`),
	marks(Plain|Python|Sage, `\(\s*\(.*,`),
	marks(Plain|Mathematica|C, `.`), // A MatrixForm, copied as plain text.
}

// bracketed returns the pattern of a pair of brackets with others inside, up to a depth.
func bracketed(depth int) string {
	if depth == 1 {
		return `[(\[][^()\[\]]*[)\]]`
	}
	return `[(\[](?:[^()\[\]]|` + bracketed(depth-1) + `)*[)\]]`
}

// So much of a text is searched for calls, which stand at its start, and for the shape of its first row.
const searchedForCalls, searched = 300, 2000

// ByCalls narrows the set by the functions and keywords in some code.
func (s Set) ByCalls(code string) Set {
	for _, m := range calls {
		if s.Narrow(m.in) != s && m.pattern().MatchString(code[:min(len(code), searchedForCalls)]) {
			s = s.Narrow(m.in)
		}
	}
	return s
}

// ByBrackets narrows the set by the first brackets of a matrix.
func (s Set) ByBrackets(code string) Set {
	for _, m := range brackets {
		if m.pattern().MatchString(code[:min(len(code), searched)]) {
			return s.Narrow(m.in)
		}
	}
	return s
}

// OfStatement returns the notations that fit the code of a matrix.
func OfStatement(code string) Set { return Any.ByCalls(code).ByBrackets(code) }
