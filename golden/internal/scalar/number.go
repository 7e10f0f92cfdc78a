// Package scalar holds the numbers that are compared. Rationals stay exact. Any other number
// can be enclosed at any precision, and those with a formula can also be shown to be equal.
package scalar

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/number"
)

// A Number is literal, with the texts of its rational parts, or it has a formula, an enclosure, or both.
// A formula with a symbol that nothing encloses is symbolic, and can only be equal to another or not.
type Number struct {
	re, im  string
	formula expression.Expr
	enclose enclosure
	// written is the text that it was read from.
	written string
	// size is about how many digits it takes to write down.
	size int
}

type enclosure func(a *ball.Arithmetic) ball.Complex

// Literal returns the rational with this text, which is parsed only when it is needed.
func Literal(text string) Number { return Complex(text, "0") }

// Complex returns the number whose rational parts have these texts.
func Complex(re, im string) Number {
	n := Number{re: cmp.Or(re, "?"), im: im, written: re, size: max(len(re), len(im))}
	if im != "0" {
		n.written = joinParts(re, im)
	}
	return n
}

func joinParts(re, im string) string {
	if strings.HasPrefix(im, "-") || strings.HasPrefix(im, "+") {
		return re + im + "i"
	}
	return re + "+" + im + "i"
}

// Of returns the value of a formula.
func Of(x expression.Expr) Number {
	n := Number{formula: x}
	expression.Walk(x, func(leaf expression.Expr) {
		n.size++
		if q, ok := leaf.(expression.Rational); ok {
			n.size += bitsOf(q.Value) / 3
		}
	})
	return n
}

func bitsOf(x *big.Rat) int { return x.Num().BitLen() + x.Denom().BitLen() }

// Parse reads a number as a program prints it: 0.25, 1.5-2j, (1+0i), or a formula such as 1+sqrt(2).
// A formula may hold symbols, but arithmetic on rationals alone is more likely a slip, as in 2-1
// or an accountant's (5).
func Parse(cell string) (Number, error) {
	_, notNumber := number.Parse(cell)
	if notNumber == nil {
		return Literal(cell), nil
	}
	if re, im, ok := cutComplex(cell); ok {
		n := Complex(re, im)
		n.written = cell
		return n, nil
	}
	x, _, err := expression.Parse(cell)
	_, isRational := x.(expression.Rational)
	isCall := strings.ContainsAny(cell, "([") && strings.Trim(cell, "()-. 0123456789") != ""
	if err != nil || isRational && !isCall {
		return Number{}, notNumber
	}
	n := Of(x)
	n.written = cell
	return n, nil
}

// cutComplex returns the parts of 1.5-2j, (1+0i), 3im or 1+2*I.
func cutComplex(cell string) (re, im string, ok bool) {
	if strings.HasPrefix(cell, "(") && strings.HasSuffix(cell, ")") {
		cell = cell[1 : len(cell)-1]
	}
	body := strings.TrimRight(cell, "*ijImJ")
	if !slices.Contains([]string{"j", "J", "i", "im", "*I"}, cell[len(body):]) {
		return "", "", false
	}
	re, im = "0", body
	for i := len(body) - 1; i > 0; i-- {
		if (body[i] == '+' || body[i] == '-') && !strings.ContainsRune("eEdD^", rune(body[i-1])) {
			re, im = body[:i], body[i:]
			break
		}
	}
	return re, im, number.Valid(re) && number.Valid(im)
}

// Size is about how many digits it takes to write the number, or its longer part.
func (n Number) Size() int { return n.size }

// Check returns the error of a literal that is no number.
func (n Number) Check() error {
	if n.re == "" {
		return nil
	}
	_, errReal := number.Parse(n.re)
	_, errImaginary := number.Parse(n.im)
	return cmp.Or(errReal, errImaginary)
}

// Parts returns the texts of the real and the imaginary part, if they are known to be rational.
func (n Number) Parts() (re, im string, ok bool) {
	if q, isRational := n.formula.(expression.Rational); isRational {
		return number.Text(q.Value), "0", true
	}
	return n.re, n.im, n.re != ""
}

// Fractions returns the parts, if they are known to be rational.
func (n Number) Fractions() (re, im Fraction, ok bool) {
	if q, isRational := n.formula.(expression.Rational); isRational {
		return Fraction{q.Value.Num(), q.Value.Denom()}, Whole(0), true
	}
	if n.re == "" {
		return re, im, false
	}
	re, errReal := ParseFraction(n.re)
	im, errImaginary := ParseFraction(n.im)
	return re, im, errReal == nil && errImaginary == nil
}

// Fraction returns the number, if it is known to be rational.
func (n Number) Fraction() (Fraction, bool) {
	re, im, ok := n.Fractions()
	return re, ok && im.Sign() == 0
}

// IsZero reports whether the number is plainly 0.
func (n Number) IsZero() bool {
	if strings.IndexAny(n.re, "123456789") == 0 { // A long one need not be parsed.
		return false
	}
	f, ok := n.Fraction()
	return ok && f.Sign() == 0
}

// IsSymbolic reports whether a symbol in the formula has no value.
func (n Number) IsSymbolic() bool {
	return n.formula != nil && n.enclose == nil && expression.Holds[expression.Symbol](n.formula)
}

// Formula returns the number as one, or nil if it has none.
func (n Number) Formula() expression.Expr {
	if n.re == "" || n.Check() != nil {
		return n.formula
	}
	part := func(text string) expression.Expr {
		x, _ := number.Parse(text) // It has been checked.
		return expression.Rational{Value: x.Rat()}
	}
	return expression.Add(part(n.re), expression.Multiply(part(n.im), expression.I()))
}

// Enclose returns a box round the number. That of a symbolic or an undefined one is unknown.
func (n Number) Enclose(a *ball.Arithmetic) ball.Complex {
	switch re, im, isRational := n.Fractions(); {
	case isRational:
		return ball.Complex{Re: re.Enclose(a), Im: im.Enclose(a)}
	case n.enclose != nil:
		return n.enclose(a)
	case n.formula != nil:
		return boxes{a: a}.of(n.formula)
	}
	return ball.Complex{}
}

// Text returns the number as it was written, or else exactly if it is a short fraction, or else to so many digits.
func (n Number) Text(a *ball.Arithmetic, digits int) string {
	if n.written != "" {
		return n.written
	}
	if q, ok := n.formula.(expression.Rational); ok && (q.Value.IsInt() || q.Value.Denom().Cmp(big.NewInt(1000)) < 0) {
		return number.Text(q.Value)
	}
	if n.IsSymbolic() {
		return expression.Format(n.formula)
	}
	part := func(x ball.Ball) string {
		if !x.Sharp(1) {
			return "0"
		}
		return x.Midpoint().Text('g', digits)
	}
	z := n.Enclose(a)
	if im := part(z.Im); im != "0" {
		return joinParts(part(z.Re), im)
	}
	return part(z.Re)
}

// Mean returns that of numbers that have formulas.
func Mean(list []Number) Number {
	terms := make([]expression.Expr, len(list))
	for i, n := range list {
		terms[i] = n.Formula()
	}
	weight := expression.Rational{Value: big.NewRat(1, int64(len(list)))}
	return Of(expression.Multiply(weight, expression.Add(terms...)))
}

// Log returns the principal logarithm of a number that is not 0.
func Log(n Number) Number {
	if f, ok := n.Fraction(); ok && f.Compare(Whole(1)) == 0 {
		return Literal("0")
	}
	return Number{size: n.size, enclose: func(a *ball.Arithmetic) ball.Complex { return a.Logarithm(n.Enclose(a)) }}
}
