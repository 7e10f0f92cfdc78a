package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/title"
	"github.com/exact-webs/exact/internal/syntax/token"
)

// takeSymbolic decides whether a table is a matrix with entries that are no plain numbers,
// and if so drops its heading. The matrix is then the square at the bottom. Wherever its
// first row could be a header, or its first column labels, the answer is no: the words are
// then left out with a note or refused, and do not become symbols.
func (g *Table) takeSymbolic() bool {
	rows := withCorner(withoutMargin(g.Rows))
	n := len(rows[len(rows)-1].Cells)
	if n > len(rows) {
		return false
	}
	heading, square := rows[:len(rows)-n], &Table{Rows: slices.Clone(rows[len(rows)-n:])}
	if square.Rectangular() != nil || slices.ContainsFunc(heading, func(r Row) bool { return !isCaption(r.Cells, n) }) {
		return false
	}
	corner := square.Rows[0].Cells[0]
	framed := n > 1 && (corner == "" || NamesAnIndex(corner))
	if framed { // A header and labels, such as pandas writes.
		if corner == "" && !areLabels(square.Rows[0].Cells[1:], square.Column(0)[1:]) {
			return false
		}
		heading = rows[:len(heading)+1]
		square.Rows = square.Rows[1:]
		square.DropFirstColumn()
	}
	if !holdsOther(square.Rows, 0) || !framed && square.mayHaveLabels() {
		return false
	}
	if framed {
		g.rowLabels, g.headings = square.rowLabels, heading
	}
	g.Rows, g.Content = square.Rows, Plain
	g.noteTitles(heading)
	g.Notes = append(g.Notes, square.Notes...)
	return true
}

// SymbolHint returns what to add to the refusal of a cell in a table that was taken for one of numbers.
func SymbolHint(cell string) string {
	if !strings.ContainsFunc(cell, unicode.IsLetter) || !expression.IsFormula(cell) {
		return ""
	}
	return "; a plain table may hold expressions only if it is a square that cannot be confused with titles and labels, " +
		"so start each title with #, or put the matrix in brackets, as in [a, 1; 0, a]"
}

// withCorner gives the header an empty first cell if it has no name for the labels of the rows, as in R's write.table.
func withCorner(rows []Row) []Row {
	n := len(rows[len(rows)-1].Cells) - 1
	if n < 1 || n >= len(rows) {
		return rows
	}
	top := len(rows) - n - 1
	names, labels := rows[top].Cells, (&Table{Rows: rows[top+1:]}).Column(0)
	named := areNames(names) && (Counts(labels, 0) || Counts(labels, 1) || areNames(labels))
	if len(names) != n || !named && (!Counts(names, 0) || !Counts(labels, 0)) {
		return rows
	}
	rows = slices.Clone(rows)
	rows[top].Cells = append([]string{""}, names...)
	return rows
}

// withoutMargin returns the rows without the empty first cells and the empty header of a table between bars.
func withoutMargin(rows []Row) []Row {
	if len(rows[len(rows)-1].Cells) < 2 || slices.ContainsFunc(rows,
		func(r Row) bool { return r.Cells[0] != "" && (len(r.Cells) > 1 || !isTitle(r.Cells)) }) {
		return rows
	}
	var inner []Row
	for _, row := range rows {
		if len(row.Cells) > 1 {
			inner = append(inner, Row{Line: row.Line, Cells: row.Cells[1:]})
		} else if row.Cells[0] != "" {
			inner = append(inner, row)
		}
	}
	return inner
}

// wideGap separates the columns of a display whose entries have single spaces in them.
var wideGap = pattern(`[ \t]{2,}|\t`)

// splitWide cuts the lines at wide gaps alone, if that gives a square of entries such as "2 i g", as in our own text.
func (g *Table) splitWide(lines []Row) {
	if !slices.ContainsFunc(g.Rows, func(r Row) bool { return len(r.Cells) > len(lines) }) {
		return
	}
	rows := make([]Row, len(lines))
	for i, line := range lines {
		cells := wideGap().Split(strings.TrimSpace(line.Cells[0]), len(lines)+1)
		if len(cells) != len(lines) || slices.ContainsFunc(cells,
			func(c string) bool { return !expression.IsFormula(c) || title.HasSignedField(c) }) {
			return
		}
		rows[i] = Row{Line: line.Line, Cells: cells}
	}
	g.Rows = rows
}

// holdsOther reports whether a cell from some column on is no plain number.
func holdsOther(rows []Row, column int) bool {
	return slices.ContainsFunc(rows, func(r Row) bool { return slices.ContainsFunc(r.Cells[column:], isOther) })
}

// isOther is quick, and may miss a number with a slip in it, which is refused later.
func isOther(cell string) bool {
	for i := range len(cell) {
		switch c := cell[i]; {
		case '-' <= c && c <= '9' && (c != '/' || i == 0 || cell[i-1] != '/'), c == '+':
		case (c == 'e' || c == 'E') && 0 < i && i < len(cell)-2 && cell[i-1] <= '9' && cell[i-1] >= '.' && cell[len(cell)-1] <= '9' && cell[i+1] != '/':
		default:
			return !number.Valid(cell) || !(&expression.Reader{Fits: notation.Table | notation.Plain}).IsNumber(cell)
		}
	}
	return false
}

// isCaption reports whether a line above a square of some width cannot be a further row of it.
func isCaption(cells []string, width int) bool {
	if (len(cells) == width || len(cells) == 1) && width > 1 && areNames(cells) {
		return true
	}
	return (isTitle(cells) || len(cells) != width && isWord(cells[0])) &&
		slices.ContainsFunc(cells, func(c string) bool { return !expression.IsFormula(c) })
}

// areNames reports whether the cells are different words, each of which is one name or no entry at all.
func areNames(cells []string) bool {
	return areDistinct(cells) && !slices.ContainsFunc(cells, func(c string) bool {
		s := token.Scan(c, 1)
		return !isWord(c) || expression.IsFormula(c) && (s.Kind == token.Mark || s.Stop < len(c))
	})
}

func (g *Table) mayHaveLabels() bool {
	top, left := g.Rows[0].Cells, g.Column(0)
	if len(top) == 1 {
		return areNames(top)
	}
	counted := func(cells []string) bool { return Counts(cells, 0) || Counts(cells, 1) }
	switch {
	case areNames(top) || areNames(left):
		return true
	case holdsOther(g.Rows[1:], 1):
		return false
	case len(top) > 2 && isWord(top[0]) && counted(top[1:]) && counted(left[1:]):
		return true
	}
	// Numbers in a frame of words.
	return !slices.ContainsFunc(left[1:], func(c string) bool { return !isWord(c) }) &&
		(len(top) > 2 && isWord(top[0]) && areNames(left[1:]) ||
			slices.ContainsFunc(slices.Concat(top, left), func(c string) bool { return !expression.IsFormula(c) }))
}

// joinSpaced mends a table whose cells were cut at the spaces in "1.5 + 2i", and fills in Julia's dots for zeros.
func (g *Table) joinSpaced() {
	for i, row := range g.Rows {
		if !g.Commas && slices.ContainsFunc(row.Cells,
			func(c string) bool { return c == "⋅" || c == "+" || c == "-" }) {
			g.Rows[i].Cells = joinSigns(row.Cells)
		}
	}
}

func joinSigns(cells []string) []string {
	var joined []string
	for j := 0; j < len(cells); j++ {
		cell := cells[j]
		switch last := len(joined) - 1; {
		case cell == "⋅":
			joined = append(joined, "0")
		case (cell == "+" || cell == "-") && last >= 0 && len(joined[last]) < maxScalar && j+1 < len(cells) &&
			expression.IsFormula(cells[j-1]) && expression.IsFormula(cells[j+1]) &&
			(!number.Valid(cells[j-1]) || !number.Valid(cells[j+1])):
			joined[last] += " " + cell + " " + cells[j+1]
			j++
		default:
			joined = append(joined, cell)
		}
	}
	return joined
}
