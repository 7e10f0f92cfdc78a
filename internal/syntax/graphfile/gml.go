package graphfile

import (
	"cmp"
	"errors"
	"strings"
)

// A gmlItem is a key with a value, or with a list of further items.
type gmlItem struct {
	key, value string
	items      []gmlItem
}

var (
	gmlWord    = pattern(`"[^"]*"|#.*|[\[\]]|[^\s\[\]]+`)
	errGMLEnds = errors.New("the GML is damaged or truncated: its keys, values and brackets do not pair up")
)

// gmlItems reads up to the bracket that closes a list, or at the depth 0 to the end.
func gmlItems(words []string, depth int) (items []gmlItem, rest []string, err error) {
	if err := checkDepth(depth); err != nil {
		return nil, nil, err
	}
	for len(words) > 1 && words[0] != "]" && words[0] != "[" && words[1] != "]" {
		item := gmlItem{key: words[0], value: strings.Trim(words[1], `"`)}
		opens := words[1] == "["
		words = words[2:]
		if opens {
			if item.items, words, err = gmlItems(words, depth+1); err != nil {
				return nil, nil, err
			}
		}
		items = append(items, item)
	}
	switch {
	case depth == 0 && len(words) == 0:
		return items, nil, nil
	case depth > 0 && len(words) > 0 && words[0] == "]":
		return items, words[1:], nil
	}
	return nil, nil, errGMLEnds
}

func (g gmlItem) all(key string) (found []gmlItem) {
	for _, item := range g.items {
		if item.key == key {
			found = append(found, item)
		}
	}
	return found
}

func (g gmlItem) get(key string) string {
	if found := g.all(key); found != nil {
		return found[0].value
	}
	return ""
}

// readGML names a vertex by its id, unless all have different labels.
func readGML(text string) (*Graph, error) {
	var words []string
	for _, word := range gmlWord().FindAllString(text, -1) {
		if word[0] != '#' {
			words = append(words, word)
		}
	}
	items, _, err := gmlItems(words, 0)
	if err != nil {
		return nil, err
	}
	graphs := gmlItem{items: items}.all("graph")
	switch {
	case len(graphs) == 0:
		return nil, errGMLEnds
	case len(graphs) > 1:
		return nil, errSeveral
	case graphs[0].get("directed") == "1":
		return nil, errDirected
	}
	g := newGraph("GML")
	var labels []string
	for _, node := range graphs[0].all("node") {
		g.vertex(node.get("id"))
		labels = append(labels, cmp.Or(node.get("label"), node.get("id")))
	}
	for _, edge := range graphs[0].all("edge") {
		if err := g.joinKnown(edge.get("source"), edge.get("target"), edge.get("weight")); err != nil {
			return nil, err
		}
	}
	g.relabel(labels)
	return g, nil
}
