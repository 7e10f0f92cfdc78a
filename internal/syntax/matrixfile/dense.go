package matrixfile

import (
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/work"
)

// readDense reads a table or nested lists.
func (r *reader) readDense(text string) error {
	// An entry may take two bytes of the file, and takes about 48 while it is parsed.
	if err := work.Reserve(r.ctx, 24*float64(len(text)), "reading this dense matrix", "save it in Matrix Market coordinate format"); err != nil {
		return err
	}
	g, err := table.Parse(text)
	if err != nil {
		return err
	}
	if len(g.Rows) == 1 && len(g.Rows[0].Cells) == 0 { // [[]]
		g.Rows = nil
	}
	n := len(g.Rows)
	if g.Header != nil && table.NamesAnIndex(g.Header[0]) && g.Rectangular() == nil && len(g.Rows[0].Cells) == n+1 && (table.Counts(g.Column(0), 0) || table.Counts(g.Column(0), 1)) {
		g.DropFirstColumn() // An index with a name above it.
	}
	r.Notes, r.allowed = g.Notes, table.Plain
	if err := checkSquare(g); err != nil {
		return err
	}
	r.Dimension = n
	for i, row := range g.Rows {
		for j, cell := range row.Cells {
			if cell == "0" {
				continue
			}
			if err := r.store(row.Line, i, j, cell); err != nil {
				return err
			}
		}
	}
	return nil
}

// checkSquare names the first cause of a wrong shape, which may be a bad entry.
func checkSquare(g *table.Table) error {
	n, ragged := len(g.Rows), g.Rectangular()
	if n == 0 || ragged == nil && len(g.Rows[0].Cells) == n {
		return nil
	}
	for _, row := range g.Rows {
		for _, cell := range row.Cells {
			if _, small := number.Small(cell); small {
				continue
			}
			if _, err := number.Parse(cell); err != nil {
				return table.Errorf(row.Line, "%w", err)
			}
		}
	}
	if ragged != nil {
		return ragged
	}
	first, hint := g.Rows[0], ""
	switch {
	case n == 1 && g.DecimalComma() != nil:
		hint = "; " + strings.TrimPrefix(g.DecimalComma().Error(), "line 1: ")
	case len(first.Cells) == n-1 && table.Counts(first.Cells, 0):
		hint = "; if the first row only numbers the columns, remove it"
	case len(first.Cells) == n+1 && n > 1 && table.Counts(g.Column(0), 0):
		hint = "; if the first column only numbers the rows, remove it"
	case g.Notes != nil:
		hint = " (" + strings.Join(g.Notes, "; ") + ")"
	}
	return table.Errorf(g.Rows[n-1].Line, "the matrix is not square: it is %d × %d%s", n, len(first.Cells), hint)
}
