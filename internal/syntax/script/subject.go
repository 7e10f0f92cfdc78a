package script

import (
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/token"
)

const (
	// askingOfSpectrum and asking are the names of functions that ask.
	askingOfSpectrum = `(?i:\w*(?:eig|jordan|char\w*pol|min\w*pol|diagonali[sz]|spectrum|frobenius)\w*)`
	asking           = `(?:` + askingOfSpectrum + `|(?i:\w*(?:null_?(?:space|ity)|kernel|smith|schur|svd)\w*|` +
		`(?:mat|matrix_?)?(?:det|determinant|rank|trace|size)|` +
		`tr|null|shape|dimensions|poly|roots|fcp|tally|factor\w+|coefficient\w*|position))`
	module = `(?:\w+(?:\.|:-|::))*`
)

var (
	asksOfSpectrum = pattern(`^` + askingOfSpectrum + `$`)
	asksAnything   = pattern(`^` + asking + `$`)
	asksForPower   = pattern(`^(?i:mpower|mat(?:rix)?_?pow(?:er)?|pow)$`)
	// asksForExponential leaves out Mathematica's Exp, which takes each entry apart, as NumPy's exp does.
	asksForExponential = pattern(`^(?:exp|(?i:expm|expmat|exponential|mat(?:rix)?_?exp(?:onential)?))$`)
	entryByEntry       = pattern(`^(?:np|numpy|jnp|torch|math)\.exp\(`)
	// takesPencil finds the functions whose second argument may be a second matrix, and secondMatrix such an argument.
	takesPencil  = pattern(`(?i)eig|schur|svd`)
	secondMatrix = pattern(`^(?:(?:b|B|M|other) *= *)?(\pL\w*)$`)
	givesModulus = pattern(`(?i)^(?:mod(?:ulus|ulo)?|characteristic) *=`)
	plainOption  = pattern(`^[\pL\w'" =]+$`, `^\w+ *-> *(?:True|False)$`)

	// lessIdentity finds the matrix in the determinant that is its characteristic polynomial.
	lessIdentity = pattern(`^(\pL\w*) *- *`+timesIdentity+`$`, `^`+timesIdentity+` *- *(\pL\w*)$`)
	// inModule tells np.linalg.eig(A) from A.charpoly(x).
	inModule = pattern(`^(?:\w+\.)*(?:np|numpy|sp|sy|sym|smp|sympy|scipy|torch|jnp|mp|mpmath|math|`+
		`\w*linalg|\w{0,2}la|LA|LinearAlgebra)\.\w+\(`,
		`^(?:\w+\.)*[a-z]{2,}\.\w+\([A-Z][^=]*$`)

	// The ways to apply a function: f(A), A.f(), A // f and f A.
	byCall    = pattern(`(?s)^\\?` + module + `(\w+) *([(\[].*)$`)
	byMethod  = pattern(`(?s)^(.*\S)\.(\pL\w*)(\([^()]*\))?$`)
	byPostfix = pattern(`(?s)^(.*\S)\s*(?://|\|>) *(\pL\w*)$`)
	byPrefix  = pattern(`(?s)^\\?(\pL\w*)(?: +(?i:normal|canonical|form|decomposition|of|for))*(?: +| *@ *)` +
		`([A-Z]\w?|[\[{].*|matrix *\{.*|\\begin.*)$`)
	powerOfE = pattern(`(?s)^(?:%?e|E|\\mathrm\{e\}) *(?:\^|\*\*) *(\pL|[({].*)$`)
	raised   = pattern(`(?s)^(.*?)\s*(?:\^\^?|\*\*|%\^%) *(?:(\w+)|\((\w+)\)|\{ *(\w+) *\})$`)

	// keeping stores the answer. showing and picking do something else with it.
	keeping = pattern(`^(?:[\pL\w, ~]+?|\[[\pL\w, ~]+\]|\{[\pL\w, ]+\}|\([\pL\w, ]+\)) *(?::?=|<-|: )\s*`)
	showing = pattern(`^(?:p?print|println|disp|display|show|pretty|latex|vpa|(?i:(?:full|rat)?simplify|factor|expand)|MatrixForm|N)$`)
	picking = pattern(`(?:\[\[?\d\]\]?|\$\w+)$`)

	// A factor of an exponent stands after the matrix or before it, with a * or, in mathematics, without.
	factorAfter  = pattern(`(?s)^(.*?\S)(?:\s*(?:\.?\*|\\cdot)\s*|\s+)(`+factor+`)$`, `(?s)^(.*[\]}]|[A-Z])(\pL)$`)
	factorBefore = pattern(`(?s)^(`+factor+`)(?:\s*(?:\.?\*|\\cdot)\s*|\s+)(.*)$`, `(?s)^(\p{Ll})([A-Z]|[{\\].*)$`)
	// whole finds a name, a call or an environment, and the bracket that it starts with.
	whole = pattern(`(?s)^[\pL\w.%]* *([(\[{].*)?$`, `(?s)^\\begin\b.*\\end\{\w+\*?\}$`)
)

const (
	factor        = `\\?[\pL\w]+|\d[\d.]*|\\\[\pL+\]`
	timesIdentity = `(?:\p{Ll}+|\\\[Lambda\])[ *]+` + module + `(?:eye|IdentityMatrix|identity_matrix|matid|ident)[(\[]\d+[)\]]`
)

// maxSteps bounds the functions that are applied one after another.
const maxSteps = 8

// A call is a function with its subject and its further arguments.
type call struct {
	name, subject string
	others        []string
	// isSuffix tells that the function stands after its subject.
	isSuffix bool
}

// subjectOf returns the text of the matrix that a statement asks about, or "". Of the functions that
// any task answers, it takes those that asks finds.
func (t Task) subjectOf(statement string, asks token.Finder) string {
	code := strings.TrimRight(statement, " \t\n;:$.")
	code = code[len(keeping().FindString(code)):]
	for range maxSteps {
		code = picking().ReplaceAllString(code, "")
		c := callIn(code)
		switch {
		case asks().MatchString(c.name) && (!c.isSuffix || !asks().MatchString(callIn(c.subject).name)):
			if t.hasOtherMatrix(c) {
				return ""
			}
			if name := lessIdentity.Groups(c.subject); name != nil && strings.EqualFold(c.name, "det") {
				return name[0]
			}
			return c.subject
		case asksForExponential().MatchString(c.name):
			return t.underExponential(c, code)
		case asksForPower().MatchString(c.name):
			if len(c.others) != 1 || !t.isPower(c.others[0]) {
				return ""
			}
			return c.subject
		case c.isSuffix, showing().MatchString(c.name) && c.others == nil:
			code = c.subject
		case showing().MatchString(c.name) && len(c.others) == 1 && strings.IndexAny(c.subject, `"'`) == 0: // A caption.
			code = c.others[0]
		case isBracketed(code) && code[0] == '(':
			code = strings.TrimSpace(code[1 : len(code)-1])
		default:
			return ""
		}
	}
	return ""
}

// callIn finds the function that is applied last. A power is one too.
func callIn(code string) call {
	if m := byPostfix.Groups(code); m != nil {
		return call{name: m[1], subject: m[0], isSuffix: true}
	}
	if m := byMethod.Groups(code); m != nil && isWhole(m[0]) && (strings.Contains(m[0], "(") || !inModule().MatchString(code)) {
		c := call{name: m[1], subject: ungrouped(m[0]), isSuffix: true}
		if len(m) > 2 && m[2] != "()" {
			c.others = splitAt(m[2][1:len(m[2])-1], ",")
		}
		return c
	}
	if m := byCall.Groups(code); m != nil && isBracketed(m[1]) && !strings.HasPrefix(m[1], "[[") &&
		(m[1][0] == '(' || !strings.Contains(code, " "+m[1])) {
		inner := m[1][1 : len(m[1])-1]
		angles := strings.LastIndexByte(inner, '>') + 1 // Maple's <1, 2; 3, 4> is one argument.
		if !strings.HasPrefix(inner, "<") {
			angles = 0
		}
		arguments := splitAt(inner[angles:], ",")
		arguments[0] = inner[:angles] + arguments[0]
		if arguments[0] == "Rationals" && len(arguments) > 1 {
			arguments = arguments[1:]
		}
		return call{name: m[0], subject: arguments[0], others: append([]string(nil), arguments[1:]...)}
	}
	if m := powerOfE.Groups(code); m != nil && (isBracketed(m[0]) || len(m[0]) == 1) {
		if isBracketed(m[0]) {
			m[0] = strings.TrimSpace(m[0][1 : len(m[0])-1])
		}
		return call{name: "exp", subject: m[0]}
	}
	if m := raised.Groups(code); len(m) == 2 && isWhole(m[0]) && !strings.HasSuffix(m[0], ".") {
		return call{name: "pow", subject: m[0], others: m[1:]}
	}
	if m := byPrefix.Groups(code); m != nil {
		return call{name: m[0], subject: m[1]}
	}
	return call{}
}

// isWhole reports whether an operator after a text applies to all of it.
func isWhole(text string) bool {
	for range maxSteps {
		if bracket := whole.Groups(text); bracket != nil && (len(bracket) == 0 || isBracketed(bracket[0])) {
			return true
		}
		method := byMethod.Groups(text)
		if method == nil {
			break
		}
		text = method[0]
	}
	return false
}

// ungrouped removes the parentheses of (A*t).
func ungrouped(text string) string {
	if isBracketed(text) && text[0] == '(' {
		return strings.TrimSpace(text[1 : len(text)-1])
	}
	return text
}

// hasOtherMatrix reports whether a further argument is more than an option, as the M of eig(K, M) is.
func (t Task) hasOtherMatrix(c call) bool {
	return slices.ContainsFunc(c.others, func(argument string) bool {
		name := secondMatrix.Groups(argument)
		isMatrix := name != nil && takesPencil().MatchString(c.name) && !among(name[0], " True False TRUE FALSE true false None ")
		changesMatrix := isMatrix || givesModulus().MatchString(argument)
		return changesMatrix && !t.Former || !plainOption().MatchString(argument)
	})
}

// underExponential returns the subject of an exponential without its time. Any other factor stays in it.
func (t Task) underExponential(c call, code string) string {
	switch {
	case !t.Exponential || entryByEntry().MatchString(code) || len(c.others) > 1:
		return ""
	case len(c.others) == 1: // The time in Maple and Maxima, and a vector in Mathematica.
		if c.name == "MatrixExp" || !t.isTime(c.others[0]) {
			return ""
		}
		return c.subject
	}
	after, before := factorAfter.Groups(c.subject), factorBefore.Groups(c.subject)
	isAfter, isBefore := len(after) == 2 && t.isTime(after[1]), len(before) == 2 && t.isTime(before[0])
	switch { // In "t m" and "m t" both could be the time, and the usual name is.
	case isBefore && (!isAfter || before[0] == "t" || after[1] != "t" && !among(after[1], " s x z tau dt ")):
		return before[1]
	case isAfter:
		return after[0]
	}
	return c.subject
}
