package expression

import (
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/exact-webs/exact/internal/syntax/token"
)

// withoutLayout rewrites what only concerns the look of a formula: LaTeX's spaces, fonts
// and sizes of brackets, and Unicode's raised digits and ready-made fractions. It
// returns the fonts too, by the offsets of the names that they change.
func withoutLayout(text string) (string, map[int]string) {
	if !strings.ContainsFunc(text, func(r rune) bool { return r == '\\' || r == '~' || r >= utf8.RuneSelf }) {
		return text, nil
	}
	text = strings.Map(upright, text)
	var out strings.Builder
	fonts, font := map[int]string{}, ""
	for s := token.Scan(text, 1); s.Kind != token.End; s.Next() {
		if s.Spaced {
			out.WriteByte(' ')
		}
		switch {
		case s.Is(`\mathbf`, `\bf`, `\boldsymbol`, `\bm`):
			font = `\mathbf`
		case s.Is(`\mathrm`, `\text`, `\operatorname`, `\rm`):
			font = `\mathrm`
		case s.Kind != token.Mark && font != "":
			fonts[out.Len()] = font
			font = ""
		}
		switch {
		case s.Is(`\left`, `\right`, `\big`, `\Big`, `\bigl`, `\bigr`, `\Bigl`, `\Bigr`):
		case isLaTeXSpace(s.Token) && !s.Is("~") || s.Is("~") && s.Start+1 < len(text):
			out.WriteByte(' ')
		case s.Is(`\phantom`, `\hphantom`) && s.Peek().Is("{") && strings.Contains(s.Rest(), "}"):
			for !s.Is("}") && s.Kind != token.End {
				s.Next()
			}
		case s.Is(`\mathrm`, `\mathit`, `\mathbf`, `\boldsymbol`, `\bm`, `\text`, `\operatorname`) && s.Peek().Is("{"):
			if name := unwrap(&s); name != "" {
				brackets := "  "
				if strings.HasSuffix(out.String(), "_") { // The whole name is the subscript.
					brackets = "{}"
				}
				fonts[out.Len()+1] = font
				font = ""
				out.WriteString(brackets[:1] + name + brackets[1:])
			}
		case strings.HasPrefix(s.Text, `\[`) && greekLetter(s.Text) != "": // It may be part of a name, as in \[Delta]t.
			out.WriteString(greekLetter(s.Text))
		case s.Is(`\dfrac`, `\tfrac`, `\cfrac`, `\nicefrac`, `\sfrac`):
			out.WriteString(`\frac`)
		case s.Is(`\cdot`, `\times`, `\*`):
			out.WriteByte('*')
		case raised(s.Text) != "":
			out.WriteString("^(" + raised(s.Text))
			for raised(s.Peek().Text) != "" {
				s.Next()
				out.WriteString(raised(s.Text))
			}
			out.WriteByte(')')
		case vulgar(s.Text) != "":
			out.WriteString(vulgar(s.Text))
		default:
			out.WriteString(s.Text)
		}
	}
	return out.String(), fonts
}

// upright returns the plain letter for a wide or an italic one, as a word processor writes it in a formula.
func upright(r rune) rune {
	if r == 'ℎ' || '𝐴' <= r && r <= '𝑧' || '𝛢' <= r && r <= '𝜔' || '！' <= r && r <= '～' {
		r, _ = utf8.DecodeRuneInString(norm.NFKC.String(string(r)))
	}
	return r
}

// isLaTeXSpace reports whether a token only makes room, or chooses a size of type.
func isLaTeXSpace(t token.Token) bool {
	return t.Is("~", `\,`, `\;`, `\:`, `\!`, `\ `, `\quad`, `\qquad`, `\displaystyle`, `\textstyle`, `\rm`, `\bf`)
}

// unwrap returns the name in \mathrm{name} and moves to its brace. Any other argument stays as a group.
func unwrap(s *token.Scanner) string {
	ahead := *s
	ahead.Next()
	ahead.Next()
	if ahead.Kind != token.Name && ahead.Kind != token.Number || !ahead.Peek().Is("}") {
		return ""
	}
	name := ahead.Text
	ahead.Next()
	*s = ahead
	return name
}

func raised(mark string) string {
	for i, r := range []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻") {
		if mark == string(r) {
			return "0123456789-"[i : i+1]
		}
	}
	return ""
}

func vulgar(mark string) string {
	for i, r := range []rune("½⅓⅔¼¾") {
		if mark == string(r) {
			return `\frac` + "1213231434"[2*i:2*i+2] + " "
		}
	}
	return ""
}

// shorten cuts the token down to its first character.
func (p *parser) shorten() {
	_, size := utf8.DecodeRuneInString(p.Text)
	p.Text = p.Text[:size]
	p.Stop = p.Start + size
}

// argument reads that of a LaTeX command: a group or one character, so that \frac12 is 1/2.
func (p *parser) argument() (Expr, error) {
	if p.Kind != token.Number && p.Kind != token.Name {
		return p.atom()
	}
	// What follows the character must not be taken for its exponent or its index.
	p.shorten()
	rest := p.Scanner
	p.Source = p.Source[:p.Stop]
	x, err := p.atom()
	p.Scanner = rest
	p.Next()
	return x, err
}

func (p *parser) fraction() (Expr, error) {
	p.Next()
	above, err := p.argument()
	if err != nil {
		return nil, err
	}
	below, err := p.argument()
	if err != nil {
		return nil, err
	}
	return p.divide(above, below)
}

func (p *parser) radical(operand func() (Expr, error)) (Expr, error) {
	if p.Is("[") {
		return nil, errors.New("holds a higher root: only square roots of rationals and roots of unity can be treated")
	}
	x, err := operand()
	if err != nil {
		return nil, err
	}
	return p.squareRoot(x)
}
