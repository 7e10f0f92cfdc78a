package expression

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/notation"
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
	r := Reader{Fits: notation.Plain}
	x, err = r.Parse(text)
	return x, r.Notes, err
}

// A Reader parses the expressions of one text, and gives each note once.
type Reader struct {
	// Fits holds the notations in which the text may be written.
	Fits notation.Set
	// Chosen tells that the user has named that notation, so that no loose habit is to be feared.
	Chosen bool
	// LaTeX tells that it is typeset, so that each letter is a name of its own.
	LaTeX bool
	// Pretty tells that it is SymPy's display in Unicode, whose imaginary unit is ⅈ.
	Pretty bool
	// Former asks for the reading of notation.AsFormerly.
	Former bool
	// Declared holds the names that the text declares as symbols.
	Declared map[string]bool
	// Entries, if set, visits the texts of all the expressions, which may show that a letter is a symbol.
	Entries func(visit func(text string))
	// OnNumber, if set, sees each number as it is written.
	OnNumber func(text string, n number.Number)

	Notes []string
	// Indexed lists the names that were met with an index, as the a of a[1].
	Indexed []string

	spellings map[string]spelling
	survey    *survey
	// ofValue tells that the text is a value for a declared symbol, and no entry.
	ofValue bool
}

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
	p := &parser{Reader: r, Scanner: token.Scan(plain, 1), fonts: fonts}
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
	// quoted is set inside single quotes, where a quote is no prime.
	quoted       bool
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
		if name, _ := leaf.(Symbol); (name == "e" || name == "E") && !p.Declared[string(name)] {
			p.note(leaf.String() + " is read as a symbol, not as Euler's number")
		}
	})
	return x, nil
}

func (p *parser) unexpected() error {
	switch {
	case p.Kind == token.End:
		return errors.New("is not a number or a whole expression: it ends too soon")
	case p.Is(`\mathbb`, `\mathds`, `\openone`, "𝟙"):
		return errBlock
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
	tight := false // Whether the last operator touches a number before it.
	for operator, previous := "*", ""; ; previous = operator {
		switch {
		case len(factors) == 0:
		case p.Is("*", "/", "//"):
			operator = p.Text
			tight = !p.Spaced && isRational(factors[len(factors)-1])
			p.Next()
		case p.startsFactor(), p.LaTeX && p.Kind == token.Number && p.afterUnit():
			var err error
			if operator, err = p.implicit(previous, tight, factors[len(factors)-1]); err != nil {
				return nil, err
			}
		default:
			return Multiply(factors...), nil
		}
		if operator == "//" && previous == "/" {
			return nil, errors.New("is ambiguous, with both / and //: add parentheses")
		}
		if operator == "//" && p.ifSure(p.Fits).Has(notation.Python|notation.Sage) {
			return nil, errors.New("is ambiguous: // rounds down in Python, and makes a fraction in Julia; " +
				"write a fraction with /")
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

// afterUnit reports whether the letter i, and no command such as \phi, precedes the token in hand.
func (p *parser) afterUnit() bool {
	before, found := strings.CutSuffix(strings.TrimRight(p.Source[:p.Start], " "), "i")
	return found && (before == "" || !isLetter(before[len(before)-1]) && before[len(before)-1] != '_')
}

// implicit returns the operator that is left out after a factor, given the one before that factor.
func (p *parser) implicit(operator string, tight bool, factor Expr) (string, error) {
	switch {
	case strings.HasPrefix(operator, "/") && !p.Spaced:
		if p.Fits == notation.Julia && isRational(factor) {
			return "/", nil
		}
		if p.Fits != notation.Mathematica {
			return "", errors.New("is ambiguous: 1/2g is 1/(2g) in some systems and g/2 in others, " +
				"so add parentheses or a *")
		}
	case strings.HasPrefix(operator, "/") && p.LaTeX && !p.Former && (!tight || !isRational(factor)):
		return "", errors.New(`is ambiguous: SymPy prints a/(2b) as a / 2 b, so write it with \frac`)
	case strings.HasPrefix(operator, "/"):
		p.note("a product such as 1/2 g is read as (1/2)*g")
	case isRational(factor) && p.Is(`\frac`) && !p.probing:
		ahead := *p
		ahead.probing = true
		if x, err := ahead.atom(); err == nil && isRational(x) {
			return "", errors.New(`is ambiguous: it may be a mixed number or a product, so write + or \cdot`)
		}
	}
	return "", nil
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
	_, isSymbol := base.(Symbol)
	parenthesised := p.Is("(") && p.indices() != nil || p.Is("{") && p.Peek().Is("(")
	exponent, err := p.exponent()
	switch {
	case err != nil:
		return nil, err
	case (base == Symbol("e") || base == Symbol("E")) && !isRational(exponent):
		return p.powerOfE(base.String(), exponent)
	case isSymbol && p.LaTeX && (parenthesised || among(exponent.String(), " 0 1 ")):
		// Hardly anyone writes such a power.
		isPower, err := p.means("the superscript of "+base.String(),
			notation.Sense{In: notation.Any &^ notation.Plain, As: "a power"},
			notation.Sense{In: notation.Plain, As: "a label"})
		if !isPower {
			return nil, cmp.Or(err, errors.New("has a label above: write it below"))
		}
	}
	return p.raise(base, exponent)
}

// exponent reads what follows a ^.
func (p *parser) exponent() (Expr, error) {
	closed := p.LaTeX || p.Is("{", "(")
	exponent, err := p.signed(p.atom)
	if err == nil && (p.Is("^", ".^") || !closed && !p.Spaced && p.startsFactor()) {
		return nil, errors.New("is ambiguous: put parentheses round the exponent")
	}
	return exponent, err
}

// powerOfE reads e^x or E^x, where that letter is Euler's number.
func (p *parser) powerOfE(letter string, exponent Expr) (Expr, error) {
	euler := notation.Plain | notation.Table | notation.LaTeX | notation.Sage | notation.MATLAB
	if letter == "E" {
		euler = notation.Plain | notation.Mathematica | notation.Python
	}
	if p.Declared[letter] ||
		Holds[Symbol](exponent) && (!p.Fits.Has(euler) || p.isSymbol(letter) || p.LaTeX && letter == "E") {
		return nil, fmt.Errorf("has a power of %s, which may be a symbol here: write exp(...) for the exponential",
			letter)
	}
	return p.exponential(exponent)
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
	case p.Kind == token.Number && p.fonts[p.Start] == `\mathbf` && p.Is("0", "1"):
		return nil, errBlock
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
		p.quoted = true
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
