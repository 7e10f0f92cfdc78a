package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// record reads {"source": 1, "target": 2}.
func (p *printout) record(e term) error {
	source, hasSource := e.get("source", "from")
	target, hasTarget := e.get("target", "to")
	if !hasSource || !hasTarget {
		return errors.New("an edge lacks its source or its target")
	}
	return p.join(source.name(), target.name(), weightAttribute(e))
}

// dictionary reads the node-link JSON of NetworkX, or the neighbors of each vertex.
func (p *printout) dictionary(t term) error {
	if slices.ContainsFunc(t.items, func(item term) bool { return item.link != colon }) {
		return atLine(t.line, errors.New("an item of the dictionary has no value"))
	}
	if flag, _ := t.get("directed"); strings.EqualFold(flag.word, "true") {
		return errDirected
	}
	if _, document := t.get("schema"); document {
		return shapeError{errors.New("it is a document of exact")}
	}
	edges, listed := t.get("links", "edges")
	nodes, declares := t.get("nodes", "vertices")
	if !listed && declares {
		return errors.New(`this JSON has no "links" or "edges": save the graph with networkx.node_link_data`)
	}
	if !listed {
		return p.neighbors(t)
	}
	if nodes.isWord() && declares {
		return atLine(nodes.line, errors.New("the vertices must be written out as a list"))
	}
	for _, node := range nodes.items {
		id, _ := node.get("id", "name")
		if !node.isDictionary() {
			id = node
		}
		p.vertex(id.name())
	}
	known := len(p.Names)
	if err := p.value(edges); err != nil || !declares || len(p.Names) == known {
		return err
	}
	return undeclared(p.Names[known], known)
}

// neighbors reads {1: [2, 3]}, {1: {2: {"weight": 5}}}, and for a multigraph {1: {2: {0: {}, 1: {}}}}.
func (p *printout) neighbors(t term) error {
	for _, item := range t.items {
		p.vertex(item.items[0].name())
	}
	owners := len(p.Names)
	for _, item := range t.items {
		from, list := item.items[0].name(), item.items[1]
		if !list.isList() {
			return atLine(item.line, fmt.Errorf("the neighbors of %s are no list", textfile.Quote(from)))
		}
		for _, to := range list.items {
			if err := p.neighbor(from, to); err != nil {
				return atLine(to.line, err)
			}
		}
	}
	if err := p.checkNeighbors(owners); err != nil {
		return err
	}
	return p.mergeDirections()
}

func (p *printout) neighbor(from string, to term) error {
	if to.link != colon {
		return p.join(from, to.name(), "")
	}
	data := to.items[1]
	if !data.isDictionary() || len(data.items) == 0 || !data.items[0].items[1].isDictionary() {
		return p.join(from, to.items[0].name(), p.weightIn(data))
	}
	var err error
	for _, keyed := range data.items {
		if keyed.link == colon {
			err = cmp.Or(err, p.join(from, to.items[0].name(), weightAttribute(keyed.items[1])))
		}
	}
	return err
}
