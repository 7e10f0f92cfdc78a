package formula

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Unity is exp(2πi/n), which for n = 4 is the imaginary unit.
type Unity int

func (n Unity) write(b *strings.Builder, d *Dialect) {
	switch {
	case n == 4 && (d == Text || d == LaTeX):
		b.WriteString("i")
	case n == 4:
		b.WriteString("I")
	case d == PARI: // Its exp is a float.
		fmt.Fprintf(b, "Mod('zeta%d, polcyclo(%[1]d, 'zeta%[1]d))", n)
	case d == Text:
		fmt.Fprintf(b, "exp(2πi/%d)", n)
	case d == LaTeX:
		fmt.Fprintf(b, `\zeta_{%d}`, n)
	case d == Mathematica:
		fmt.Fprintf(b, "Exp[2*Pi*I/%d]", n)
	default:
		fmt.Fprintf(b, "exp(2*pi*I/%d)", n)
	}
}

// Name is a variable that a user has named, with letters, digits and underscores. Each
// system gets it in a form that it does not take for one of its own functions.
type Name string

// greek has the letters that LaTeX and Mathematica know, and capitalGreek those that LaTeX knows in upper case.
const (
	greek        = " alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega "
	capitalGreek = " Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega "
	takenInPARI  = " O gamma zeta eta theta sigma psi omega "
	// Of the single letters, Sage has constants and functions under these, and Mathematica under those.
	takenInSage        = " e i n r "
	takenInMathematica = " C D E I K N O "
)

func listed(word, list string) bool { return strings.Contains(list, " "+word+" ") }

func (n Name) write(b *strings.Builder, d *Dialect) {
	name := string(n)
	switch {
	case d == Text || len(name) == 1 && unicode.IsLower(rune(name[0])):
		Symbol(name).write(b, d)
	case d == LaTeX:
		stem, subscript, _ := strings.Cut(name, "_")
		b.WriteString(latexName(stem))
		if subscript != "" {
			b.WriteString("_{" + latexName(subscript) + "}")
		}
	case d == SymPy:
		fmt.Fprintf(b, "Symbol(%q)", name)
	case d == Sage:
		fmt.Fprintf(b, "SR.symbol(%q)", name)
	case d == Mathematica && listed(name, greek):
		b.WriteString(`\[` + strings.ToUpper(name[:1]) + name[1:] + "]")
	case d == Mathematica && listed(name, capitalGreek):
		b.WriteString(`\[Capital` + name + "]")
	case d == Mathematica:
		b.WriteString(mathematicaName(name))
	case d == PARI && listed(name, takenInPARI):
		b.WriteString(name + "_")
	default:
		b.WriteString(name)
	}
}

// mathematicaName avoids the underscore, which makes a pattern, and all names that may be
// built in. Those start with a capital or a dollar, and are words but for a few letters.
func mathematicaName(name string) string {
	name = strings.ReplaceAll(name, "_", "$")
	first, size := utf8.DecodeRuneInString(name)
	isWord := strings.IndexFunc(name[size:], unicode.IsLetter) == 0
	if first == '$' || unicode.IsUpper(first) && isWord || listed(name, takenInMathematica) {
		return "param" + name
	}
	return name
}

func latexName(name string) string {
	if listed(name, greek) || listed(name, capitalGreek) {
		return `{\` + name + "}"
	}
	return `\mathit{` + EscapeLaTeX(name) + "}"
}
