package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// ornament finds what tells the label of a row from that of its column: a bra and a ket,
// "from" and "to", or the X that R puts before a digit.
var ornament = pattern(`[<>|⟨⟩"' ]`, `^(?i:from|to|row|col)[_. ]`, `^X(\d)`)

func areDistinct(cells []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(cells)))) == len(cells)
}

// areLabels reports whether the cells beside an empty corner are labels, and not entries beside
// one that was left blank. Those on one side must be names, or else both must count or be the same numbers.
func areLabels(top, left []string) bool {
	counts := func(cells []string) bool { return Counts(cells, 0) || len(cells) > 1 && Counts(cells, 1) }
	same := len(top) > 1 && !slices.ContainsFunc(top, isWord) &&
		slices.Equal(slices.Sorted(slices.Values(top)), slices.Sorted(slices.Values(left)))
	return areDistinct(top) && areDistinct(left) &&
		(areNames(top) || areNames(left) || same || counts(top) && counts(left))
}

// columnOrder returns, for each row, the column that has its label. It is nil if the
// labels do not ask for another order.
func columnOrder(line int, rows, columns []string) ([]int, error) {
	bare := func(labels []string) (names []string) {
		for _, label := range labels {
			names = append(names, ornament().ReplaceAllString(label, "$1"))
		}
		return names
	}
	if len(rows) > len(columns) || slices.Equal(rows, columns[len(columns)-len(rows):]) {
		return nil, nil
	}
	rows, columns = bare(rows), bare(columns[len(columns)-len(rows):])
	places := map[string]int{}
	for _, spell := range []func(string) string{strings.ToLower, strings.Clone} {
		// The exact spelling comes last, and wins.
		for j, name := range columns {
			places[spell(name)] = j + 1
		}
	}
	order, moved := make([]int, len(rows)), ""
	for i, name := range rows {
		order[i] = cmp.Or(places[name], places[strings.ToLower(name)]) - 1
		if order[i] >= 0 && order[i] != i && name != columns[i] {
			moved = name
		}
	}
	sorted := slices.Compact(slices.Sorted(slices.Values(order)))
	switch {
	case moved == "", Counts(rows, 1) && Counts(columns, 0), Counts(rows, 0) && Counts(columns, 1):
		return nil, nil
	case sorted[0] < 0 || len(sorted) < len(rows):
		return nil, Errorf(line, "the labels of the rows and the columns do not match, "+
			"and %s stands at different places in them: give both the same labels", textfile.Quote(moved))
	}
	return order, nil
}

// matchLabels puts the columns in the order of the rows, if both have the same labels.
func (g *Table) matchLabels() error {
	ragged := slices.ContainsFunc(g.Rows, func(r Row) bool { return len(r.Cells) != len(g.rowLabels) })
	if len(g.Rows) == 0 || ragged || g.Sparse != nil {
		return nil
	}
	var order []int
	var err error
	for _, heading := range g.headings { // A line of units may follow the labels.
		found, mismatch := columnOrder(g.Rows[0].Line, g.rowLabels, heading.Cells)
		if err = mismatch; found != nil {
			order = found
		}
	}
	if order == nil {
		return err
	}
	for _, row := range g.Rows {
		cells := slices.Clone(row.Cells)
		for i, j := range order {
			row.Cells[i] = cells[j]
		}
	}
	g.Notes = append(g.Notes, "the columns are put in the order of the rows, by their labels")
	return nil
}

// dimnames finds the labels in R's list(c("a", "b"), c("a", "b")).
var dimnames = pattern(`c\(([^()]*)\)\s*,\s*(?:\w+ *= *)?c\(([^()]*)\)`)

func checkDimnames(line int, text string) error {
	lists := dimnames.Groups(strings.Join(strings.Fields(text), ""))
	if len(lists) < 2 {
		return nil
	}
	order, err := columnOrder(line, strings.Split(lists[0], ","), strings.Split(lists[1], ","))
	if order != nil {
		return Errorf(line, "the labels of the columns are in another order than those of the rows: "+
			"give the printed matrix, whose labels are matched")
	}
	return err
}
