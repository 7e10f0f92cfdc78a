package expression

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
)

// An Expr is a Rational, Symbol, RootOfUnity, Sqrt, Sum, Product, Power, Exp or Root, or
// in a value also Pi or Log. Trees share their parts, so none may be changed.
// String gives a text that Parse reads back.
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
	// Exp is the exponential of a sum, each of whose Terms holds a symbol.
	Exp struct{ Of Expr }
	// Root is the principal square root of an expression that holds a symbol.
	Root struct{ Of Expr }
	// Pi is π. It stands only inside an Exp, or in the result of ParseValue.
	Pi struct{}
	// Log is the principal logarithm. It stands only in the result of ParseValue.
	Log struct{ Of Expr }
)

func (Rational) node()    {}
func (Symbol) node()      {}
func (RootOfUnity) node() {}
func (Sqrt) node()        {}
func (Sum) node()         {}
func (Product) node()     {}
func (Power) node()       {}
func (Exp) node()         {}
func (Root) node()        {}
func (Pi) node()          {}
func (Log) node()         {}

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
func (x Exp) String() string      { return "exp(" + x.Of.String() + ")" }
func (x Root) String() string     { return "sqrt(" + x.Of.String() + ")" }
func (Pi) String() string         { return "pi" }
func (x Log) String() string      { return "log(" + x.Of.String() + ")" }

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

// operands returns the trees directly under x.
func operands(x Expr) []Expr {
	switch x := x.(type) {
	case Sum:
		return x
	case Product:
		return x
	case Power:
		return []Expr{x.Base}
	case Exp:
		return []Expr{x.Of}
	case Root:
		return []Expr{x.Of}
	case Log:
		return []Expr{x.Of}
	}
	return nil
}

// Walk calls visit on each Rational, Symbol, RootOfUnity, Sqrt and Pi of x, from left to right.
func Walk(x Expr, visit func(leaf Expr)) {
	parts := operands(x)
	if parts == nil {
		visit(x)
	}
	for _, part := range parts {
		Walk(part, visit)
	}
}

// Holds reports whether x has a node of some type.
func Holds[Node Expr](x Expr) bool {
	_, found := x.(Node)
	return found || slices.ContainsFunc(operands(x), Holds[Node])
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
	case Power:
		return x.Exponent < 0 || mustStay(x.Base)
	}
	return slices.ContainsFunc(operands(x), mustStay)
}

// Negate returns -x.
func Negate(x Expr) Expr { return Multiply(Int(-1), x) }

// Conjugate returns the complex conjugate of x, as if its symbols were real and
// what stands under a Root were positive.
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
	case Exp:
		return Exp{Conjugate(x.Of)}
	}
	return x
}
