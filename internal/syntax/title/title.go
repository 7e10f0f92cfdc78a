// Package title judges the lines that stand above a matrix and are to be left out. They are
// free text, which cannot be parsed, so they are searched for the words by which people say
// that the entries are not the matrix itself.
package title

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/token"
)

const numberWords = `(?:minus|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|(?:twen|thir|for|fif|six|seven|eigh|nine)ty|` +
	`half|third|quarter|tenth|(?:hundred|thousand|million|billion)(?:th)?s?|root)`

var (
	// inexactFactor finds a line that is a scalar, though none that can be read.
	inexactFactor = token.Pattern(
		`^[-−(\s]*(?:[\w.]+ *[*/] *)?\\?(?:[sS]qrt|√|(?:square )?root(?: of)?) *\d[\d.\s*/)]*\pL?$`,
		`^[-−(\s]*(?:\w+ *[*/] *)?\\?(?:(?i:sqrt|exp|sinh?|cosh?|tanh?|log|ln)|√|e\^)[({\[][^A-Z\s]*[)}\]](?:/\d+)?$`,
		`^[-−(\s]*(?:\\?pi|Pi|π)(?: *[*/^] *\d+\)?)+$`)
	// FiniteRing finds the name of a finite field or a ring of residues.
	FiniteRing = token.Pattern(
		`\b(?:GF|[fF]inite_?[fF]ield|GaloisField|Zmod\w*|Mod|modp|ffgen|IntegerModRing|[rR]esidue_?[rR]ing) ?[(\[{_]`,
		`\b(?:Integers|IntegerRing)\( *\w`, `\bZZ ?/ ?[(\dp]`, `\bZ/(?:\d+|p)(?:Z|\W*$)`, `\bGF ?\d`, `\bModulus\b`,
		`(?i:\b(?:finite|galois) field|\bmod(?:ulo)?(?: +\(?|\()(?:\d|[pq]\b)|\bover +(?:F|Z)[_/]?\{?[\dpq]|\bcharacteristic +[1-9p]\b)`,
		`\\[pb]mod\b`, `\\mathbb\{F\}`, `𝔽`, `\b(?:[fF][pq]\w*Field|zzMod|ZZMod|gfp_|nmod)\w*(?i:elem)`)
	factorWords = token.Pattern(
		`(?i:(?:^|[^\\])\b(?:times|multipl(?:y|ied|ier)|divided?|(?:re)?scaled?|scaling|(?:pre)?factor|units +of|denominator|to the power)\b`+
			`[\s:=,(]*(?:(?:all|entries|everything|by|of|is|with|a|factor)\b[\s:=]*)*[-+−]?(?:\.?\d|sqrt|√|\\|pi\b|`+numberWords+`\b))`,
		`(?i:\b(?:multipl(?:y|ied)|divided?|(?:re)?scaled?)(?: +(?:all|entries|everything))* +by\b|\bnormali[sz]ed +by +(?:\d|sqrt|√))`,
		`(?i:^\W*(?:all +|entries +)*(?:times|over|(?:pre)?factor(?: +of)?)[\s:=]+[-−]?(?:\d+|(?-i:\p{Ll}|J|N)|alpha|beta|gamma|lambda|hbar)\W*$)`,
		`(?i:^\W*(?:(?:one|1) over \w+|(?:twice|half(?: of)?|minus) (?:the|this) matrix)\W*$)`,
		`(?i:^\W*(?:(?:all|entries|values|in|an?|minus|one) +)*(?:(?:half|halves|quarters?|tenths?|hundredths?|thousand(?:th)?s|millions|halved|doubled|tripled)|(?:x|×) *`+numberWords+`)\W*$)`,
		`(?i:(?:(?:^|[^\pL\s]|\b(?:\pL|all|entries|everything|matrix|pi|alpha|beta|gamma|lambda|hbar|`+numberWords+`) )\s*times|\btwice|\bhalf of)\W*$)`, `\d\)? +x\s*$`,
		`^\s*[-\d][^=]*=\s*$`, `[*/][^=]*=\s*$`, // As in "4*A =".
		`(?i:(?:^|[(\[]|\b(?:entries|values|all)\b)[\s$]*(?:(?:[×*/]|\\times)\s*|x +)\(?[-−]?\.?\d)`, `\bx(?:10\^|1[eE])`,
		`^\s*(?:\^|\*\*[-\d(]|\.T\b|\.?'\s*$)`)
	// Operation finds a text that only names an operation on a matrix.
	Operation = token.Pattern(
		`(?i)^\W*(?:the +|[\w.]+\.)?(?:transposed?|inverse|inv|adjoint|conjugate(?: ?transpose)?|minus|negative|negated|squared|exp|MatrixExp)` +
			`(?: +of(?: +(?:this|the +following)(?: +matrix)?)?)?\W*$`)
)

// ErrFinite refuses a finite ring.
var ErrFinite = errors.New("a finite field or a ring of residues is not treated: " +
	"the entries must lie in characteristic 0")

// CheckRing refuses a text that names a finite ring.
func CheckRing(line int, text string) error {
	if FiniteRing().MatchString(text[:min(len(text), expression.MaxProbe)]) {
		return literal.Errorf(line, "%s: %w", textfile.Quote(strings.TrimSpace(text)), ErrFinite)
	}
	return nil
}

// CheckCommand refuses a line that cannot be left out even if it was typed at a prompt.
func CheckCommand(line int, text string) error {
	text = strings.TrimSpace(text)
	switch {
	case Operation().MatchString(text):
		return Refuse(line, text, "an operation on the matrix")
	case expression.IsConstant(text) && !strings.HasPrefix(text, "var("):
		return Refuse(line, text, "a factor")
	}
	return CheckRing(line, text)
}

// Check refuses a line that cannot be left out.
func Check(line int, text string) error {
	if err := CheckCommand(line, text); err != nil {
		return err
	}
	if mayBeFactor(strings.TrimSpace(text)) {
		return Refuse(line, text, "a factor")
	}
	if factorWords().MatchString(text) {
		return Refuse(line, text, "a factor, a power or a transposition")
	}
	return nil
}

// mayBeFactor recognises -g, J/2, g^2 and sqrt2. A bare name, a header such as "x -x",
// and a formula in capitals such as A*B rather tell what the matrix is.
func mayBeFactor(text string) bool {
	if len(text) > expression.MaxProbe || text == "" {
		return false
	}
	if inexactFactor().MatchString(text) {
		return true
	}
	if !strings.ContainsAny(text, "+-−*/^²³×·√{") || HasSignedField(text) || !expression.IsFormula(text) {
		return false
	}
	x, _ := expression.Probe(text)
	if product, ok := x.(expression.Product); ok &&
		slices.ContainsFunc(product, func(f expression.Expr) bool { return !expression.Holds[expression.Symbol](f) }) {
		return true
	}
	_, bare := x.(expression.Symbol)
	_, sum := x.(expression.Sum) // Without brackets it is no factor, and may be a name such as sigma-x.
	return !bare && (!sum || text[0] == '(') && strings.ToLower(text) == text
}

// StartsProduct reports whether a line such as "T = 1/4" may be the start of "T = 1/4 M". With
// other names and values, as in "N = 4", "J = 0.5" or "beta = 1/2", it gives a parameter.
func StartsProduct(name, value string) bool {
	letter := strings.TrimRight(name, "_0123456789")
	if len(letter) != 1 || token.Among(letter, " J L N ") || letter == "S" && token.Among(value, " 1/2 3/2 5/2 7/2 ") {
		// The last is a spin.
		return false
	}
	if token.Among(letter, " A B H M T ") {
		return expression.IsConstant(value) || mayBeFactor(value) ||
			expression.IsFormula(value) && (value == "J" || strings.ToLower(value) == value)
	}
	_, notDecimal := strconv.ParseFloat(value, 64)
	return strings.ToUpper(letter) == letter && notDecimal != nil &&
		(expression.IsConstant(value) || mayBeFactor(value))
}

// Refuse returns the error for a line that may be what it names.
func Refuse(line int, text, what string) error {
	return literal.Errorf(line, "%s may be %s, which is not applied in this form: "+
		"write a factor above the entries as in 1/4 *, or start the line with # if it is a remark",
		textfile.Quote(strings.TrimSpace(text)), what)
}

// HasSignedField reports whether a text such as "a -1" may be a label and a number.
func HasSignedField(text string) bool {
	return slices.ContainsFunc(strings.Fields(text)[1:], func(f string) bool {
		s := token.Scan(f, 1)
		return s.Is("+", "-") && s.Stop < len(f)
	})
}
