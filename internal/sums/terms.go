package sums

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/laurent"
)

// A Polynomial is a weight or a sum.
type Polynomial = laurent.Polynomial

// A Term is one of a Polynomial.
type Term = laurent.Term

// Collect sorts terms, adds up those with the same exponents, and drops those that are zero.
func Collect(terms []Term) []Term {
	slices.SortFunc(terms, func(a, b Term) int { return slices.Compare(a.Exponents, b.Exponents) })
	sums := terms[:0]
	for _, t := range terms {
		if last := len(sums) - 1; last >= 0 && slices.Equal(sums[last].Exponents, t.Exponents) {
			sums[last].Coefficient = new(big.Rat).Add(sums[last].Coefficient, t.Coefficient)
		} else {
			sums = append(sums, t)
		}
	}
	return slices.DeleteFunc(sums, func(t Term) bool { return t.Coefficient.Sign() == 0 })
}

// Add returns the sum of two lists of collected terms. It may share them, and changes neither.
func Add(a, b []Term) []Term {
	switch {
	case len(a) == 0:
		return b
	case len(b) == 0:
		return a
	}
	sum := make([]Term, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch order := slices.Compare(a[0].Exponents, b[0].Exponents); {
		case order < 0:
			sum, a = append(sum, a[0]), a[1:]
		case order > 0:
			sum, b = append(sum, b[0]), b[1:]
		default:
			if c := new(big.Rat).Add(a[0].Coefficient, b[0].Coefficient); c.Sign() != 0 {
				sum = append(sum, Term{Coefficient: c, Exponents: a[0].Exponents})
			}
			a, b = a[1:], b[1:]
		}
	}
	return append(append(sum, a...), b...)
}

// Negative returns the terms with the other sign.
func Negative(terms []Term) (negative []Term) {
	for _, t := range terms {
		negative = append(negative, Term{Coefficient: new(big.Rat).Neg(t.Coefficient), Exponents: t.Exponents})
	}
	return negative
}

// Times returns the product of two terms.
func Times(s, t Term) Term {
	exponents := slices.Clone(s.Exponents)
	for i, e := range t.Exponents {
		exponents[i] += e
	}
	return Term{Coefficient: new(big.Rat).Mul(s.Coefficient, t.Coefficient), Exponents: exponents}
}

// Inverse returns the reciprocal of a term.
func Inverse(t Term) Term {
	exponents := make([]int, len(t.Exponents))
	for i, e := range t.Exponents {
		exponents[i] = -e
	}
	return Term{Coefficient: new(big.Rat).Inv(t.Coefficient), Exponents: exponents}
}

// Product returns the collected terms of a product.
func Product(a, b []Term) []Term {
	terms := make([]Term, 0, len(a)*len(b))
	for _, s := range a {
		for _, t := range b {
			terms = append(terms, Times(s, t))
		}
	}
	return Collect(terms)
}

// Mass returns the sum of the absolute values of the coefficients. That of a sum or a product is
// at most the sum or the product of the masses.
func Mass(terms []Term) *big.Rat {
	mass := new(big.Rat)
	for _, t := range terms {
		mass.Add(mass, new(big.Rat).Abs(t.Coefficient))
	}
	return mass
}
