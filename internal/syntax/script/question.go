package script

import (
	"slices"
	"strings"
	"unicode"

	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/notation"
)

// A question is a command such as eig(A), whose answer is not the matrix. It may be left out if
// it is about the matrix alone, and the task answers it.

var (
	// spokenQuestion is one in words, and spokenFormula one that ends with a formula.
	spokenQuestion = pattern(`^` + verb + `[\pL ,'’$-]*(?i:eigen|jordan|polynomial|diagonali[sz]|defective|exceptional|spectrum)` +
		`[\pL ,'’$-]*[.?]?$`)
	spokenFormula = pattern(`^` + verb + `(?: +(?:is|do|I|to|the|a|matrix|exponential|power|formula|for|compute|calculate|find))*` +
		` +(?:\$|\\\()?(.*?)(?:\$|\\\))?(?: for (?:all|any|every|general) \$?\pL\$?)?[.?]?$`)
	spokenExponential = pattern(`^` + verb + `(?: +(?:is|the|its|matrix))* +exponential(?: of (?:\$?\pL\$?|this matrix|it))?[.?]?$`)
	// loading fetches the functions that ask.
	loading      = pattern(`^(?:(?:import|using|pkg load|from [\w.]+ import) [\w.,* ]+|(?:with|load|library)\([\w"]+\))[;:$]?$`)
	questionCall = pattern(`\b`+asking+` ?[(\[@]`, `(?:\.|// *)`+asking+`\b`)
	// variableValue gives a number to the time or the exponent of a question.
	variableValue = pattern(`(?m)(?:^|[;>:] *)(t|s|n|k|N|T|dt|tau) *(?::?=|<-) *\d[\d./]* *(?:;|$)`)
	// subjectName finds the name of a matrix, which may be converted to another type.
	subjectName = pattern(`^([\pL%_][\pL\w]*)$`, `^(?:\w+\.)?(?:sym|Matrix|matrix|array|full)\((\pL\w*)\)$`)
)

const verb = `(?i:(?:\(?\w\) )?(?:what|is|does|how|why|can|find|compute|determine|calculate|give|show)\b)`

// Asks reports whether a command holds a question anywhere.
func Asks(command string) bool { return questionCall().MatchString(command) }

// maxAnswers is how much of the end of a text is searched for questions.
const maxAnswers = 1 << 13

// CutQuestions returns a text without the questions at its end and their answers, and the name that they ask about.
func (t Task) CutQuestions(text string) (before, name string) {
	start, answered := len(text), false
	var answers []string // The names under which the questions keep their answers.
	for at := max(len(text)-maxAnswers, 0); ; {
		length := strings.IndexByte(text[at:], '\n')
		if length < 0 {
			return text[:start], name
		}
		at += length + 1
		code, prompt := notation.Input.Cut(literal.FirstLine(text[at:]))
		code = strings.TrimSpace(WithoutComments(code))
		switch asked := t.AskedAbout(code); {
		case asked != "":
			if start == len(text) || asked != name && asked != "%" && name != "%" {
				start, name = at, asked
			} else if name == "%" {
				name = asked
			}
			answered = prompt != 0
			if !isPreparation(code) {
				answers = append(answers, anyName().FindAllString(keeping().FindString(code), -1)...)
			}
		case start < len(text) && !t.Former && (onlyShows(code, answers) || code == "ans ="):
			answered = prompt != 0 || code == "ans ="
		case !IsComment(code) && (prompt != 0 || !answered):
			start, answered, answers = len(text), false, nil
		}
	}
}

var (
	anyName = pattern(`\pL\w*`)
	// inert finds a text in quotes, and a method or a field.
	inert = pattern(`"[^"]*"`, `'[^']*'`, `[.$]\pL\w*`)
)

// onlyShows reports whether a line does no more than show some answers, as print("values:", w) and F.values do.
func onlyShows(code string, answers []string) bool {
	names := anyName().FindAllString(inert().ReplaceAllString(code, ""), -1)
	isOther := func(name string) bool { return !slices.Contains(answers, name) && !showing().MatchString(name) }
	return len(code) < maxLine && names != nil && !slices.ContainsFunc(names, isOther) && !Asks(code) &&
		!strings.ContainsAny(inert().ReplaceAllString(code, ""), "=*^@+-/")
}

// AskedAbout returns the name in the questions of a line, % if they mean the last result or name
// nothing, or "" if the line holds anything else.
func (t Task) AskedAbout(code string) (name string) {
	if len(code) > maxLine || strings.IndexFunc(code, unicode.IsLetter) < 0 {
		return ""
	}
	for _, statement := range splitAt(code, ";") {
		switch asked := t.nameIn(statement); {
		case statement == "":
		case asked == "", asked != "%" && name != "" && name != "%" && asked != name:
			return ""
		case asked != "%" || name == "":
			name = asked
		}
	}
	return name
}

// nameIn is AskedAbout for one statement.
func (t Task) nameIn(statement string) string {
	if spokenQuestion().MatchString(statement) || isPreparation(statement) ||
		t.Exponential && spokenExponential().MatchString(statement) {
		return "%"
	}
	formula := spokenFormula.Groups(statement)
	if formula != nil {
		statement = formula[0]
	}
	name := subjectName.Groups(t.subjectOf(statement, asksAnything))
	if name == nil {
		return ""
	}
	switch _, result := CutAssignment(statement); {
	case formula != nil, among(name[0], " % _ ans last oo "):
		return "%"
	case result == name[0]:
		return ""
	}
	return name[0]
}

// isPreparation reports whether a line only fetches functions, or makes the variable of a question.
func isPreparation(code string) bool {
	return !slices.ContainsFunc(splitAt(code, ";"), func(statement string) bool {
		return statement != "" && !loading().MatchString(statement) && !declaration().MatchString(statement) &&
			variableValue().FindString(statement) != statement
	})
}

// DeclarationLength measures the "syms t;" with which a line starts, or returns 0.
func DeclarationLength(line string) int {
	n := literal.SpanTo(line[:min(len(line), maxLine)], ";")
	if n == len(line) || line[n] != ';' || !declaration().MatchString(strings.TrimSpace(line[:n])) {
		return 0
	}
	return n + 1
}

// RecordValues finds the names to which the lines of some questions give a value.
func (n Names) RecordValues(questions literal.Passage) {
	for _, at := range variableValue().FindAllStringSubmatchIndex(questions.Text, maxLine) {
		n.Assigned[questions.Text[at[2]:at[3]]] = questions.Line + strings.Count(questions.Text[:at[2]], "\n")
	}
}

// maxAround is the length in bytes up to which a statement may be a question round a matrix.
const maxAround = 1 << 16

// transposing finds the ^t of a transposition, which is no power.
var transposing = pattern(`\^[\s{]*t[\s}.]*$`)

// Around returns the matrix that is written out inside a question, as in eig([1 2; 3 4]), or "".
func (t Task) Around(statement string) string {
	statement = strings.Trim(statement, " \t\n;")
	if t.Former || statement == "" || len(statement) > maxAround || isBracketed(statement) ||
		transposing().MatchString(statement) {
		return ""
	}
	if matrix := t.subjectOf(statement, asksOfSpectrum); !subjectName().MatchString(matrix) {
		return matrix
	}
	return ""
}

// splitAt cuts a text at the marks outside its brackets, and trims the parts.
func splitAt(text, marks string) (parts []string) {
	for {
		n := literal.SpanTo(text, marks)
		if n == len(text) || !strings.Contains(marks, text[n:n+1]) {
			return append(parts, strings.TrimSpace(text))
		}
		parts, text = append(parts, strings.TrimSpace(text[:n])), text[n+1:]
	}
}

// isBracketed reports whether a text is one pair of brackets with what they hold.
func isBracketed(text string) bool {
	return len(text) > 1 && literal.Nesting(text[0]) > 0 && literal.SpanTo(text[1:], "") == len(text)-2
}
