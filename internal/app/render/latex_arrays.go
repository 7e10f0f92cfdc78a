package render

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/formula"
)

// The space between two columns, in digits.
const (
	tabularGap = 2.4
	arrayGap   = 2
	tightGap   = 0.8
)

const (
	// maxShrink is the most that a matrix is scaled down.
	maxShrink = 2
	// maxBlockedDimension is that of the largest matrix that is set in blocks of columns.
	maxBlockedDimension = 200
)

// width estimates the width of an expression, in digits. A minus sign takes more than one.
func width(e formula.Expr) float64 {
	text := formula.Text.Write(e)
	return float64(utf8.RuneCountInString(text)-strings.Count(text, "^")) + 0.6*float64(strings.Count(text, "-"))
}

func columnWidths(columns []string, rows []Row) []float64 {
	widths := make([]float64, len(columns))
	for j, name := range columns {
		widths[j] = float64(len(name))
		for _, row := range rows {
			widths[j] = max(widths[j], width(row[j]))
		}
	}
	return widths
}

func total(widths []float64, gap float64) (sum float64) {
	for _, w := range widths {
		sum += w + gap
	}
	return sum
}

// typesetMatrix takes the first form that fits: the matrix as it is, scaled down, in blocks
// of columns, or as a list of rows, which can break anywhere.
func (p *Printer) typesetMatrix(name string, rows []Row, line float64) typeset {
	const margin = 8 // For the name and the brackets.
	n := len(rows)
	matrix, list := make(formula.Matrix, n), make(formula.List, n)
	for i, row := range rows {
		matrix[i], list[i] = row, formula.List(row)
	}
	asList := typeset{"", func() { p.equation(name, list) }}
	if n == 0 || n > maxBlockedDimension {
		return asList
	}
	widths := columnWidths(make([]string, len(rows[0])), rows)
	switch {
	case n <= formula.MaxArray && total(widths, arrayGap) <= line-margin:
		return typeset{"", func() { p.equation(name, matrix) }}
	case total(widths, tightGap) <= maxShrink*line:
		return typeset{"graphicx", func() { p.scaledMatrix(name, rows) }}
	case slices.Max(widths) > line-2*margin:
		return asList
	}
	columns, labelled := []string{""}, make([]Row, n)
	for i, row := range rows {
		labelled[i] = append(Row{formula.Int(i + 1)}, row...)
	}
	for j := range widths {
		columns = append(columns, fmt.Sprint(j+1))
	}
	blocks := p.typesetArray(columns, 1, labelled, line)
	return typeset{blocks.packages, func() {
		p.Line("The matrix $", name, "$, in blocks of columns:")
		blocks.write()
	}}
}

func (p *Printer) typesetMatrices(matrices []NamedMatrix, line float64) typeset {
	var parts []typeset
	var packages []string
	for _, m := range matrices {
		part := p.typesetMatrix(formula.InLaTeX(m.Name), p.rows(m.Rows), line)
		parts = append(parts, part)
		if part.packages != "" && !slices.Contains(packages, part.packages) {
			packages = append(packages, part.packages)
		}
	}
	return typeset{strings.Join(packages, ","), func() {
		for _, part := range parts {
			part.write()
			p.Line(`\par\medskip`)
		}
	}}
}

func (p *Printer) scaledMatrix(name string, rows []Row) {
	p.Line(`\noindent\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{\setlength{\arraycolsep}{2pt}%`)
	if len(rows) > maxTabularRows {
		p.Line(`\renewcommand{\arraystretch}{0.75}%`)
	}
	p.Line("$", name, ` = \left(\begin{array}{*{`, fmt.Sprint(len(rows)), `}{c}}`)
	for _, row := range rows {
		p.latexRow(written(row, formula.LaTeX.Write))
	}
	p.Line(`\end{array}\right)$}`)
}

// typesetArray sets a table whose first columns label the rows. If it does not fit a page, it
// is cut into blocks, which each repeat the labels.
func (p *Printer) typesetArray(columns []string, labels int, rows []Row, line float64) typeset {
	widths := columnWidths(columns, rows)
	room := line - total(widths[:labels], tabularGap)
	if slices.Max(widths)+tabularGap > room {
		return typeset{longTables, func() { p.arrayAsList(columns, labels, rows, line) }}
	}
	return typeset{"", func() {
		for from, to := labels, labels; from == labels || from < len(columns); from = max(to, from+1) {
			for to < len(columns) && total(widths[from:to+1], tabularGap) <= room {
				to++
			}
			block := make([]Row, len(rows))
			for i, row := range rows {
				block[i] = slices.Concat(row[:labels], row[from:to])
			}
			alignment := strings.Repeat("r", labels) + "|" + strings.Repeat("r", to-from)
			for part := range slices.Chunk(block, maxTabularRows) {
				p.Print(`\par\medskip`)
				p.tabular(alignment, slices.Concat(columns[:labels], columns[from:to]), part)
			}
		}
	}}
}

// arrayAsList gives each entry a row of its own, for entries that are longer than a line.
func (p *Printer) arrayAsList(columns []string, labels int, rows []Row, line float64) {
	var list []Row
	for _, row := range rows {
		for j := labels; j < len(row); j++ {
			list = append(list, append(slices.Clip(row[:labels]), heading(columns[j]), row[j]))
		}
	}
	names := []string{"rows", "cols", "value"}
	if labels > 1 {
		names = append(slices.Clip(columns[:labels]), "term", "value")
	}
	p.latexTable(NewTable(names, list), line)
}
