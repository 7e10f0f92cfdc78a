// Package token cuts the notation of the computer algebra systems, of programming
// languages and of LaTeX into tokens. Every character but white space lies in one.
package token

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/syntax/number"
)

// Kind is the class of a token.
type Kind int

// The kinds of token.
const (
	End     Kind = iota // the end of the text
	Number              // 12, 0.5, 1.0D+05, 1.5*^-3: no sign and no fraction bar
	Name                // g, x_1, β, np.array, %i
	Command             // \frac, \\, \[Beta]
	Mark                // any other character, or one of the operators of two
)

// A Token is a piece of a text. The Text of a mark is its ASCII spelling, if it has one.
type Token struct {
	Kind Kind
	Text string
	// Start and Stop are its offsets in the text, and Line is the line on which it stands.
	Start, Stop, Line int
	// Spaced tells that white space precedes it, and Broken that this holds a line end.
	Spaced, Broken bool
}

// Is reports whether the token is one of the given ones.
func (t Token) Is(texts ...string) bool { return slices.Contains(texts, t.Text) }

// A Scanner stands on one token of a text. A copy of it is a bookmark.
type Scanner struct {
	Token
	Source string
}

// Scan returns a scanner on the first token of a text that starts on the given line.
func Scan(text string, line int) Scanner {
	s := Scanner{Token{Line: line}, text}
	s.Next()
	return s
}

// Next moves to the next token.
func (s *Scanner) Next() {
	rest := strings.TrimLeftFunc(s.Source[s.Stop:], IsSpace)
	start := len(s.Source) - len(rest)
	breaks := strings.Count(s.Source[s.Stop:start], "\n")
	kind, size := measure(rest)
	text := rest[:size]
	if kind == Mark {
		text = plain(text)
	}
	s.Token = Token{kind, text, start, start + size, s.Line + breaks, start > s.Stop, breaks > 0}
}

// Peek returns the token after this one.
func (s *Scanner) Peek() Token {
	ahead := *s
	ahead.Next()
	return ahead.Token
}

// Accept moves past the token if it is one of the given ones.
func (s *Scanner) Accept(texts ...string) bool {
	found := s.Is(texts...)
	if found {
		s.Next()
	}
	return found
}

// Seek moves to the first token from an offset on, which is at or after the start of this one.
func (s *Scanner) Seek(offset int) {
	s.Line += strings.Count(s.Source[s.Start:offset], "\n")
	s.Stop = offset
	s.Next()
}

// Rest returns the text from this token on.
func (s *Scanner) Rest() string { return s.Source[s.Start:] }

// IsSpace reports whether r is white space, of width zero too.
func IsSpace(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' }

func plain(mark string) string {
	switch mark {
	case "−", "–", "‐", "‑":
		return "-"
	case "×", "·", "⋅", "∗", "\u2062", ".*":
		return "*"
	case "⁄", "÷", "∕", "./":
		return "/"
	case "**":
		return "^"
	}
	return mark
}

func measure(text string) (Kind, int) {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case text == "":
		return End, 0
	case number.HexLength(text) > 0:
		return Number, number.HexLength(text)
	case digits(text) > 0, r == '.' && digits(text[1:]) > 0:
		return Number, numberLength(text)
	case unicode.IsLetter(r), r == '%' && letters(text[1:]) > 0:
		return Name, size + nameLength(text[size:])
	case r == '\\':
		return Command, 1 + commandLength(text[1:])
	}
	for _, mark := range [...]string{"...", "**", "//", ":=", "<-", "->", "=>", ".*", "./", ".^", ".'"} {
		if strings.HasPrefix(text, mark) {
			return Mark, len(mark)
		}
	}
	return Mark, size
}

func digits(text string) int {
	n := 0
	for n < len(text) && '0' <= text[n] && text[n] <= '9' {
		n++
	}
	return n
}

func letters(text string) int {
	n := 0
	for n < len(text) && 'a' <= text[n]|0x20 && text[n]|0x20 <= 'z' {
		n++
	}
	return n
}

func numberLength(text string) int {
	if n := number.HexLength(text); n > 0 {
		return n
	}
	n := digits(text)
	point := strings.HasPrefix(text[n:], ".") && !strings.HasPrefix(text[n:], "..")
	if point {
		n += 1 + digits(text[n+1:])
	}
	if strings.HasPrefix(text[n:], "`") { // Mathematica's mark of precision.
		n = len(text) - len(strings.TrimLeft(text[n:], "`.0123456789"))
	}
	rest := text[n:]
	switch {
	case strings.HasPrefix(rest, "*^"), point && strings.HasPrefix(rest, " E"): // PARI writes 1.0 E-5.
		rest = rest[2:]
	case rest != "" && strings.IndexByte("eEdDqQ", rest[0]) >= 0:
		rest = rest[1:]
	default:
		return n
	}
	if rest != "" && (rest[0] == '+' || rest[0] == '-') {
		rest = rest[1:]
	}
	if digits(rest) == 0 {
		return n
	}
	return len(text) - len(rest) + digits(rest)
}

// nameLength measures what follows the first letter of a name.
func nameLength(text string) int {
	for i, r := range text {
		switch {
		case unicode.IsLetter(r), '0' <= r && r <= '9', '₀' <= r && r <= '₉':
		case r == '_' && !strings.HasPrefix(text[i:], "_{") && !strings.HasPrefix(text[i:], `_\`):
		case r == '.' && letters(text[i+1:]) > 0:
		default:
			return i
		}
	}
	return len(text)
}

// commandLength measures what follows a backslash.
func commandLength(text string) int {
	if n := letters(text); n > 0 {
		return n
	}
	if name, ok := strings.CutPrefix(text, "["); ok && letters(name) > 1 && strings.HasPrefix(name[letters(name):], "]") {
		return letters(name) + 2
	}
	if strings.HasPrefix(text, "\n") {
		return 0
	}
	_, size := utf8.DecodeRuneInString(text)
	return size
}
