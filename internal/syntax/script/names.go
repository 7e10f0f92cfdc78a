package script

import (
	"strings"
	"unicode"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/token"
)

// Names holds what the lines that are left out say of the symbols.
type Names struct {
	// Assigned holds the lines that give a value to a name, by that name.
	Assigned map[string]int
	// Declared holds the names that are made symbols.
	Declared map[string]bool
	// Noncommuting holds the lines that say of a name that it is no number.
	Noncommuting map[string]int
}

var (
	// declaration finds the names in a statement that makes them symbols, and does nothing else.
	declaration = pattern(
		`^(?:syms|@syms|@variables|@vars|local|from sympy\.abc import) +([\pL\w ,:()]+)$`,
		`^(?:([\pL\w, ()]+?) *:?= *)?(?:\w+\.)?(?:[sS]ymbols?|var|[sS]ym|`+
			`Dummy)\( *r?["':]([\pL\\][\pL\w\s,:\\{}^]*)["']?(?:,[^()]*)?\)$`,
		`^([^=]*)= *(?:PolynomialRing|polynomial_ring|FunctionField|Indeterminate|polygen)\((?:[^()]|\(\))*\)$`,
		`^([^=]*)= *(?:QQ|ZZ)\[[^\[\]]*\]$`, `^(\w+) *= *'\w+$`)
	// noncommuting finds what makes the names of a statement operators or matrices.
	noncommuting = pattern(`(?i)commutative *= *False|(?:non|anti)-?commut|not commute|nonscalar|grassmann`, `^\s*syms .* matrix\b`)
	// functionHead finds the parameters of a function that returns the matrix.
	functionHead = pattern(
		`(?m:^[ \t>]*def \w+\(([^()]*)\)[^:\n]*:)`, `(?m:^[ \t]*function [^()\n]*\(([^()]*)\)[ \t]*$)`,
		`(?:=|<-) *(?:@\(([^()]*)\)|lambda ([^:\n]*):|function *\(([^()]*)\)(?: *\{)?|\(([\pL\w, ]*)\) *->|`+
			`([\pL\w]+) *->)`)
	// formulaHead finds those of "H(g) =" and "H[g_] :=", which is read as an assignment.
	formulaHead = pattern(`\w[(\[]([\pL\w, ]+)[)\]] *:?= *(?:[\w.]+\()?[\[{]`)
	returnWord  = pattern(`(?m)(?:^|:|\{)[ \t.]*\breturn\b`)
	functionEnd = pattern(`\s(?:end|endfunction)[;\s]*$`)
	// leftSide finds a name with an index or a prime, to which a value is given.
	leftSide = pattern(`([^\s=$,;(]+?)(?:\([^()]*\))?\s*(?::?=|<-)`)
)

// WithoutFunction turns a function that returns a matrix into that matrix. It returns the function's head too.
func WithoutFunction(text string) (plain string, function literal.Passage) {
	head := text[:min(len(text), maxAnswers)]
	at := functionHead().FindStringIndex(head)
	if at == nil || IsComment(strings.TrimSpace(head[strings.LastIndexByte(head[:at[0]], '\n')+1:at[1]])) {
		return text, literal.Passage{Text: formulaHead().FindString(head)}
	}
	found, body := head[at[0]:at[1]], text[at[1]:]
	function = literal.Passage{Text: found, Line: 1 + strings.Count(head[:at[0]], "\n")}
	if word := returnWord().FindStringIndex(body); word != nil {
		body = body[:word[0]] + body[word[1]:]
	}
	if strings.HasSuffix(found, "{") {
		body = strings.TrimSuffix(strings.TrimRightFunc(body, unicode.IsSpace), "}")
	}
	kept := strings.Repeat("\n", strings.Count(found, "\n"))
	if found[0] == '=' || found[0] == '<' {
		kept = "= " + kept
	}
	return text[:at[0]] + kept + functionEnd().ReplaceAllString(body, ""), function
}

// NewNames returns empty ones.
func NewNames() Names {
	return Names{Assigned: map[string]int{}, Declared: map[string]bool{}, Noncommuting: map[string]int{}}
}

// RecordParameters declares those of a function. One with a default has been given a value.
func (n Names) RecordParameters(function literal.Passage) {
	lists := append(functionHead.Groups(function.Text), formulaHead.Groups(function.Text)...)
	for parameter := range strings.SplitSeq(strings.Join(lists, ","), ",") {
		name := strings.TrimSuffix(token.Scan(parameter, 1).Text, "_")
		n.declare(name)
		if strings.Contains(parameter, "=") {
			n.Assigned[expression.Name(name)] = function.Line
		}
	}
}

func (n Names) declare(names string) {
	for s := token.Scan(names, 1); s.Kind != token.End; s.Next() {
		if s.Kind == token.Name || s.Kind == token.Command {
			n.Declared[expression.Name(s.Text)] = true
		}
	}
}

// RecordNames finds the names that a line declares, and those to which it gives a value.
func (n Names) RecordNames(line int, text string) {
	for statement := range strings.SplitAfterSeq(WithoutComments(text), ";") {
		if len(statement) < maxLine && noncommuting().MatchString(statement) {
			for s := token.Scan(statement, line); s.Kind != token.End; s.Next() {
				n.Noncommuting[expression.Name(s.Text)] = line
			}
		}
		if names := declaration.Groups(strings.Trim(statement, " \t;")); names != nil {
			n.declare(names[0])
			continue
		}
		assigned := assignedIn(statement)
		for _, m := range leftSide().FindAllStringSubmatch(statement, 100) {
			if x, ok := expression.Probe(m[1]); ok && expression.Holds[expression.Symbol](x) {
				assigned = append(assigned, x.String())
			}
		}
		for _, name := range assigned {
			n.Assigned[name] = line
		}
	}
}

// assignedIn finds the names in "g = 2", "a, b = 1, 2", "K.<a> = ..." or Maxima's "g: 2;".
func assignedIn(statement string) (assigned []string) {
	var names []string
	for s := token.Scan(statement, 1); s.Kind != token.End; s.Next() {
		switch {
		case s.Kind == token.Name && s.Peek().Kind != token.Name, s.Kind == token.Command:
			names = append(names, expression.Name(s.Text))
		case s.Is("=", ":=", "<-", "->"), s.Is(":") && strings.ContainsAny(s.Rest(), ";$"):
			assigned, names = append(assigned, names...), nil
		case !s.Is(",", "<", ">", "."):
			names = nil
		}
	}
	return assigned
}
