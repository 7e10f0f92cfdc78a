package formula

import (
	"strconv"
)

// Series is the start of an expansion: π^PiPower · Σ Coefficients[i] · Variable^Exponents[i].
// The exponents may be fractions. A system gets the plain sum, to evaluate or to expand.
type Series struct {
	Variable                Symbol
	Exponents, Coefficients []Number
	PiPower                 int
}

// rationalPower is a variable raised to a fraction.
type rationalPower struct {
	base     Symbol
	exponent Number
}

func (p rationalPower) write(b *writer, d *Dialect) {
	p.base.write(b, d)
	switch d {
	case LaTeX:
		b.WriteString("^{" + string(p.exponent) + "}")
	case SymPy:
		b.WriteString(d.power[0] + d.Write(p.exponent))
	default:
		b.WriteString("^(" + string(p.exponent) + ")")
	}
}

func (s Series) write(b *writer, d *Dialect) {
	var sum Sum
	fractional := false
	for i, exponent := range s.Exponents {
		if n, err := strconv.Atoi(string(exponent)); err == nil {
			sum = append(sum, Term(s.Coefficients[i], s.Variable, n))
			continue
		}
		fractional = true
		sum = append(sum, Product{s.Coefficients[i], rationalPower{s.Variable, exponent}})
	}
	if d == PARI && fractional { // It has no such powers of a free variable, so it gets a function.
		b.WriteString(string(s.Variable) + " -> ")
	}
	if d == LaTeX && len(sum) > 0 {
		sum = append(sum, Symbol(`\cdots`))
	}
	if s.PiPower == 0 || len(sum) == 0 {
		sum.write(b, d)
		return
	}
	Product{Power{Pi{}, s.PiPower}, sum}.write(b, d)
}
