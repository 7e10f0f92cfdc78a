package graphfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// readEdges reads a line for each edge. A line with one name is a vertex.
func readEdges(rows []row, layout Layout) (*Graph, error) {
	g := newGraph("a list of edges")
	rows, places := g.cutHeading(rows)
	var err error
	if layout == "" && !places.named && len(rows) > 0 {
		rows, err = g.cutCounts(rows)
	}
	if err == nil && layout == "" && !places.named {
		err = checkLastRow(rows)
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

// endMark finds the line with which many programs are told that the list is over.
var endMark = pattern(`\A0(?: 0)+\z`, `\A-1(?: -1)*(?: 0)?\z`)

// checkLastRow refuses such a line, unless another edge shows that it names a vertex.
func checkLastRow(rows []row) error {
	if len(rows) < 2 {
		return nil
	}
	last := rows[len(rows)-1]
	endsThere := func(r row) bool { return slices.Contains(r.cells[:min(len(r.cells), 2)], last.cells[0]) }
	if !endMark().MatchString(strings.Join(last.cells, " ")) || slices.ContainsFunc(rows[:len(rows)-1], endsThere) {
		return nil
	}
	return atLine(last.line, fmt.Errorf("%s is ambiguous: if it marks the end, remove it; "+
		"if it belongs to the list, say so with --notation edges", textfile.Quote(last.text)))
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

var attributeCell = pattern(`\A\{(?:\}|['"].*:)`)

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
	case target == "" && weight != "":
		return errors.New("the edge has a weight, but lacks its second end")
	case target == "":
		g.note("a line with one name is read as a vertex")
		g.vertex(source)
		return nil
	case attributeCell().MatchString(target):
		return errors.New("attributes stand in place of the second end, as in a multiline adjacency list: " +
			"save the graph with write_edgelist")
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

// cutCounts removes the number of vertices, and perhaps that of the edges, from the top, and adds those vertices.
// They count from 0 if any edge has that end, and else from 1.
func (g *Graph) cutCounts(rows []row) ([]row, error) {
	top, body := rows[0].cells, rows[1:]
	oneLine := len(top) == 2
	if len(top) == 1 && len(body) > 0 && len(body[0].cells) == 1 {
		top, body = []string{top[0], body[0].cells[0]}, body[1:]
	}
	n, whole := number.Small(top[0])
	if !whole || len(top) > 2 || len(body) == 0 {
		return rows, nil
	}
	if len(top) == 2 && top[1] != strconv.Itoa(len(body)) {
		once := oneWay(body)
		if len(once) == 0 || top[1] != strconv.Itoa(len(once)) {
			return rows, nil
		}
		body, oneLine = once, false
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
	if len(body) < len(rows)-2 {
		g.note(takenOnce)
	}
	g.note("line %d is read as the size of the graph, whose vertices are %d to %d: "+
		"if it belongs to the list, say so with --notation edges", rows[0].line, first, first+int(n)-1)
	return body, nil
}

// oneWay returns the first row of each edge if each is listed once in both directions, and else nothing.
func oneWay(rows []row) (once []row) {
	seen := map[[3]string]bool{}
	for _, r := range rows {
		if len(r.cells) < 2 {
			return nil
		}
		u, v, weight := r.cells[0], r.cells[1], strings.Join(r.cells[2:], " ")
		if seen[[3]string{u, v, weight}] {
			return nil
		}
		if !seen[[3]string{v, u, weight}] {
			once = append(once, r)
		}
		seen[[3]string{u, v, weight}] = true
	}
	if 2*len(once) != len(rows) {
		return nil
	}
	return once
}
