package graphfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// columns are the places of what a row holds. Without a header, a third cell is the weight.
type columns struct {
	source, target, weight, kind int
	// named tells that a header gave them, so that other cells are known to be something else.
	named bool
}

var (
	sourceName = pattern(`(?i)\A(?:source|src|from|start|origin|tail)(?:[ _.]?(?:node|vertex|id|name))*\z`,
		`(?i)\A(?:node|vertex|id|end|endpoint|site|atom)[ _.]?[1aui]\z`, `\Au\z`)
	targetName = pattern(`(?i)\A(?:target|tgt|dst|dest|destination|to|end|head)(?:[ _.]?(?:node|vertex|id|name))*\z`,
		`(?i)\A(?:node|vertex|id|end|endpoint|site|atom)[ _.]?[2bvj]\z`, `\Av\z`)
	weightName = pattern(`(?i)\A(?:weights?|w|multiplicity|count)\z`)
	kindName   = pattern(`(?i)\Atype\z`)
	indexName  = pattern(`(?i)\A(?:(?:edge|bond|link|row)?[ _.]?(?:id|index|no|nr|number)?\.?)\z`)
	// firstOfTwo finds the stem of City A, team_1, R's V1 and pandas' 0.
	firstOfTwo = pattern(`\A(\pL{3,}[ _.]?|V)1\z`, `\A(\pL{3,}[ _.])[Aa]\z`, `\A()0\z`)
)

// maxTitles is the number of lines among which a header is looked for.
const maxTitles = 10

// namedColumns returns the places that the cells give, if they are a header. They are not named unless both ends are.
func namedColumns(cells []string) columns {
	find := func(name func() *regexp.Regexp) int { return slices.IndexFunc(cells, name().MatchString) }
	places := columns{source: find(sourceName), target: find(targetName), weight: find(weightName), kind: find(kindName)}
	places.named = places.source >= 0 && places.target >= 0
	return places
}

// numberedPair finds two names such as V1 and V2, which stand side by side, and returns the place of the first or -1.
func numberedPair(cells []string) int {
	for j, cell := range cells[:max(len(cells)-1, 0)] {
		if last := len(cell) - 1; firstOfTwo().MatchString(cell) && cells[j+1] == cell[:last]+string(cell[last]+1) {
			return j
		}
	}
	return -1
}

// headerAt returns the places that row i gives, which are not named if it may as well be an edge.
func headerAt(rows []row, i int) (places columns, usual bool) {
	above, cells, below := rows[:i], rows[i].cells, rows[i+1:]
	places = namedColumns(cells)
	usual = places.named && len(cells[places.source]) > 1
	if j := numberedPair(cells); j >= 0 && len(below) > 0 && (!places.named || j == places.source) {
		// The pair is an edge if other vertices are named in the same way.
		stem := cells[j][:len(cells[j])-1]
		alike := func(cell string) bool { return strings.HasPrefix(cell, stem) && (stem != "" || !isWord(cell)) }
		if slices.ContainsFunc(below, func(r row) bool { return slices.ContainsFunc(r.cells[min(j, len(r.cells)):], alike) }) &&
			(!places.named || len(cells) == 2) {
			return columns{}, false
		}
		places.source, places.target = j, j+1
		places.named = places.named || i == 0 && (len(cells) == j+2 || places.weight >= 0)
	}
	if !places.named {
		return columns{}, false
	}
	ends := []string{cells[places.source], cells[places.target]}
	edgesAbove := i > 0 && areEdges(above, rows[i]) && (i > 1 || recurs(below, above[0].cells...))
	places.named = !edgesAbove && (!isWord(ends[0]) || !recurs(above, ends...) && !recurs(below, ends...))
	return places, usual
}

// cutHeading removes titles and a header. A header has the usual names of the ends. Above numbers, any words are
// one, unless they are a vertex too.
func (g *Graph) cutHeading(rows []row) ([]row, columns) {
	places := columns{source: 0, target: 1, weight: 2, kind: -1}
	for i, r := range rows[:min(len(rows), maxTitles)] {
		if named, usual := headerAt(rows, i); named.named {
			g.marked = true
			g.noteTitles(rows[:i])
			if !usual { // These may as well be the names of vertices.
				g.noteTitles(rows[i : i+1])
			}
			return g.underHeader(r, rows[i+1:], named)
		}
	}
	start := len(rows)
	for start > 0 && !slices.ContainsFunc(rows[start-1].cells[:min(len(rows[start-1].cells), 2)], isWord) {
		start--
	}
	words := !slices.ContainsFunc(rows[:start], func(r row) bool { return !isHeading(r) })
	if start == 0 || start == len(rows) || !words || start > 1 && areEdges(rows[:start], rows[start]) {
		g.noteLoneEdge(rows)
		return rows, places
	}
	g.noteTitles(rows[:start])
	g.headed = len(rows[start-1].cells) == 2
	if header := rows[start-1]; len(header.cells) == 3 && indexName().MatchString(header.cells[0]) {
		return g.underHeader(header, rows[start:], columns{source: 1, target: 2, weight: -1, kind: -1, named: true})
	}
	return rows[start:], places
}

func isWord(cell string) bool { return !number.Resembles(cell) }

// isHeading reports whether a row is no edge with a numbered vertex at one end.
func isHeading(r row) bool {
	return len(r.cells) > 3 || !slices.ContainsFunc(r.cells[:min(len(r.cells), 2)], number.Resembles) ||
		len(r.cells) == 3 && (isWord(r.cells[2]) || r.cells[0] == "")
}

// areEdges reports whether rows of words are as wide as one of numbers, and so no titles.
func areEdges(words []row, numbers row) bool {
	return !slices.ContainsFunc(words, func(r row) bool { return len(r.cells) != len(numbers.cells) })
}

// recurs reports whether any of the names stands in the rows.
func recurs(rows []row, names ...string) bool {
	return slices.ContainsFunc(rows, func(r row) bool {
		return slices.ContainsFunc(r.cells, func(cell string) bool { return slices.Contains(names, cell) })
	})
}

// underHeader allows for the column of row names that R and pandas leave out of the header.
func (g *Graph) underHeader(header row, rows []row, places columns) ([]row, columns) {
	if len(rows) > 0 && !slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) != len(header.cells)+1 }) &&
		ascend(rows) {
		g.note("the first column has no header, and is left out as the numbers of the rows")
		for i := range rows {
			rows[i].cells = rows[i].cells[1:]
		}
	}
	width := len(header.cells)
	for _, r := range rows {
		width = max(width, len(r.cells))
	}
	for j := range width {
		switch {
		case slices.Contains([]int{places.source, places.target, places.weight, places.kind}, j):
		case j >= len(header.cells):
			g.note("the cells beyond the header are left out")
		case header.cells[j] != "":
			g.note("the column %s is left out", textfile.Quote(header.cells[j]))
		}
	}
	return rows, places
}

// ascend reports whether the first cells are ever larger whole numbers.
func ascend(rows []row) bool {
	previous := -1
	for _, r := range rows {
		k, err := strconv.Atoi(r.cells[0])
		if err != nil || k <= previous {
			return false
		}
		previous = k
	}
	return true
}

func countUp(rows []row) bool {
	first, _ := strconv.Atoi(rows[0].cells[0])
	for i, r := range rows {
		if r.cells[0] != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

func (g *Graph) noteTitles(rows []row) {
	for _, r := range rows[:min(len(rows), maxTitles)] {
		g.note("line %d is a title or header, and left out", r.line)
	}
}

// noteLoneEdge warns of a first line that may be a header with unusual names.
func (g *Graph) noteLoneEdge(rows []row) {
	first := rows[0]
	if len(rows) > 2 && len(first.cells) > 1 && isWord(first.cells[0]) && !recurs(rows[1:], first.cells[:2]...) {
		g.note("line %d is read as an edge, though its names occur nowhere else: if it is a header, start it with #", first.line)
	}
}
