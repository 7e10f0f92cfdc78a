// Package formula writes numbers, polynomials and lists of them in the syntax of the
// paper's text, of LaTeX, and of the computer algebra systems.
package formula

import (
	"slices"
)

// Expr is one of the types below, or Words.
type Expr interface {
	write(b *writer, d *Dialect)
}

type (
	// Number is an integer, a fraction "p/q" or a decimal, in digits.
	Number string
	// Decimal is a rounded number, which a system gets as a float even if it has no point. Only 0 is exact.
	Decimal string
	// Symbol is a variable.
	Symbol string
	// Sum is a sum of terms; the empty one is 0.
	Sum []Expr
	// Product is a product of factors; the empty one is 1. A leading Number gives it its sign.
	Product []Expr
	// List is a vector, or with lists as entries, a matrix.
	List []Expr
	// Power is an expression raised to an integer.
	Power struct {
		Base     Expr
		Exponent int
	}
	// Fraction is a quotient.
	Fraction struct{ Numerator, Denominator Expr }
	// Matrix is a list of rows that a system should take as a matrix.
	Matrix []List
)

// Polynomial returns Σ coefficients[i] · variable^(low+i), ascending, without its zero terms.
func Polynomial(variable Expr, low int, coefficients []string) Sum {
	var sum Sum
	for i, c := range coefficients {
		if c != "0" {
			sum = append(sum, Term(Number(c), variable, low+i))
		}
	}
	return sum
}

// Term returns coefficient · variable^exponent.
func Term(coefficient, variable Expr, exponent int) Expr {
	factors := Product{coefficient}
	if sum, ok := coefficient.(Sum); ok && len(sum) == 1 {
		if factors, ok = sum[0].(Product); !ok {
			factors = Product{sum[0]}
		}
	}
	if exponent == 0 {
		return factors
	}
	return append(slices.Clip(factors), Power{variable, exponent})
}

// Reversed returns the sum with its terms in the opposite order.
func (s Sum) Reversed() Sum {
	r := slices.Clone(s)
	slices.Reverse(r)
	return r
}
