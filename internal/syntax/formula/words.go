package formula

import (
	"strconv"
	"strings"
)

// Words is plain text. A system gets it as a string, never as code.
type Words string

var latexSymbols = map[rune]string{
	'±': `\pm`, '√': `\surd`, '×': `\times`, 'θ': `\theta`, 'η': `\eta`, 'π': `\pi`, 'τ': `\tau`, 'α': `\alpha`, 'λ': `\lambda`,
	'→': `\to`, '≤': `\le`, '≥': `\ge`, '²': `{}^2`, '<': `<`, '>': `>`, '|': `|`, '\\': `\backslash`, '~': `\sim`, '^': `\hat{\ }`,
}

// EscapeLaTeX returns text that LaTeX prints as it stands. It gives "?" for what it cannot print.
func EscapeLaTeX(text string) string {
	var b strings.Builder
	for i, r := range text {
		switch {
		case latexSymbols[r] != "":
			b.WriteString(`\ensuremath{` + latexSymbols[r] + `}`)
		case strings.ContainsRune("#$%&_{}", r):
			b.WriteString(`\` + string(r))
		case r < ' ' || r > '~':
			b.WriteByte('?')
		case strings.ContainsRune("'`-", r) && strings.HasPrefix(text[i+1:], string(r)): // Two would make one glyph.
			b.WriteString(string(r) + "{}")
		case r == '[' || r == '*': // They would be read as part of a preceding \\.
			b.WriteString("{" + string(r) + "}")
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

func (w Words) write(b *strings.Builder, d *Dialect) {
	switch d {
	case Text:
		b.WriteString(string(w))
	case LaTeX:
		b.WriteString(`\mbox{` + EscapeLaTeX(string(w)) + `}`)
	default:
		b.WriteString(strconv.Quote(string(w)))
	}
}

// Int returns n as a number.
func Int(n int) Number { return Number(strconv.Itoa(n)) }
