package graphfile

import (
	"errors"
	"fmt"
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

// readEdges reads a line for each edge. A line with one name is a vertex.
func readEdges(rows []row, layout Layout) (*Graph, error) {
	g := newGraph("a list of edges")
	rows, places := g.cutHeading(rows)
	var err error
	if layout == "" && !places.named && len(rows) > 0 {
		rows, err = g.cutCounts(rows)
	}
	if err == nil && !places.named {
		err = checkWidths(rows, layout)
	}
	if err != nil {
		return nil, err
	}
	for _, r := range rows {
		if err := g.takeRow(r.cells, places); err != nil {
			return nil, atLine(r.line, err)
		}
	}
	g.noteBothWays()
	g.noteSlips()
	return g, nil
}

func checkWidths(rows []row, layout Layout) error {
	var first *row
	bits := layout == ""
	for i, r := range rows {
		bits = bits && isBitRow(r.cells)
		switch {
		case len(r.cells) > 3:
			return atLine(r.line, shapeError{fmt.Errorf("it has %d cells, and an edge has two ends and perhaps a weight", len(r.cells))})
		case len(r.cells) == 1:
		case first == nil:
			first = &rows[i]
		case len(r.cells) != len(first.cells) && layout == "" && !hasAttributes(r) && !hasAttributes(*first):
			return atLine(r.line, shapeError{fmt.Errorf("it has %d cells, and line %d has %d: "+
				"if only some edges have weights, use --notation edges", len(r.cells), first.line, len(first.cells))})
		}
	}
	switch {
	case bits:
		return errBits
	case first == nil && layout == "":
		return shapeError{errors.New("no line has two names")}
	}
	return nil
}

func hasAttributes(r row) bool { return strings.HasPrefix(r.cells[len(r.cells)-1], "{") }

func (g *Graph) takeRow(cells []string, places columns) error {
	at := func(i int) string {
		if i < 0 || i >= len(cells) {
			return ""
		}
		return cells[i]
	}
	source, target, weight := at(places.source), at(places.target), at(places.weight)
	switch {
	case strings.EqualFold(at(places.kind), "directed"):
		return errDirected
	case source == "":
		return errors.New("the edge lacks its first end")
	case target == "":
		g.note("a line with one name is read as a vertex")
		g.vertex(source)
		return nil
	case weight == "" && places.named && places.weight >= 0:
		g.note("an edge whose weight is empty has the weight 1")
	case strings.HasPrefix(weight, "{"):
		attributes, err := parseTerms(weight)
		if err != nil || len(attributes) != 1 || !attributes[0].isDictionary() {
			return fmt.Errorf("%s is no dictionary of attributes", textfile.Quote(weight))
		}
		g.marked, weight = true, weightAttribute(attributes[0])
	}
	return g.join(source, target, weight)
}

var (
	sourceName = pattern(`(?i)\A(?:source|src|from|start|origin|tail)(?:[ _.]?(?:node|vertex|id|name))*\z`,
		`(?i)\A(?:node|vertex|id|end|endpoint|site|atom)[ _.]?[1aui]\z`, `\Au\z`)
	targetName = pattern(`(?i)\A(?:target|tgt|dst|dest|destination|to|end|head)(?:[ _.]?(?:node|vertex|id|name))*\z`,
		`(?i)\A(?:node|vertex|id|end|endpoint|site|atom)[ _.]?[2bvj]\z`, `\Av\z`)
	weightName = pattern(`(?i)\A(?:weights?|w|multiplicity|count)\z`)
	kindName   = pattern(`(?i)\Atype\z`)
)

// cutHeading removes titles and a header. A header has the usual names of the ends. Above numbers, any words are
// one, unless they are a vertex too.
func (g *Graph) cutHeading(rows []row) ([]row, columns) {
	places := columns{source: 0, target: 1, weight: 2, kind: -1}
	for i, r := range rows[:min(len(rows), 10)] {
		find := func(name func() *regexp.Regexp) int { return slices.IndexFunc(r.cells, name().MatchString) }
		named := columns{find(sourceName), find(targetName), find(weightName), find(kindName), true}
		if named.source < 0 || named.target < 0 {
			continue
		}
		ends := []string{r.cells[named.source], r.cells[named.target]}
		if !recurs(rows[:i], ends...) && !recurs(rows[i+1:], ends...) {
			g.marked = true
			g.noteTitles(rows[:i])
			if len(ends[0]) == 1 { // Letters may as well be names.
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
	if header := rows[start-1]; len(header.cells) == 3 && header.cells[0] == "" { // pandas and R number the rows.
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

// underHeader allows for the column of row names that R leaves out of its header.
func (g *Graph) underHeader(header row, rows []row, places columns) ([]row, columns) {
	if len(rows) > 0 && !slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) != len(header.cells)+1 }) &&
		(rows[0].cells[0] == "0" || rows[0].cells[0] == "1") && countUp(rows) {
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
	for _, r := range rows[:min(len(rows), 10)] {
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

// cutCounts removes the number of vertices, and perhaps that of the edges, from the top, and adds those vertices.
// They count from 0 if any edge has that end, and else from 1.
func (g *Graph) cutCounts(rows []row) ([]row, error) {
	top, body := rows[0].cells, rows[1:]
	oneLine := len(top) == 2
	if len(top) == 1 && len(body) > 0 && len(body[0].cells) == 1 {
		top, body = []string{top[0], body[0].cells[0]}, body[1:]
	}
	n, whole := number.Small(top[0])
	if !whole || len(top) > 2 || len(top) == 2 && top[1] != strconv.Itoa(len(body)) || len(body) == 0 {
		return rows, nil
	}
	first := 1
	if recurs(body, "0") {
		first = 0
	}
	for _, r := range body {
		outside := func(cell string) bool {
			v, err := strconv.Atoi(cell)
			return err != nil || v < first || v-first >= int(n)
		}
		if len(r.cells) < 2 || slices.ContainsFunc(r.cells[:2], outside) {
			return rows, nil
		}
	}
	if oneLine && len(body) < int(n) && len(body[0].cells) == 2 {
		return nil, atLine(rows[0].line, fmt.Errorf("%s is ambiguous: if it is an edge, say so with --notation edges; "+
			"if it counts the vertices and the edges, put each number on a line of its own", textfile.Quote(rows[0].text)))
	}
	counted, err := numbered(g.Form, first, int(n))
	if err != nil {
		return nil, atLine(rows[0].line, err)
	}
	g.Names, g.index = counted.Names, counted.index
	g.note("line %d is read as the size of the graph, whose vertices are %d to %d: "+
		"if it belongs to the list, say so with --notation edges", rows[0].line, first, first+int(n)-1)
	return body, nil
}
