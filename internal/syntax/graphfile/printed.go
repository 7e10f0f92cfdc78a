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

var (
	// lead finds what stands before the value of a session: comments, and a prompt with its question.
	lead = pattern(`\A(?:\s|[#%].*|//.*|(?:>>>|sage:|In ?\[\d+\]:=?) .*\n|>>> |sage: |(?:In|Out) ?\[\d+\](?://\w+)?(?::=|[:=]))*`)
	// printedStart finds a list, perhaps with a name, or a call that makes a graph.
	printedStart = pattern(`\A(?:[\w.]+ *(?:=|:=|<-)\s*)?[\w.:-]*?(?:(?i:graph|view|edge|array|list)\w*)[(\[]`,
		`\A(?:[\w.]+ *(?:=|:=|<-)\s*)?[(\[{]`, `\A\(\*`)
	// tupleRows finds lines that each join two vertices with names such as (0, 1).
	tupleRows = pattern(`\A(?:\([^()\n]*\)[ \t,;]*\([^()\n]*\)(?:[ \t,;]+(?:\{.*\}|[-\d./]+))?\s*?(?:\n\s*|\z)){2,}\z`,
		`\A\([^()\n]*\) \([^()\n]*\) \{.*\}\s*\z`)
	// tupleLines finds lines of such names with spaces between them, which may list the neighbors of each.
	tupleLines = pattern(`\A(?:\([^()\n]*\)(?: \([^()\n]*\))* *(?:\n|\z)){3,}\z`)
	// linkedStart finds a line such as a -- b or 1-2.
	linkedStart = pattern(`\A.*?(?:`+linkPattern+`)`, `\A(?:[\pL\w]+ ?- ?[\pL\w]+(?:[,; \t]+|\z|$)){3}`,
		`\A(?:[\pL\w]+ ?- ?[\pL\w]+[,;]?[ \t]*(?:\n\s*|\z))+\z`, `\A(?:\d+ ?- ?\d+(?:[,;\s]+|\z))+\z`)
	// description finds what NetworkX and Sage print for the graph itself.
	description = pattern(`\A\w*Graph (?:named .* )?with \d+ nodes and \d+ edges`, `\A.*[gG]raph on \d+ vertices\s*\z`)
)

func withoutLead(text string) string {
	n := len(lead().FindString(text))
	return strings.Repeat("\n", strings.Count(text[:n], "\n")) + text[n:]
}

// isPrinted takes a text without its lead.
func isPrinted(text string) bool {
	return printedStart().MatchString(text) && !tupleRows().MatchString(text) ||
		linkedStart().MatchString(text) || description().MatchString(text)
}

// readPrinted reads a graph as a system prints it, or as it is typed there.
func readPrinted(text string, layout Layout) (*Graph, error) {
	text = withoutLead(text)
	if description().MatchString(strings.TrimSpace(text)) {
		return nil, errors.New("this only describes a graph: print its edges, as with print(G.edges())")
	}
	terms, err := parseTerms(text)
	if err != nil {
		return nil, shapeError{err}
	}
	value := term{bracket: '[', items: terms, line: 1}
	if len(terms) == 1 && terms[0].link == equals {
		terms = terms[0].items[1:]
	}
	if len(terms) == 1 && terms[0].bracket != 0 && !isEdge(terms[0]) {
		value = terms[0]
	}
	p := printout{Graph: newGraph("a list of edges"), layout: layout}
	if err := p.value(value); err != nil {
		return nil, err
	}
	p.noteBothWays()
	return p.Graph, nil
}

// isEdge reports whether a term that stands alone is one edge, and not a list of them.
func isEdge(t term) bool {
	return strings.HasSuffix(t.word, "irectedEdge") || t.isList() && t.bracket == '(' && len(t.items) > 0 && t.items[0].isWord()
}

type printout struct {
	*Graph
	layout Layout
	// keyed tells that the third item of an edge is the key of a NetworkX multigraph.
	keyed bool
}

var (
	directedCall = pattern(`(?i)digraph|^(?:In|Out)(?:Multi)?Edge`)
	graphCall    = pattern(`(?:^|[.:-]|Multi|Simple)[Gg]raph$`)
	listCall     = pattern(`View$|(?:^|\.)(?:array|list|add_edges|add_(?:weighted_)?edges_from|from_edgelist)$`)
)

func (p *printout) value(t term) error {
	switch {
	case t.isDictionary() && len(t.items) > 0:
		p.marked = true
		return p.dictionary(t)
	case t.isList():
		return p.edges(t.items)
	case directedCall().MatchString(t.word):
		return errDirected
	case t.bracket == 0 || len(t.items) == 0:
	case graphCall().MatchString(t.word):
		p.marked = true
		return p.call(t)
	case listCall().MatchString(t.word):
		p.marked = !strings.HasSuffix(t.word, "array")
		p.keyed = t.word == "MultiEdgeView"
		return p.value(t.items[0])
	}
	return atLine(t.line, shapeError{fmt.Errorf("%s is no list of edges", textfile.Quote(t.name()))})
}

func (p *printout) edges(items []term) error {
	// Sage takes [vertices, edges].
	if len(items) == 2 && items[0].isList() && items[1].isList() && p.marked && len(p.Names) == 0 &&
		len(items[0].items) > 0 && items[0].items[0].isWord() && !slices.ContainsFunc(items[1].items, term.isWord) {
		return p.verticesAndEdges(items[0], items[1])
	}
	if p.layout == "" && !p.marked && !slices.ContainsFunc(items, func(e term) bool { return !e.isList() || e.bracket == '(' }) {
		lists := make([][]string, len(items))
		for i, e := range items {
			lists[i] = namesOf(e.items)
		}
		if g := byPosition(lists); g != nil {
			*p.Graph = *g
			return nil
		}
		if len(lists) == 2 && len(lists[0]) == 3 {
			return shapeError{errors.New("two rows of three are not taken for edges with weights, unless --notation edges says so")}
		}
	}
	p.keyed = p.keyed || areKeyed(items)
	if p.layout == "" && !p.marked && !p.keyed && areBits(items) {
		return errBits
	}
	for _, e := range items {
		if err := p.edge(e); err != nil {
			return atLine(e.line, err)
		}
	}
	return nil
}

// areKeyed reports whether the third items count the edges between each two vertices from 0.
func areKeyed(edges []term) bool {
	seen := map[[2]string]int{}
	for _, e := range edges {
		if len(e.items) < 3 || e.bracket != '(' {
			return false
		}
		ends := [2]string{e.items[0].name(), e.items[1].name()}
		if e.items[2].name() != strconv.Itoa(seen[ends]) {
			return false
		}
		seen[ends]++
	}
	return true
}

func areBits(edges []term) bool {
	return len(edges) > 0 && !slices.ContainsFunc(edges, func(e term) bool { return !isBitRow(namesOf(e.items)) })
}

func (p *printout) edge(e term) error {
	e = undecorated(e)
	switch {
	case e.link == arrow || e.word == "DirectedEdge" || e.word == "Rule":
		return errDirected
	case e.link == undirected:
		p.marked = true
		var err error
		for i := 1; i < len(e.items) && err == nil; i++ {
			err = p.join(e.items[i-1].name(), e.items[i].name(), "")
		}
		return err
	case (e.word == "UndirectedEdge" || e.word == "TwoWayRule") && len(e.items) >= 2: // A third item is a tag.
		p.marked = true
		return p.join(e.items[0].name(), e.items[1].name(), "")
	case e.isDictionary() && len(e.items) > 0:
		return p.record(e)
	case !e.isList() || len(e.items) < 2 || slices.ContainsFunc(e.items[:2], func(end term) bool { return end.link != "" }):
		return shapeError{fmt.Errorf("%s is no edge", textfile.Quote(e.name()))}
	}
	rest := e.items[2:]
	if len(rest) > 0 && p.keyed || len(rest) == 2 && rest[1].isDictionary() {
		p.marked, rest = true, rest[1:]
	}
	if len(rest) > 1 {
		return shapeError{fmt.Errorf("%s is no edge", textfile.Quote(e.name()))}
	}
	weight := ""
	if len(rest) == 1 {
		weight = p.weightIn(rest[0])
	}
	return p.join(e.items[0].name(), e.items[1].name(), weight)
}

// weightIn takes a number, the attributes of NetworkX or a label of Sage.
func (p *printout) weightIn(t term) string {
	switch {
	case t.isDictionary():
		p.marked = true
		return weightAttribute(t)
	case t.word == "None":
		p.marked = true
		return ""
	case t.isWord() && !number.Resembles(t.word):
		p.note("the labels of the edges are left out")
		return ""
	}
	return t.name()
}

func weightAttribute(attributes term) string {
	if weight, given := attributes.get("weight"); given {
		return weight.name()
	}
	return ""
}
