package render

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/formula"
)

// maxTabularRows is the most rows that are kept on one page.
const maxTabularRows = 40

func latexCell(e formula.Expr) string {
	if words, ok := e.(formula.Words); ok {
		return formula.EscapeLaTeX(string(words))
	}
	return inlineMath(formula.LaTeX.Write(e))
}

// latexRow writes a row of a table.
func (p *Printer) latexRow(cells []string) { p.Line(strings.Join(cells, " & "), ` \\`) }

// heading returns the name of a column as a formula if it is a power, such as y^2.
func heading(column string) formula.Expr {
	base, exponent, _ := strings.Cut(column, "^")
	if k, err := strconv.Atoi(exponent); err == nil {
		return formula.Power{Base: formula.Name(base), Exponent: k}
	}
	return formula.Words(column)
}

func latexHeading(columns []string) string {
	names := written(columns, func(column string) string { return latexCell(heading(column)) })
	return strings.Join(names, " & ") + ` \\ \hline`
}

// tabular writes rows that stay on one page.
func (p *Printer) tabular(alignment string, columns []string, rows []Row) {
	p.Line(`\begin{tabular}{`, alignment, `}`)
	p.Line(latexHeading(columns))
	for _, row := range rows {
		p.latexRow(written(row, latexCell))
	}
	p.Line(`\end{tabular}`)
}

// wrappedTable writes one table of our own prose, in columns as wide as their shares.
func (p *Printer) wrappedTable(t *Table) {
	p.Print(`{\small\renewcommand{\arraystretch}{1.3}\begin{longtable}{`)
	for _, share := range t.Shares {
		p.Print(fmt.Sprintf(`>{\raggedright\arraybackslash}p{\dimexpr%g\linewidth-2\tabcolsep}`, share))
	}
	p.Line(`}`)
	p.Line(latexHeading(t.Columns), ` \endhead`)
	p.each(t, func(row Row) { p.latexRow(written(texts(row), formula.TypesetProse)) })
	p.Line(`\end{longtable}}`)
}

// fittedTable writes one table, whose widest column wraps if it must. If even that is too wide, it is latexTable.
func (p *Printer) fittedTable(columns []string, rows []Row, line float64) {
	const minWrapped, maxLines = 20, 30
	widths := columnWidths(columns, rows)
	widest := slices.Index(widths, slices.Max(widths))
	room := line - total(widths, tabularGap) + widths[widest]
	alignment := slices.Repeat([]string{"r"}, len(columns))
	if widths[widest] <= room || len(rows) == 0 { // Unlike a longtable, these are aligned after one run of LaTeX.
		for part := range slices.Chunk(rows, maxTabularRows) {
			p.Print(`\par\medskip`)
			p.tabular(strings.Join(alignment, ""), columns, part)
		}
		return
	}
	if _, isNumber := rows[len(rows)-1][widest].(formula.Number); isNumber || room < minWrapped || widths[widest] > maxLines*room {
		p.latexTable(NewTable(columns, rows), line)
		return
	}
	alignment[widest] = fmt.Sprintf(`>{\raggedright\arraybackslash}p{%.2f\linewidth}`, room/line)
	p.Line(`\begin{longtable}{`, strings.Join(alignment, ""), `}`)
	p.Line(latexHeading(columns), ` \endhead`)
	for _, row := range rows {
		p.latexRow(written(row, latexCell))
	}
	p.Line(`\end{longtable}`)
}

// latexTable puts rows that fit into a table, and sets the others as paragraphs, which can break anywhere.
func (p *Printer) latexTable(t *Table, line float64) {
	open := false
	closeTable := func() {
		if open {
			p.Line(`\end{longtable}`)
		}
		open = false
	}
	names := written(t.Columns, formula.EscapeLaTeX)
	p.Line(`\noindent\null`)
	p.each(t, func(row Row) {
		cells, narrow := written(row, latexCell), 0
		for i, e := range row[:len(row)-1] {
			narrow += max(len(formula.Text.Write(e)), len(names[i])) + 3
		}
		if float64(narrow) > 0.46*line || len(cells[len(row)-1]) > 2000 {
			closeTable()
			for i := range cells {
				cells[i] = `\textit{` + names[i] + `}~` + cells[i]
			}
			p.Line(`\par\medskip `, strings.Join(cells, ";\n"), `\par`)
			return
		}
		if !open {
			p.Line(`\begin{longtable}{`, strings.Repeat("r", len(row)-1), `>{\raggedright\arraybackslash}p{0.45\textwidth}}`)
			p.Line(latexHeading(t.Columns), ` \endhead`)
			open = true
		}
		p.latexRow(cells)
	})
	closeTable()
}
