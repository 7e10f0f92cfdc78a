package laurent

import (
	"math/big"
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

// String writes the polynomial as the readers of matrices take an entry: 1 - 2*x^-1*y.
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
