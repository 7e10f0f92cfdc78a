package table

import (
	"strings"

	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/script"
	"github.com/exact-webs/exact/internal/syntax/token"
)

// continuationPrompt starts the further lines of a command. R's plus sign is judged apart.
var continuationPrompt = pattern(`^[ \t]*(?:\.{3,4}:|\.{3}(?: |$)|> )[ \t]*`)

// takeCommand returns a command, which goes on over further lines while it is incomplete, and what follows it.
func takeCommand(text string) (command, rest string) {
	var out strings.Builder
	depth, open := 0, false
	for first := true; text != "" && (first || open || goesOn(text)); first = false {
		var line string
		line, text, _ = strings.Cut(text, "\n")
		if !first {
			line = cutContinuation(line, out.String())
			out.WriteByte('\n')
		}
		out.WriteString(line)
		code := strings.TrimSpace(script.WithoutComments(line))
		depth += literal.OpenBrackets(code)
		open = depth > 0 || dangles(code) || strings.HasSuffix(code, "=") || strings.HasSuffix(code, "<-") || open && code == ""
	}
	return out.String(), text
}

// afterAnswer returns a text from its first prompt on.
func afterAnswer(text string) string {
	for text != "" {
		if _, prompt := notation.Input.Cut(text); prompt != 0 {
			break
		}
		_, text, _ = strings.Cut(text, "\n")
	}
	return text
}

// goesOn reports whether a text starts with an operator, as no output does.
func goesOn(text string) bool {
	s := token.Scan(text, 1)
	return s.Is("*", "/", "^", "//", ".", "@") && !strings.HasPrefix(s.Rest(), "⋅") && !strings.HasPrefix(s.Rest(), "***") ||
		s.Is("+", "-") && (s.Peek().Kind != token.Number || opensMatrix(literal.FirstLine(s.Rest())))
}

func cutContinuation(line, before string) string {
	if prompt := continuationPrompt().FindString(line); prompt != "" {
		return line[len(prompt):]
	}
	// R's prompt is a plus sign. Where it could be a sum, it stays.
	rest, found := strings.CutPrefix(line, "+ ")
	if before = strings.TrimSpace(before); found && (strings.IndexAny(strings.TrimSpace(rest), ",)") == 0 || strings.TrimRight(before, ",(=*-") != before) {
		return rest
	}
	return line
}

// macaulayType is the line that Macaulay2 prints under a matrix, with the exponents above it.
var macaulayType = pattern(`\n(?: {8,}\d+ {4,}\d+ *\n)?o\d+ : Matrix (?:ZZ|QQ)(?:\^\d+)? +<-+ (?:ZZ|QQ)(?:\^\d+)?$`)

// withoutTrailer removes what a session shows after a matrix: empty prompts, and Macaulay2's type.
func withoutTrailer(text string) string {
	angles := strings.Contains(text, "<<") // A last ">" is then no prompt.
	for {
		trimmed := strings.TrimRight(text, " \t\n")
		start := strings.LastIndexByte(trimmed, '\n') + 1
		last, prompt := notation.Input.Cut(trimmed[start:])
		if start > 0 && (prompt != 0 && last == "" && (trimmed[start:] != ">" || !angles) ||
			strings.HasPrefix(last, "```")) {
			text = trimmed[:start]
			continue
		}
		tail := max(len(trimmed)-200, 0)
		if at := macaulayType().FindStringIndex(trimmed[tail:]); at != nil {
			return trimmed[:tail+at[0]]
		}
		return text
	}
}
