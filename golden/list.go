package golden

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// The names under which our own tables hold their numbers, and what those belong to.
var (
	valueColumns = []string{"coefficient", "count", "value", "imaginary"}
	powerColumns = []string{"exponent", "power", "loops"}
)

// ReadNumbers reads the numbers that a program wrote to be compared with d: in a row, in a
// column, in lists, or in a table. Where a column gives their exponents, they are put in
// their places, with zeros between. The notes say what was left out. A real ambiguity, such
// as 1,5, is an error that names it.
func (d *Document) ReadNumbers(ctx context.Context, r io.Reader) (numbers, notes []string, err error) {
	stored, err := d.Numbers()
	if err != nil {
		return nil, nil, err
	}
	text, err := textfile.Read(ctx, r)
	if err != nil {
		return nil, nil, err
	}
	if strings.HasPrefix(strings.TrimSpace(text), "{") && strings.Contains(text, `"schema"`) {
		return nil, nil, errors.New("this is a document, and not a list of numbers: exact golden check recomputes a document")
	}
	g, err := table.Parse(text)
	if err == nil {
		err = g.DecimalComma()
	}
	if err != nil {
		return nil, nil, err
	}
	powers, values := layout(g, stored)
	for _, row := range g.Rows {
		for j, cell := range row.Cells {
			if values != nil && !slices.Contains(values, j) {
				continue
			}
			if _, err := number.Parse(cell); err != nil {
				return nil, nil, table.Errorf(row.Line, "%w", err)
			}
			numbers = append(numbers, cell)
		}
	}
	if powers >= 0 {
		numbers, err = place(g, powers, numbers, stored)
	}
	return numbers, g.Notes, err
}

// layout returns the column of exponents, or -1, and the columns of values, or nil for all.
func layout(g *table.Table, stored []Number) (powers int, values []int) {
	if len(g.Rows) == 0 || g.Rectangular() != nil || len(g.Rows[0].Cells) < 2 {
		return -1, nil
	}
	powers = -1
	for j := 0; j < len(g.Header) && len(g.Header) == len(g.Rows[0].Cells); j++ {
		if name := strings.ToLower(g.Header[j]); slices.Contains(valueColumns, name) {
			values = append(values, j)
		} else if slices.Contains(powerColumns, name) && stored[0].power != "" {
			powers = j
		}
	}
	switch {
	case len(g.Rows[0].Cells) == 2 && powers >= 0:
		return powers, []int{1 - powers}
	case len(g.Rows[0].Cells) == 2 && len(values) < 2 && (values == nil || values[0] == 1):
		return twoColumns(g, stored, values)
	case len(values) != 1:
		powers = -1
	}
	return powers, values
}

// twoColumns tells what an unnamed first column is: exponents, a count of the rows, or more values.
func twoColumns(g *table.Table, stored []Number, named []int) (powers int, values []int) {
	labels, known := make([]string, len(g.Rows)), map[string]bool{}
	for i, cell := range g.Column(0) {
		labels[i] = canonical(cell)
		known[labels[i]] = true
	}
	nonzero, inRange := withoutZeros(stored), 0
	for _, n := range stored {
		if known[n.power] {
			inRange++
		}
	}
	fits := func(count int) bool { return count == len(stored) || count == len(nonzero) }
	first, _ := number.Small(labels[0])
	switch {
	case slices.Contains(labels, ""):
	case inRange == len(labels) && !slices.ContainsFunc(nonzero, func(n Number) bool { return !known[n.power] }):
		return 0, []int{1}
	case fits(len(labels)) && (table.Counts(labels, int(first)) || stored[0].power == ""):
		g.Notes = append(g.Notes, "the first column only numbers the rows, and is left out")
		return -1, []int{1}
	case stored[0].power != "" && (named != nil || !fits(2*len(labels))):
		return 0, []int{1}
	}
	return -1, named
}

// canonical returns a cell as a plain integer, such as 2 for 2.0, or "" if it is none.
func canonical(cell string) string {
	if n, err := number.Parse(cell); err == nil && n.Bits() < 1000 && n.Rat().IsInt() {
		return number.Text(n.Rat())
	}
	return ""
}

// place puts each number where its exponent says.
func place(g *table.Table, column int, numbers []string, stored []Number) ([]string, error) {
	placed, at := slices.Repeat([]string{"0"}, len(stored)), map[string]int{}
	for i, n := range stored {
		at[n.power] = i
	}
	for k, row := range g.Rows {
		power := canonical(row.Cells[column])
		if i, known := at[power]; known {
			placed[i] = numbers[k]
			delete(at, power)
		} else if canonical(numbers[k]) != "0" {
			return nil, table.Errorf(row.Line, "%w: the exponent %s is given twice, or lies outside the golden file's %s to %s",
				ErrCount, textfile.Quote(row.Cells[column]), stored[0].power, stored[len(stored)-1].power)
		}
	}
	return placed, nil
}
