package poly

import (
	"github.com/exact-webs/exact/internal/arith/bigmul"
	"github.com/exact-webs/exact/internal/formula"
)

// String returns p in the variable x, such as "x^2 - 4*x + 1".
func (p Poly) String() string { return p.Text("x") }

// Text returns p in the given variable, in a form that [Parse] reads.
func (p Poly) Text(variable string) string {
	c := make([]string, len(p.c))
	for i, x := range p.c {
		c[i] = bigmul.Text(x)
	}
	return formula.PARI.Write(formula.Polynomial(formula.Symbol(variable), 0, c).Reversed())
}
