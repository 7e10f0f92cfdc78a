package graphfile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// A Layout says what a table holds. The zero value leaves that to its content.
type Layout string

// The layouts.
const (
	EdgeList  Layout = "edges"
	Adjacency Layout = "adjacency"
	Laplacian Layout = "laplacian"
)

// Layouts lists their names.
func Layouts() []string { return []string{string(EdgeList), string(Adjacency), string(Laplacian)} }

// bytesPerCharacter is the memory that a text takes while it is cut into terms or cells.
const bytesPerCharacter = 64

// Read reads a graph and detects its format from the content. An error names the cause, and the line if there is one.
func Read(ctx context.Context, in io.Reader, layout Layout) (*Graph, error) {
	if layout != "" && !slices.Contains(Layouts(), string(layout)) {
		return nil, fmt.Errorf("the notation %s of a graph is not one of %s",
			textfile.Quote(string(layout)), strings.Join(Layouts(), ", "))
	}
	data, err := textfile.ReadBytes(ctx, in)
	if err != nil {
		return nil, err
	}
	g, err := read(ctx, data, layout)
	switch {
	case err != nil:
		return nil, err
	case len(g.Names) == 0:
		return nil, errors.New("the graph has no vertex")
	case g.Layout == EdgeList && slices.ContainsFunc(g.Edges, isWeighted):
		g.note("the edges have weights, and the weight k counts as k edges")
	}
	return g, work.AtMost(len(g.Names), maxVertices, "the number of vertices", smaller)
}

func isWeighted(e Edge) bool {
	k, _ := e.copies()
	return k != 1
}

func read(ctx context.Context, data []byte, layout Layout) (*Graph, error) {
	text, err := textfile.Decode(data)
	if err != nil { // The reader of matrices knows a binary format, and else gives the same error.
		return readMatrix(ctx, data, layout)
	}
	if strings.Contains(text, "```") {
		text = fence().ReplaceAllString(text, "")
	}
	if strings.TrimSpace(text) == "" {
		return nil, errors.New("the file is empty")
	}
	if layout == Adjacency || layout == Laplacian {
		return readMatrix(ctx, asNumbers(text), layout)
	}
	parse := markedFormat(text)
	if parse == nil && layout == "" {
		return readMatrixOrList(ctx, text)
	}
	if parse == nil {
		return readList(ctx, text, layout)
	}
	if err := reserve(ctx, text); err != nil {
		return nil, err
	}
	return parse(text)
}

// fence finds the lines that Markdown puts round a paste.
var fence = pattern("(?m)^ *```[a-z0-9]{0,12} *$")

func reserve(ctx context.Context, text string) error {
	return work.Reserve(ctx, bytesPerCharacter*float64(len(text)), "reading this graph", smaller)
}

const comments = `(?:\s|#.*|//.*|/\*(?s:.*?)\*/)*`

var (
	xmlMark = pattern(`\A\s*<(?:\?xml|!--|!DOCTYPE|graphml|gexf|graph\b)`)
	dotMark = pattern(`\A` + comments + `(?i:strict\s+)?(?i:di)?(?i:graph)(?:\s+(?:"[^"]*"|[\pL\w.]+))?\s*\{`)
	gmlMark = pattern(`\A(?:\s|#.*|(?:Creator|Version)\s.*)*graph\s*\[\s*(?:\]|#|\w+\s)`)
	// The first line that is no comment.
	dimacsMark = pattern(`\A(?:\s|[c#%].*\n)*p[ \t]+[a-zA-Z]+[ \t]+\d+[ \t]+\d+\s*(?:\n|\z)`)
	pajekMark  = pattern(`(?i)\A(?:\s|[%#].*|\*network.*)*\*vertices\s`)
)

// markedFormat returns the reader of a format that the text bears the mark of, or nil.
func markedFormat(text string) func(string) (*Graph, error) {
	switch {
	case xmlMark().MatchString(text):
		return readXML
	case dotMark().MatchString(text):
		return readDOT
	case gmlMark().MatchString(text):
		return readGML
	case dimacsMark().MatchString(text):
		return readDIMACS
	case pajekMark().MatchString(text):
		return readPajek
	case isGraph6(text):
		return readGraph6
	}
	return nil
}

// readList reads a printed value, or else lines.
func readList(ctx context.Context, text string, layout Layout) (*Graph, error) {
	if err := reserve(ctx, text); err != nil {
		return nil, err
	}
	if layout == "" && directedComment().MatchString(text) {
		return nil, fmt.Errorf("by its first comment, %w, or use --notation edges to ignore them", errDirected)
	}
	if margins().MatchString(text[:min(len(text), 1000)]) {
		text = margins().ReplaceAllString(text, "")
	}
	if rows := flatRows.Groups(text); rows != nil {
		return readRows(strings.NewReplacer(";\n", "\n", ";", "\n").Replace(rows[0]), layout)
	}
	value := strings.TrimSpace(withoutLead(text))
	if tupleLines().MatchString(value) {
		if g, err := readRows(text, layout); err == nil && g.Form == neighborsForm {
			return g, nil
		}
	}
	if isPrinted(value) {
		return readPrinted(text, layout)
	}
	g, err := readRows(text, layout)
	if err == nil && tupleRows().MatchString(value) && len(g.Names) == 2*len(g.Edges) && !strings.Contains(value, "{") {
		g.note("%s is read as a vertex: if it is an edge, put the whole list in square brackets", textfile.Quote(g.Names[0]))
	}
	return g, err
}

var (
	// margins finds what R, igraph and nauty's showg print round the edges.
	margins = pattern(`(?m)^ *(?:(?:\[,\d+\] *)+$|\[\d+,?\] |IGRAPH .*|\+ .*|Graph \d+, order \d+\.)`)
	// flatRows finds the rows of MATLAB, Julia and PARI.
	flatRows = pattern(`\A\s*(?:\w+ *= *)?\[([^\[\](){}<>:-]*[;\n][^\[\](){}<>:-]*)\];?\s*\z`)
)

// directedComment finds those of the collections SNAP and KONECT.
var directedComment = pattern(`\A\s*(?:#\s*Directed graph|%\s*asym\b)`)

// A shapeError tells that a text has not even the shape of a list, so that it may be a damaged matrix.
type shapeError struct{ error }

func (e shapeError) Unwrap() error { return e.error }

// widestList is the number of columns up to which a square table may as well be a list of edges.
const widestList = 3

// readMatrixOrList takes a square table for a matrix, unless it is marked as a list.
func readMatrixOrList(ctx context.Context, text string) (*Graph, error) {
	m, errMatrix := parseMatrix(ctx, bytes.NewReader(asNumbers(text)))
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if errMatrix == nil && m.symmetric && m.Dimension > widestList {
		return m.graph("")
	}
	list, errList := readList(ctx, text, "")
	_, shapeless := errors.AsType[shapeError](errList)
	switch {
	case errMatrix != nil && (shapeless || errList != nil && errors.Is(errMatrix, run.ErrLimit)):
		return nil, eitherError(errMatrix, errList)
	case errMatrix != nil:
		return list, errList
	case errList == nil && list.outweighs(m, text), errList != nil && m.symbolic && !m.symmetric && !shapeless:
		return list, errList
	case errors.Is(errList, errDirected):
		return nil, errList
	}
	if errList == nil && m.Dimension == 2 && !m.symmetric && !m.hollow && strings.ContainsAny(text, "23456789") {
		list.note("as a matrix it would be directed, so it is read as two edges, as with --notation edges")
		return list, nil
	}
	g, err := m.graph("")
	switch {
	case errList != nil:
	case err != nil:
		return nil, fmt.Errorf("%w; if this is a list of edges, say so with --notation edges", err)
	case !m.hollow && g.Layout == Adjacency:
		g.note("a square table is read as an adjacency matrix: if it is a list of edges, say so with --notation edges")
	}
	return g, err
}

// outweighs reports whether a text that is both this list and a matrix is meant as the list.
// A header, names, and tuples in a list speak for that unless the matrix is that of a graph without loops.
func (g *Graph) outweighs(m *square, text string) bool {
	if m.symmetric && m.hollow {
		return g.marked
	}
	return g.marked || g.headed || m.symbolic || tuples().MatchString(text)
}

var tuples = pattern(`\[\s*\(`)

func eitherError(errMatrix, errList error) error {
	if errors.Is(errList, run.ErrLimit) {
		return errList
	}
	if errors.Is(errMatrix, run.ErrLimit) {
		return errMatrix
	}
	return fmt.Errorf("this is neither an adjacency matrix (%w) nor a list of edges (%w)", errMatrix, errList)
}
