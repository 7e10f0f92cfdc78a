// Package table finds the rows of numbers in a text: a CSV file or another delimited
// table, or nested lists as JSON and the computer algebra systems write them. It
// leaves the numbers as text, and the shape for the caller to judge.
package table

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// A Row is the entries of one row and the line on which it starts.
type Row struct {
	Line  int
	Cells []string
}

// Table is the content of a text, without its titles and labels.
type Table struct {
	Rows []Row
	// Header holds the names of the columns, if a line gave them.
	Header []string
	// Commas tells that bare commas, outside any brackets, separated the cells.
	Commas bool
	// Notes say what was left out.
	Notes []string
}

// Parse reads a text in any of the forms.
func Parse(text string) (*Table, error) {
	if start, line, ok := findList(text); ok {
		return parseList(text[start:], line)
	}
	return parseTable(text)
}

// Errorf returns an error about a line.
func Errorf(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

// Rectangular checks that all rows are as long as the first.
func (g *Table) Rectangular() error {
	for _, row := range g.Rows {
		if first := g.Rows[0]; len(row.Cells) != len(first.Cells) {
			return Errorf(row.Line, "the rows are ragged: this one has length %d, and the one on line %d has length %d",
				len(row.Cells), first.Line, len(first.Cells))
		}
	}
	return nil
}

// DecimalComma returns an error that names the ambiguity if the text could as well be
// one column of numbers with decimal commas, and nil if not.
func (g *Table) DecimalComma() error {
	var example *Row
	for i, row := range g.Rows {
		switch {
		case !g.Commas || len(g.Header) > 1 || len(row.Cells) > 2:
			return nil
		case len(row.Cells) < 2:
		case strings.Contains(row.Cells[0]+row.Cells[1], ".") || strings.HasPrefix(row.Cells[1], "-"):
			return nil
		case example == nil:
			example = &g.Rows[i]
		}
	}
	if example == nil {
		return nil
	}
	return Errorf(example.Line, "\"%.20s,%.20s\" is ambiguous: it may be two numbers, or one with a decimal comma; write decimals with a point, or separate numbers by spaces",
		example.Cells[0], example.Cells[1])
}

// Column returns cell j of every row, all of which must have one.
func (g *Table) Column(j int) []string {
	cells := make([]string, len(g.Rows))
	for i, row := range g.Rows {
		cells[i] = row.Cells[j]
	}
	return cells
}

// Counts reports whether the cells are first, first+1, ... in order.
func Counts(cells []string, first int) bool {
	for i, c := range cells {
		if c != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// DropFirstColumn removes the first cell of each row, and says so in a note.
func (g *Table) DropFirstColumn() {
	for i := range g.Rows {
		g.Rows[i].Cells = g.Rows[i].Cells[1:]
	}
	if len(g.Header) > len(g.Rows[0].Cells) {
		g.Header = g.Header[1:]
	}
	g.Notes = append(g.Notes, "the first column holds row labels and is left out")
}

// spreadsheetError matches cells such as #DIV/0! and #N/A, which are no comments.
var spreadsheetError = regexp.MustCompile(`^#(?:[A-Z/0]+[!?]|N/A)`)

// isComment reports whether a trimmed line is blank, a comment, or the fence of a Markdown block.
func isComment(line string) bool {
	return line == "" || line[0] == '#' && !spreadsheetError.MatchString(line) || line[0] == '%' || line[0] == '!' ||
		strings.HasPrefix(line, "//") || strings.HasPrefix(line, "```")
}
