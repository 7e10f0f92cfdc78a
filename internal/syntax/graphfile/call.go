package graphfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// call reads Graph[edges] or Graph[vertices, edges], with options.
func (p *printout) call(t term) error {
	arguments := slices.DeleteFunc(slices.Clone(t.items), func(a term) bool { return a.link != "" })
	if len(arguments) > 0 && t.bracket == '[' { // Mathematica may give its options in a list.
		for len(arguments) > 2 && arguments[2].isList() {
			t.items = append(slices.Clip(t.items), arguments[2].items...)
			arguments = slices.Delete(arguments, 2, 3)
		}
	}
	if flag, _ := t.get("directed", "DirectedEdges"); strings.EqualFold(flag.word, "true") {
		return errDirected
	}
	if flag, _ := t.get("DirectedEdges"); flag.word == "False" {
		dropDirections(arguments)
	}
	if edges, named := t.get("edges"); named {
		arguments = append(arguments, edges)
	}
	var err error
	switch len(arguments) {
	case 1:
		err = p.value(arguments[0])
	case 2:
		err = p.verticesAndEdges(arguments[0], arguments[1])
	default:
		err = atLine(t.line, fmt.Errorf("%s must hold the edges, or the vertices and the edges", textfile.Quote(t.word)))
	}
	if t.word == "nx.Graph" || t.word == "networkx.Graph" {
		p.dropRepeats()
	}
	if weights, given := t.get("EdgeWeight"); given && err == nil {
		return atLine(weights.line, p.weigh(weights))
	}
	return err
}

func dropDirections(arguments []term) {
	for _, list := range arguments {
		for i := range list.items {
			if list.items[i].link == arrow {
				list.items[i].link = undirected
			}
		}
	}
}

func (p *printout) verticesAndEdges(vertices, edges term) error {
	if vertices.word == "Range" && len(vertices.items) == 1 {
		g, err := declared(p.Form, vertices.items[0].name())
		if err != nil {
			return err
		}
		p.Names, p.index, vertices = g.Names, g.index, term{bracket: '{'}
	}
	if !vertices.isList() || !edges.isList() {
		return atLine(vertices.line, errors.New("the vertices and the edges must be written out as lists"))
	}
	for _, v := range vertices.items {
		p.vertex(undecorated(v).name())
	}
	// Mathematica's own form is {directed, undirected}, with the places of the vertices in their list.
	if len(edges.items) == 2 && edges.items[1].word == "Null" {
		return errDirected
	}
	if len(edges.items) != 2 || edges.items[0].word != "Null" {
		return p.edges(edges.items)
	}
	if !edges.items[1].isList() {
		return atLine(edges.line, errors.New("this inner form of a graph is not read: print EdgeList[g]"))
	}
	places, err := numbered(p.Form, 1, len(p.Names))
	for _, e := range edges.items[1].items {
		if err == nil {
			err = atLine(e.line, places.takeNumbered(namesOf(e.items)))
		}
	}
	if err == nil {
		p.Edges = places.Edges
	}
	return err
}

var decoration = pattern(`\A(?:Labeled|Style|Tooltip|Annotation|Property)\z`)

// undecorated removes what Mathematica wraps round a vertex or an edge to draw it. One with a weight stays.
func undecorated(t term) term {
	for t.bracket == '[' && len(t.items) > 1 && decoration().MatchString(t.word) && !strings.Contains(t.name(), "EdgeWeight") {
		t = t.items[0]
	}
	return t
}

func namesOf(terms []term) []string {
	names := make([]string, len(terms))
	for i, t := range terms {
		names[i] = t.name()
	}
	return names
}

// weigh gives the edges the weights of a list, in order.
func (p *printout) weigh(weights term) error {
	edges := p.Edges
	if len(weights.items) != len(edges) {
		return fmt.Errorf("EdgeWeight must list one number for each of the %d edges", len(edges))
	}
	p.Edges = nil
	for i, e := range edges {
		if err := p.join(p.Names[e.U], p.Names[e.V], weights.items[i].name()); err != nil {
			return err
		}
	}
	return nil
}
