package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/script"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

var (
	anyCall = pattern(`(\pL\w*)[(\[]`)
	// matrixValued finds the functions that are known to return a matrix or to print one.
	matrixValued = pattern(`(?i)inv|transpos|adj|conj|kron|mat|power|exp|simplif|table|array|normal|list|args|rows|` +
		`dot|print|disp|form$|` +
		`subs|replace|chop|together|convert|join|flatten|eye|sqrt|^n$`)
)

// name returns that of the matrix, as its label or the last command gives it.
func (l *layout) name() string {
	if l.label != "" && l.label != "ans" || len(l.commands) == 0 {
		return l.label
	}
	command := l.commands[len(l.commands)-1].Cells[0]
	_, name := script.CutAssignment(command)
	return cmp.Or(name, strings.Trim(command, " ;"))
}

// checkAnswer refuses an output that answers a question, or a list that an unknown function made of a typed matrix.
func (l *layout) checkAnswer() error {
	last := l.commands[len(l.commands)-1]
	command := script.WithoutComments(last.Cells[0])
	isList := l.literal && literal.Opens(l.body.Text) && literal.Holds(l.body.Text, ",") && l.typed.Text != "" &&
		l.typed.Line < last.Line
	unknown := slices.ContainsFunc(anyCall().FindAllStringSubmatch(command, 100), func(call []string) bool {
		return call[1] != l.typedLabel && !matrixValued().MatchString(call[1])
	})
	if l.body.Line > last.Line && !l.isTyped &&
		(isList && unknown || (l.label == "" || l.label == "ans") && script.Asks(command)) {
		return Errorf(l.body.Line, "this is the answer to %s, which need not be the matrix that is meant: "+
			"give the matrix alone", textfile.Quote(strings.TrimSpace(command)))
	}
	return nil
}
