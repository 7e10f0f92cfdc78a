package graphfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// hasColons reports whether the lines are like "1: 2 3".
func hasColons(rows []row) bool {
	return !slices.ContainsFunc(rows, func(r row) bool { return !colonRow().MatchString(r.text) })
}

var colonRow = pattern(`\A[^\s:,;{]+\s*:(?:\s|\z|[^:]*\z)`)

func readColons(rows []row) (*Graph, error) {
	for i, r := range rows {
		name, rest, _ := strings.Cut(r.text, ":")
		list := strings.Trim(rest, " \t[]{},;")
		rows[i].cells = append([]string{unquoted(strings.TrimSpace(name))}, splitCells(list, ' ')...)
	}
	return readNeighbors(rows)
}

// checkNeighbors looks for signs that the lists held more than vertices. The first owners vertices have a list.
func (g *Graph) checkNeighbors(owners int) error {
	bracketed := func(name string) bool { return strings.ContainsAny(name, "([{") }
	i := slices.IndexFunc(g.Names, bracketed)
	if i >= owners {
		return fmt.Errorf("the neighbor %s is not named like the vertices: if it holds a weight, "+
			"give a line for each edge, with its two ends and the weight", textfile.Quote(g.Names[i]))
	}
	if owners > 1 && len(g.Edges) > 0 && !slices.ContainsFunc(g.Edges, func(e Edge) bool { return e.V < owners }) {
		g.note("%s is read as a vertex with its neighbors, though none of them has a list: "+
			"if it labels an edge, give a line for each edge with just its ends", textfile.Quote(g.Names[0]))
	}
	return nil
}

// areNeighbors reports whether each vertex starts one line, in a table that is no list of edges. Either each
// edge is listed from both ends, or as NetworkX writes it from the earlier one, so that some line has no edge.
func areNeighbors(rows []row) bool {
	line := map[string]int{}
	for i, r := range rows {
		line[r.cells[0]] = i
	}
	if len(line) < len(rows) || !slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) > 2 }) {
		return false
	}
	balance, forwards := map[[2]int]int{}, true
	for i, r := range rows {
		for _, name := range r.cells[1:] {
			j, known := line[name]
			if !known {
				return false
			}
			balance[[2]int{i, j}]++
			balance[[2]int{j, i}]--
			forwards = forwards && i <= j
		}
	}
	for _, excess := range balance {
		if excess != 0 {
			return forwards
		}
	}
	return true
}

// byPosition reads list i as the neighbors of the vertex i, from 0 or from 1. It returns nil unless each
// edge is then listed once from each end, and the lists are not all pairs.
func byPosition(lists [][]string) *Graph {
	if len(lists) <= widestList || !slices.ContainsFunc(lists, func(list []string) bool { return len(list) != 2 }) {
		return nil
	}
	first := 1
	if slices.ContainsFunc(lists, func(list []string) bool { return slices.Contains(list, "0") }) {
		first = 0
	}
	g := mutualNeighbors(lists, first, len(lists))
	if g != nil {
		g.note("each row is read as the neighbors of one vertex, from %d on: if it is an edge, say so with --notation edges", first)
	}
	return g
}

// metisHeader finds the numbers of vertices and edges, and perhaps the code for no weights.
var metisHeader = pattern(`\A\d+ \d+(?: 0{1,3})?\z`)

// asMETIS reads a header, and below it the neighbors of the vertices 1 to n. If there are fewer
// rows, an empty line is a vertex too. It returns nil unless each edge is listed once from each end.
func asMETIS(rows []row) *Graph {
	top, rows := rows[0], rows[1:]
	n, err := strconv.Atoi(top.cells[0])
	if err != nil || !metisHeader().MatchString(strings.Join(top.cells, " ")) {
		return nil
	}
	var lists [][]string
	ends := 0
	for _, r := range rows {
		for len(rows) < n && len(lists) < r.line-top.line-1 {
			lists = append(lists, nil)
		}
		lists = append(lists, r.cells)
		ends += len(r.cells)
	}
	if len(lists) > n || top.cells[1] != strconv.Itoa(ends/2) {
		return nil
	}
	g := mutualNeighbors(lists, 1, n)
	if g != nil {
		g.note("line %d is read as the size of the graph, and each later one as the neighbors of a vertex, as in METIS: "+
			"if they are edges, say so with --notation edges", top.line)
	}
	return g
}

// mutualNeighbors gives a list to each of the first of n numbered vertices. It returns nil unless
// each edge is then listed once from each end.
func mutualNeighbors(lists [][]string, first, n int) *Graph {
	g, err := numbered("", first, n)
	for i := 0; i < len(lists) && err == nil; i++ {
		for _, name := range lists[i] {
			if name == g.Names[i] || g.joinKnown(g.Names[i], name, "") != nil {
				return nil
			}
		}
	}
	if err != nil || !g.listsBothWays() || g.mergeDirections() != nil {
		return nil
	}
	return g
}

func readNeighbors(rows []row) (*Graph, error) {
	g := newGraph("")
	g.marked = true
	pairs := !slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) > 2 })
	for _, r := range rows {
		if g.has(r.cells[0]) && !pairs {
			return nil, atLine(r.line, fmt.Errorf("%s has a second list of neighbors, as if %w", textfile.Quote(r.cells[0]), errSeveral))
		}
		g.vertex(r.cells[0])
	}
	owners := len(g.Names)
	for _, r := range rows {
		for _, name := range r.cells[1:] {
			if err := g.join(r.cells[0], name, ""); err != nil {
				return nil, atLine(r.line, err)
			}
		}
	}
	if err := g.checkNeighbors(owners); err != nil {
		return nil, err
	}
	return g, g.mergeDirections()
}

const neighborsForm = "the neighbors of each vertex"

// mergeDirections turns the neighbors of each vertex into edges. One that both ends list is taken once.
func (g *Graph) mergeDirections() error {
	g.Form = neighborsForm
	unmatched := map[[2]int][]Edge{}
	merged := false
	var edges []Edge
	for _, e := range g.Edges {
		back := [2]int{e.V, e.U}
		if e.U == e.V || len(unmatched[back]) == 0 {
			unmatched[[2]int{e.U, e.V}] = append(unmatched[[2]int{e.U, e.V}], e)
			edges = append(edges, e)
			continue
		}
		if weightOf(unmatched[back][0]).Cmp(weightOf(e)) != 0 {
			return fmt.Errorf("%s has another weight on the way back, so %w", g.describe(e), errDirected)
		}
		unmatched[back], merged = unmatched[back][1:], true
	}
	for ends, rest := range unmatched {
		if merged && len(rest) > 0 && ends[0] != ends[1] {
			g.note("some edges are listed from both ends and some from one: each is taken once, without a direction")
		}
	}
	g.Edges = edges
	return nil
}

func (g *Graph) noteBothWays() {
	if len(g.Edges) > 2 && g.listsBothWays() {
		g.note("each edge is listed in both directions, and counts twice: for a simple graph, list it once")
	}
}

var errBits = shapeError{errors.New("rows of three bits are not taken for edges with weights, unless --notation edges says so")}

func isBitRow(cells []string) bool {
	return len(cells) == 3 && !slices.ContainsFunc(cells, func(c string) bool { return c != "0" && c != "1" })
}
