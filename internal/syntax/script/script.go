// Package script reads the code round a matrix, in the languages of all the systems at once: its
// comments, the names that it declares or assigns, a function that returns the matrix, and the
// questions that are asked about it. Nothing is run.
package script

import (
	"strings"

	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/token"
)

var pattern, among = token.Pattern, token.Among

// maxLine is the length in bytes up to which a line is looked at.
const maxLine = 1000

// Unquoted removes the marks with which a letter quotes a text, from some line to its end.
func Unquoted(text string) string {
	start := strings.Index(text[:min(len(text), maxLine)], "> ")
	if start < 0 || start > 0 && text[start-1] != '\n' || !strings.Contains(text[start:], "\n> ") {
		return text
	}
	lines := strings.Split(text[start:], "\n")
	for i, line := range lines {
		if !strings.HasPrefix(line, "> ") && strings.Trim(line, "> ") != "" {
			return text
		}
		lines[i] = line[min(len(line), len("> ")):]
	}
	return text[:start] + strings.Join(lines, "\n")
}

// CutAssignment removes "A =", "const A =", "H(g) :=", "h[g_] :=", "A: T =", "A <-" or Maxima's "A:".
func CutAssignment(text string) (rest, name string) {
	s := token.Scan(text, 1)
	if s.Is("const", "let", "var", "local", "global") && s.Peek().Kind == token.Name {
		s.Next()
	}
	s.Accept("_")
	if s.Kind != token.Name || s.Broken {
		return text, ""
	}
	name = s.Text
	s.Next()
	if s.Is("(", "[") && !s.Spaced {
		s.Seek(s.Start + literal.BracketLength(s.Rest()))
	}
	if typed := s; typed.Accept(":") && typed.Kind == token.Name && typed.Peek().Is("=") {
		typed.Next()
		s = typed
	}
	isPackage := len(name) > 4 && s.Is(":") && strings.HasPrefix(s.Rest(), ":-") // Maple's LinearAlgebra:-Transpose.
	if s.Broken || isPackage || !s.Is("=", ":=", "<-", ":") {
		return text, ""
	}
	return strings.TrimLeft(text[s.Stop:], " \t"), name
}
