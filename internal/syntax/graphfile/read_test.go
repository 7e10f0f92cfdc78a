package graphfile

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// sketch lists the edges by the names of their ends, and then the vertices without any.
func sketch(g *Graph) string {
	var edges, alone []string
	used := map[int]bool{}
	for _, e := range g.Edges {
		u, v := g.Names[e.U], g.Names[e.V]
		text := min(u, v) + "-" + max(u, v)
		if isWeighted(e) {
			text += "*" + e.Weight.RatString()
		}
		edges, used[e.U], used[e.V] = append(edges, text), true, true
	}
	for v, name := range g.Names {
		if !used[v] {
			alone = append(alone, name)
		}
	}
	slices.Sort(edges)
	return strings.Join(append(edges, alone...), " ")
}

const (
	paw     = "1-2 1-3 2-3 3-4"
	letters = "a-b a-c b-c c-d"
)

// The texts, with the graph that each holds and a word of its notes, if it has any.
var readable = []struct{ text, graph, note string }{
	{"1 2\n2 3\n3 1\n3 4\n", paw, ""},
	{"\ufeff1\t2\r\n2\t3\r\n\r\n3\t1\r\n3\t4", paw, ""},
	{"# a paw\n1,2\n2,3 # the base\n3,1\n3,4\n,\n", paw, ""},
	{"1.000e+00 2.000e+00\n2.0 3.0\n3 1\n3 4\n", paw, ""},
	{"Source;Target\n1;2\n2;3\n3;1\n3;4\n", paw, ""},
	{"My graph of four\nu v\n1 2\n2 3\n3 1\n3 4\n", paw, "title"},
	{",0,1\n0,1,2\n1,2,3\n2,3,1\n3,3,4\n", paw, "header"},
	{",source,target\n0,1,2\n1,2,3\n2,3,1\n3,3,4\n", paw, ""},
	{"\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n\"3\" \"c\" \"a\"\n\"4\" \"c\" \"d\"\n", letters, "numbers of the rows"},
	{"  source target\n3  1  2\n7  2  3\n8  3  1\n12  3  4\n", paw, "numbers of the rows"},
	{"\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 1\n\"4\" 3 4\n", paw, "numbers of the rows"},
	{"\"\",\"V1\",\"V2\"\n1,a,b\n2,b,c\n3,c,a\n4,c,d\n", letters, "header"},
	{"0,1\na,b\nb,c\nc,a\nc,d\n", letters, "header"},
	{",0,1\n0,a,b\n1,b,c\n2,c,a\n3,c,d\n", letters, "header"},
	{"0 1\n1 a\n1 b\n", "0-1 1-a 1-b", ""},
	{"0 1\n1 a\n", "0-1 1-a", ""},
	{"City A,City B\na,b\nb,c\nc,a\nc,d\n", letters, "header"},
	{"atom1 atom2\natom3 atom4\n", "atom1-atom2 atom3-atom4", ""},
	{"edge,a,b\n1,1,2\n2,2,3\n3,3,1\n4,3,4\n", paw, "header"},
	{"a b\nb c\nu v\nc a\nc d\n", letters + " u-v", ""},
	{"Source\tTarget\tLabel\tWeight\na\tb\t\t2\nb\tc\tx\t3\n", "a-b*2 b-c*3", "Label"},
	{"label\tfrom\tto\tyear\n\ta\tb\t1990\nx\tb\tc\t\n", "a-b b-c", "year"},
	{"source\ttarget\na\t\tb\n\tb\t\tc\n", "a-b b-c", ""},
	{"```text\n1 2\n2 3\n3 1\n3 4\n```\n", paw, ""},
	{"```dot\r\ngraph { a -- b }\r\n```", "a-b", ""},
	{"1 2#one\n2 3 #two\n3 1\n3 4\n", paw, ""},
	{"// u -- v\n1 2\n2 3\n3 1\n3 4\n", paw, ""},
	{"3 2\n1 2\n2 1\n2 3\n3 2\n", "1-2 2-3", "taken once"},
	{"e1: a b\ne2: b c\n", "a-e1 b-e1 b-e2 c-e2", "labels an edge"},
	{"(1,2), (2,3)\n(3,1), (3,4)\n", "(1,2)-(2,3) (3,1)-(3,4)", "square brackets"},
	{"(0, 0) (1, 0) (0, 1)\n(0, 1)\n(1, 0)\n", "(0, 0)-(0, 1) (0, 0)-(1, 0)", ""},
	{"(1, 2) (1, 3)\n(2, 3)\n(3, 4)\n", paw, ""},
	{"nx.Graph([(1, 2), (2, 3), (3, 1), (3, 4), (2, 1)])", paw, ""},
	{"Graph[{Labeled[1, \"a\"], 2, 3}, {1 <-> 2, Style[2 <-> 3, Red]}]", "1-2 2-3", ""},
	{"Source,Target,Type,Id,Weight\na,b,Undirected,0,1\nb,c,Undirected,1,2.0\n", "a-b b-c*2", "Id"},
	{"source,target\n1,2\n2,3\n", "1-2 2-3", ""},
	{"source,target\n0,1\n1,0\n", "0-1 0-1", ""},
	{"a b\nb c\n", "a-b b-c", ""},
	{"a b\n", "a-b", ""},
	{"1 2\n", "1-2", ""},
	{"s 1\n1 2\n2 t\n", "1-2 1-s 2-t", ""},
	{"s 1\n1 2\n2 3\n", "1-2 1-s 2-3", ""},
	{"start a\na end\nstart end\n", "a-end a-start end-start", ""},
	{"one two\na b\nb c\n", "a-b b-c one-two", "header"},
	{"New York,\"Paris, TX\"\nNew York,Saint-Lô\nO'Hare,Saint-Lô\n", "New York-Paris, TX New York-Saint-Lô O'Hare-Saint-Lô", ""},
	{"a-1 a-2\na-2 a-3\na-3 a-1\n", "a-1-a-2 a-1-a-3 a-2-a-3", ""},
	{"Lô a\nLo\u0302 b\n", "Lô-a Lô-b", ""},
	{"Ann Bob\nBob ann\n", "Ann-Bob Bob-ann", "two vertices"},
	{"1,2\n#N/A,2\n2,3\n", "#N/A-2 1-2 2-3", "whole numbers"},
	{"a b\nb b\nb a\nz\n", "a-b a-b b-b z", "one name"},
	{"1 2\n2 1\n2 3\n3 2\n", "1-2 1-2 2-3 2-3", "both directions"},
	{"1 2 1/2\n2 3 0.25\n", "1-2*1/2 2-3*1/4", "weights"},
	{"4 4\n1 2\n2 3\n3 1\n3 4\n", paw, "size"},
	{"5\n4\n1 2\n2 3\n3 1\n3 4\n", paw + " 5", "size"},
	{"3\n0 1\n0 1\n1 1\n", "0-1 0-1 1-1 2", "size"},
	{"3 2\n1 2 5\n2 3 1\n", "1-2*5 2-3", "size"},
	{"1 2\n1 3\n", "1-2 1-3", "two edges"},
	{"% a paw\n4 4\n2 3\n1 3\n1 2 4\n3\n", paw, "METIS"},
	{"4 4\n2 4\n1 3\n2 4\n1 3\n", "1-2 1-4 2-3 3-4", "METIS"},
	{"4 4\n% a square\n2 4\n1 3\n\n2 4\n1 3\n", "1-2 1-4 2-3 3-4", "METIS"},
	{"4 6 000\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n", "1-2 1-3 1-4 2-3 2-4 3-4", "METIS"},
	{"5 2\n3\n\n1 4\n3\n\n", "1-3 3-4 2 5", "METIS"},
	{"0 1\n1 2\n0 0\n", "0-0 0-1 1-2", ""},
	{"a,b\n1,2\n2,3\n", "1-2 2-3", "header"},
	{"u,v\na,b\nb,c\n", "a-b b-c", "header"},
	{"| from | to |\n|---|:---:|\n| a | b |\n| b | c |\n", "a-b b-c", ""},
	{"e 1 2\ne 2 3\ne 3 1\ne 3 4\n", paw, ""},
	{"1 Ann\n2 Bob\n3 Cy\n#\n1 2\n", "1-2 3", ""},
	{"1 2\n2 3\n#\n1 2\n", "1-2 1-2 2-3", ""},

	// NetworkX, Sage and the like.
	{"1 2 {}\n2 3 {'weight': 3, 'color': 'dark red'}\n", "1-2 2-3*3", "weights"},
	{"(0, 0) (1, 0) {}\n(0, 0) (0, 1) {}\n", "(0, 0)-(0, 1) (0, 0)-(1, 0)", ""},
	{"#-c\n# GMT\n# \n1 2 3\n2 3\n3 4\n4\n", paw, ""},
	{"1 2 3\n2 1 3\n3 1 2 4\n4 3\n", paw, ""},
	{"1: 2 3\n2: 1, 3\n3: 1 2 4\n4: 3\n", paw, ""},
	{"[(1, 2), (2, 3)]", "1-2 2-3", ""},
	{"(1, 2)\n(2, 3)\n(3, 1)\n(3, 4)\n", paw, ""},
	{"[[1 2]\n [2 3]\n [3 1]\n [3 4]]", paw, ""},
	{">>> G.edges\nEdgeView([('a', 'b'), ('a', 'c'), ('b', 'c'), ('c', 'd')])", letters, ""},
	{"edges = [(np.int64(1), np.int64(2)), (1, -3)];", "-3-1 1-2", ""},
	{"[((0, 0), (1, 0)), ((0,0), (0,1))]", "(0,0)-(0,1) (0,0)-(1,0)", ""},
	{"[(0, 1, 0), (0, 1, 1), (1, 2, 0)]", "0-1 0-1 1-2", ""},
	{"MultiEdgeView([(0, 1, 5), (0, 1, 7)])", "0-1 0-1", ""},
	{"[(0, 1, {'weight': 2}), (1, 2, {})]", "0-1*2 1-2", "weights"},
	{"[(0, 1, None), (0, 2, None), (1, 2, None)]", "0-1 0-2 1-2", ""},
	{"{1: [2, 3], 2: [1, 3], 3: [1, 2, 4], 4: [3], 5: []}", paw + " 5", ""},
	{"G = Graph({1: [2, 3], 2: [3], 3: [4]})", paw, ""},
	{"Graph([[1, 2, 3], [(1, 2)]])", "1-2 3", ""},
	{"{0: {1: {0: {}, 1: {}}}, 1: {0: {0: {}, 1: {}}}}", "0-1 0-1", ""},
	{`{"directed": false, "graph": {}, "nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "links": [{"source": 1, "target": 2}]}`, "1-2 3", ""},
	{"Graph({{1, 2}, {2, 3}, {3, 1}, {3, 4}})", paw, ""},
	{"1-2, 2-3, 3-1, 3-4", paw, ""},
	{"a-b\nb-c\nc-a\nc-d\n", letters, ""},
	{"a -- b -- c -- a\nc -- d\n", letters, ""},
	{"E = [1 2; 2 3; 3 1; 3 4];", paw, ""},
	{"     [,1] [,2]\n[1,]    1    2\n[2,]    2    3\n[3,]    3    1\n[4,]    3    4\n", paw, ""},
	{"+ 4/4 edges from 1a2b:\n[1] 1--2 1--3 2--3\n[4] 3--4\n", paw, ""},
	{"Graph 1, order 3.\n  0 : 1;\n  1 : 0;\n  2 : ;\n", "0-1 2", ""},
	{"[[2, 3], [1, 3], [1, 2, 4], [3]]", paw, "neighbors"},
	{"1 2 3\n0 2 3\n0 1 3\n0 1 2\n", "0-1 0-2 0-3 1-2 1-3 2-3", "neighbors"},

	// Mathematica.
	{"Out[3]= {1 <-> 2, 2 <-> 3, 3 \\[UndirectedEdge] 1,\n 3 \uf3d4 4}", paw, ""},
	{"g = Graph[{a, b, c}, {UndirectedEdge[a, b]}, VertexLabels -> \"Name\"];", "a-b c", ""},
	{"Graph[{a, b, c, d}, {Null, {{1, 2}, {2, 3}, {3, 1}, {3, 4}}}, {GraphLayout -> {\"Dimension\" -> 2}}]", letters, ""},
	{"Graph[Range[3], {1 <-> 2}, EdgeWeight -> {5}]", "1-2*5 3", "weights"},
	{"Graph[{1 -> 2}, DirectedEdges -> False]", "1-2", ""},
	{"{{1, 1} <-> {1, 2}}", "{1,1}-{1,2}", ""},

	// Formats with a mark.
	{"c a paw\np edge 5 4\ne 1 2\ne 2 3\ne 3 1\ne 3 4\n", paw + " 5", ""},
	{"p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "1-2 2-3", "taken once"},
	{"p tw 2 1\n1 2\n", "1-2", ""},
	{"*Vertices 2\n1 \"a b\" 0.0 0.0\n2 c\n*Arcs\n*Edges\n1 2 1.0\n", "a b-c", ""},
	{"DQc\n", "1-3 1-5 2-4 4-5", ""}, // The examples of formats.txt.
	{">>sparse6<<:Fa@x^\n", "1-2 1-3 2-3 6-7 4 5", ""},
	{`b'>>graph6<<DQc\n'`, "1-3 1-5 2-4 4-5", ""},
	{"@", "1", ""},
	{"// a paw\ngraph G { a -- {b \"c\"}; b -- c -- d [color=red]; node [shape=box] }", letters, ""},
	{"strict graph { a -- b; b -- a; z; { edge [weight=2]; b -- c } c -- d }", "a-b b-c*2 c-d z", "weights"},
	{"graph [\n node [ id 0 label \"a\" ]\n node [ id 1 label \"b\" ]\n edge [ source 0 target 1 ]\n]", "a-b", ""},
	{`<?xml version="1.0" encoding="UTF-16"?><graphml><key id="d0" for="edge" attr.name="weight"><default>2</default></key>
		<graph edgedefault="undirected"><edge source="a" target="b"><data key="d0">3</data></edge>
		<node id="a"/><node id="b"/><node id="c"/><edge source="b" target="b"/></graph></graphml>`, "a-b*3 b-b*2 c", "weights"},
	{`<gexf><graph><nodes><node id="a"/><node id="b"/></nodes><edges><edge source="a" target="b"/></edges></graph></gexf>`, "a-b", ""},

	// Matrices.
	{"0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", paw, ""},
	{"3\n0 1 1\n1 0 1\n1 1 0\n", "1-2 1-3 2-3", ""},
	{"0110\n1010\n1101\n0010\n", paw, ""},
	{"[[False  True]\n [ True False]]", "1-2", ""},
	{"0 1\n1 0\n", "1-2", ""},
	{"[(0, 1, 1), (1, 0, 2), (1, 2, 0)]", "1-2 1-3 2-3*2", ""},
	{"1 2\n2 3\n", "1-1 1-2*2 2-2*3", "--notation edges"},
	{"2 -1 -1 0\n-1 2 -1 0\n-1 -1 3 -1\n0 0 -1 1\n", paw, "Laplacian"},
	{"2 -1 -1\n-1 2 -1\n-1 -1 3\n", paw, "Laplacian"},
	{"0 1 -1\n1 0 -1\n-1 -1 2\n", "1-2 1-3*-1 2-3*-1 3-3*2", "--notation laplacian"},
	{"0 1 2 3\n1 0 1 0\n2 1 0 0\n3 0 0 0\n", "1-2 1-3*2 1-4*3 2-3", "labels"},
	{"%%MatrixMarket matrix coordinate pattern symmetric\n4 4 4\n2 1\n3 1\n3 2\n4 3\n", paw, ""},
	{"%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 3\n", "1-2 3-3", ""},
}

func TestEachFormGivesItsGraph(t *testing.T) {
	for _, c := range readable {
		g, err := Read(t.Context(), strings.NewReader(c.text), "")
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
			continue
		}
		notes := strings.Join(g.Notes, "; ")
		if sketch(g) != c.graph || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%q is %s with the notes %q, want %s and %q", c.text, sketch(g), notes, c.graph, c.note)
		}
	}
}

func TestALayoutSettlesTheReading(t *testing.T) {
	for _, c := range []struct {
		text   string
		layout Layout
		graph  string
	}{
		{"1 2\n2 3\n", EdgeList, "1-2 2-3"},
		{"[[0, 1], [1, 0]]", EdgeList, "0-1 0-1"},
		{"3 2\n1 2\n1 3\n", EdgeList, "1-2 1-3 2-3"},
		{"1 2 5\n2 3\n", EdgeList, "1-2*5 2-3"},
		{"1 -1\n-1 1\n", Adjacency, "1-1 1-2*-1 2-2"},
		{"3\n", Laplacian, "1-2*3"},
	} {
		g, err := Read(t.Context(), strings.NewReader(c.text), c.layout)
		if err != nil || sketch(g) != c.graph {
			t.Errorf("%q as %s: %+v, %v", c.text, c.layout, g, err)
		}
	}
}

var deep = strings.Repeat("{", 5000)

var refused = map[string]string{
	"1 2\n2 3\n3 1\n0 0\n":            "marks the end",
	"0 1 5\n1 2 7\n2 0 1\n-1 -1 -1\n": "marks the end",
	"3 3\n1 2\n2 3\n3 1\n-1 -1\n":     "marks the end",
	"":                                "empty",
	"# nothing\n":                     "only comments",
	"source,target\n":                 "no vertex",
	"''\n":                            "no name",
	"[]":                              "no vertex",
	"digraph { a -> b }":              "directed",
	"graph { a -> b }":                "directed",
	"&DI?AO?":                         "directed",
	"{1 -> 2, 2 -> 3}":                "directed",
	"a -> b\nb -> c\n":                "directed",
	"OutEdgeView([(1, 2)])":           "directed",
	"nx.DiGraph([(1, 2)])":            "directed",
	"p sp 2 1\na 1 2 5\n":             "directed",
	"graph [ directed 1 ]":            "directed",
	"*Vertices 2\n*Arcs\n1 2\n":       "directed",
	"0 1 0\n0 0 1\n1 0 0\n":           "directed",
	"# Directed graph\n1 2\n":         "directed",
	"from,to,type\na,b,Directed\n":    "directed",
	"Graph[{1, 2}, {{{1, 2}}, Null}]": "directed",
	`<graphml><graph edgedefault="directed"><edge source="a" target="b"/></graph></graphml>`: "directed",
	`<graphml><graph><node id="a"/><edge source="a" target="b"/></graph></graphml>`:          "not among",
	`<graphml><graph><node id="a"/>`:          "truncated",
	"p edge 3 3\ne 1 2\n":                     "truncated",
	"p edge 3 1\ne 0 2\n":                     "not among",
	"graph { a -- ":                           "truncated",
	"[(1, 2), (2, 3), (3,":                    "too early",
	"[(1, 2), ..., (3, 4)]":                   "cut short",
	"DQ":                                      "graph6",
	"DQc\nDQc\n":                              "more than one",
	"[[0, 1, 2], [1, 2, 0]]":                  "--notation edges",
	"1 2 1\n2 3 1\n3 1 1\n":                   "--notation edges",
	"3 2\n1 2\n1 3\n":                         "ambiguous",
	"0 1 1\n1 0 1\n":                          "not square",
	"0 1 1\n1 0\n1 1 0\n":                     "ragged",
	"[0, a; a, 0]":                            "must be rational",
	"0 a\na 0\n":                              "must be rational",
	"{1: [(2, 5)], 2: [(1, 5)]}":              "holds a weight",
	"1: 2(5) 3(1)\n2: 3(1)\n":                 "holds a weight",
	"1: 2 3\n2: 1\n3: 1\n\n1: 2\n2: 1\n":      "more than one",
	"0 1\n1 {}\n1 1\n2 {}\n2 0\n":             "multiline",
	"{Property[1 <-> 2, EdgeWeight -> 3]}":    "no edge",
	"from,to,weight\na,b,2\nTotal,,2\n":       "second end",
	"from,to\na,\"b\nc\"\n":                   "not closed",
	"a b red\n":                               "weight",
	"Graph with 4 nodes and 5 edges":          "print its edges",
	"p edge 99999999999 0\n":                  "limit",
	":~~~~~~~~":                               "limit",
	"1 2 1e999999999\n":                       "",
	"graph " + deep:                           "nesting",
	"Graph[" + deep:                           "nesting",
	"graph [" + strings.Repeat(" a [", 5000):  "nesting",
	"<graphml>" + strings.Repeat("<a>", 5000): "nesting",
}

func TestWhatIsNoGraphIsRefusedWithTheCause(t *testing.T) {
	for text, cause := range refused {
		if g, err := Read(t.Context(), strings.NewReader(text), ""); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.80q gives %+v and %v, want %q", text, g, err, cause)
		}
	}
}

func TestAWeightIsANumberOfEdges(t *testing.T) {
	for text, want := range map[string]string{
		"b a 2\nb b 1\na c 0\nc a 1\n": "[[0 0] [0 1] [0 1] [1 2]] <nil> a list of edges: 3 vertices and 4 edges, with 1 parallel edge and 1 loop",
		"a b 1/2\n":                    "no number of edges",
		"a b -1\n":                     "2 vertices and 1 weighted edge, with no parallel edges and no loops",
		"a b 1e30\n":                   "limit",
	} {
		g, err := Read(t.Context(), strings.NewReader(text), "")
		if err != nil {
			t.Fatal(err)
		}
		pairs, err := g.Pairs()
		if got := fmt.Sprint(pairs, " ", err, " ", g.Summary()); !strings.Contains(got, want) {
			t.Errorf("%q gives %s", text, got)
		}
	}
}

// Whatever is read is a graph, and the same one after it is written as DIMACS.
func FuzzRead(f *testing.F) {
	for _, c := range readable {
		f.Add(c.text, false)
	}
	for text := range refused {
		f.Add(text[:min(len(text), 200)], true)
	}
	f.Fuzz(func(t *testing.T, text string, asList bool) {
		g, err := Read(t.Context(), strings.NewReader(text), map[bool]Layout{true: EdgeList}[asList])
		if err != nil || len(g.Names) > 1000 || slices.ContainsFunc(g.Edges, isWeighted) {
			return
		}
		pairs, err := g.Pairs()
		if err != nil {
			t.Fatal(err)
		}
		dimacs := fmt.Sprintf("p edge %d %d\n", len(g.Names), len(pairs))
		for _, p := range pairs {
			dimacs += fmt.Sprintf("e %d %d\n", p[0]+1, p[1]+1)
		}
		again, err := Read(t.Context(), strings.NewReader(dimacs), "")
		if err != nil {
			t.Fatalf("%q: %v", dimacs, err)
		}
		if same, _ := again.Pairs(); !slices.Equal(same, pairs) {
			t.Errorf("%v became %v", pairs, same)
		}
	})
}
