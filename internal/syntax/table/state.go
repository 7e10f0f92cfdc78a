package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/token"
)

// In a linear system such as y' = M y, what follows the matrix is the vector of the state, and no factor.

const (
	vectorFont = `\\(?:vec|mathbf|boldsymbol|bm|bf|underline|overrightarrow|mathrm)\b`
	// columnOfNames is a vector such as [x; y] or {x[t], y[t]}, or the same in LaTeX.
	columnOfNames = `\\begin\{\w*matrix\}` + names + `\\end\{\w*matrix\}|\[` + names + `\]|\{` + names + `\}`
	names         = `\s*` + component + `(?:\s*(?:[,;]|\\\\)\s*` + component + `)+\s*(?:\\\\\s*)?`
	component     = `\pL(?:_?\{?\d\}?)?(?:\(\w\)|\[t\])?`
)

var (
	// trailingVector finds the closing bracket, the operator and the name, if it has one.
	trailingVector = pattern(`[\])}](\s*(\*|@|\.|%\*%|\\cdot|)\s*` +
		`(?:` + columnOfNames + `|(?:` + vectorFont + `)?[\s{]*(\\?\pL\pL*\d?)[\s}]*(?:_\{?\pL\}?|\(\pL\)|\[\pL\])?))[\s;.,]*$`)
	// typesetting finds what a left side may hold besides its meaning.
	typesetting = pattern(vectorFont, `[{}\s&]`, `\(t\)`, `\[t\]`)
	// firstDerivative and higherDerivative are looked for on the left of a system whose state has no name.
	firstDerivative  = pattern(`'`, `\\dot`, `\\prime`, `\\fracd`, `\+1`)
	higherDerivative = pattern(`''`, `\\ddot`, `\^2`, `\+2`)
)

// nextStates are the left sides that give the change of a state, for which @ stands.
const nextStates = `^(?:@(?:'|′|\^\\prime|_?(?:dot|p|prime|next|new)|_?[(\[]?\pL\+1[)\]]?)?|\\dot@|(?:\\[dt]?frac)?d@(?:/?_?d[txs])?|` +
	`(?:\\[dt]?fracddt|\\partial_t)@|\\[dt]?frac\\partial@\\partialt|(?:diff|D)[(\[]@(?:,t)?[)\]])$`

// withoutState returns the matrix of a linear system with its line ends, or else the statement as it is.
func (l *layout) withoutState(statement string) string {
	start := max(len(statement)-maxScalar, 0)
	at := trailingVector().FindStringSubmatchIndex(statement[start:])
	if at == nil || l.task.Former {
		return statement
	}
	matrix, operator, name := statement[:start+at[2]], statement[start+at[4]:start+at[5]], ""
	if at[6] >= 0 {
		name = statement[start+at[6] : start+at[7]]
	}
	left := l.label
	if n := literal.SpanTo(matrix, "="); n < min(len(matrix), maxScalar) && matrix[n] == '=' {
		left = typesetting().ReplaceAllString(matrix[:n], "")
		matrix = strings.Repeat("\n", strings.Count(matrix[:n], "\n")) + strings.TrimLeft(matrix[n:], "=& ")
	}
	isParameter := l.parameters[name] && name != "t" && !holdsName(matrix, name)
	switch {
	case name == "T" && operator == ".": // A transposition.
		return statement
	case name == "" && firstDerivative().MatchString(left) && !higherDerivative().MatchString(left):
	case name != "" && givesChange(left, name):
	case isParameter && (operator != "*" || l.parameters["t"] && (among(name, usualStates) || !holdsName(matrix, "t"))):
	default:
		return statement
	}
	return matrix
}

// usualStates are the names that a vector often has.
const usualStates = " x y u v X Y U state "

// checkFactors refuses a factor after the matrix that may as well be a vector: one with such a
// name that stands in no entry, if it is a parameter or the product has no name of a matrix.
func (l *layout) checkFactors(g *Table) error {
	namesMatrix := l.label == "" || unicode.IsUpper([]rune(l.label)[0])
	for _, f := range g.Factors {
		for name := range strings.FieldsSeq(usualStates) {
			if !f.follows || !holdsName(f.Text, name) || namesMatrix && !l.parameters[name] || l.task.Former {
				continue
			}
			if !slices.ContainsFunc(g.Rows, func(r Row) bool { return holdsName(strings.Join(r.Cells, ","), name) }) {
				return Errorf(f.Line, "%s is ambiguous: it may be a vector or a scalar; remove it, "+
					"or write a scalar before the matrix", textfile.Quote(name))
			}
		}
	}
	return nil
}

// givesChange reports whether a left side is the derivative of a state, or its next value.
func givesChange(left, state string) bool {
	return regexp.MustCompile(strings.ReplaceAll(nextStates, "@", regexp.QuoteMeta(state))).MatchString(left)
}

func holdsName(text, name string) bool {
	for s := token.Scan(text, 1); s.Kind != token.End; s.Next() {
		if s.Is(name) {
			return true
		}
	}
	return false
}
