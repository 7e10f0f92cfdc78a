package expression

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/token"
)

// A Dialect is the system in which a text is written, as far as the text shows it. It
// decides whether the letters that touch a number belong to it.
type Dialect int

// The dialects.
const (
	Unknown     Dialect = iota
	LaTeX               // Each letter is a name of its own, so that ig is a product.
	Mathematica         // 2J and 2f-1 hold products.
	Python              // 2J is imaginary.
	Maxima              // 2b-1 is 1/5.
)

// juxtaposes reports whether letters beside a number are factors.
func (d Dialect) juxtaposes() bool { return d == LaTeX || d == Mathematica }

// number reads a number, and judges the letters that touch it.
func (p *parser) number() (Expr, error) {
	text := p.Text
	p.Next()
	if !p.Spaced && p.Kind == token.Name {
		exponent, err := p.suffix(text)
		if err != nil {
			return nil, err
		}
		text += exponent
	}
	n, err := number.Parse(text)
	if err != nil {
		return nil, fmt.Errorf("cannot be read: %w", err)
	}
	if digits := n.PowerDigits(); digits > 2*len(text) {
		if err := p.spend(digits); err != nil {
			return nil, err
		}
	}
	if p.OnNumber != nil {
		p.OnNumber(text, n)
	}
	return Rational{n.Rat()}, nil
}

// suffix judges the name that touches a number. If that starts an exponent, it moves past this and returns it, as in e-3.
func (p *parser) suffix(digits string) (string, error) {
	// With an e in the place of the letter, the scanner finds the end of the exponent.
	exponent := token.Scan("0e"+p.Rest()[1:], 1).Text[1:]
	switch letter := p.Text[:1]; {
	case p.Is("j") && p.Dialect.juxtaposes():
		return "", fmt.Errorf("is ambiguous: in this notation the j of %.40s is a symbol, so write I for the imaginary unit, or give the symbol another name", digits+p.Text)
	case p.Is("j"), p.Is("J") && p.Dialect == Python: // It becomes an implicit factor, like the i of 2i.
		p.Text = imaginarySuffix
	case p.Dialect == LaTeX:
	case p.Is("J", "L") && p.Dialect != Mathematica, p.Is("f", "F") && exponent == "" && strings.Contains(digits, "."):
		return "", p.doubtSuffix(digits)
	case p.Dialect == Mathematica:
	case exponent != "" && p.marksExponent(digits, letter):
		p.attach(attached{text: digits + letter + exponent[1:], line: p.At, exponent: true})
		p.Seek(p.Start + len(exponent))
		return exponent, nil
	case exponent != "" && (among(letter, " f b ") || letter == "x" && len(p.Text) > 1), digits == "0" && among(letter, " x o "):
		return "", fmt.Errorf("is ambiguous: %s may be a symbol, or mark an exponent or a base as in Julia and Maxima; write a number in decimal with the exponent e, or a product with a *", letter)
	}
	return "", nil
}

// imaginarySuffix stands for the j of 2j, and is no name that a text can hold.
const imaginarySuffix = "#j"

// marksExponent recognises Julia's Float32 and Maxima's floats, where they cannot be meant as products.
func (p *parser) marksExponent(digits, letter string) bool {
	if p.Dialect == Maxima {
		return among(strings.ToLower(letter), " b f s l ")
	}
	return p.Is("f0") || among(letter, " f b ") && (digits == "1" || strings.HasSuffix(digits, ".0"))
}

// doubtSuffix treats Python's and Octave's 2J, R's 2L and C's 0.5f. They are products if Check finds the letter alone too.
func (p *parser) doubtSuffix(digits string) error {
	if digits == "1" {
		return errSuffix(p.Text)
	}
	p.attach(attached{text: digits + p.Text, line: p.At})
	p.suffixAt = p.Start
	return nil
}

func errSuffix(letter string) error {
	if letter == "J" {
		return errors.New("is ambiguous: J may be a symbol or the imaginary unit, so write a * before the symbol, or j for the unit")
	}
	return fmt.Errorf("is ambiguous: %s may be a symbol or mark the type of the number, so write a * before it, or remove it", letter)
}

// An attached name touches a number, and is read as its exponent or else as a factor.
type attached struct {
	text     string
	line     int
	exponent bool
}

func (p *parser) attach(a attached) {
	if p.attached == nil {
		p.attached = map[string]attached{}
	}
	p.attached[p.Text] = a
}

// Check settles what only all the expressions together can show. An error comes with its line.
func (r *Reader) Check() (line int, err error) {
	for _, name := range slices.Sorted(maps.Keys(r.attached)) {
		a := r.attached[name]
		switch _, alone := r.spellings[name]; {
		case a.exponent && alone:
			return a.line, fmt.Errorf("%s is ambiguous: %.40s is a symbol too, so write a * for a product, or the exponent with e", textfile.Quote(a.text), name)
		case !a.exponent && !alone:
			return a.line, fmt.Errorf("%s %w", textfile.Quote(a.text), errSuffix(name))
		}
	}
	return 0, nil
}
