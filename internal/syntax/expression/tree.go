package expression

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
)

// An Expr is a Rational, Symbol, RootOfUnity, Sqrt, Sum, Product or Power. Trees share
// their parts, so none may be changed. String gives a text that Parse reads back.
type Expr interface {
	fmt.Stringer
	node()
}

type (
	// Rational is a rational number.
	Rational struct{ Value *big.Rat }
	// Symbol is a parameter, by its name. Greek letters are spelled out.
	Symbol string
	// RootOfUnity is exp(2πi·Power/Order), with 0 < Power < Order coprime and Order > 2.
	// The imaginary unit is RootOfUnity{4, 1}.
	RootOfUnity struct{ Order, Power int }
	// Sqrt is the positive root of a positive rational that is no square.
	Sqrt struct{ Of *big.Rat }
	// Sum has two or more terms.
	Sum []Expr
	// Product has two or more factors.
	Product []Expr
	// Power has a base that is no Rational, and an exponent other than 1.
	Power struct {
		Base     Expr
		Exponent int
	}
)

func (Rational) node()    {}
func (Symbol) node()      {}
func (RootOfUnity) node() {}
func (Sqrt) node()        {}
func (Sum) node()         {}
func (Product) node()     {}
func (Power) node()       {}

// I returns the imaginary unit.
func I() Expr { return RootOfUnity{4, 1} }

// Int returns an integer.
func Int(n int64) Expr { return Rational{new(big.Rat).SetInt64(n)} }

func (x Rational) String() string { return number.Text(x.Value) }
func (x Symbol) String() string   { return string(x) }
func (x Sqrt) String() string     { return "sqrt(" + number.Text(x.Of) + ")" }
func (x Sum) String() string      { return "(" + join(x, " + ") + ")" }
func (x Product) String() string  { return join(x, "*") }
func (x Power) String() string    { return fmt.Sprintf("(%s)^%d", x.Base, x.Exponent) }

func (x RootOfUnity) String() string {
	if x == I() {
		return "I"
	}
	return fmt.Sprintf("exp(2*pi*I*%d/%d)", x.Power, x.Order)
}

func join(parts []Expr, operator string) string {
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = part.String()
	}
	return strings.Join(texts, operator)
}

// Walk calls visit on each Rational, Symbol, RootOfUnity and Sqrt of x, from left to right.
func Walk(x Expr, visit func(leaf Expr)) {
	switch x := x.(type) {
	case Sum:
		for _, term := range x {
			Walk(term, visit)
		}
	case Product:
		for _, factor := range x {
			Walk(factor, visit)
		}
	case Power:
		Walk(x.Base, visit)
	default:
		visit(x)
	}
}

// Add returns the sum of the terms, with the rational ones added up and put first.
func Add(terms ...Expr) Expr {
	constant, rest := gather[Sum](terms, new(big.Rat), (*big.Rat).Add)
	if constant.Sign() != 0 || len(rest) == 0 {
		rest = slices.Insert(rest, 0, Expr(Rational{constant}))
	}
	if len(rest) == 1 {
		return rest[0]
	}
	return rest
}

// Multiply returns the product of the factors, with the rational ones multiplied and put first.
func Multiply(factors ...Expr) Expr {
	constant, rest := gather[Product](factors, big.NewRat(1, 1), (*big.Rat).Mul)
	if constant.Sign() == 0 && !slices.ContainsFunc(rest, mustStay) {
		return Rational{constant}
	}
	if constant.Cmp(big.NewRat(1, 1)) != 0 || len(rest) == 0 {
		rest = slices.Insert(rest, 0, Expr(Rational{constant}))
	}
	if len(rest) == 1 {
		return rest[0]
	}
	return rest
}

// gather flattens the operands of a sum or product, and combines the rational ones into constant.
func gather[List Sum | Product](operands []Expr, constant *big.Rat, combine func(z, x, y *big.Rat) *big.Rat) (*big.Rat, List) {
	var rest List
	for _, operand := range operands {
		parts, nested := operand.(List)
		if !nested {
			parts = List{operand}
		}
		for _, part := range parts {
			if x, ok := part.(Rational); ok {
				combine(constant, constant, x.Value)
			} else {
				rest = append(rest, part)
			}
		}
	}
	return constant, rest
}

// mustStay reports whether x holds a division, which may be undefined, or a symbol, which
// may be a stray word, so that a factor 0 must not make it vanish.
func mustStay(x Expr) bool {
	switch x := x.(type) {
	case Symbol:
		return true
	case Sum:
		return slices.ContainsFunc(x, mustStay)
	case Product:
		return slices.ContainsFunc(x, mustStay)
	case Power:
		return x.Exponent < 0 || mustStay(x.Base)
	}
	return false
}

// Negate returns -x.
func Negate(x Expr) Expr { return Multiply(Int(-1), x) }

// Conjugate returns the complex conjugate of x, as if its symbols were real.
func Conjugate(x Expr) Expr {
	each := func(parts []Expr) []Expr {
		conjugates := make([]Expr, len(parts))
		for i, part := range parts {
			conjugates[i] = Conjugate(part)
		}
		return conjugates
	}
	switch x := x.(type) {
	case RootOfUnity:
		if x == I() {
			return Negate(x)
		}
		return RootOfUnity{x.Order, x.Order - x.Power}
	case Sum:
		return Add(each(x)...)
	case Product:
		return Multiply(each(x)...)
	case Power:
		return Power{Conjugate(x.Base), x.Exponent}
	}
	return x
}
