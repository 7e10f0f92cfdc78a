package counts

import (
	"fmt"
	"maps"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
)

// byPowers returns the table with a column for each power that occurs. Those are known
// only at the end, so it holds all the entries.
func (t *tableResult) byPowers() (*render.Table, error) {
	var entries []tableEntry
	headings, bytes := map[int]string{}, 0
	err := t.each(t.listOrder(false), func(e tableEntry) error {
		entries = append(entries, e)
		low, list := e.coefficients()
		for i, c := range list {
			if c != "0" {
				headings[low+i] = e.heading(low + i)
			}
			bytes += len(c)
		}
		const cellBytes = 64
		return t.reserve(float64(4*bytes + cellBytes*len(entries)*len(headings)))
	})
	powers := slices.Sorted(maps.Keys(headings))
	columns := job.Convert(powers, func(k int) string { return headings[k] })
	table := render.NewTable(append([]string{"rows", "cols"}, columns...), job.Convert(entries, func(e tableEntry) render.Row {
		row := render.Row{formula.Int(e.Rows), formula.Int(e.Cols)}
		for _, k := range powers {
			row = append(row, e.coefficient(k).Expr())
		}
		return row
	}))
	table.Labels = 2
	return table, err
}

func (e tableEntry) heading(power int) string {
	if e.Polynomial == nil {
		return fmt.Sprintf("L=%d", power)
	}
	return fmt.Sprintf("%s^%d", e.Polynomial.Variable, power)
}

// coefficient returns that of a power, or the count of so many loops.
func (e tableEntry) coefficient(power int) job.Number {
	if low, list := e.coefficients(); low <= power && power < low+len(list) {
		return list[power-low]
	}
	return "0"
}
