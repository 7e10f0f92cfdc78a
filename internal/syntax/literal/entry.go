package literal

import (
	"strings"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/token"
)

// cell takes one entry of a list, without its quotes. As in MATLAB, white space ends it
// unless that lies beside an operator: [1 -g] has two entries, and [1 - g] has one.
func (l *reader) cell() string {
	start := l.Text
	n := 1
	for n < len(start) && isDigit(start[n]) {
		n++
	}
	if n < len(start) && start[n] == ',' && isDigit(start[n-1]) && (isDigit(start[0]) || start[0] == '-') { // The usual case.
		l.Text = start[n:]
		return start[:n]
	}
	if quote := start[0]; quote == '"' || quote == '\'' {
		if end := strings.IndexAny(start[1:], start[:1]+"\n"); end >= 0 && start[1+end] == quote {
			l.Text = start[end+2:]
			return start[1 : 1+end]
		}
	}
	for {
		field := l.Text[:fieldLength(l.Text)]
		l.Skip(len(field))
		ahead := strings.TrimLeftFunc(l.Text, token.IsSpace)
		gap := l.Text[:len(l.Text)-len(ahead)]
		if gap == "" || ahead == "" || endsField(ahead) || !l.joins(field, gap, ahead) {
			return start[:len(start)-len(l.Text)]
		}
		l.Skip(len(gap))
	}
}

// joins reports whether a gap lies inside an entry.
func (l *reader) joins(field, gap, ahead string) bool {
	switch {
	case l.Wide:
		return gap == " "
	case EndsWithOperator(field):
		return true
	case isDigit(ahead[0]), l.Lines && strings.Contains(gap, "\n"):
		return false
	}
	next := ahead[:fieldLength(ahead)]
	return startsWithOperator(next) ||
		strings.Contains(field, ".") && (isExponent(next) && gap == " " || !l.Lines && isImaginaryPart(field, next))
}

// EndsWithOperator reports whether a field needs a further operand.
func EndsWithOperator(field string) bool {
	last, _ := utf8.DecodeLastRuneInString(field)
	return strings.ContainsRune("+-*/^−×·⋅√", last) && field != "⋅" && !strings.HasPrefix(field, "***")
}

// startsWithOperator reports whether a field cannot be an entry, but only go on with one.
func startsWithOperator(field string) bool {
	return field == "+" || field == "-" || field == "−" || strings.IndexAny(field, "*/^×") == 0 && !strings.HasPrefix(field, "***") ||
		strings.HasPrefix(field, ".*") || strings.HasPrefix(field, "./") || strings.HasPrefix(field, ".^")
}

// isExponent recognises the end of PARI's 1.0 E-5.
func isExponent(field string) bool {
	return len(field) > 1 && field[0] == 'E' && token.Scan("0. "+field, 1).Stop > len("0. E")
}

// isImaginaryPart recognises the end of NumPy's "1. +2.5j", which it pads so as to align the points.
func isImaginaryPart(field, next string) bool {
	digits, imaginary := strings.CutSuffix(next, "j")
	return imaginary && (next[0] == '+' || next[0] == '-') && number.Valid(digits) && number.Valid(field)
}

func endsField(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return r == ',' || r == ';' || r == ':' || token.IsSpace(r) || strings.ContainsRune(closers, r)
}

// fieldLength measures a text up to white space, a separator or a closing bracket, outside its own brackets.
func fieldLength(text string) int {
	depth := 0
	for i, r := range text {
		if '-' <= r && r <= '9' {
			continue
		}
		if depth == 0 && i > 0 && endsField(text[i:]) {
			return i
		}
		depth = max(depth+Nesting(text[i]), 0)
	}
	return len(text)
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
