package script

import (
	"strings"

	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/title"
	"github.com/exact-webs/exact/internal/syntax/token"
)

// spreadsheetError matches cells such as #DIV/0! and #N/A, which are no comments.
var spreadsheetError = pattern(`^#(?:[A-Z/0]+[!?]|N/A)`)

// IsSpreadsheetError reports whether a line starts with such a cell.
func IsSpreadsheetError(line string) bool {
	return spreadsheetError().MatchString(line[:min(len(line), 20)])
}

// IsComment reports whether a trimmed line is blank, a comment, or Markdown's fence or rule.
func IsComment(line string) bool {
	return line == "" || line[0] == '#' && !spreadsheetError().MatchString(line) || line[0] == '%' || line[0] == '!' ||
		strings.HasPrefix(line, "//") || strings.HasPrefix(line, "```") ||
		strings.Trim(line, "|:- ") == "" &&
			(strings.Contains(line, "--") && line != "--" || strings.Contains(line, ":-"))
}

// BlockCommentLength measures the (* *) or /* */ with which a text starts, or returns 0.
func BlockCommentLength(text string) int {
	for _, marks := range [...][2]string{{"(*", "*)"}, {"/*", "*/"}} {
		if inner, ok := strings.CutPrefix(text, marks[0]); ok {
			if end := strings.Index(inner, marks[1]); end >= 0 {
				return end + 4
			}
		}
	}
	return 0
}

// WithoutComments removes the comments from code, and keeps its line ends.
func WithoutComments(text string) string {
	if !strings.ContainsAny(text, "#%") && !strings.Contains(text, "(*") && !strings.Contains(text, "/*") && !strings.Contains(text, "//") {
		return text
	}
	out := make([]byte, 0, len(text))
	matlab := strings.Contains(text, "%") && notation.OfStatement(text).Has(notation.MATLAB)
	previous, blocks := byte('\n'), true
	for i := 0; i < len(text); {
		rest, n := text[i:], 0
		switch {
		case strings.HasPrefix(rest, "(*"), strings.HasPrefix(rest, "/*"):
			if blocks {
				n = BlockCommentLength(rest)
			}
			blocks = n > 0 // After one that is never closed, the search would be in vain each time.
		case startsLineComment(rest, previous, matlab):
			n = len(literal.FirstLine(rest))
		}
		if n > 0 {
			out = append(out, " "+strings.Repeat("\n", strings.Count(rest[:n], "\n"))...)
			i += n
			continue
		}
		if rest[0] != ' ' && rest[0] != '\t' {
			previous = rest[0]
		}
		out = append(out, rest[0])
		i++
	}
	return string(out)
}

// startsLineComment tells comments from the operators % and //, given the last visible
// character before them. Those need an operand on each side, and prose is none.
func startsLineComment(text string, previous byte, matlab bool) bool {
	switch {
	case text[0] == '#':
		return true
	case strings.HasPrefix(text, "//"):
		return previous == ';' || previous == ',' ||
			previous == '\n' && isProse(text[2:]) && !title.Operation().MatchString(token.Scan(text[2:], 1).Text)
	case text[0] != '%', strings.HasPrefix(text, "%]"), strings.HasPrefix(text, "%)"):
		return false
	}
	s := token.Scan(text, 1)
	if s.Is("%i", "%pi", "%e", "%phi", "%gamma") {
		return false
	}
	return strings.IndexByte(";,[", previous) >= 0 || isProse(strings.TrimLeft(text, "%")) ||
		matlab && !modulus().MatchString(literal.FirstLine(text))
}

// modulus is what may be an operand of % even beside the brackets of MATLAB, since PARI has them too.
var modulus = pattern(`^%[\s(]*-?(?:\d+|\pL\d*|(?i:mod\w*|prime))\s*(?:$|[-+*/^;#),\]])`)

// isProse reports whether the first line of a text is empty or starts as no expression does.
func isProse(text string) bool {
	s := token.Scan(text, 1)
	next := s.Peek()
	return s.Kind == token.End || s.Broken || s.Kind == token.Name && !next.Broken && (next.Is(":") || next.Spaced && (next.Kind == token.Name || next.Kind == token.Number))
}
