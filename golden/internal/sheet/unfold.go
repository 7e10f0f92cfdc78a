package sheet

import (
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/token"
)

const arrayCorner = `rows\cols`

// unfoldArray gives each entry of a rows × cols array a line of its own.
func (sh *Sheet) unfoldArray() {
	if len(sh.Header) < 2 || sh.Header[0] != arrayCorner && RoleOf(sh.Header[0]) != "rows" || !number.Resembles(sh.Header[1]) || !sh.HasColumns() {
		return
	}
	var rows []table.Row
	for _, row := range sh.Rows {
		for j, cell := range row.Cells[1:] {
			rows = append(rows, table.Row{Line: row.Line, Cells: []string{row.Cells[0], sh.Header[j+1], cell}})
		}
	}
	sh.Header, sh.Rows = []string{"rows", "cols", "value"}, rows
}

// powerHeading matches that of a column of coefficients: y^2, or L=2 for two loops.
var powerHeading = token.Pattern(`^(?:.+\^|L=)(-?\d+)$`)

// unfoldPowers gives each coefficient a line of its own, in a table with a column for each power.
func (sh *Sheet) unfoldPowers() {
	roles := job.Convert(sh.Header, RoleOf)
	if !slices.Contains(roles, "rows") && !slices.Contains(roles, "cols") || slices.Contains(roles, "value") || !sh.HasColumns() {
		return
	}
	powers := job.Convert(sh.Header, powerHeading().FindStringSubmatch)
	others := func(cells []string) (kept []string) {
		for j, cell := range cells {
			if powers[j] == nil {
				kept = append(kept, cell)
			}
		}
		return kept
	}
	var rows []table.Row
	for _, row := range sh.Rows {
		for j, power := range powers {
			if power != nil {
				rows = append(rows, table.Row{Line: row.Line, Cells: append(others(row.Cells), power[1], row.Cells[j])})
			}
		}
	}
	if rows != nil {
		sh.Header, sh.Rows = append(others(sh.Header), "exponent", "value"), rows
	}
}
