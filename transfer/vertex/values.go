package vertex

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/syntax/expression"
)

// A value is the number of a Laurent polynomial in atoms. An atom is a symbol, or any part of an
// entry that is not expanded: a root, an exponential, or a quotient by a sum.
type value int32

const (
	zero value = iota
	one
)

// values holds each value once, and remembers sums and products. A large operator has few
// different entries, so most of its arithmetic is looked up.
type values struct {
	ring           sums.Ring
	atoms          []expression.Expr
	terms          [][]sums.Term
	numbers        map[string]value
	sums, products map[[2]value]value
	bytes          float64
}

// newValues returns the values that the given entries can form.
func newValues(entries []expression.Expr) *values {
	v := &values{numbers: map[string]value{}, sums: map[[2]value]value{}, products: map[[2]value]value{}}
	for _, x := range entries {
		v.expand(x)
	}
	v.number(nil)
	v.number(v.ring.Constant(big.NewRat(1, 1)))
	return v
}

// atom returns the symbol that stands for x.
func (v *values) atom(x expression.Expr) expression.Expr {
	name := "(" + x.String() + ")"
	if !slices.Contains(v.ring.Symbols, name) {
		v.ring.Symbols, v.atoms = append(v.ring.Symbols, name), append(v.atoms, x)
	}
	return expression.Symbol(name)
}

func (v *values) withAtoms(x expression.Expr) expression.Expr {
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
func (v *values) expand(x expression.Expr) []sums.Term {
	rewritten := v.withAtoms(x)
	terms, err := expression.Fold(rewritten, v.ring)
	if err != nil {
		atom := v.atom(x)
		terms, _ = v.ring.Leaf(atom) // A symbol is never refused.
	}
	return terms
}

// of returns the value of one of the entries that newValues was given.
func (v *values) of(x expression.Expr) value { return v.number(v.expand(x)) }

func (v *values) number(terms []sums.Term) value {
	text := sums.Polynomial{Symbols: v.ring.Symbols, Terms: terms}.String()
	n, known := v.numbers[text]
	if !known {
		n = value(len(v.terms))
		v.numbers[text] = n
		v.terms = append(v.terms, terms)
		v.bytes += float64(2*len(text) + len(terms)*(entryBytes+64*len(v.atoms)))
	}
	v.bytes += 64
	return n
}

func (v *values) add(list ...value) (total value) {
	for _, x := range list {
		if total == zero || x == zero {
			total = max(total, x)
			continue
		}
		key := [2]value{total, x}
		sum, known := v.sums[key]
		if !known {
			sum = v.number(sums.Collect(slices.Concat(v.terms[total], v.terms[x])))
			v.sums[key] = sum
		}
		total = sum
	}
	return total
}

func (v *values) mul(x, y value) value {
	if y == one {
		return x
	}
	result, known := v.products[[2]value{x, y}]
	if !known {
		result = v.number(sums.Product(v.terms[x], v.terms[y]))
		v.products[[2]value{x, y}] = result
	}
	return result
}

func (v *values) tree(x value) expression.Expr {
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
