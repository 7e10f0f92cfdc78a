package sums

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/laurent"
)

// The polynomials that are summed.
type (
	Polynomial = laurent.Polynomial
	Term       = laurent.Term
)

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
func Product(a, b []Term) (terms []Term) {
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
