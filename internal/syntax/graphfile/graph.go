package graphfile

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/token"
	"github.com/exact-webs/exact/internal/work"
)

// The limits of a file.
const (
	maxVertices   = 1_000_000
	maxEdges      = 10_000_000
	maxDepth      = 100
	maxWeightBits = 1 << 16
)

const smaller = "use a smaller graph"

var pattern = token.Pattern

var errDirected = errors.New("the graph is directed, and only undirected graphs are counted: " +
	"save it without the directions")

// Graph is what a file holds.
type Graph struct {
	// Names has one for each vertex.
	Names []string
	Edges []Edge
	// Form completes "read as".
	Form string
	// Layout is Adjacency or Laplacian for a matrix, and else EdgeList.
	Layout Layout
	// Notes tell what was left out, and how doubts were settled.
	Notes []string

	index map[string]int
	// marked tells that the text shows itself to be a list, and so no matrix.
	marked bool
	// headed tells that a line of words stood above its numbers.
	headed bool
}

// An Edge joins two vertices, from 0. Its weight is nil if the file gives none.
type Edge struct {
	U, V   int
	Weight *big.Rat
}

func (e Edge) ends() [2]int { return [2]int{min(e.U, e.V), max(e.U, e.V)} }

// copies returns the number of edges that e stands for, and false if its weight is no such number.
func (e Edge) copies() (int, bool) {
	switch {
	case e.Weight == nil:
		return 1, true
	case !e.Weight.IsInt() || e.Weight.Sign() < 0:
		return 0, false
	case e.Weight.Num().BitLen() > 30:
		return 1 << 30, true
	}
	return int(e.Weight.Num().Int64()), true
}

func newGraph(form string) *Graph {
	return &Graph{Form: form, Layout: EdgeList, index: map[string]int{}}
}

// numbered returns the graph without edges whose n vertices count from first.
func numbered(form string, first, n int) (*Graph, error) {
	if err := work.AtMost(n, maxVertices, "the number of vertices", smaller); err != nil {
		return nil, err
	}
	g := newGraph(form)
	for i := range n {
		g.vertex(fmt.Sprint(first + i))
	}
	return g, nil
}

// vertex returns the number of the one with a name, and adds it if it is new.
func (g *Graph) vertex(name string) int {
	v, known := g.index[name]
	if !known {
		v = len(g.Names)
		g.index[name] = v
		g.Names = append(g.Names, name)
	}
	return v
}

func (g *Graph) has(name string) bool {
	_, known := g.index[name]
	return known
}

// join adds an edge and its ends. The weight may be "".
func (g *Graph) join(u, v, weight string) error {
	e := Edge{U: g.vertex(u), V: g.vertex(v)}
	if weight == "1" {
		e.Weight = one
	} else if weight != "" {
		n, err := number.Parse(weight)
		if err == nil {
			err = work.AtMost(n.Bits(), maxWeightBits, "its size in bits", "use a shorter number")
		}
		if err != nil {
			return fmt.Errorf("the weight of %s: %w", g.describe(e), err)
		}
		e.Weight = n.Rat()
	}
	return g.add(e)
}

// joinKnown is join for a file that lists its vertices.
func (g *Graph) joinKnown(u, v, weight string) error {
	for _, name := range []string{u, v} {
		if !g.has(name) {
			return undeclared(name, len(g.Names))
		}
	}
	return g.join(u, v, weight)
}

func undeclared(name string, vertices int) error {
	return fmt.Errorf("an edge ends at %s, which is not among the %d vertices that the file declares",
		textfile.Quote(name), vertices)
}

func (g *Graph) add(e Edge) error {
	g.Edges = append(g.Edges, e)
	if len(g.Edges) <= maxEdges {
		return nil
	}
	return work.AtMost(len(g.Edges), maxEdges, "the number of edges so far", smaller)
}

func (g *Graph) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(g.Notes, text) {
		g.Notes = append(g.Notes, text)
	}
}

func (g *Graph) describe(e Edge) string {
	return fmt.Sprintf("the edge from %s to %s", textfile.Quote(g.Names[e.U]), textfile.Quote(g.Names[e.V]))
}

// Pairs lists the ends of each edge in ascending order, where the weight k stands for k edges.
// It refuses any other weight.
func (g *Graph) Pairs() ([][2]int, error) {
	total := 0
	for _, e := range g.Edges {
		k, whole := e.copies()
		if !whole {
			return nil, fmt.Errorf("%s has the weight %.30s, which is no number of edges: only spanning trees take weights",
				g.describe(e), e.Weight.RatString())
		}
		total += k
		if err := work.AtMost(total, maxEdges, "with a weight k for k edges, their number so far", smaller); err != nil {
			return nil, err
		}
	}
	pairs := make([][2]int, 0, total)
	for _, e := range g.Edges {
		k, _ := e.copies()
		for range k {
			pairs = append(pairs, e.ends())
		}
	}
	slices.SortFunc(pairs, comparePairs)
	return pairs, nil
}

func comparePairs(a, b [2]int) int { return slices.Compare(a[:], b[:]) }

// Summary tells what was read: "a list of edges: 4 vertices, 5 edges, 0 of them parallel, 0 loops".
// A weight k counts as k edges, if all weights are small enough for that.
func (g *Graph) Summary() string {
	kind := "edge"
	pairs, err := g.Pairs()
	if err != nil {
		kind = "weighted edge"
		for _, e := range g.Edges {
			pairs = append(pairs, e.ends())
		}
		slices.SortFunc(pairs, comparePairs)
	}
	parallel, loops := 0, 0
	for i, p := range pairs {
		if p[0] == p[1] {
			loops++
		} else if i > 0 && p == pairs[i-1] {
			parallel++
		}
	}
	vertices := strings.Replace(plural(len(g.Names), "vertex"), "vertexs", "vertices", 1)
	return fmt.Sprintf("%s: %s and %s, with %s and %s",
		g.Form, vertices, plural(len(pairs), kind), plural(parallel, "parallel edge"), plural(loops, "loop"))
}

func plural(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun + "s"
	case 1:
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// dropRepeats keeps one edge between any two vertices, with the last weight that was given. So do a strict
// graph of DOT, and the class Graph of NetworkX.
func (g *Graph) dropRepeats() {
	place := map[[2]int]int{}
	var edges []Edge
	for _, e := range g.Edges {
		first, known := place[e.ends()]
		switch {
		case !known:
			place[e.ends()] = len(edges)
			edges = append(edges, e)
		case e.Weight != nil:
			edges[first].Weight = e.Weight
		}
	}
	g.Edges = edges
}

// listsBothWays reports whether every edge but the loops is given once in each direction.
func (g *Graph) listsBothWays() bool {
	times := map[[2]int]int{}
	for _, e := range g.Edges {
		if e.U != e.V {
			times[[2]int{e.U, e.V}]++
		}
	}
	for pair, k := range times {
		if k != 1 || times[[2]int{pair[1], pair[0]}] != 1 {
			return false
		}
	}
	return len(times) > 0
}

func atLine(line int, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("line %d: %w", line, err)
}

func checkDepth(depth int) error {
	return work.AtMost(depth, maxDepth, "the depth of the nesting", "save the graph as a list of edges")
}

var errSeveral = errors.New("the file holds more than one graph: give one at a time")

func weightOf(e Edge) *big.Rat {
	if e.Weight == nil {
		return one
	}
	return e.Weight
}

// Merged returns one edge for each pair of ends, with the sum of the weights.
func Merged(edges []Edge) (merged []Edge) {
	edges = slices.Clone(edges)
	slices.SortFunc(edges, func(a, b Edge) int { return comparePairs(a.ends(), b.ends()) })
	for _, e := range edges {
		if last := len(merged) - 1; last >= 0 && merged[last].ends() == e.ends() {
			merged[last].Weight = new(big.Rat).Add(merged[last].Weight, weightOf(e))
		} else {
			merged = append(merged, Edge{U: e.U, V: e.V, Weight: weightOf(e)})
		}
	}
	return merged
}
