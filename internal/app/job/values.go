package job

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/arith/bigmul"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/work"
)

// Coefficient is a number, or a polynomial in another variable.
type Coefficient interface {
	Expr() formula.Expr
}

// Number is an exact number or a decimal, as a string.
type Number string

// Expr is part of Coefficient.
func (n Number) Expr() formula.Expr { return formula.Number(n) }

// PolyOf is the POLY of the documents: its coefficients ascend from the exponent Low.
type PolyOf[C Coefficient] struct {
	Variable     string `json:"variable"`
	Low          int    `json:"low"`
	Coefficients []C    `json:"coefficients"`
}

// Poly is a polynomial with numbers as coefficients.
type Poly = PolyOf[Number]

// Expr is part of Coefficient.
func (p PolyOf[C]) Expr() formula.Expr { return p.In(formula.Symbol(p.Variable)) }

// In returns the sum of the terms, with the given expression for the variable. It starts
// with the highest power of x, as is usual, and with the lowest of any other variable.
func (p PolyOf[C]) In(variable formula.Expr) formula.Sum {
	var sum formula.Sum
	for i, c := range p.Coefficients {
		e := c.Expr()
		if inner, nested := e.(formula.Sum); nested && len(inner) > 0 || !nested && e != formula.Number("0") {
			sum = append(sum, formula.Term(e, variable, p.Low+i))
		}
	}
	if p.Variable == "x" {
		return sum.Reversed()
	}
	return sum
}

// View lists the coefficients, and gives the polynomial as a formula.
func (p PolyOf[C]) View(name string) render.View {
	rows := make([]render.Row, len(p.Coefficients))
	for i, c := range p.Coefficients {
		rows[i] = render.Row{formula.Int(p.Low + i), c.Expr()}
	}
	return render.View{
		Table: render.NewTable([]string{"exponent", "coefficient"}, rows), Sequence: "coefficient", Offset: p.Low,
		Formula: p.Expr(), Name: name,
	}
}

// Integers converts to decimal on all threads, unless shards have done that.
func Integers(ctx context.Context, xs []*big.Int) ([]Number, error) {
	return work.Map(ctx, "decimal digits", len(xs), func(i int) (Number, error) {
		text, err := bigmul.StoredText(ctx, xs[i])
		return Number(text), err
	})
}

// Integer returns the digits of x.
func Integer(x *big.Int) Number { return Number(bigmul.Text(x)) }

// Rational returns x as an integer or as p/q.
func Rational(x *big.Rat) Number { return Number(number.Text(x)) }

// Convert applies each to the elements of the list.
func Convert[T, U any](list []T, each func(T) U) []U {
	out := make([]U, len(list))
	for i, x := range list {
		out[i] = each(x)
	}
	return out
}

// NewPoly returns the POLY with these coefficients, or zero if there are none.
func NewPoly(variable string, low int, coefficients []Number) *Poly {
	if len(coefficients) == 0 {
		coefficients = []Number{"0"}
	}
	return &Poly{variable, low, coefficients}
}

// ScalarView shows one number.
func ScalarView(column, name string, value Number, text func(*render.Printer)) render.View {
	return render.View{Text: text, Table: render.NewTable([]string{column}, []render.Row{{value.Expr()}}), Formula: value.Expr(), Name: name, Sequence: column, Offset: 1}
}

// Plural returns "1 loop" or "2 loops".
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
