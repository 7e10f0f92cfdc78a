package render

import (
	"cmp"
	"strings"

	"github.com/exact-webs/exact/internal/formula"
)

// The widths of a line, in digits: on our own page, and in the narrower text of a plain article.
const (
	pageWidth     = 96
	fragmentWidth = 66
)

// A typeset is the body of a view in LaTeX, and the packages that it needs.
type typeset struct {
	packages string
	write    func()
}

const longTables = "array,longtable"

// latex writes a whole document that needs only the base distribution.
func (p *Printer) latex(v View) {
	body := p.typeset(v, pageWidth)
	p.Line(`\documentclass{article}`)
	p.Line(`\usepackage{`, cmp.Or(body.packages, longTables), `}`)
	p.Line(`\usepackage[margin=2cm]{geometry}`)
	p.Line(`\begin{document}`)
	p.Line(`\raggedright`)
	p.summary(v)
	body.write()
	p.Line(`\end{document}`)
}

// fragment writes a part to paste into a document. A first line names any package that it needs.
func (p *Printer) fragment(v View) {
	if v.Name == "" && v.Matrices == nil && !v.Table.Array && v.Table.Labels == 0 && v.Table.Shares == nil {
		rows := p.rows(v.Table)
		v.Table = NewTable(v.Table.Columns, rows)
		if len(rows) <= maxTabularRows && total(columnWidths(v.Table.Columns, rows), tabularGap) <= fragmentWidth {
			p.summary(v)
			p.tabular(strings.Repeat("r", len(v.Table.Columns)-1)+"l", v.Table.Columns, rows)
			return
		}
	}
	if v.Name != "" && !v.Matrix && v.Summary == nil && v.Relation == nil && width(v.Formula) <= fragmentWidth/2 {
		p.equation(v.Name, v.Formula)
		return
	}
	body := p.typeset(v, fragmentWidth)
	if body.packages != "" {
		p.Line(`% This needs \usepackage{`, body.packages, `}`)
	}
	p.Line(`{\raggedright`)
	p.summary(v)
	body.write()
	p.Line(`\par}`)
}

func (p *Printer) summary(v View) {
	escape := formula.EscapeLaTeX
	var pairs []string
	for _, f := range v.Phrases {
		pairs = append(pairs, escape(f.Before+f.Text+f.After), escape(f.Before)+latexCell(f.Math)+escape(f.After))
	}
	mathematics := strings.NewReplacer(pairs...)
	for _, sentence := range v.Summary {
		p.Line(mathematics.Replace(escape(sentence)), `\par\medskip`)
	}
	if v.Summary == nil && v.Relation != nil { // The formula is reduced by it, and holds nowhere else.
		p.Line("At a root of ", latexCell(v.Relation.Polynomial), `:\par\medskip`)
	}
}

func (p *Printer) typeset(v View, line float64) typeset {
	switch {
	case v.Matrix:
		return p.typesetMatrix(v.Name, p.rows(v.Table), line)
	case v.Matrices != nil:
		return p.typesetMatrices(v.Matrices, line)
	case v.Name != "":
		return typeset{"", func() { p.equation(v.Name, v.Formula) }}
	case v.Table.Array:
		return p.typesetArray(v.Table.Columns, 1, p.rows(v.Table), line)
	case v.Table.Labels > 0:
		return p.typesetArray(v.Table.Columns, v.Table.Labels, p.rows(v.Table), line)
	case v.Table.Shares != nil:
		return typeset{longTables, func() { p.wrappedTable(v.Table) }}
	case v.Table.Fitted:
		return typeset{longTables, func() { p.fittedTable(v.Table.Columns, p.rows(v.Table), line) }}
	}
	return typeset{longTables, func() { p.latexTable(v.Table, line) }}
}

func (p *Printer) equation(name string, e formula.Expr) {
	p.Line(inlineMath(name + " = " + formula.LaTeX.Write(e)))
}

// inlineMath starts a new paragraph now and then, since TeX holds a whole one in memory.
// The formula's line ends lie outside all braces.
func inlineMath(math string) string {
	const paragraph = 20000
	var b strings.Builder
	b.WriteByte('$')
	length := 0
	for line := range strings.Lines(math) {
		if length += len(line); length > paragraph {
			b.WriteString("$\\par\\noindent\n${}")
			length = 0
		}
		b.WriteString(line)
	}
	return b.String() + "$"
}
