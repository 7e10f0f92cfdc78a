package poly

import (
	"fmt"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/arith/bigmul"
	"github.com/exact-webs/exact/run"
)

// What Parse accepts is bounded, since a short text can denote a huge polynomial.
const (
	maxParseDegree = 100_000
	maxParseBits   = 1 << 26
	maxParseDepth  = 100
)

// Parse reads a polynomial in one variable of any name, such as "a^4+6*a^2+1" or
// "(x - 1)**2 (2x + 3)". It refuses a degree above 100,000, and products whose
// coefficients would take more than 8 MiB in all.
func Parse(text string) (Poly, error) {
	p := &parser{text: strings.ReplaceAll(text, "−", "-")}
	result, err := p.sum(0)
	if err == nil && p.peek() != end {
		err = p.unexpected()
	}
	if err != nil {
		return Poly{}, err
	}
	return result, nil
}

const end = -1

type parser struct {
	text, variable string
	at             int
}

func (p *parser) peek() rune {
	p.take(unicode.IsSpace)
	if p.at == len(p.text) {
		return end
	}
	r, _ := utf8.DecodeRuneInString(p.text[p.at:])
	return r
}

func (p *parser) take(accept func(rune) bool) string {
	start := p.at
	p.at = len(p.text) - len(strings.TrimLeftFunc(p.text[start:], accept))
	return p.text[start:p.at]
}

func (p *parser) skip(token string) bool {
	if p.peek() == end || !strings.HasPrefix(p.text[p.at:], token) {
		return false
	}
	p.at += len(token)
	return true
}

func (p *parser) unexpected() error {
	switch r := p.peek(); r {
	case end:
		return fmt.Errorf("the polynomial ends too soon, after %d characters", p.at)
	case '/', '.':
		return fmt.Errorf("%q at position %d of the polynomial: coefficients are integers, so clear the denominators", r, p.at+1)
	default:
		return fmt.Errorf("unexpected %q at position %d of the polynomial", r, p.at+1)
	}
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func (p *parser) sum(depth int) (Poly, error) {
	if depth > maxParseDepth {
		return Poly{}, fmt.Errorf("the polynomial's brackets are nested %w of %d levels", run.ErrLimit, maxParseDepth)
	}
	var total []*big.Int
	for first := true; ; first = false {
		add := (*big.Int).Add
		if p.skip("-") {
			add = (*big.Int).Sub
		} else if !p.skip("+") && !first {
			return own(total), nil
		}
		term, shift, err := p.product(depth)
		if err != nil {
			return Poly{}, err
		}
		total = append(total, zeros(max(shift+len(term.c)-len(total), 0))...)
		for i, x := range term.c {
			add(total[shift+i], total[shift+i], x)
		}
	}
}

// product returns a term as x^shift times a polynomial, so that a monomial takes no room.
func (p *parser) product(depth int) (term Poly, shift int, err error) {
	term = New(1)
	for {
		base, baseShift, err := p.atom(depth)
		if err != nil {
			return Poly{}, 0, err
		}
		exponent, err := p.exponent()
		if err != nil {
			return Poly{}, 0, err
		}
		shift += baseShift * exponent
		degree := max(term.Degree(), 0) + max(base.Degree(), 0)*exponent
		size := term.BitLen() + (base.BitLen()+bits.Len(uint(len(base.c))))*exponent
		if shift+degree > maxParseDegree || size > maxParseBits/(degree+1) {
			return Poly{}, 0, fmt.Errorf("the polynomial is %w of degree %d and 8 MiB of coefficients", run.ErrLimit, maxParseDegree)
		}
		term = term.Mul(base.Pow(uint(exponent)))
		if r := p.peek(); !p.skip("*") && r != '(' && !unicode.IsLetter(r) {
			return term, shift, nil
		}
	}
}

func (p *parser) exponent() (int, error) {
	if !p.skip("^") && !p.skip("**") {
		return 1, nil
	}
	if !isDigit(p.peek()) {
		return 0, p.unexpected()
	}
	n, err := strconv.Atoi(p.take(isDigit))
	if err != nil || n > maxParseBits {
		return 0, fmt.Errorf("an exponent of the polynomial is %w of %d", run.ErrLimit, maxParseBits)
	}
	return n, nil
}

func (p *parser) atom(depth int) (base Poly, shift int, err error) {
	switch r := p.peek(); {
	case isDigit(r):
		return own([]*big.Int{bigmul.Parse(p.take(isDigit))}), 0, nil
	case unicode.IsLetter(r):
		name := p.take(unicode.IsLetter)
		if p.variable != "" && name != p.variable {
			return Poly{}, 0, fmt.Errorf("the polynomial has two variables, %.20s and %.20s", p.variable, name)
		}
		p.variable = name
		return New(1), 1, nil
	case p.skip("("):
		if base, err = p.sum(depth + 1); err != nil || p.skip(")") {
			return base, 0, err
		}
	}
	return Poly{}, 0, p.unexpected()
}
