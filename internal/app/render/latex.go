package render

import (
	"strings"

	"github.com/exact-webs/exact/internal/syntax/formula"
)

// latex writes a whole document that needs only the base distribution.
func (p *Printer) latex(v View) {
	p.Line(`\documentclass{article}`)
	p.Line(`\usepackage{array,longtable}`)
	p.Line(`\usepackage[margin=2cm]{geometry}`)
	p.Line(`\begin{document}`)
	p.Line(`\raggedright`)
	if v.Name != "" {
		p.Line(inlineMath(v.Name + " = " + formula.LaTeX.Write(p.formula(v))))
	} else {
		p.latexTable(v.Table)
	}
	p.Line(`\end{document}`)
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

// latexTable puts rows that fit into a table, and sets the others as paragraphs, which can break anywhere.
func (p *Printer) latexTable(t *Table) {
	open := false
	closeTable := func() {
		if open {
			p.Line(`\end{longtable}`)
		}
		open = false
	}
	names := make([]string, len(t.Columns))
	for i, name := range t.Columns {
		names[i] = formula.EscapeLaTeX(name)
	}
	p.Line(`\noindent\null`)
	p.each(t, func(row Row) {
		cells, narrow := make([]string, len(row)), 0
		for i, e := range row {
			if words, ok := e.(formula.Words); ok {
				cells[i] = formula.EscapeLaTeX(string(words))
			} else {
				cells[i] = inlineMath(formula.LaTeX.Write(e))
			}
			if i < len(row)-1 {
				narrow += max(len(formula.Text.Write(e)), len(names[i])) + 3
			}
		}
		if narrow > 44 || len(cells[len(row)-1]) > 2000 {
			closeTable()
			for i := range cells {
				cells[i] = `\textit{` + names[i] + `}~` + cells[i]
			}
			p.Line(`\par\medskip `, strings.Join(cells, ";\n"), `\par`)
			return
		}
		if !open {
			p.Line(`\begin{longtable}{`, strings.Repeat("r", len(row)-1), `>{\raggedright\arraybackslash}p{0.45\textwidth}}`)
			p.Line(strings.Join(names, " & "), ` \\ \hline \endhead`)
			open = true
		}
		p.Line(strings.Join(cells, " & "), ` \\`)
	})
	closeTable()
}
