package formula

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var latexSymbols = map[rune]string{
	'±': `\pm`, '√': `\surd`, '×': `\times`, 'θ': `\theta`, 'η': `\eta`, 'π': `\pi`, 'τ': `\tau`, 'α': `\alpha`, 'λ': `\lambda`,
	'→': `\to`, '≤': `\le`, '≥': `\ge`, '²': `{}^2`, '<': `<`, '>': `>`, '|': `|`, '\\': `\backslash`, '~': `\sim`, '^': `\hat{\ }`,
}

// latexAccents has the command for each combining mark that the base fonts can set.
var latexAccents = map[rune]string{
	0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".", 0x308: `"`,
	0x30a: "r", 0x30b: "H", 0x30c: "v", 0x327: "c",
}

// EscapeLaTeX returns text that LaTeX prints as it stands. A character that the base fonts lack
// is given by its code, as in [U+0436], so that different texts stay different.
func EscapeLaTeX(text string) string {
	var b strings.Builder
	for i, r := range text {
		switch {
		case latexSymbols[r] != "":
			b.WriteString(`\ensuremath{` + latexSymbols[r] + `}`)
		case strings.ContainsRune("#$%&_{}", r):
			b.WriteString(`\` + string(r))
		case r < ' ' || r > '~':
			b.WriteString(beyondASCII(r))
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

func beyondASCII(r rune) string {
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) == 2 && isLatin(parts[0]) && latexAccents[parts[1]] != "" {
		return `\` + latexAccents[parts[1]] + "{" + string(parts[0]) + "}"
	}
	return fmt.Sprintf("{[}%U]", r)
}

func isLatin(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

// InLaTeX returns a name as mathematics. It sets what follows the first underscore as a subscript,
// if something stands on both sides.
func InLaTeX(name string) string {
	if len(name) == 1 && isLatin(rune(name[0])) {
		return name
	}
	stem, subscript, _ := strings.Cut(name, "_")
	if stem == "" || subscript == "" {
		return latexName(name)
	}
	return latexName(stem) + "_{" + latexName(subscript) + "}"
}

// FunctionInLaTeX returns a function of a variable, as in \chi(x).
func FunctionInLaTeX(function, variable string) string {
	if listed(function, greek) { // Before a bracket it needs no braces.
		return `\` + function + "(" + InLaTeX(variable) + ")"
	}
	return InLaTeX(function) + "(" + InLaTeX(variable) + ")"
}

func latexName(name string) string {
	switch {
	case strings.Trim(name, "0123456789") == "":
		return name
	case listed(name, greek) || listed(name, capitalGreek):
		return `{\` + name + "}"
	case strings.ContainsFunc(name, func(r rune) bool { return r > '~' }): // Accents are commands of text.
		return `\mbox{\itshape ` + EscapeLaTeX(name) + "}"
	}
	return `\mathit{` + EscapeLaTeX(name) + "}"
}
