package closed

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/minpoly/family"
)

// A function writes what the roots of one factor give to an entry.
type function interface {
	// at returns exp(rt) or r^n, or nothing if that is 1.
	at(root family.Value) formula.Product
	// pair returns the entry of two roots, given the polynomials in t or n of its Even and Odd.
	pair(l *legend, t family.Term, even, odd family.Value) formula.Sum
}

// A notation writes the values of one ring as terms.
type notation struct{ ring value.Ring }

// A legend holds what a text has given short names. The other formats have none, and are given nil.
type legend struct {
	factors *value.Glossary
	// roots has the long square roots, and angles the value of exp(iθ) for each angle.
	roots, angles numbered
}

func (w notation) newLegend() *legend {
	stem := func(first, second string) string { return expression.WithGreekLetters(w.ring.Stem(first, second)) }
	return &legend{
		factors: w.ring.NewGlossary(), roots: numbered{stem: stem("Omega", "W")}, angles: numbered{stem: stem("theta", "phi")},
	}
}

// A numbered list calls its texts by the stem and their place.
type numbered struct {
	stem  string
	texts []string
}

// name returns that of a text, which is added if it is new.
func (list *numbered) name(text string) formula.Symbol {
	if !slices.Contains(list.texts, text) {
		list.texts = append(list.texts, text)
	}
	return formula.Symbol(fmt.Sprint(list.stem, slices.Index(list.texts, text)+1))
}

func (w notation) writeLegend(p *render.Printer, l *legend) {
	l.factors.Write(p)
	if len(l.roots.texts)+len(l.angles.texts) > 0 {
		p.Line()
	}
	for _, root := range l.roots.texts {
		p.Line(fmt.Sprintf("%s = %s", l.roots.name(root), root))
	}
	for _, angle := range l.angles.texts {
		p.Line(fmt.Sprintf("exp(%s %s) = %s", formula.Text.Write(w.ring.I()), l.angles.name(angle), angle))
	}
}

func (r *result) View() render.View {
	matrix, variable := formula.InLaTeX(r.ring.Matrix()), formula.InLaTeX(r.shown)
	v := render.View{
		Table: r.table(nil), Matrix: true, Text: r.write, Summary: r.summary(), Phrases: r.source.Phrases(),
		Name: `\exp(` + variable + matrix + ")",
	}
	if r.From != nil {
		v.Name = matrix + "^{" + variable + "}"
		v.Comments = []string{r.validity()}
		if *r.From > 0 {
			v.Condition = fmt.Sprintf("this holds only from %s = %d on", r.shown, *r.From)
		}
	}
	const maxSolvable = 4
	if r.IsFree() && slices.ContainsFunc(r.parts, func(p []family.Term) bool { return value.Degree(p[0].Factor) > maxSolvable }) {
		v.Special = map[render.Format]func(io.Writer) error{render.Sage: func(io.Writer) error {
			return fmt.Errorf("in Sage, a sum over the roots of a factor of degree 5 or more needs numbers: %s, "+
				"or use the format sympy or mathematica", r.Cure())
		}}
	}
	return v
}

func (r *result) validity() string {
	if *r.From == 0 {
		return "It holds for every integer " + r.shown + "."
	}
	return fmt.Sprintf("It holds from %s = %d on.", r.shown, *r.From)
}

func (r *result) summary() []string {
	function := "The exponential"
	if r.From != nil {
		function = "The powers"
	}
	sentences := []string{fmt.Sprintf("%s of %s, of dimension %d, in closed form (%s).",
		function, r.source.GenericTitle(), r.Dimension, r.Status)}
	if r.From != nil {
		sentences = append(sentences, r.validity())
	}
	if r.IsFree() {
		sentences = append(sentences, "Where it would divide by zero, give the symbols their values first.")
	}
	return sentences
}

func (r *result) write(p *render.Printer) {
	l := r.newLegend()
	p.Line(strings.Join(r.summary(), "\n"), "\n")
	value.WriteMatrix(p, r.name, r.table(l))
	r.writeLegend(p, l)
}

func (r *result) table(l *legend) *render.Table {
	return &render.Table{Each: func(emit func(render.Row) error) (err error) {
		for i := 0; i < r.Dimension && err == nil; i++ {
			row := make(render.Row, r.Dimension)
			for j := range row {
				var sum formula.Sum
				for _, part := range r.parts {
					sum = append(sum, r.entry(l, part, i, j)...)
				}
				row[j] = sum
			}
			err = emit(row)
		}
		return err
	}}
}

// entry returns what the terms of one factor give to it.
func (r *result) entry(l *legend, part []family.Term, i, j int) formula.Sum {
	gather := func(rows func(family.Term) [][]family.Value) family.Value {
		coefficients := job.Convert(part, func(t family.Term) family.Value { return rows(t)[i][j] })
		return family.Value{Variable: r.shown, Coefficients: coefficients}
	}
	first, all := part[0], gather(func(t family.Term) [][]family.Value { return t.Rows })
	switch {
	case value.IsZero(all):
		return nil
	case value.Degree(first.Factor) == 1:
		return r.times(all, r.function.at(value.Negated(first.Factor.Coefficients[0]))...)
	case first.Pair != nil:
		even := gather(func(t family.Term) [][]family.Value { return t.Pair.Even })
		odd := gather(func(t family.Term) [][]family.Value { return t.Pair.Odd })
		return r.function.pair(l, first, even, odd)
	}
	return formula.Sum{r.rootSum(l, first.Factor, all)}
}

// rootSum returns the sum of p/f′ times the function, over the roots of f.
func (r *result) rootSum(l *legend, f, p family.Value) formula.Expr {
	name := r.ring.Free("r", "z")
	inRoot := func(v family.Value) family.Value {
		if v.Number == nil {
			v.Variable = name
		}
		return v
	}
	p.Coefficients = job.Convert(p.Coefficients, inRoot)
	slope := family.Value{Variable: name}
	for k, c := range f.Coefficients[1:] {
		slope.Coefficients = append(slope.Coefficients, value.Scaled(c, big.NewRat(int64(k+1), 1)))
	}
	sum := formula.RootSum{Variable: name, Polynomial: r.ring.Equation(inRoot(f)).Expr(), HasSymbols: r.IsFree()}
	below := r.ring.Equation(slope).Expr()
	if l != nil {
		if short, ok := l.factors.Abbreviate(r.ring.Equation(f).Expr()).(formula.Symbol); ok {
			sum.Polynomial, below = short+formula.Symbol("("+name+")"), short+formula.Symbol("'("+name+")")
		}
	}
	root := value.Monomial(name, 1)
	sum.Term = formula.Fraction{Numerator: r.times(p, r.function.at(root)...), Denominator: below}
	return sum
}

var one = value.Number(big.NewRat(1, 1))

// times returns the terms of c times some factors.
func (w notation) times(c family.Value, factors ...formula.Expr) formula.Sum {
	for last := len(c.Coefficients) - 1; last > 0 && value.IsZero(c.Coefficients[last]); last-- {
		c.Coefficients = c.Coefficients[:last]
	}
	if value.IsZero(c) {
		return nil
	}
	return product(w.ring.Bare(c), factors)
}

// product returns the terms of e times some factors, without needless brackets.
func product(e formula.Expr, factors []formula.Expr) formula.Sum {
	switch e := e.(type) {
	case formula.Sum:
		if len(factors) == 0 {
			return e
		}
		if len(e) == 1 {
			return product(e[0], factors)
		}
	case formula.Fraction:
		return formula.Sum{formula.Fraction{Numerator: product(e.Numerator, factors), Denominator: e.Denominator}}
	case formula.Product:
		return formula.Sum{slices.Concat(e, factors)}
	}
	return formula.Sum{slices.Concat(formula.Product{e}, factors)}
}
