package golden

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/grid"
	"github.com/exact-webs/exact/internal/number"
	"github.com/exact-webs/exact/internal/textfile"
)

// valueColumns are the names under which our own tables hold their numbers.
var valueColumns = []string{"coefficient", "count", "value"}

// ReadNumbers reads the numbers that a program wrote to be compared with d: in a row, in a
// column, in lists, or in the last column of a table whose rows are labelled. The notes say
// what was left out. A real ambiguity, such as 1,5, is an error that names it.
func (d *Document) ReadNumbers(ctx context.Context, r io.Reader) (numbers, notes []string, err error) {
	stored, err := d.Numbers()
	if err != nil {
		return nil, nil, err
	}
	text, err := textfile.Read(ctx, r)
	if err != nil {
		return nil, nil, err
	}
	g, err := grid.Parse(text)
	if err != nil {
		return nil, nil, err
	}
	if err := g.DecimalComma(); err != nil {
		return nil, nil, err
	}
	if column := valueColumn(g, len(stored), len(withoutZeros(stored))); column >= 0 {
		for i, row := range g.Rows {
			g.Rows[i].Cells = row.Cells[column : column+1]
		}
	}
	for _, row := range g.Rows {
		for _, cell := range row.Cells {
			if _, err := number.Parse(cell); err != nil {
				return nil, nil, grid.Errorf(row.Line, "%w", err)
			}
			numbers = append(numbers, cell)
		}
	}
	return numbers, g.Notes, nil
}

// valueColumn returns the one column that holds the numbers, or -1 if all do. It is the one
// that a header names, or the second of two if there is a row for each number and the first counts up.
func valueColumn(g *grid.Grid, counts ...int) int {
	if len(g.Rows) == 0 || g.Rectangular() != nil || len(g.Rows[0].Cells) < 2 {
		return -1
	}
	width := len(g.Rows[0].Cells)
	for j, name := range g.Header {
		if len(g.Header) == width && slices.Contains(valueColumns, strings.ToLower(name)) {
			return j
		}
	}
	if width != 2 || !slices.Contains(counts, len(g.Rows)) || slices.Contains(counts, 2*len(g.Rows)) && !grid.Counts(g.Column(0), 0) {
		return -1
	}
	var previous int64
	for i, cell := range g.Column(0) {
		index, ok := number.Small(cell)
		if !ok || i > 0 && index <= previous {
			return -1
		}
		previous = index
	}
	g.Notes = append(g.Notes, "the first column counts up and is taken as an index")
	return 1
}
