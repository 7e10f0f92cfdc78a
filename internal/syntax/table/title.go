package table

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/token"
)

// A title is free text, so it cannot be parsed. It is searched for the words by which
// people say that the entries are not the matrix itself.

// A finder compiles its pattern when it is first needed.
type finder func() *regexp.Regexp

func pattern(alternatives ...string) finder {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(strings.Join(alternatives, "|")) })
}

const numberWords = `(?:minus|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|(?:twen|thir|for|fif|six|seven|eigh|nine)ty|` +
	`half|third|quarter|tenth|(?:hundred|thousand|million|billion)(?:th)?s?|root)`

var (
	// inexactFactor finds a line that is a scalar, though none that can be read.
	inexactFactor = pattern(
		`^[-−(\s]*(?:[\w.]+ *[*/] *)?\\?(?:[sS]qrt|√|(?:square )?root(?: of)?) *\d[\d.\s*/)]*\pL?$`,
		`^[-−(\s]*(?:\w+ *[*/] *)?\\?(?:(?i:sqrt|exp|sinh?|cosh?|tanh?|log|ln)|√|e\^)[({\[][^A-Z\s]*[)}\]](?:/\d+)?$`,
		`^[-−(\s]*(?:\\?pi|Pi|π)(?: *[*/^] *\d+\)?)+$`)
	finiteRing = pattern(
		`\b(?:GF|[fF]inite_?[fF]ield|GaloisField|Zmod\w*|Mod|modp|ffgen|IntegerModRing|[rR]esidue_?[rR]ing) ?[(\[{_]`,
		`\b(?:Integers|IntegerRing)\( *\w`, `\bZZ ?/ ?[(\dp]`, `\bZ/(?:\d+|p)(?:Z|\W*$)`, `\bGF ?\d`, `\bModulus\b`,
		`(?i:\b(?:finite|galois) field|\bmod(?:ulo)?(?: +\(?|\()(?:\d|[pq]\b)|\bover +(?:F|Z)[_/]?\{?[\dpq]|\bcharacteristic +[1-9p]\b)`,
		`\\[pb]mod\b`, `\\mathbb\{F\}`, `𝔽`, `\b(?:[fF][pq]\w*Field|zzMod|ZZMod|gfp_|nmod)\w*(?i:elem)`)
	factorWords = pattern(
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
	operationWords = pattern(
		`(?i)^\W*(?:the +|[\w.]+\.)?(?:transposed?|inverse|inv|adjoint|conjugate(?: ?transpose)?|minus|negative|negated|squared|exp|MatrixExp)` +
			`(?: +of(?: +(?:this|the +following)(?: +matrix)?)?)?\W*$`)
	// declaration finds the ways to make a name a symbol, which give it no value.
	declaration = pattern(`\b(?:symbols|Symbol|var|sym|PolynomialRing|polynomial_ring|FunctionField|Indeterminate|polygen)\(`, `\b(?:QQ|ZZ)\[`, `= *'\w+;?$`)
)

var errFinite = errors.New("a finite field or a ring of residues is not treated: the entries must lie in characteristic 0")

// checkRing refuses a text that names a finite ring.
func checkRing(line int, text string) error {
	if finiteRing().MatchString(text[:min(len(text), maxScalar)]) {
		return Errorf(line, "%s: %w", textfile.Quote(strings.TrimSpace(text)), errFinite)
	}
	return nil
}

// checkCommand refuses a line that cannot be left out even if it was typed at a prompt.
func checkCommand(line int, text string) error {
	text = strings.TrimSpace(text)
	switch {
	case operationWords().MatchString(text):
		return refuseTitle(line, text, "an operation on the matrix")
	case isConstant(text):
		return refuseTitle(line, text, "a factor")
	}
	return checkRing(line, text)
}

// checkTitle refuses a line that cannot be left out.
func checkTitle(line int, text string) error {
	if err := checkCommand(line, text); err != nil {
		return err
	}
	if mayBeFactor(strings.TrimSpace(text)) {
		return refuseTitle(line, text, "a factor")
	}
	if factorWords().MatchString(text) {
		return refuseTitle(line, text, "a factor, a power or a transposition")
	}
	return nil
}

// mayBeFactor recognises -g, J/2, g^2 and sqrt2. A bare name, a header such as "x -x",
// and a formula in capitals such as A*B rather tell what the matrix is.
func mayBeFactor(text string) bool {
	if len(text) > maxScalar || text == "" {
		return false
	}
	if inexactFactor().MatchString(text) {
		return true
	}
	if !strings.ContainsAny(text, "+-−*/^²³×·√{") || hasSignedField(text) || !isEntry(text) {
		return false
	}
	x, _ := parseScalar(text)
	if product, ok := x.(expression.Product); ok && slices.ContainsFunc(product, func(f expression.Expr) bool { return len(symbolsOf(f)) == 0 }) {
		return true
	}
	_, bare := x.(expression.Symbol)
	_, sum := x.(expression.Sum) // Without brackets it is no factor, and may be a name such as sigma-x.
	return !bare && (!sum || text[0] == '(') && strings.ToLower(text) == text
}

// startsProduct reports whether a line such as "T = 1/4" may be the start of "T = 1/4 M". With
// other names and values, as in "N = 4", "J = 0.5" or "beta = 1/2", it gives a parameter.
func startsProduct(name, value string) bool {
	letter := strings.TrimRight(name, "_0123456789")
	if len(letter) != 1 || among(letter, " J L N ") || letter == "S" && among(value, " 1/2 3/2 5/2 7/2 ") { // The last is a spin.
		return false
	}
	if among(letter, " A B H M T ") {
		return isConstant(value) || mayBeFactor(value) || isEntry(value) && (value == "J" || strings.ToLower(value) == value)
	}
	_, notDecimal := strconv.ParseFloat(value, 64)
	return strings.ToUpper(letter) == letter && notDecimal != nil && (isConstant(value) || mayBeFactor(value))
}

func refuseTitle(line int, text, what string) error {
	return Errorf(line, "%s may be %s, which is not applied in this form: write a factor above the entries as in 1/4 *, or start the line with # if it is a remark",
		textfile.Quote(strings.TrimSpace(text)), what)
}

func isConstant(text string) bool {
	x, ok := parseScalar(text)
	return ok && len(symbolsOf(x)) == 0
}

func symbolsOf(x expression.Expr) []expression.Symbol {
	var symbols []expression.Symbol
	expression.Walk(x, func(leaf expression.Expr) {
		if s, ok := leaf.(expression.Symbol); ok {
			symbols = append(symbols, s)
		}
	})
	return symbols
}

// recordAssignments finds the names to which a line that is left out gives a value.
func (g *Table) recordAssignments(line int, text string) {
	if declaration().MatchString(text) {
		return
	}
	var names []string
	for s := token.Scan(text, line); s.Kind != token.End; s.Next() {
		switch {
		case s.Kind == token.Name && s.Peek().Kind != token.Name, s.Kind == token.Command:
			names = append(names, s.Text)
		case s.Is("=", ":=", "<-", "->"), s.Is(":") && strings.ContainsAny(s.Rest(), ";$"):
			for _, name := range names {
				if x, ok := parseScalar(name); ok {
					g.Assigned[x.String()] = line
				}
			}
			names = nil
		case !s.Is(",", "<", ">", "."):
			names = nil
		}
	}
}

// leaveOut checks titles, each of which is a whole line, and notes them.
func (g *Table) leaveOut(titles []Row) error {
	for _, title := range titles {
		if err := checkTitle(title.Line, title.Cells[0]); err != nil {
			return err
		}
		g.recordAssignments(title.Line, title.Cells[0])
	}
	g.noteTitles(titles)
	return nil
}

func (g *Table) noteTitles(titles []Row) {
	if len(titles) > 0 {
		g.Notes = append(g.Notes, linesAre(titles)+" a title or header, and left out")
	}
}

func linesAre(rows []Row) string {
	if len(rows) == 1 {
		return fmt.Sprintf("line %d is", rows[0].Line)
	}
	return fmt.Sprintf("lines %d to %d are", rows[0].Line, rows[len(rows)-1].Line)
}

// Titles checks the text above a matrix that has a format of its own, and returns the notes on it.
func Titles(text string) ([]string, error) {
	titles := slices.DeleteFunc(splitLines(text, 1), func(r Row) bool { return strings.Trim(r.Cells[0], " \t#%") == "" })
	for _, title := range titles {
		if dangles(title.Cells[0]) {
			return nil, refuseTitle(title.Line, title.Cells[0], "a factor or a sign")
		}
	}
	g := newTable()
	err := g.leaveOut(titles)
	return g.Notes, err
}
