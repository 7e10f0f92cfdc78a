package table

import "strings"

// nesting returns 1 for an opening bracket, -1 for a closing one, and else 0.
func nesting(c byte) int {
	switch c {
	case '(', '[', '{':
		return 1
	case ')', ']', '}':
		return -1
	}
	return 0
}

// openBrackets returns how many more brackets a text opens than it closes.
func openBrackets(text string) int {
	depth := 0
	for i := range len(text) {
		depth += nesting(text[i])
	}
	return depth
}

// spanTo measures a text up to the first of the stops that lies outside all brackets,
// or up to a closing bracket that was not opened in it.
func spanTo(text, stops string) int {
	depth := 0
	for i := range len(text) {
		if depth == 0 && strings.IndexByte(stops, text[i]) >= 0 {
			return i
		}
		if depth += nesting(text[i]); depth < 0 {
			return i
		}
	}
	return len(text)
}

// bracketLength measures a text from its opening bracket to the closing one, or to the end if there is none.
func bracketLength(text string) int { return min(2+spanTo(text[1:], ""), len(text)) }

// holds reports whether the bracket that opens a text has one of the marks directly inside.
func holds(text, marks string) bool {
	at := 1 + spanTo(text[1:], marks)
	return at < len(text) && strings.IndexByte(marks, text[at]) >= 0
}
