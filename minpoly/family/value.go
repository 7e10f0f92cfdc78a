package family

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
)

// Value is an exact result: a rational Number, or if that is nil, the polynomial
// Σ Coefficients[i]·Variable^(Low+i), divided by Denominator unless that is nil.
//
// From the outside in, the variables are that of the eigenvalues, the parameter, and the
// generators of the field: I, sqrt(2), sqrt(-3), exp(2*Pi*I/5). Roots are the principal ones.
type Value struct {
	Number       *big.Rat
	Variable     string
	Low          int
	Coefficients []Value
	Denominator  *Value
}

// String returns the value as PARI and Read take it, with the highest powers first.
func (v Value) String() string {
	if v.Number != nil {
		return number.Text(v.Number)
	}
	text := ""
	for i := len(v.Coefficients) - 1; i >= 0; i-- {
		switch term := v.term(i); {
		case term == "0":
		case text == "":
			text = term
		case term[0] == '-':
			text += " - " + term[1:]
		default:
			text += " + " + term
		}
	}
	switch {
	case text == "":
		return "0"
	case v.Denominator != nil:
		return "(" + text + ")/(" + v.Denominator.String() + ")"
	}
	return text
}

func (v Value) term(i int) string {
	c, power := v.Coefficients[i].String(), v.Variable
	if v.Low+i != 1 {
		power += "^" + strconv.Itoa(v.Low+i)
	}
	switch {
	case c == "0" || v.Low+i == 0:
		return c
	case c == "1" || c == "-1":
		return strings.TrimSuffix(c, "1") + power
	case strings.Contains(c, " "):
		c = "(" + c + ")"
	}
	return c + "*" + power
}
