package render

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/formula"
)

// written returns each cell as write gives it.
func written[Cell any](cells []Cell, write func(Cell) string) []string {
	list := make([]string, len(cells))
	for i, c := range cells {
		list[i] = write(c)
	}
	return list
}

func texts(row Row) []string { return written(row, formula.Text.Write) }

// maxPadding keeps one long entry from pushing a whole column off the screen.
const maxPadding = 100

// Align writes a table in columns: numbers flush right, and everything else flush left.
func (p *Printer) Align(t *Table) {
	widths, right := make([]int, len(t.Columns)), map[int]bool{}
	copy(widths, t.Widths)
	measure := func(cells []string) {
		widths = append(widths, make([]int, max(len(cells)-len(widths), 0))...)
		for i, c := range cells {
			widths[i] = max(widths[i], min(utf8.RuneCountInString(c), maxPadding))
		}
	}
	line := func(cells []string) {
		for i, c := range cells {
			pad := strings.Repeat(" ", max(widths[i]-utf8.RuneCountInString(c), 0))
			switch {
			case right[i]:
				cells[i] = pad + c
			case i < len(cells)-1:
				cells[i] = c + pad
			}
		}
		p.Line(strings.TrimRight(strings.Join(cells, "  "), " "))
	}
	measure(t.Columns)
	var held [][]string
	for i := range t.Widths {
		right[i] = true
	}
	if t.Widths == nil {
		p.each(t, func(row Row) {
			for i, e := range row {
				n, ok := e.(formula.Number)
				right[i] = ok && !strings.ContainsAny(string(n), "./") && (right[i] || held == nil)
			}
			held = append(held, texts(row))
			measure(held[len(held)-1])
		})
	}
	if t.Columns != nil {
		line(slices.Clone(t.Columns))
	}
	for _, cells := range held {
		line(cells)
	}
	if t.Widths != nil {
		p.each(t, func(row Row) { line(texts(row)) })
	}
}

func (p *Printer) csv(v View) {
	t := v.long()
	out := csv.NewWriter(p.w)
	record := func(cells []string) {
		p.Do(func(io.Writer) error { return out.Write(cells) })
	}
	if t.Columns != nil {
		record(t.Columns)
	}
	p.each(t, func(row Row) { record(written(row, csvCell)) })
	out.Flush()
	p.Do(func(io.Writer) error { return out.Error() })
}

func csvCell(e formula.Expr) string {
	words, ok := e.(formula.Words)
	switch {
	case !ok:
		return formula.Plain.Write(e)
	case words != "" && strings.ContainsRune("=+-@\t\r", rune(words[0])):
		return "'" + string(words) // A spreadsheet would take it for a formula.
	}
	return string(words)
}

var markdownEscapes = strings.NewReplacer("|", `\|`, "*", `\*`, "_", `\_`, "<", `\<`, "[", `\[`, `\`, `\\`, "`", "\\`", "\n", " ")

func (p *Printer) markdown(v View) {
	t := v.Table
	line := func(cells []string) {
		for _, c := range cells {
			p.Print("| ", markdownEscapes.Replace(c), " ")
		}
		p.Line("|")
	}
	started := false
	start := func(columns []string) {
		line(columns)
		p.Line(strings.Repeat("|---", len(columns)), "|")
		started = true
	}
	if t.Columns != nil {
		start(t.Columns)
	}
	p.each(t, func(row Row) {
		if !started {
			start(make([]string, len(row)))
		}
		line(texts(row))
	})
}
