package expression

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
)

// Format writes x as people do, in a text that Parse reads back: 1 - g/2, 1/sqrt(2), cos(t).
func Format(x Expr) string { return format(tidy(x)) }

// Irrationals returns the roots of unity and the square roots of rationals that Format shows outside functions.
func Irrationals(x Expr) (roots []Expr) {
	Walk(tidy(x), func(leaf Expr) {
		switch leaf.(type) {
		case RootOfUnity, Sqrt:
			roots = append(roots, leaf)
		}
	})
	return roots
}

// tidy turns each function into a Symbol that is its text, and multiplies out the powers of i.
func tidy(x Expr) Expr {
	var parts []Expr
	for _, operand := range operands(x) {
		parts = append(parts, tidy(operand))
	}
	switch x := x.(type) {
	case Sum:
		if f := asCircular(x); f != nil {
			return f
		}
		return Add(parts...)
	case Product:
		factors, ok := Multiply(parts...).(Product)
		others := slices.DeleteFunc(slices.Clone(factors), func(f Expr) bool { return f == I() })
		if units := len(factors) - len(others); ok && units > 1 {
			return Multiply(append(others, [...]Expr{Int(1), I(), Int(-1), Negate(I())}[units%4])...)
		}
		return Multiply(parts...)
	case Power:
		if inner, ok := parts[0].(Power); ok && x.Exponent == -1 && inner.Exponent > 0 {
			return Power{Base: inner.Base, Exponent: -inner.Exponent}
		}
		return Power{Base: parts[0], Exponent: x.Exponent}
	case Exp:
		return Symbol("exp(" + format(parts[0]) + ")")
	}
	return x
}

// asCircular recognises exp(a) ± exp(-a), and returns nil for any other sum.
func asCircular(x Sum) Expr {
	up, ok := x[0].(Exp)
	if !ok || len(x) != 2 {
		return nil
	}
	down, err := new(builder).exponential(Negate(up.Of))
	if err != nil || x[1].String() != down.String() && x[1].String() != Negate(down).String() {
		return nil
	}
	name, factor := "cos", Int(2)
	if x[1].String() != down.String() {
		name = "sin"
	}
	terms, argument := up.Terms(), []Expr{}
	if slices.ContainsFunc(terms, func(t Term) bool { return !t.Imaginary }) {
		return Multiply(factor, Symbol(name+"h("+Format(up.Of)+")"))
	}
	for _, t := range terms {
		argument = append(argument, Multiply(Rational{t.Coefficient}, t.Monomial))
	}
	if name == "sin" {
		factor = Multiply(factor, I())
	}
	return Multiply(factor, Symbol(name+"("+Format(Add(argument...))+")"))
}

func format(x Expr) string {
	switch x := x.(type) {
	case Sum:
		if constant, ok := x[0].(Rational); ok && constant.Value.Sign() < 0 {
			x = slices.Concat(x[1:], x[:1])
		}
		var out strings.Builder
		for i, term := range x {
			switch text := format(term); {
			case i == 0:
				out.WriteString(text)
			case text[0] == '-':
				out.WriteString(" - " + text[1:])
			default:
				out.WriteString(" + " + text)
			}
		}
		return out.String()
	case Product:
		return formatProduct(x)
	case Power:
		return formatProduct(Product{x})
	case Root:
		return "sqrt(" + format(x.Of) + ")"
	case RootOfUnity:
		if x != I() {
			return "exp(" + formatProduct(Product{Rational{big.NewRat(2*int64(x.Power), int64(x.Order))}, Pi{}, I()}) +
				")"
		}
	}
	return x.String()
}

func formatProduct(x Product) string {
	var sign string
	var above, below []string
	for _, factor := range x {
		switch f := factor.(type) {
		case Rational:
			p, q, _ := strings.Cut(number.Text(f.Value), "/")
			if f.Value.Sign() < 0 {
				sign, p = "-", p[1:]
			}
			if p != "1" {
				above = append(above, p)
			}
			if q != "" {
				below = append(below, q)
			}
		case Power:
			text := formatFactor(f.Base)
			if size := max(f.Exponent, -f.Exponent); size != 1 {
				text += "^" + strconv.Itoa(size)
			}
			if f.Exponent < 0 {
				below = append(below, text)
			} else {
				above = append(above, text)
			}
		default:
			above = append(above, formatFactor(f))
		}
	}
	text := sign + cmp.Or(strings.Join(above, "*"), "1")
	switch len(below) {
	case 0:
		return text
	case 1:
		return text + "/" + below[0]
	}
	return text + "/(" + strings.Join(below, "*") + ")"
}

func formatFactor(x Expr) string {
	switch x.(type) {
	case Sum, Product, Power, Rational:
		return "(" + format(x) + ")"
	}
	return format(x)
}
