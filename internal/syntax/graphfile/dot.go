package graphfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/exact-webs/exact/internal/work"
)

// A dotGraph collects the statements of DOT.
type dotGraph struct {
	*Graph
	// pairs counts the edges that the statements stand for.
	pairs int
}

var dotStrings = pattern(`"(?:[^"\\]|\\(?s:.))*"|//.*|/\*(?s:.*?)\*/|(?m:^\s*#.*)`)

func readDOT(text string) (*Graph, error) {
	depth := 0 // The parser checks its tree by recursion.
	for _, c := range []byte(dotStrings().ReplaceAllString(text, "")) {
		switch c {
		case '{':
			depth++
		case '}':
			depth--
		}
		if err := checkDepth(depth); err != nil {
			return nil, err
		}
	}
	err := work.AtMost(strings.Count(text, "--")+strings.Count(text, "->"), maxVertices, "the number of edges in DOT",
		"save the graph as a list of edges")
	if err != nil {
		return nil, err
	}
	file, err := dot.ParseString(text + "\n")
	switch {
	case err != nil && strings.Contains(err.Error(), "contains directed edge"):
		return nil, errDirected
	case err != nil:
		return nil, fmt.Errorf("the DOT is damaged or truncated: %.200s", strings.Join(strings.Fields(err.Error()), " "))
	case len(file.Graphs) > 1:
		return nil, errSeveral
	case file.Graphs[0].Directed:
		return nil, errDirected
	}
	d := &dotGraph{Graph: newGraph("DOT")}
	_, err = d.statements(file.Graphs[0].Stmts, "")
	if file.Graphs[0].Strict {
		d.dropRepeats()
	}
	return d.Graph, err
}

// statements returns the vertices that they name. An edge has the given weight, unless they say otherwise.
func (d *dotGraph) statements(list []ast.Stmt, weight string) (named []int, err error) {
	for _, s := range list {
		var more []int
		switch s := s.(type) {
		case *ast.NodeStmt:
			more, err = d.vertices(s.Node, weight)
		case *ast.Subgraph:
			more, err = d.vertices(s, weight)
		case *ast.EdgeStmt:
			more, err = d.chain(s, weight)
		case *ast.AttrStmt:
			if s.Kind == ast.EdgeKind {
				weight = cmp.Or(dotWeight(s.Attrs), weight)
			}
		}
		if err != nil {
			return nil, err
		}
		named = append(named, more...)
	}
	slices.Sort(named)
	return slices.Compact(named), nil
}

func (d *dotGraph) vertices(v ast.Vertex, weight string) ([]int, error) {
	if group, ok := v.(*ast.Subgraph); ok {
		return d.statements(group.Stmts, weight)
	}
	return []int{d.vertex(dotText(v.(*ast.Node).ID))}, nil
}

// chain adds a -- b -- {c d}, which joins every vertex of a link to every vertex of the next.
func (d *dotGraph) chain(s *ast.EdgeStmt, weight string) (named []int, err error) {
	from, err := d.vertices(s.From, weight)
	if err != nil {
		return nil, err
	}
	named = slices.Clone(from)
	for link := s.To; link != nil; link = link.To {
		to, err := d.vertices(link.Vertex, weight)
		if err == nil {
			err = d.joinAll(from, to, cmp.Or(dotWeight(s.Attrs), weight))
		}
		if err != nil {
			return nil, err
		}
		named, from = append(named, to...), to
	}
	return named, nil
}

func (d *dotGraph) joinAll(from, to []int, weight string) error {
	d.pairs += len(from) * len(to)
	if err := work.AtMost(d.pairs, maxEdges, "the number of edges so far", smaller); err != nil {
		return err
	}
	for _, u := range from {
		for _, v := range to {
			if err := d.join(d.Names[u], d.Names[v], weight); err != nil {
				return err
			}
		}
	}
	return nil
}

func dotWeight(attributes []*ast.Attr) (weight string) {
	for _, a := range attributes {
		if dotText(a.Key) == "weight" {
			weight = dotText(a.Val)
		}
	}
	return weight
}

// dotText removes the quotes of an ID, since "a" and a are the same.
func dotText(id string) string {
	if len(id) < 2 || id[0] != '"' {
		return id
	}
	return strings.ReplaceAll(id[1:len(id)-1], `\"`, `"`)
}
