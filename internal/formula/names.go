package formula

import (
	"cmp"
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// Unity is exp(2πi/n), which for n = 4 is the imaginary unit.
type Unity int

func (n Unity) write(b *writer, d *Dialect) {
	defer b.generator(d)()
	switch {
	case n == 4 && (d == Text || d == LaTeX):
		b.WriteString(b.letterOr("i", d))
	case n == 4:
		b.WriteString("I")
	case b.needsResidues(d):
		fmt.Fprintf(&b.Builder, "Mod('%s, polcyclo(%d, '%[1]s))", b.reserve(fmt.Sprint("zeta", int(n))), n)
	case d == Text:
		fmt.Fprintf(&b.Builder, "exp(2πi/%d)", n)
	case d == LaTeX:
		b.WriteString(b.letterOr(fmt.Sprint("zeta_", int(n)), d))
	case d == PARI:
		fmt.Fprintf(&b.Builder, "exp(2*Pi*I/%d)", n)
	case d == Mathematica:
		fmt.Fprintf(&b.Builder, "Exp[2*Pi*I/%d]", n)
	default:
		fmt.Fprintf(&b.Builder, "exp(2*pi*I/%d)", n)
	}
}

// Lettered is a Unity or a Radical with the name that Text and LaTeX use in place of i or ζ.
type Lettered struct {
	Of     Expr
	Letter string
}

func (l Lettered) write(b *writer, d *Dialect) {
	b.letter = l.Letter
	l.Of.write(b, d)
	b.letter = ""
}

func (b *writer) letterOr(usual string, d *Dialect) string {
	return d.Write(Name(cmp.Or(b.letter, usual)))
}

// generator notes a generator of a number field, and returns what must follow it. Beside the root
// of a relation, Sage gets it as an algebraic number too.
func (b *writer) generator(d *Dialect) (end func()) {
	if b.scope != nil {
		b.generators++
	}
	if b.scope == nil || d != Sage || !b.bound {
		return func() {}
	}
	b.WriteString("QQbar(")
	return func() { b.WriteString(")") }
}

// reserve keeps the symbols of an export from the name of a variable that we made up.
func (b *writer) reserve(variable string) string {
	if b.scope != nil {
		b.reserved[variable] = true
	}
	return variable
}

// Name is a variable that a user has named, with letters, digits and underscores. Each
// system gets it in a form that it does not take for one of its own functions.
type Name string

// greek has the letters that LaTeX and Mathematica know, and capitalGreek those that LaTeX knows in upper case.
const (
	greek        = " alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega "
	capitalGreek = " Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega "
	// Sage makes a symbol of a keyword of Python, but then cannot compute with it.
	takenInSage = " False None True and as assert async await break class continue def del elif else except finally" +
		" for from global if import in is lambda nonlocal not or pass raise return try while with yield "
	// A parameter of a function must not hide what its body calls, or what Sage's preparser puts there.
	calledInSage = " I Integer QQbar RealNumber SR binomial cos cosh exp map matrix pi sin sinh sqrt sum "
	// Of the single letters, Mathematica has constants and functions under these.
	takenInMathematica = " C D E I K N O "
)

// pariNames lists the functions and constants of gp 2.15, as its command \c does.
//
//go:embed pari_names.txt
var pariNames string

var takenInPARI = sync.OnceValue(func() []string { return strings.Fields(pariNames) })

func listed(word, list string) bool { return strings.Contains(list, " "+word+" ") }

func (n Name) write(b *writer, d *Dialect) {
	name := string(n)
	switch d {
	case Text, Plain:
		b.WriteString(name)
		return
	case LaTeX:
		b.WriteString(InLaTeX(name))
		return
	}
	switch spelling := b.spell(name, d); {
	case d == SymPy:
		fmt.Fprintf(&b.Builder, "Symbol(%q)", spelling)
	case d == Sage && (b.scope == nil || !b.bound && name != b.local):
		fmt.Fprintf(&b.Builder, "SR.symbol(%q)", spelling)
	default:
		b.WriteString(spelling)
	}
}

// spell returns what a system gets for a name.
func (b *writer) spell(name string, d *Dialect) string {
	if b.scope == nil {
		return d.freeName(name, false)
	}
	if b.uses[name]++; b.spellings[name] == "" {
		b.spellings[name] = d.freeName(name, b.bound)
	}
	return b.spellings[name]
}

func (d *Dialect) freeName(name string, bound bool) string {
	switch {
	case d == Mathematica && listed(name, greek) && name != "pi": // That letter is its constant.
		return `\[` + strings.ToUpper(name[:1]) + name[1:] + "]"
	case d == Mathematica && listed(name, capitalGreek):
		return `\[Capital` + name + "]"
	case d == Mathematica:
		return mathematicaName(name)
	case d == PARI:
		return pariName(name)
	case d == Sage && (listed(name, takenInSage) || bound && listed(name, calledInSage)):
		return name + d.suffix
	case d == Sage && bound && name[0] == '_': // The generator of a ring must start with a letter.
		return "param" + name
	}
	return name
}

// pariName keeps to ASCII, and starts with a letter.
func pariName(name string) string {
	name = strings.ReplaceAll(strings.Trim(strconv.QuoteToASCII(name), `"`), `\`, "")
	switch {
	case name[0] == '_':
		return "param" + name
	case slices.Contains(takenInPARI(), name):
		return name + "_"
	}
	return name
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
