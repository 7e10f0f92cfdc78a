package formula

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

// Words is plain text. A system gets it as a string, never as code.
type Words string

func (w Words) write(b *writer, d *Dialect) {
	switch d {
	case Text:
		b.WriteString(string(w))
	case LaTeX:
		b.WriteString(`\mbox{` + EscapeLaTeX(string(w)) + `}`)
	default:
		b.WriteString(strconv.Quote(string(w)))
	}
}

// Blank is an empty cell of a table. A program, which needs a number there, gets 0.
type Blank struct{}

func (Blank) write(b *writer, d *Dialect) {
	switch d {
	case Text:
	case LaTeX:
		b.WriteString("{}")
	default:
		b.WriteString("0")
	}
}

// Int returns n as a number.
func Int(n int) Number { return Number(strconv.Itoa(n)) }

// notation matches the name of a Greek letter, or a sub- or superscript with the character after it.
var notation = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\b(?:theta|eta|pi|tau|alpha)|[_^](?:\{[^{}]*\}|\([^()]*\)|-?[0-9]+\b|[0-9A-Za-z]+(?:,[a-z]+)?[-(]?)`)
})

// TypesetProse is EscapeLaTeX for our own sentences, in which it sets Greek letters, subscripts and
// superscripts. It leaves as they stand those whose end is unclear, as in T_2n-1 or w^p(M).
func TypesetProse(text string) string {
	var b strings.Builder
	done := 0
	for _, m := range notation().FindAllStringIndex(text, -1) {
		found, after := text[m[0]:m[1]], text[m[1]:]
		command := map[byte]string{'^': `\textsuperscript{`, '_': `\textsubscript{`}[found[0]]
		switch {
		case command == "" && strings.IndexFunc(after, unicode.IsLetter) != 0:
			found = `\ensuremath{\` + found + `}`
		case command != "" && !strings.ContainsAny(found[len(found)-1:], "-("):
			found = command + TypesetProse(strings.Trim(found[1:], "{}")) + "}"
		default:
			continue
		}
		b.WriteString(EscapeLaTeX(text[done:m[0]]) + found)
		done = m[1]
	}
	return b.String() + EscapeLaTeX(text[done:])
}
