package operator

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/syntax/expression"
)

// A Value is the number of a Laurent polynomial in atoms. An atom is a symbol, or any part of an
// entry that is not expanded: a root, an exponential, or a quotient by a sum.
type Value int32

// The values 0 and 1.
const (
	Zero Value = iota
	One
)

// Values holds each value once, and remembers sums and products. A large operator has few
// different entries, so most of its arithmetic is looked up.
type Values struct {
	ring           sums.Ring
	atoms          []expression.Expr
	terms          [][]sums.Term
	numbers        map[string]Value
	sums, products map[[2]Value]Value
	// Bytes is about the memory that all this takes.
	Bytes float64
}

// NewValues returns the values that the given entries can form.
func NewValues(entries []expression.Expr) *Values {
	v := &Values{numbers: map[string]Value{}, sums: map[[2]Value]Value{}, products: map[[2]Value]Value{}}
	for _, x := range entries {
		v.expand(x)
	}
	v.number(nil)
	v.number(v.ring.Constant(big.NewRat(1, 1)))
	return v
}

// Name is the same only for equal expressions. Their text alone does not tell a symbol I from the unit.
func Name(x expression.Expr) string {
	name := "(" + x.String() + ")"
	expression.Walk(x, func(node expression.Expr) {
		if symbol, ok := node.(expression.Symbol); ok && symbol == "I" {
			name += "s"
		} else if _, isUnity := node.(expression.RootOfUnity); isUnity {
			name += "u"
		}
	})
	return name
}

// atom returns the symbol that stands for x.
func (v *Values) atom(x expression.Expr) expression.Expr {
	name := Name(x)
	if !slices.Contains(v.ring.Symbols, name) {
		v.ring.Symbols, v.atoms = append(v.ring.Symbols, name), append(v.atoms, x)
	}
	return expression.Symbol(name)
}

func (v *Values) withAtoms(x expression.Expr) expression.Expr {
	each := func(operands []expression.Expr) []expression.Expr {
		rewritten := make([]expression.Expr, len(operands))
		for i, operand := range operands {
			rewritten[i] = v.withAtoms(operand)
		}
		return rewritten
	}
	switch x := x.(type) {
	case expression.Rational:
		return x
	case expression.Sum:
		return expression.Sum(each(x))
	case expression.Product:
		return expression.Product(each(x))
	case expression.Power:
		return expression.Power{Base: v.atom(x.Base), Exponent: x.Exponent}
	}
	return v.atom(x)
}

// expand returns the terms of an entry. One that has too many is an atom itself.
func (v *Values) expand(x expression.Expr) []sums.Term {
	rewritten := v.withAtoms(x)
	terms, err := expression.Fold(rewritten, v.ring)
	if err != nil {
		atom := v.atom(x)
		terms, _ = v.ring.Leaf(atom) // A symbol is never refused.
	}
	return terms
}

// Of returns the value of one of the entries that NewValues was given.
func (v *Values) Of(x expression.Expr) Value { return v.number(v.expand(x)) }

func (v *Values) number(terms []sums.Term) Value {
	text := sums.Polynomial{Symbols: v.ring.Symbols, Terms: terms}.String()
	n, known := v.numbers[text]
	if !known {
		n = Value(len(v.terms))
		v.numbers[text] = n
		v.terms = append(v.terms, terms)
		v.Bytes += float64(2*len(text) + len(terms)*(EntryBytes+64*len(v.atoms)))
	}
	v.Bytes += 64
	return n
}

// Add returns the sum.
func (v *Values) Add(list ...Value) (total Value) {
	for _, x := range list {
		if total == Zero || x == Zero {
			total = max(total, x)
			continue
		}
		key := [2]Value{total, x}
		sum, known := v.sums[key]
		if !known {
			sum = v.number(sums.Collect(slices.Concat(v.terms[total], v.terms[x])))
			v.sums[key] = sum
		}
		total = sum
	}
	return total
}

// Mul returns the product.
func (v *Values) Mul(x, y Value) Value {
	if y == One {
		return x
	}
	result, known := v.products[[2]Value{x, y}]
	if !known {
		result = v.number(sums.Product(v.terms[x], v.terms[y]))
		v.products[[2]Value{x, y}] = result
	}
	return result
}

// Tree returns a value as an expression.
func (v *Values) Tree(x Value) expression.Expr {
	var terms []expression.Expr
	for _, t := range v.terms[x] {
		factors := []expression.Expr{expression.Rational{Value: t.Coefficient}}
		for i, e := range t.Exponents {
			switch atom := v.atoms[i]; e {
			case 0:
			case 1:
				factors = append(factors, atom)
			default:
				factors = append(factors, raised(atom, e))
			}
		}
		terms = append(terms, expression.Multiply(factors...))
	}
	return expression.Add(terms...)
}

// raised returns a power of an atom. That is a Rational if it was too long to be a coefficient.
func raised(atom expression.Expr, exponent int) expression.Expr {
	if _, rational := atom.(expression.Rational); rational {
		return expression.Multiply(slices.Repeat([]expression.Expr{atom}, exponent)...)
	}
	return expression.Power{Base: atom, Exponent: exponent}
}
