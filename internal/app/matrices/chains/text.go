package chains

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
)

func (c *result) View() render.View {
	if c.request.Digits != nil {
		return c.decimalView()
	}
	return render.View{
		Text: c.write, Table: c.table(), Matrices: c.request.namedMatrices(c.similarity),
		Summary: c.summary(), Phrases: c.request.Phrases(),
	}
}

func (r *Request) heading() string {
	side := "Right"
	if r.Left {
		side = "Left"
	}
	return fmt.Sprintf("%s Jordan chains of %s, of dimension %d (%s).",
		side, r.GenericTitle(), r.matrix.Dim(), value.StatusWords(r.Status()))
}

// nonzero returns the entries of a vector that are not zero, each written by the given function.
func nonzero(v source.Vector, write func(family.Value) formula.Expr) (entries []placed) {
	for i, x := range v() {
		if !value.IsZero(x) {
			entries = append(entries, placed{index: i, value: write(x)})
		}
	}
	return entries
}

// inRoot writes an entry, which is a polynomial in the eigenvalue unless the factor is linear.
// Programs rely on its terms descending over Q, and ascending elsewhere.
func (r *Request) inRoot(x family.Value) formula.Expr {
	e := r.ring.Bare(x)
	if sum, ok := e.(formula.Sum); ok && r.Domain().IsRational() {
		return sum.Reversed()
	}
	return e
}

// table has a row for each nonzero entry.
func (c *result) table() *render.Table {
	each := func(emit func(render.Row) error) error {
		number := 0
		for _, g := range c.groups {
			g.Own.Variable = c.request.ring.Eigenvalue()
			factor := c.request.ring.Equation(g.Own).Expr()
			for _, chain := range g.chains {
				number++
				for j, v := range chain.Vectors {
					for _, e := range nonzero(v, c.request.inRoot) {
						row := render.Row{formula.Int(number), formula.Int(j + 1), formula.Int(e.index + 1), e.value, factor}
						if err := emit(row); err != nil {
							return err
						}
					}
				}
			}
		}
		return nil
	}
	return &render.Table{Columns: []string{"chain", "vector", "row", "value", "factor"}, Each: each}
}

func (r *Request) writeHeading(p *render.Printer) {
	rule := "At the eigenvalue %[1]s, (%[2]s - %[1]s) %[3]s1 = 0, (%[2]s - %[1]s) %[3]s2 = %[3]s1, and so on."
	if r.Left {
		rule = "At the eigenvalue %[1]s, %[3]s1 (%[2]s - %[1]s) = 0, %[3]s2 (%[2]s - %[1]s) = %[3]s1, and so on."
	}
	p.Line(r.heading())
	p.Line(fmt.Sprintf(rule, r.ring.Eigenvalue(), r.ring.Matrix(), r.vectorStem()))
}

func (c *result) write(p *render.Printer) {
	r, number := c.request, 0
	r.writeHeading(p)
	for _, g := range c.groups {
		p.Line()
		write := c.introduce(p, g)
		for _, chain := range g.chains {
			number++
			p.Line(fmt.Sprintf("chain %d:", number))
			for j, v := range chain.Vectors {
				r.writeVector(p, j, nonzero(v, write))
			}
		}
	}
	if d := r.Domain(); d.Parameters != nil {
		p.Line("\nOn some surfaces the vectors may be dependent: look inside one with --set.")
	} else if d.IsFree() {
		p.Line("\nAt finitely many values of ", d.Parameter, " the vectors may be dependent: fix it there with --at.")
	}
}

// introduce says what the eigenvalue t is, and returns how to write an entry.
func (c *result) introduce(p *render.Printer, g group) func(family.Value) formula.Expr {
	r := c.request
	t := r.ring.Eigenvalue()
	var blocks []minpoly.Block
	for _, chain := range g.chains {
		blocks = value.AddCell(blocks, len(chain.Vectors))
	}
	cells := value.Cells(blocks)
	switch {
	case value.Degree(g.Own) == 1:
		p.Line(fmt.Sprintf("%s = %s has %s.", t, formula.Text.Write(r.ring.Bare(g.Root())), cells))
	case g.pair != nil:
		signs := g.pair.signs
		p.Line(fmt.Sprintf("%s = %s has %s.", t, g.pair.Text(signs[0]), cells))
		for _, other := range signs[1:] {
			p.Line(fmt.Sprintf("For %s, change the sign of %s.", g.pair.Text(other), formula.Text.Write(g.pair.Radical())))
		}
		return func(x family.Value) formula.Expr { return g.pair.Substitute(x, signs[0]) }
	default:
		subject := "Each root " + t
		if c.pick != nil {
			subject = "The root " + t + " ≈ " + value.SingleText(c.pick.root)
		}
		p.Line(fmt.Sprintf("%s of %s has %s.", subject, g.name, cells))
		if full := formula.Text.Write(r.ring.Equation(g.Own).Expr()); g.name != full {
			p.Line(g.name, " = ", full)
		}
	}
	return r.inRoot
}

// maxTuple is the dimension up to which a vector without named states is written with its zeros.
const maxTuple = 12

func (r *Request) vectorStem() string { return r.ring.Stem("v", "w") }

// writeVector writes the vector with the given place in its chain, counted from 0.
func (r *Request) writeVector(p *render.Printer, place int, v []placed) {
	label := fmt.Sprintf("  %s%d =", r.vectorStem(), place+1)
	if !r.HasLabels() && r.matrix.Dim() <= maxTuple {
		entries := slices.Repeat([]string{"0"}, r.matrix.Dim())
		for _, e := range v {
			entries[e.index] = formula.Text.Write(e.value)
		}
		p.Line(label, " (", strings.Join(entries, ", "), ")")
		return
	}
	terms := make([]string, len(v))
	for k, e := range v {
		term := formula.Text.Write(formula.Product{e.value, formula.Symbol(r.stateName(e.index))})
		switch size, negative := strings.CutPrefix(term, "-"); {
		case k == 0:
			terms[k] = term
		case negative:
			terms[k] = "- " + size
		default:
			terms[k] = "+ " + term
		}
	}
	value.WriteWrapped(p, label, terms, "")
}

// stateName returns the ket of a model's state, its bra in a left chain, or else a unit vector such as e3.
func (r *Request) stateName(i int) string {
	if !r.HasLabels() {
		return fmt.Sprint(r.ring.Stem("e", "u"), i+1)
	}
	if r.Left {
		return "<" + r.BareName(i) + "|"
	}
	return "|" + r.BareName(i) + ">"
}
