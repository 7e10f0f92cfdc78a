package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
)

// ParseRecords reads a delimited table under a header that the caller recognises. Unlike Parse,
// it keeps every column, words too. It returns nil if no such header stands above the first row of
// numbers, or if the lines below are not as wide as the header.
func ParseRecords(text string, isHeader func(cells []string) bool) *Table {
	lines := splitLines(text, 1)
	for i, line := range lines[:max(len(lines)-1, 0)] {
		// Words in the rows could hide their delimiter, so the header chooses it.
		delimiter := delimiterOf(lines[i : i+1])
		header := split(line.Cells[0], delimiter)
		if !isHeader(header) {
			if slices.ContainsFunc(header, number.Resembles) && !isTitle(header) {
				return nil
			}
			continue
		}
		g := &Table{Header: header}
		for _, row := range lines[i+1:] {
			g.Rows = append(g.Rows, Row{Line: row.Line, Cells: split(row.Cells[0], delimiter)})
		}
		if len(g.Rows[0].Cells) == len(header)+1 && delimiter == ' ' { // A printed data frame has no name for its index.
			g.Header = append([]string{""}, header...)
		}
		if g.Rectangular() != nil || len(g.Rows[0].Cells) != len(g.Header) || !slices.ContainsFunc(g.Rows[0].Cells, number.Resembles) {
			continue
		}
		for _, row := range lines[:i] {
			g.Notes = append(g.Notes, fmt.Sprintf("line %d is taken for a title, and left out", row.Line))
		}
		g.dropEmptyColumns()
		return g
	}
	return nil
}

// dropEmptyColumns removes the empty columns on the left, as of a table between bars.
func (g *Table) dropEmptyColumns() {
	for g.Header[0] == "" && strings.Join(g.Column(0), "") == "" {
		g.Header = g.Header[1:]
		for i := range g.Rows {
			g.Rows[i].Cells = g.Rows[i].Cells[1:]
		}
	}
}
