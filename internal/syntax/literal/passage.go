// Package literal reads lists, tuples and dicts as the usual systems write them. It cuts one
// pair of brackets at a time into cells of text, and leaves their meaning to the caller.
package literal

import (
	"fmt"
	"sort"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/token"
)

// A Passage is a text from some line on.
type Passage struct {
	Text string
	Line int
}

// Skip moves on by so many bytes.
func (p *Passage) Skip(n int) {
	p.Line += strings.Count(p.Text[:n], "\n")
	p.Text = p.Text[n:]
}

// SkipTo moves on to an end of the text.
func (p *Passage) SkipTo(rest string) { p.Skip(len(p.Text) - len(rest)) }

// SkipLine moves to the next line.
func (p *Passage) SkipLine() {
	_, rest, _ := strings.Cut(p.Text, "\n")
	p.SkipTo(rest)
}

// Trimmed returns the passage without the white space at its ends.
func (p Passage) Trimmed() Passage {
	p.SkipTo(strings.TrimLeftFunc(p.Text, token.IsSpace))
	p.Text = strings.TrimRightFunc(p.Text, token.IsSpace)
	return p
}

// FirstLine returns a text up to its first line end.
func FirstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// Errorf returns an error about a line.
func Errorf(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

// A Row is the entries of one row and the line on which it starts.
type Row struct {
	Line  int
	Cells []string
	// breaks holds, for each line end inside the row, the number of cells before it.
	breaks []int
}

// LineOf returns the line on which cell j starts.
func (r Row) LineOf(j int) int { return r.Line + sort.SearchInts(r.breaks, j+1) }

// Add appends a cell that starts on a line.
func (r *Row) Add(line int, cell string) {
	for r.Line+len(r.breaks) < line {
		r.breaks = append(r.breaks, len(r.Cells))
	}
	r.Cells = append(r.Cells, cell)
}

// Chunks cuts a row into rows of a width.
func (r Row) Chunks(width int) []Row {
	var rows []Row
	for j := 0; j < len(r.Cells); j += width {
		row := Row{Line: r.LineOf(j), Cells: r.Cells[j : j+width : j+width]}
		for _, before := range r.breaks[row.Line-r.Line : r.LineOf(j+width-1)-r.Line] {
			row.breaks = append(row.breaks, before-j)
		}
		rows = append(rows, row)
	}
	return rows
}
