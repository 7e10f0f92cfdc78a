package sums

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
)

// The limits of one weight.
const (
	maxExponent = 1 << 20
	maxTerms    = 1 << 10
	maxBits     = 1 << 16
)

const shorter = "use a shorter weight"

// A Ring expands expressions into sorted terms.
type Ring struct{ Symbols []string }

// Constant returns the terms of a number.
func (r Ring) Constant(c *big.Rat) []Term {
	return Collect([]Term{{Coefficient: c, Exponents: make([]int, len(r.Symbols))}})
}

// Leaf is part of expression.Ring.
func (r Ring) Leaf(x expression.Expr) ([]Term, error) {
	switch x := x.(type) {
	case expression.Rational:
		return r.Constant(x.Value), nil
	case expression.Symbol:
		terms := r.Constant(big.NewRat(1, 1))
		terms[0].Exponents[slices.Index(r.Symbols, string(x))] = 1
		return terms, nil
	}
	isAngle := func(name string) bool { return strings.HasPrefix(name, "exp(I*") }
	if x == expression.I() && slices.ContainsFunc(r.Symbols, isAngle) {
		return nil, errors.New("sin, tan, cot and csc bring in the imaginary unit, and a weight must have rational " +
			"coefficients: write a symbol for each such function, or take the hyperbolic ones")
	}
	return nil, fmt.Errorf("%s is neither rational nor a symbol: write a symbol in its place", textfile.Quote(x.String()))
}

// Add is part of expression.Ring.
func (Ring) Add(a, b []Term) ([]Term, error) { return limited(Add(a, b)) }

// Mul is part of expression.Ring.
func (Ring) Mul(a, b []Term) ([]Term, error) {
	if err := work.AtMost(len(a)*len(b), 64*maxTerms, "the number of products in it", shorter); err != nil {
		return nil, err
	}
	return limited(Product(a, b))
}

// Pow is part of expression.Ring.
func (r Ring) Pow(base []Term, exponent int) (result []Term, err error) {
	if exponent < 0 {
		switch {
		case len(base) == 0:
			return nil, errors.New("it divides by zero")
		case len(base) > 1:
			return nil, errors.New("it divides by a sum, so it is no Laurent polynomial: multiply the weights by that sum")
		}
		base, exponent = []Term{Inverse(base[0])}, -exponent
	}
	result = r.Constant(big.NewRat(1, 1))
	for ; exponent > 0 && err == nil; exponent /= 2 {
		if exponent%2 == 1 {
			result, err = r.Mul(result, base)
		}
		if exponent > 1 && err == nil {
			base, err = r.Mul(base, base)
		}
	}
	return result, err
}

func limited(terms []Term) ([]Term, error) {
	exponent, bits := 0, 0
	for _, t := range terms {
		bits = max(bits, t.Coefficient.Num().BitLen(), t.Coefficient.Denom().BitLen())
		for _, e := range t.Exponents {
			exponent = max(exponent, e, -e)
		}
	}
	return terms, cmp.Or(
		work.AtMost(len(terms), maxTerms, "its number of terms", shorter),
		work.AtMost(exponent, maxExponent, "an exponent", shorter),
		work.AtMost(bits, maxBits, "the size in bits of a coefficient", shorter),
	)
}
