package expression

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/token"
	"github.com/exact-webs/exact/internal/work"
)

const (
	// MaxPower bounds an exponent, the order of a root of unity, and the digits that the
	// powers in one expression stand for, all of which a few characters can make huge.
	MaxPower = 100_000
	maxDepth = 100
	// maxAtoms bounds the numbers and names, since a long sum of fractions takes cubic time.
	maxAtoms = 10_000
)

// Parse reads one expression. The notes tell how it took what could be read in two ways.
func Parse(text string) (x Expr, notes []string, err error) {
	var r Reader
	x, err = r.Parse(text)
	return x, r.Notes, err
}

// A Reader parses the expressions of one text, and gives each note once.
type Reader struct {
	Dialect Dialect
	// At is the line of the expression in hand, by which Check reports it.
	At int
	// OnNumber, if set, sees each number as it is written.
	OnNumber func(text string, n number.Number)
	Notes    []string

	// spellings holds the names that stand alone, and attached those that touch a number and are in doubt.
	spellings map[string]spelling
	attached  map[string]attached
}

// ParseValue reads a value for Substitute. Unlike an entry it may hold π and logarithms.
func ParseValue(text string) (Expr, error) { return new(Reader).parse(text) }

// Parse reads one expression.
func (r *Reader) Parse(text string) (Expr, error) {
	x, err := r.parse(text)
	if err != nil {
		return nil, err
	}
	if err := checkExact(x); err != nil {
		return nil, fmt.Errorf("%s %w", textfile.Quote(text), err)
	}
	return x, nil
}

func (r *Reader) parse(text string) (Expr, error) {
	plain, fonts := withoutLayout(text)
	p := &parser{Reader: r, Scanner: token.Scan(plain, 1), fonts: fonts, suffixAt: -1}
	x, err := p.whole()
	if err != nil {
		return nil, fmt.Errorf("%s %w", textfile.Quote(text), err)
	}
	return x, nil
}

func (r *Reader) note(text string) {
	if !slices.Contains(r.Notes, text) {
		r.Notes = append(r.Notes, text)
	}
}

// A parser's errors are predicates, of which the text is the subject.
type parser struct {
	*Reader
	builder
	token.Scanner
	fonts map[int]string
	// suffixAt is the offset of the last letter that may belong to the number before it.
	suffixAt     int
	depth, atoms int
	// probing is set in a copy that looks ahead, which must not make copies in turn.
	probing bool
}

func (p *parser) whole() (Expr, error) {
	x, err := p.sum()
	if err != nil {
		return nil, err
	}
	if p.Kind != token.End {
		return nil, p.unexpected()
	}
	Walk(x, func(leaf Expr) {
		if leaf == Symbol("e") || leaf == Symbol("E") {
			p.note(leaf.String() + " is read as a symbol, not as Euler's number")
		}
	})
	return x, nil
}

func (p *parser) unexpected() error {
	switch {
	case p.Kind == token.End:
		return errors.New("is not a number or a whole expression: it ends too soon")
	case p.Is("...", "…", "⋯", "⋮", "⋱", `\dots`, `\cdots`, `\ldots`, `\vdots`, `\ddots`):
		return errors.New("stands for entries that were left out: the printout is truncated, so save it in full")
	}
	return fmt.Errorf("is not a number or an expression: %s is out of place", textfile.Quote(p.Text))
}

func (p *parser) expect(mark string) error {
	if !p.Accept(mark) {
		return p.unexpected()
	}
	return nil
}

func (p *parser) sum() (Expr, error) {
	var terms []Expr
	for len(terms) == 0 || p.Is("+", "-") {
		term, err := p.product()
		if err != nil {
			return nil, err
		}
		terms = append(terms, term)
	}
	return Add(terms...), nil
}

func (p *parser) product() (Expr, error) {
	var factors []Expr
	for operator, previous := "*", ""; ; previous = operator {
		switch {
		case len(factors) == 0:
		case p.Is("*", "/", "//"):
			operator = p.Text
			p.Next()
		case p.startsFactor():
			operator = ""
			if err := p.checkImplicit(previous, factors[len(factors)-1]); err != nil {
				return nil, err
			}
		default:
			return Multiply(factors...), nil
		}
		if operator == "//" && previous == "/" {
			return nil, errors.New("is ambiguous, with both / and //: add parentheses")
		}
		factor, err := p.signed(p.power)
		if err == nil && strings.HasPrefix(operator, "/") {
			factor, err = p.integerPower(factor, -1)
		}
		if err != nil {
			return nil, err
		}
		factors = append(factors, factor)
	}
}

// startsFactor reports whether an implicit product goes on. A number never does so:
// "2 3" is two entries, or has a thousands mark.
func (p *parser) startsFactor() bool {
	return p.Kind == token.Name || p.Kind == token.Command && !p.Is(`\over`) || p.Is("(", "{", "√")
}

// checkImplicit judges an implicit product, given the factor before it and that one's operator.
func (p *parser) checkImplicit(operator string, factor Expr) error {
	_, afterNumber := factor.(Rational)
	switch {
	case strings.HasPrefix(operator, "/") && !p.Spaced:
		return errors.New("is ambiguous: 1/2g is 1/(2g) in some systems and g/2 in others, so add parentheses or a *")
	case strings.HasPrefix(operator, "/"):
		p.note("a product such as 1/2 g is read as (1/2)*g")
	case afterNumber && p.Is(`\frac`) && !p.probing:
		ahead := *p
		ahead.probing = true
		if x, err := ahead.atom(); err == nil && isRational(x) {
			return errors.New(`is ambiguous: it may be a mixed number or a product, so write + or \cdot`)
		}
	}
	return nil
}

func isRational(x Expr) bool {
	_, ok := x.(Rational)
	return ok
}

func (p *parser) signed(operand func() (Expr, error)) (Expr, error) {
	negative := false
	for ; p.Is("+", "-"); p.Next() {
		negative = negative != p.Is("-")
	}
	x, err := operand()
	if err == nil && negative {
		x = Negate(x)
	}
	return x, err
}

func (p *parser) power() (Expr, error) {
	base, err := p.atom()
	if err != nil || !p.Accept("^", ".^") {
		return base, err
	}
	closed := p.Dialect == LaTeX || p.Is("{", "(")
	exponent, err := p.signed(p.atom)
	if err != nil {
		return nil, err
	}
	if p.Is("^", ".^") || !closed && !p.Spaced && p.startsFactor() {
		return nil, errors.New("is ambiguous: put parentheses round the exponent")
	}
	if (base == Symbol("e") || base == Symbol("E")) && !isRational(exponent) {
		return p.exponential(exponent)
	}
	return p.raise(base, exponent)
}

func (p *parser) atom() (Expr, error) {
	p.depth++
	defer func() { p.depth-- }()
	if err := work.AtMost(p.depth, maxDepth, "has brackets whose depth", "write it more simply"); err != nil {
		return nil, err
	}
	p.atoms++
	if err := work.AtMost(p.atoms, maxAtoms, "has numbers, names and brackets whose count", "simplify it"); err != nil {
		return nil, err
	}
	switch {
	case p.Kind == token.Number:
		return p.number()
	case p.Is(`\frac`):
		return p.fraction()
	case p.Accept(`\sqrt`):
		return p.radical(p.argument)
	case p.Accept("√", `\[Sqrt]`):
		return p.radical(p.atom)
	case p.Kind == token.Name, p.Kind == token.Command:
		return p.named()
	case p.Accept("("):
		return p.group(")")
	case p.Accept("{"):
		return p.group("}")
	case p.Accept(`"`):
		return p.group(`"`)
	case p.Accept("'"):
		return p.group("'")
	}
	return nil, p.unexpected()
}

func (p *parser) group(closer string) (Expr, error) {
	x, err := p.sum()
	if err == nil && p.Accept(`\over`) {
		var below Expr
		if below, err = p.sum(); err == nil {
			x, err = p.divide(x, below)
		}
	}
	if err != nil {
		return nil, err
	}
	return x, p.expect(closer)
}
