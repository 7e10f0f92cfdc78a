package vertex

import (
	"math/big"

	"github.com/exact-webs/exact/laurent"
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
func (p Polynomial) String() string { return p.Laurent().String() }

// Laurent returns the polynomial in the type that the models of package transfer return.
func (p Polynomial) Laurent() laurent.Polynomial {
	out := laurent.Polynomial{Symbols: p.Symbols}
	for _, t := range p.Terms {
		out.Terms = append(out.Terms, laurent.Term(t))
	}
	return out
}

func polynomials(list []laurent.Polynomial) (out []Polynomial) {
	for _, p := range list {
		converted := Polynomial{Symbols: p.Symbols}
		for _, t := range p.Terms {
			converted.Terms = append(converted.Terms, Term(t))
		}
		out = append(out, converted)
	}
	return out
}
