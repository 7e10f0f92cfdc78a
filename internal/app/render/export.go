package render

import (
	"strings"

	"github.com/exact-webs/exact/internal/formula"
)

// expression returns the writer for a computer algebra system.
func expression(d *formula.Dialect) func(*Printer, View) {
	return func(p *Printer, v View) {
		e := formula.Export{Expr: v.Formula, Relation: v.Relation, Comments: v.Comments}
		switch {
		case v.Matrix:
			e.Expr = p.matrix(v.Table)
		case v.Matrices != nil:
			var list formula.List
			for _, m := range v.Matrices {
				list = append(list, p.matrix(m.Rows))
			}
			e.Expr = list
		case v.Formula != nil:
		case v.Table.Widths != nil:
			p.streamList(v.Table, d)
			return
		default: // A table has a column for the polynomial of a relation.
			var list formula.List
			p.each(v.Table, func(row Row) { list = append(list, v.Table.values(row)) })
			e = formula.Export{Expr: list}
			if v.NameColumns {
				e.Comments = []string{"columns: " + strings.Join(v.Table.Columns, ", ")}
			}
		}
		p.Line(d.Export(e))
	}
}

func (p *Printer) matrix(t *Table) (rows formula.Matrix) {
	p.each(t, func(row Row) { rows = append(rows, row) })
	return rows
}

// values returns a row without the label that it has in an array.
func (t *Table) values(row Row) formula.List {
	if t.Array {
		return row[1:]
	}
	return row
}

// streamList writes rows as they are computed, each as an export of its own.
func (p *Printer) streamList(t *Table, d *formula.Dialect) {
	open, comma, closing := d.Brackets()
	separator := ""
	p.Print(open)
	p.each(t, func(row Row) {
		p.Print(separator, d.Export(formula.Export{Expr: t.values(row)}))
		separator = comma
	})
	p.Line(closing)
}
