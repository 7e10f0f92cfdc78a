package jordan

import (
	"fmt"
	"io"
	"slices"

	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly"
)

func (j *result) View() render.View {
	columns := []string{"multiplicity", "size", "count", "factor"}
	if j.request.Domain().At != nil {
		columns = append([]string{"at"}, columns...)
	}
	if j.request.Digits != nil {
		columns = slices.Insert(columns, len(columns)-1, "real", "imaginary")
	}
	var rows []render.Row
	for _, e := range j.Eigenvalues {
		for _, b := range e.Blocks {
			row := render.Row{formula.Int(e.Multiplicity), formula.Int(b.Size), formula.Int(b.Count), e.own()}
			if e.At != nil {
				row = append(render.Row{j.atCell(*e.At)}, row...)
			}
			if e.Roots == nil {
				rows = append(rows, row)
			}
			for _, z := range e.Roots {
				parts := render.Row{formula.Decimal(z.Real), formula.Decimal(z.Imaginary)}
				rows = append(rows, slices.Insert(slices.Clone(row), len(row)-1, parts...))
			}
		}
	}
	table := render.NewTable(columns, rows)
	table.Fitted = j.request.Digits != nil || j.request.Domain().IsFree() || !j.IsRational()
	phrases := j.request.Phrases()
	for _, e := range j.Eigenvalues {
		if e.At != nil {
			phrases = append(phrases, render.Phrase{Before: "root of ", Text: formula.Text.Write(e.At.Expr()), After: ",", Math: e.At.Expr()})
		}
	}
	return render.View{Table: table, NameColumns: true, Text: j.write, Summary: j.summary(), Phrases: phrases}
}

// atCell returns the polynomial of the parameter for a table. Programs rely on that of a channel ascending.
func (j *result) atCell(at value.Poly) formula.Expr {
	at.Descending = !j.IsRational()
	return at.Expr()
}

// own returns the polynomial whose roots are exactly the eigenvalues of the entry.
func (e entry) own() formula.Expr {
	if e.FieldFactor != nil {
		return e.FieldFactor.Expr()
	}
	return e.Factor.Expr()
}

// points yields the title and the eigenvalues of the matrix, or of each value of its parameter.
func (j *result) points(yield func(title string, eigenvalues []entry) bool) {
	if j.request.Domain().At == nil {
		yield(j.request.GenericTitle(), j.Eigenvalues)
		return
	}
	for rest := j.Eigenvalues; len(rest) > 0; {
		at := rest[0].At
		n := slices.IndexFunc(append(slices.Clip(rest), entry{}), func(e entry) bool { return e.At != at })
		if !yield(j.request.Noun()+" at any root of "+formula.Text.Write(at.Expr()), rest[:n]) {
			return
		}
		rest = rest[n:]
	}
}

func (j *result) verdict(title string, eigenvalues []entry) string {
	verdict := "diagonalizable"
	if slices.ContainsFunc(eigenvalues, func(e entry) bool { return e.Blocks[0].Size > 1 }) {
		verdict = "not diagonalizable"
	}
	return fmt.Sprintf("%s, of dimension %d, is %s (%s).", title, j.Dimension, verdict, value.StatusWords(j.Status))
}

func (j *result) summary() (sentences []string) {
	for title, eigenvalues := range j.points {
		sentences = append(sentences, j.verdict(title, eigenvalues))
	}
	return append(sentences, "Each root of a factor has that multiplicity, and that count of Jordan cells of that size.")
}

func (j *result) write(p *render.Printer) {
	separator := ""
	for title, eigenvalues := range j.points {
		p.Print(separator)
		j.writePoint(p, title, eigenvalues)
		separator = "\n"
	}
}

func (j *result) writePoint(p *render.Printer, title string, eigenvalues []entry) {
	var rows []render.Row
	var sentences []string
	ring := j.request.Ring()
	names := ring.NewGlossary()
	hasSimple := false
	var characteristic, minimal formula.Product
	for _, e := range eigenvalues {
		factor := names.Abbreviate(e.own())
		name, place := ring.Describe(e.eigenvalue, formula.Text.Write(factor))
		cells := value.CellList(e.Blocks)
		rows = append(rows, render.Row{formula.Words(name), formula.Int(e.Multiplicity), formula.Words(cells)})
		hasSimple = hasSimple || e.Blocks[len(e.Blocks)-1].Size == 1
		characteristic = append(characteristic, formula.Power{Base: factor, Exponent: e.Multiplicity})
		minimal = append(minimal, formula.Power{Base: factor, Exponent: e.Blocks[0].Size})
		if large := slices.DeleteFunc(slices.Clone(e.Blocks), func(b minpoly.Block) bool { return b.Size == 1 }); len(large) > 0 {
			sentences = append(sentences, fmt.Sprintf("It has %s at %s.", value.Cells(large), place))
		}
	}
	if sentences != nil && hasSimple {
		sentences = append(sentences, "All its other cells have size 1.")
	}
	p.Line(j.verdict(title, eigenvalues))
	for _, s := range sentences {
		p.Line(s)
	}
	p.Line()
	p.Line("characteristic polynomial: ", formula.Text.Write(characteristic))
	p.Line("minimal polynomial:        ", formula.Text.Write(minimal))
	if rows != nil {
		p.Line()
		p.Align(render.NewTable([]string{"eigenvalue", "multiplicity", "cells of each"}, rows))
	}
	p.Do(func(io.Writer) error { return j.writeRoots(p, eigenvalues, names) })
	names.Write(p)
}
