package matrixfile

import (
	"cmp"
	"slices"

	"github.com/exact-webs/exact/internal/syntax/table"
)

// sort puts the entries in order of rows and columns. It refuses a position that is
// given twice, since programs differ on whether that adds or replaces.
func (m *Matrix) sort() error {
	if ascends(m.stored) {
		return nil
	}
	end := make([]int, m.Dimension+1)
	for _, s := range m.stored {
		end[s.row+1]++
	}
	for i := range m.Dimension {
		end[i+1] += end[i]
	}
	sorted := make([]stored, len(m.stored))
	for _, s := range m.stored {
		sorted[end[s.row]] = s
		end[s.row]++
	}
	m.stored = sorted
	start := 0
	for _, stop := range end {
		row := sorted[start:stop]
		sortRow(row)
		for k := 1; k < len(row); k++ {
			if a, b := row[k-1], row[k]; a.column == b.column {
				return table.Errorf(int(max(a.line, b.line)), "entry (%d, %d) is given twice: keep one value, and in a symmetric file one triangle", b.row+1, b.column+1)
			}
		}
		start = stop
	}
	return nil
}

func ascends(entries []stored) bool {
	for k := 1; k < len(entries); k++ {
		if a, b := &entries[k-1], &entries[k]; a.row > b.row || a.row == b.row && a.column >= b.column {
			return false
		}
	}
	return true
}

// sortRow inserts by hand in the short rows of a sparse matrix, where calls to compare would take most of the time.
func sortRow(row []stored) {
	if len(row) > 32 {
		if !ascends(row) {
			slices.SortFunc(row, func(a, b stored) int { return cmp.Compare(a.column, b.column) })
		}
		return
	}
	for k, s := range row {
		for ; k > 0 && row[k-1].column > s.column; k-- {
			row[k] = row[k-1]
		}
		row[k] = s
	}
}
