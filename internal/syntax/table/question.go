package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// A question is a command such as eig(A), whose answer is not the matrix.

const (
	asking = `(?i:\w*(?:eig|jordan|char\w*pol|min\w*pol|diagonali[sz]|spectrum|null_?(?:space|ity)|kernel|frobenius|smith|schur|svd)\w*|` +
		`(?:mat|matrix_?)?(?:det|determinant|rank|trace|size)|tr|null|shape|dimensions|poly|roots|fcp|tally|factor\w+|coefficient\w*|position)`
	qualifier = `(?:\w+(?:\.|:-|::))*`
	subject   = `([\pL%_][\pL\w]*)`
	options   = `(?:, *[\pL\w'" =]+)*`
)

var (
	// question finds the name of the matrix that a whole line asks about.
	question = pattern(`^(?:[\pL\w\[\](), ~]+?(?::?=|<-|:) *)?(?:(?:p?print|disp|display|show|simplify|Simplify|factor|Factor)[(\[])?(?:` +
		qualifier + asking + ` ?[(\[] ?(?:Rationals, *)?` + subject + options + ` ?[)\]]|` + subject + `\.` + asking + `(?:\([\pL\w'" =,]*\))?|` +
		subject + ` *// *` + asking + `|` + asking + `(?: +| *@ *)([A-Z]\w?))` +
		`(?:\.\w+\(\w*\)|\[\[?\d\]\]?|\$\w+)*[)\]]?(?: *// *\w+)*[;:$ ]*$`)
	// spokenQuestion is one in words.
	spokenQuestion = pattern(`^(?i:(?:\(?\w\) )?(?:what|is|does|how|why|can|find|compute|determine|calculate|give|show)\b[\pL ,'’$-]*` +
		`(?:eigen|jordan|polynomial|diagonali[sz]|defective|exceptional|spectrum)[\pL ,'’$-]*)[.?]?$`)
	// loading fetches the functions that ask.
	loading      = pattern(`^(?:(?:import|using|from [\w.]+ import) [\w.,* ]+|(?:with|load|library)\([\w"]+\))[;:$]?$`)
	questionCall = pattern(`\b`+asking+` ?[(\[@]`, `(?:\.|// *)`+asking+`\b`)
	anyCall      = pattern(`(\pL\w*)[(\[]`)
	// matrixValued finds the functions that are known to return a matrix or to print one.
	matrixValued = pattern(`(?i)inv|transpos|adj|conj|kron|mat|power|exp|simplif|table|array|normal|list|args|rows|dot|print|disp|form$|` +
		`subs|replace|chop|together|convert|join|flatten|eye|sqrt|^n$`)
)

// maxAnswers is how much of the end of a text is searched for questions.
const maxAnswers = 1 << 13

// cutQuestions returns a text without the questions at its end and their answers, and the name that they ask about.
func cutQuestions(text string) (before, name string) {
	start, prompted := len(text), false
	for at := max(len(text)-maxAnswers, 0); ; {
		length := strings.IndexByte(text[at:], '\n')
		if length < 0 {
			return text[:start], name
		}
		at += length + 1
		code, prompt := notation.Input.Cut(literal.FirstLine(text[at:]))
		code = strings.TrimSpace(withoutComments(code))
		switch asked := askedAbout(code); {
		case asked != "":
			if start == len(text) || asked != name && asked != "%" && name != "%" {
				start, name = at, asked
			} else if name == "%" {
				name = asked
			}
			prompted = prompt != 0
		case !isComment(code) && (prompt != 0 || !prompted):
			start, prompted = len(text), false
		}
	}
}

// askedAbout returns the name in a question, % if it means the last result, or "".
func askedAbout(code string) string {
	if len(code) > maxScalar || strings.IndexFunc(code, unicode.IsLetter) < 0 {
		return ""
	}
	switch m := question.Groups(code); {
	case spokenQuestion().MatchString(code), loading().MatchString(code), m != nil && among(m[0], " % _ ans last oo "):
		return "%"
	case m != nil:
		if _, result := cutAssignment(code); result != m[0] {
			return m[0]
		}
	}
	return ""
}

// name returns that of the matrix, as its label or the last command gives it.
func (l *layout) name() string {
	if l.label != "" && l.label != "ans" || len(l.commands) == 0 {
		return l.label
	}
	command := l.commands[len(l.commands)-1].Cells[0]
	_, name := cutAssignment(command)
	return cmp.Or(name, strings.Trim(command, " ;"))
}

// checkAnswer refuses an output that answers a question, or a list that an unknown function made of a typed matrix.
func (l *layout) checkAnswer() error {
	last := l.commands[len(l.commands)-1]
	command := withoutComments(last.Cells[0])
	isList := l.literal && literal.Opens(l.body.Text) && literal.Holds(l.body.Text, ",") && l.typed.Text != "" && l.typed.Line < last.Line
	unknown := slices.ContainsFunc(anyCall().FindAllStringSubmatch(command, 100), func(call []string) bool {
		return call[1] != l.typedLabel && !matrixValued().MatchString(call[1])
	})
	if l.body.Line > last.Line && !l.isTyped && (isList && unknown || (l.label == "" || l.label == "ans") && questionCall().MatchString(command)) {
		return Errorf(l.body.Line, "this is the answer to %s, which need not be the matrix that is meant: give the matrix alone", textfile.Quote(strings.TrimSpace(command)))
	}
	return nil
}
