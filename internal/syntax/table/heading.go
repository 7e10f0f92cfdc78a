package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/number"
)

func isWord(cell string) bool { return cell != "" && !number.Resembles(cell) }

// isTitle reports whether a line is mostly words, and so cannot be a row with a slip in it.
func isTitle(cells []string) bool {
	words, numbers := 0, 0
	for _, c := range cells {
		for field := range strings.FieldsSeq(c) {
			if _, err := number.Parse(field); err == nil {
				numbers++
			} else if !number.Resembles(field) {
				words++
			}
		}
	}
	return words > numbers || numbers == 0 && words > 0
}

// startsWithNumber reports whether a line is a row of numbers, perhaps with a slip further on.
func startsWithNumber(r Row) bool {
	first := slices.IndexFunc(r.Cells, func(c string) bool { return c != "" })
	return first >= 0 && !isWord(r.Cells[first]) && !isTitle(r.Cells)
}

// NamesAnIndex reports whether a word is a usual heading for the labels of the rows. Any
// other word in the corner could be a symbol in the matrix.
func NamesAnIndex(word string) bool {
	return slices.Contains([]string{"index", "unnamed: 0", "id", "row", "rows", "state", "states", "name", "label", "to", "from"}, strings.ToLower(word))
}

// isSpoiledRow reports whether a line is as wide as the rows, and but for a first entry
// without spaces holds numbers. Under the name of an index, those may count the columns.
func isSpoiledRow(cells []string, width int) bool {
	rest := cells[1:]
	return len(cells) == width && width > 1 && !strings.Contains(cells[0], " ") && !NamesAnIndex(cells[0]) &&
		!slices.ContainsFunc(rest, func(c string) bool { return !number.Resembles(c) })
}

// isLabelled reports whether the rows start with words. The only line that may then
// start with a number is a header that numbers the columns.
func (g *Table) isLabelled() bool {
	last := g.Rows[len(g.Rows)-1].Cells
	if !isWord(last[0]) || len(last) < 2 || slices.ContainsFunc(last[1:], isWord) {
		return false
	}
	if above := g.Rows[max(len(g.Rows)-2, 0)].Cells; len(above) > 1 && isWord(above[0]) && isWord(above[1]) {
		return false // One labelled row under words: more likely a matrix of symbols.
	}
	numeric := slices.DeleteFunc(slices.Clone(g.Rows), func(r Row) bool { return !startsWithNumber(r) })
	if len(numeric) != 1 {
		return len(numeric) == 0
	}
	names := slices.DeleteFunc(slices.Clone(numeric[0].Cells), func(c string) bool { return c == "" })
	return len(names) == len(last)-1 && (Counts(names, 0) || Counts(names, 1))
}

// dropHeading removes titles, a header row, and a column of labels.
func (g *Table) dropHeading() error {
	last, labelled, isData := g.Rows[len(g.Rows)-1].Cells, g.isLabelled(), startsWithNumber
	if labelled {
		isData = func(r Row) bool { return isWord(r.Cells[0]) && number.Resembles(cmp.Or(r.Cells[1:]...)) }
	}
	start := slices.IndexFunc(g.Rows, isData)
	if start < 0 {
		cell := last[max(slices.IndexFunc(last, isWord), 0)]
		_, err := number.Parse(cell)
		return Errorf(g.Rows[len(g.Rows)-1].Line, "no row of numbers was found: %w%s", err, SymbolHint(cell))
	}
	if !labelled && start > 0 && isSpoiledRow(g.Rows[start-1].Cells, len(g.Rows[start].Cells)) {
		start-- // Keep it, so that its first entry is reported.
	}
	heading := g.Rows[:start]
	g.Rows = g.Rows[start:]
	for g.Rows[0].Cells[0] == "" && !slices.ContainsFunc(g.Rows, func(r Row) bool { return len(r.Cells) < 2 || r.Cells[0] != "" }) {
		for i := range g.Rows { // An empty column on the left.
			g.Rows[i].Cells = g.Rows[i].Cells[1:]
		}
		if start > 0 && len(heading[start-1].Cells) > 1 && heading[start-1].Cells[0] == "" {
			heading[start-1].Cells = heading[start-1].Cells[1:]
		}
	}
	numbered := !labelled && g.startsWithNumberedHeader()
	if numbered {
		heading, g.Rows = append(slices.Clip(heading), g.Rows[0]), g.Rows[1:]
	}
	if len(heading) > 0 {
		g.takeHeader(heading)
	}
	if labelled {
		if i := slices.IndexFunc(g.Rows, func(r Row) bool { return !isWord(r.Cells[0]) }); i >= 0 {
			return Errorf(g.Rows[i].Line, "this row has no label, but the others do")
		}
	}
	if numbered || labelled || len(g.Header) > 1 && g.Header[0] == "" {
		g.DropFirstColumn()
	}
	return nil
}

// checkCorner refuses a square with an empty corner, unless what stands beside that can only be labels.
func (g *Table) checkCorner() error {
	n := len(g.Rows[len(g.Rows)-1].Cells)
	if n < 2 || n > len(g.Rows) {
		return nil
	}
	square := &Table{Rows: g.Rows[len(g.Rows)-n:]}
	if square.Rows[0].Cells[0] != "" || slices.ContainsFunc(square.Rows, func(r Row) bool { return len(r.Cells) != n }) {
		return nil
	}
	top, left := square.Rows[0].Cells[1:], square.Column(0)[1:]
	isProse := func(cell string) bool { return !expression.IsFormula(cell) }
	if areLabels(top, left) || slices.ContainsFunc(slices.Concat(top, left), isProse) {
		return nil
	}
	return Errorf(square.Rows[0].Line, "an entry is empty: write 0 if it is zero, "+
		"or give the rows and columns labels that are different names")
}

func (g *Table) takeHeader(heading []Row) {
	header, width := heading[len(heading)-1], len(g.Rows[0].Cells)
	g.headings = heading
	if len(header.Cells) == width || len(header.Cells) == width-1 && width > 2 {
		g.Header = header.Cells
	}
	g.noteTitles(heading)
}

// startsWithNumberedHeader recognises pandas: a first row that numbers the columns
// and has a gap above the labels of the rows, which count too or repeat it.
func (g *Table) startsWithNumberedHeader() bool {
	names, body := g.Rows[0].Cells, &Table{Rows: g.Rows[1:]}
	gap := names[0] == ""
	if gap {
		names = names[1:]
	}
	if len(body.Rows) == 0 || body.Rectangular() != nil || len(body.Rows[0].Cells) != len(names)+1 {
		return false
	}
	labels := body.Column(0)
	counted := Counts(names, 0) || Counts(labels, 0) || len(names) > 2 && (Counts(names, 1) || Counts(labels, 1))
	return (gap || counted) && areLabels(names, labels)
}

// dropIndex removes a first column that counts the rows, if the header has no name for
// it, as in R's data frames, or has a usual one.
func (g *Table) dropIndex() {
	if g.Header == nil || g.Rectangular() != nil || !Counts(g.Column(0), 0) && !Counts(g.Column(0), 1) {
		return
	}
	oneTooMany := g.width() == len(g.Rows)+1
	unnamed := len(g.Header) == g.width()-1 && (oneTooMany || slices.Equal(g.Header, []string{"i", "j", "x"}))
	if unnamed || oneTooMany && NamesAnIndex(g.Header[0]) && g.tripleColumns() == nil {
		g.DropFirstColumn()
	}
}
