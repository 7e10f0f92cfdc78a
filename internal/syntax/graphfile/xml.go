package graphfile

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// An xmlGraph collects the elements of GraphML or GEXF. Its edges wait for the vertices, which may follow them.
type xmlGraph struct {
	*Graph
	edges []xmlEdge
	// open holds the names of the elements round the one in hand.
	open []string
	// directed is the default of the edges.
	directed bool
	graphs   int
	// weightKeys holds the ids of the data that is an edge's weight: NetworkX writes one for each type.
	weightKeys map[string]bool
	// key is the id of the last key or data.
	key, defaultWeight string
}

type xmlEdge struct {
	line                   int
	source, target, weight string
}

func readXML(text string) (*Graph, error) {
	decoder := xml.NewDecoder(strings.NewReader(text))
	// The text is decoded already, whatever its declaration says.
	decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	x := &xmlGraph{Graph: newGraph("GraphML"), weightKeys: map[string]bool{"weight": true}}
	for {
		t, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return x.finish()
		}
		if err != nil {
			return nil, fmt.Errorf("the file is damaged or truncated: %w", err)
		}
		line, _ := decoder.InputPos()
		switch t := t.(type) {
		case xml.StartElement:
			if err := x.start(t, line); err != nil {
				return nil, atLine(line, err)
			}
		case xml.EndElement:
			x.open = x.open[:len(x.open)-1]
		case xml.CharData:
			x.content(strings.TrimSpace(string(t)))
		}
	}
}

// inside reports whether the innermost open elements are these.
func (x *xmlGraph) inside(outer, inner string) bool {
	n := len(x.open)
	return n > 1 && x.open[n-2] == outer && x.open[n-1] == inner
}

func (x *xmlGraph) start(e xml.StartElement, line int) error {
	attributes := map[string]string{}
	for _, a := range e.Attr {
		attributes[a.Name.Local] = a.Value
	}
	x.open = append(x.open, e.Name.Local)
	switch e.Name.Local {
	case "gexf":
		x.Form = "GEXF"
	case "key":
		x.key = attributes["id"]
		forEdges := attributes["for"] != "node" && attributes["for"] != "graph"
		x.weightKeys[x.key] = forEdges && strings.EqualFold(cmp.Or(attributes["attr.name"], x.key), "weight")
	case "data":
		x.key = attributes["key"]
	case "graph":
		x.graphs++
		if x.graphs > 1 {
			return fmt.Errorf("%w, with no graph nested in a vertex", errSeveral)
		}
		x.directed = cmp.Or(attributes["edgedefault"], attributes["defaultedgetype"]) == "directed"
	case "node":
		if attributes["id"] == "" {
			return errors.New("a node has no id")
		}
		x.vertex(attributes["id"])
	case "edge":
		direction := cmp.Or(attributes["directed"], attributes["type"])
		if direction == "true" || direction == "1" || direction == "directed" || direction == "" && x.directed {
			return errDirected
		}
		x.edges = append(x.edges, xmlEdge{line, attributes["source"], attributes["target"], attributes["weight"]})
	case "hyperedge":
		return errors.New("the graph has a hyperedge, and an edge must have two ends")
	}
	return checkDepth(len(x.open))
}

func (x *xmlGraph) content(text string) {
	switch {
	case text == "" || !x.weightKeys[x.key]:
	case x.inside("key", "default"):
		x.defaultWeight = text
	case x.inside("edge", "data"):
		x.edges[len(x.edges)-1].weight += text
	}
}

func (x *xmlGraph) finish() (*Graph, error) {
	if x.graphs == 0 {
		return nil, errors.New("this XML is neither GraphML nor GEXF: it has no element graph")
	}
	join := x.joinKnown
	if len(x.Names) == 0 {
		join = x.join
	}
	for _, e := range x.edges {
		if e.source == "" || e.target == "" {
			return nil, atLine(e.line, errors.New("an edge lacks its source or its target"))
		}
		if err := join(e.source, e.target, cmp.Or(e.weight, x.defaultWeight)); err != nil {
			return nil, atLine(e.line, err)
		}
	}
	return x.Graph, nil
}
