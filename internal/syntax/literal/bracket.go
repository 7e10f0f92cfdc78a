package literal

import (
	"strings"
	"unicode/utf8"
)

const (
	openers = "[{(⎡⎢⎣"
	closers = "]})⎤⎥⎦"
)

// CloserOf returns the bracket that closes the one with which a text starts.
func CloserOf(text string) rune {
	opener, _ := utf8.DecodeRuneInString(text)
	closer, _ := utf8.DecodeRuneInString(closers[strings.IndexRune(openers, opener):])
	return closer
}

// Opens reports whether a text starts with an opening bracket.
func Opens(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return strings.ContainsRune(openers, r)
}

// Unclosed is the error for a text that ends inside a bracket.
func Unclosed(line, opened int) error {
	return Errorf(line, "the text is truncated: the bracket opened on line %d is never closed", opened)
}

// Nesting returns 1 for an opening bracket, -1 for a closing one, and else 0.
func Nesting(c byte) int {
	switch c {
	case '(', '[', '{':
		return 1
	case ')', ']', '}':
		return -1
	}
	return 0
}

// OpenBrackets returns how many more brackets a text opens than it closes.
func OpenBrackets(text string) int {
	depth := 0
	for i := range len(text) {
		depth += Nesting(text[i])
	}
	return depth
}

// SpanTo measures a text up to the first of the stops that lies outside all brackets,
// or up to a closing bracket that was not opened in it.
func SpanTo(text, stops string) int {
	depth := 0
	for i := range len(text) {
		if stops != "" && depth == 0 && strings.IndexByte(stops, text[i]) >= 0 {
			return i
		}
		if depth += Nesting(text[i]); depth < 0 {
			return i
		}
	}
	return len(text)
}

// BracketLength measures a text from its opening bracket to the closing one, or to the end if there is none.
func BracketLength(text string) int { return min(2+SpanTo(text[1:], ""), len(text)) }

// Holds reports whether the bracket that opens a text has one of the marks directly inside.
func Holds(text, marks string) bool {
	at := 1 + SpanTo(text[1:], marks)
	return at < len(text) && strings.IndexByte(marks, text[at]) >= 0
}
