package script

import (
	"strings"
	"unicode"

	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/notation"
)

// A question is a command such as eig(A), whose answer is not the matrix.

const (
	// asking is the name of a function that asks.
	asking = `(?i:\w*(?:eig|jordan|char\w*pol|min\w*pol|diagonali[sz]|spectrum|null_?(?:space|ity)|kernel)\w*|` +
		`\w*(?:frobenius|smith|schur|svd)\w*|(?:mat|matrix_?)?(?:det|determinant|rank|trace|size)|` +
		`tr|null|shape|dimensions|poly|roots|fcp|tally|factor\w+|coefficient\w*|position)`
	subject = `([\pL%_][\pL\w]*)`

	// The four ways to ask: eig(A), A.eigenvals(), A // Eigenvalues and eigenvalues A.
	byCall    = `(?:\w+(?:\.|:-|::))*` + asking + ` ?[(\[] ?(?:Rationals, *)?` + subject + `(?:, *[\pL\w'" =]+)* ?[)\]]`
	byMethod  = subject + `\.` + asking + `(?:\([\pL\w'" =,]*\))?`
	byPostfix = subject + ` *// *` + asking
	byPrefix  = asking + `(?: +| *@ *)([A-Z]\w?)`

	// What may be done with the answer, before the question and after it.
	keeping = `(?:[\pL\w\[\](), ~]+?(?::?=|<-|:) *)?(?:(?:p?print|disp|display|show|[sS]implify|[fF]actor)[(\[])?`
	picking = `(?:\.\w+\(\w*\)|\[\[?\d\]\]?|\$\w+)*[)\]]?(?: *// *\w+)*[;:$ ]*`
)

var (
	// question finds the name of the matrix that a whole line asks about.
	question = pattern(`^` + keeping + `(?:` + byCall + `|` + byMethod + `|` + byPostfix + `|` + byPrefix + `)` +
		picking + `$`)
	// spokenQuestion is one in words.
	spokenQuestion = pattern(`^(?i:(?:\(?\w\) )?(?:what|is|does|how|why|can|find|compute|determine|calculate|give|show)` +
		`\b[\pL ,'’$-]*(?:eigen|jordan|polynomial|diagonali[sz]|defective|exceptional|spectrum)[\pL ,'’$-]*)[.?]?$`)
	// loading fetches the functions that ask.
	loading      = pattern(`^(?:(?:import|using|from [\w.]+ import) [\w.,* ]+|(?:with|load|library)\([\w"]+\))[;:$]?$`)
	questionCall = pattern(`\b`+asking+` ?[(\[@]`, `(?:\.|// *)`+asking+`\b`)
)

// Asks reports whether a command holds a question anywhere.
func Asks(command string) bool { return questionCall().MatchString(command) }

// maxAnswers is how much of the end of a text is searched for questions.
const maxAnswers = 1 << 13

// CutQuestions returns a text without the questions at its end and their answers, and the name that they ask about.
func CutQuestions(text string) (before, name string) {
	start, prompted := len(text), false
	for at := max(len(text)-maxAnswers, 0); ; {
		length := strings.IndexByte(text[at:], '\n')
		if length < 0 {
			return text[:start], name
		}
		at += length + 1
		code, prompt := notation.Input.Cut(literal.FirstLine(text[at:]))
		code = strings.TrimSpace(WithoutComments(code))
		switch asked := AskedAbout(code); {
		case asked != "":
			if start == len(text) || asked != name && asked != "%" && name != "%" {
				start, name = at, asked
			} else if name == "%" {
				name = asked
			}
			prompted = prompt != 0
		case !IsComment(code) && (prompt != 0 || !prompted):
			start, prompted = len(text), false
		}
	}
}

// AskedAbout returns the name in a question, % if it means the last result, or "".
func AskedAbout(code string) string {
	if len(code) > maxLine || strings.IndexFunc(code, unicode.IsLetter) < 0 {
		return ""
	}
	switch m := question.Groups(code); {
	case spokenQuestion().MatchString(code), loading().MatchString(code), m != nil && among(m[0], " % _ ans last oo "):
		return "%"
	case m != nil:
		if _, result := CutAssignment(code); result != m[0] {
			return m[0]
		}
	}
	return ""
}
