package matrices

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
)

func (c *chainsResult) View() render.View {
	return render.View{Text: c.write, Table: c.table(), Matrices: namedMatrices(c.similarity), Summary: c.summary(), Phrases: c.request.phrases()}
}

func (r *Chains) heading() string {
	side := "Right"
	if r.Left {
		side = "Left"
	}
	return fmt.Sprintf("%s Jordan chains of %s, of dimension %d (%s).", side, r.genericTitle(), r.dim(), statusWords(r.status()))
}

// writeHeading says what a chain is, for an eigenvalue of the given name.
func (r *Chains) writeHeading(p *render.Printer, name string) {
	rule := "At the eigenvalue %[1]s, (M - %[1]s) v1 = 0, (M - %[1]s) v2 = v1, and so on."
	if r.Left {
		rule = "At the eigenvalue %[1]s, v1 (M - %[1]s) = 0, v2 (M - %[1]s) = v1, and so on."
	}
	p.Line(r.heading())
	p.Line(fmt.Sprintf(rule, name))
}

// table has a row for each nonzero entry.
func (c *chainsResult) table() *render.Table {
	return &render.Table{Columns: []string{"chain", "vector", "row", "value", "factor"}, Each: func(emit func(render.Row) error) error {
		for number, chain := range c.chains {
			factor := job.Monic("t", chain.Factor).In(formula.Symbol("t")).Reversed()
			for j, v := range chain.Vectors {
				for _, e := range v {
					if err := emit(render.Row{formula.Int(number + 1), formula.Int(j + 1), formula.Int(e.Index + 1), polynomialValue(e.Value), factor}); err != nil {
						return err
					}
				}
			}
		}
		return nil
	}}
}

// polynomialValue returns an entry as a number, or as a polynomial in t.
func polynomialValue(value poly.Poly) formula.Expr {
	if value.Degree() < 1 {
		return asInteger(value).Expr()
	}
	terms := inT(value).In(formula.Symbol("t"))
	if len(terms) == 1 {
		return terms[0]
	}
	return terms.Reversed()
}

func (c *chainsResult) write(p *render.Printer) {
	c.request.writeHeading(p, "t")
	names, number := factorNames(c.charpoly), 0
	for _, run := range c.byFactor() {
		factor := run[0].Factor
		name := names[slices.IndexFunc(c.charpoly, func(f poly.Factor) bool { return f.Poly.Equal(factor) })]
		p.Line()
		value := introduce(p, factor, name, cellList(cellsOf(run), "%[2]s of size %[3]d"), c.request.choice.signs())
		for _, chain := range run {
			number++
			p.Line(fmt.Sprintf("chain %d:", number))
			for j, v := range chain.Vectors {
				c.request.writeVector(p, fmt.Sprintf("  v%d =", j+1), job.Convert(v, func(e minpoly.Entry) placed { return placed{e.Index, value(e.Value)} }))
			}
		}
	}
}

func cellsOf(run []minpoly.Chain) (blocks []minpoly.Block) {
	for _, chain := range run {
		blocks = addCell(blocks, len(chain.Vectors))
	}
	return blocks
}

// addCell counts one more cell among blocks that descend by size.
func addCell(blocks []minpoly.Block, size int) []minpoly.Block {
	at, found := slices.BinarySearchFunc(blocks, size, func(b minpoly.Block, size int) int { return size - b.Size })
	if !found {
		blocks = slices.Insert(blocks, at, minpoly.Block{Size: size})
	}
	blocks[at].Count++
	return blocks
}

// introduce says what t is, and returns how to write an entry.
func introduce(p *render.Printer, factor poly.Poly, name, cells string, signs [2]int64) func(poly.Poly) formula.Expr {
	switch full := formula.Text.Write(job.Monic("x", factor).Expr()); {
	case factor.Degree() == 1:
		p.Line(fmt.Sprintf("t = %s has %s.", rationalRoot(factor), cells))
	case factor.Degree() == 2:
		s := newSurd(factor)
		p.Line(fmt.Sprintf("t = %s has %s.", s.text(signs[0]), cells))
		p.Line(fmt.Sprintf("For %s, change the sign of %s.", s.text(signs[1]), formula.Text.Write(s.radical())))
		return func(value poly.Poly) formula.Expr { return s.substitute(value, signs[0]) }
	default:
		p.Line(fmt.Sprintf("Each root t of %s has %s.", name, cells))
		if name != full {
			p.Line(name, " = ", full)
		}
	}
	return polynomialValue
}

// maxTuple is the dimension up to which a vector without named states is written with its zeros.
const maxTuple = 12

func (r *Chains) writeVector(p *render.Printer, label string, v []placed) {
	if r.label == nil && r.dim() <= maxTuple {
		entries := slices.Repeat([]string{"0"}, r.dim())
		for _, e := range v {
			entries[e.column] = formula.Text.Write(e.value)
		}
		p.Line(label, " (", strings.Join(entries, ", "), ")")
		return
	}
	terms := make([]string, len(v))
	for k, e := range v {
		term := formula.Text.Write(formula.Product{e.value, formula.Symbol(r.stateName(e.column))})
		switch size, negative := strings.CutPrefix(term, "-"); {
		case k == 0:
			terms[k] = term
		case negative:
			terms[k] = "- " + size
		default:
			terms[k] = "+ " + term
		}
	}
	writeWrapped(p, label, terms, "")
}

// stateName returns the ket of a model's state, its bra in a left chain, or else a unit vector such as e3.
func (r *Chains) stateName(i int) string {
	if r.label == nil {
		return fmt.Sprintf("e%d", i+1)
	}
	if r.Left {
		return "<" + r.bareName(i) + "|"
	}
	return "|" + r.bareName(i) + ">"
}
