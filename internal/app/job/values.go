package job

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/arith/bigmul"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/poly"
)

// A coefficient is a number, or a polynomial in another variable.
type coefficient interface {
	expr() formula.Expr
}

// Number is an exact number or a decimal, as a string.
type Number string

func (n Number) expr() formula.Expr { return formula.Number(n) }

// PolyOf is the POLY of the documents: its coefficients ascend from the exponent Low.
type PolyOf[C coefficient] struct {
	Variable     string `json:"variable"`
	Low          int    `json:"low"`
	Coefficients []C    `json:"coefficients"`
}

// Poly is a polynomial with numbers as coefficients.
type Poly = PolyOf[Number]

func (p PolyOf[C]) expr() formula.Expr { return p.in(formula.Symbol(p.Variable)) }

// in returns the sum of the terms, with the given expression for the variable. It starts
// with the highest power of x, as is usual, and with the lowest of any other variable.
func (p PolyOf[C]) in(variable formula.Expr) formula.Sum {
	var sum formula.Sum
	for i, c := range p.Coefficients {
		e := c.expr()
		if inner, nested := e.(formula.Sum); nested && len(inner) > 0 || !nested && e != formula.Number("0") {
			sum = append(sum, formula.Term(e, variable, p.Low+i))
		}
	}
	if p.Variable == "x" {
		return sum.Reversed()
	}
	return sum
}

// view lists the coefficients, and gives the polynomial as a formula.
func (p PolyOf[C]) view(name string) render.View {
	rows := make([]render.Row, len(p.Coefficients))
	for i, c := range p.Coefficients {
		rows[i] = render.Row{formula.Int(p.Low + i), c.expr()}
	}
	return render.View{
		Table: render.NewTable([]string{"exponent", "coefficient"}, rows), Sequence: "coefficient", Offset: p.Low,
		Formula: p.expr(), Name: name,
	}
}

// integers converts to decimal on all threads.
func integers(ctx context.Context, xs []*big.Int) ([]Number, error) {
	return work.Map(ctx, "decimal digits", len(xs), func(i int) (Number, error) { return integer(xs[i]), nil })
}

func integer(x *big.Int) Number { return Number(bigmul.Text(x)) }

func rational(x *big.Rat) Number { return Number(number.Text(x)) }

func convert[T, U any](list []T, each func(T) U) []U {
	out := make([]U, len(list))
	for i, x := range list {
		out[i] = each(x)
	}
	return out
}

func newPoly(variable string, low int, coefficients []Number) *Poly {
	if len(coefficients) == 0 {
		coefficients = []Number{"0"}
	}
	return &Poly{variable, low, coefficients}
}

func monic(variable string, p poly.Poly) Poly {
	return *newPoly(variable, 0, convert(p.Monic(), rational))
}

func inA(p laurent.Poly) Poly { return *newPoly("a", p.Low(), convert(p.Coefficients(), integer)) }

// scalarView shows one number.
func scalarView(column, name string, value Number, text func(*render.Printer)) render.View {
	return render.View{Text: text, Table: render.NewTable([]string{column}, []render.Row{{value.expr()}}), Formula: value.expr(), Name: name, Sequence: column, Offset: 1}
}

// maxArgumentBits bounds a rational that is given as an argument.
const maxArgumentBits = 1 << 19

// parseRational reads an argument and rewrites it in canonical form.
func parseRational(name string, text *string) (*big.Rat, error) {
	n, err := number.Parse(strings.TrimSpace(*text))
	if err == nil {
		err = work.AtMost(n.Bits(), maxArgumentBits, "its size in bits", "use a shorter number")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	x := n.Rat()
	*text = number.Text(x)
	return x, nil
}

// plural returns "1 loop" or "2 loops".
func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
