package vertex

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// A Polynomial is a Laurent polynomial with rational coefficients, in any number of symbols.
type Polynomial struct {
	Symbols []string
	// Terms has no zero coefficient, and ascends in the lexicographic order of the exponents.
	Terms []Term
}

// A Term has one exponent for each symbol.
type Term struct {
	Coefficient *big.Rat
	Exponents   []int
}

// String writes the polynomial so that Read takes it as an entry: 1 - 2*x^-1*y.
func (p Polynomial) String() string {
	if len(p.Terms) == 0 {
		return "0"
	}
	var text strings.Builder
	for i, t := range p.Terms {
		coefficient, negative := strings.CutPrefix(t.Coefficient.RatString(), "-")
		switch {
		case i > 0 && negative:
			text.WriteString(" - ")
		case i > 0:
			text.WriteString(" + ")
		case negative:
			text.WriteString("-")
		}
		factors := []string{coefficient}
		for s, e := range t.Exponents {
			if e == 1 {
				factors = append(factors, p.Symbols[s])
			} else if e != 0 {
				factors = append(factors, p.Symbols[s]+"^"+strconv.Itoa(e))
			}
		}
		if coefficient == "1" && len(factors) > 1 {
			factors = factors[1:]
		}
		text.WriteString(strings.Join(factors, "*"))
	}
	return text.String()
}

// collect sorts terms, adds up those with the same exponents, and drops those that are zero.
func collect(terms []Term) []Term {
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

func times(s, t Term) Term {
	exponents := slices.Clone(s.Exponents)
	for i, e := range t.Exponents {
		exponents[i] += e
	}
	return Term{Coefficient: new(big.Rat).Mul(s.Coefficient, t.Coefficient), Exponents: exponents}
}

func inverse(t Term) Term {
	exponents := make([]int, len(t.Exponents))
	for i, e := range t.Exponents {
		exponents[i] = -e
	}
	return Term{Coefficient: new(big.Rat).Inv(t.Coefficient), Exponents: exponents}
}

func product(a, b []Term) (terms []Term) {
	for _, s := range a {
		for _, t := range b {
			terms = append(terms, times(s, t))
		}
	}
	return collect(terms)
}
