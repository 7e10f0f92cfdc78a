package graphfile

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
)

var (
	truth  = pattern(`\b(?:True|TRUE|true|False|FALSE|false)\b`)
	packed = pattern(`\A(?:\s|#.*\n)*((?:[01]{2,}[ \t]*(?:\n\s*|\z))+)\z`)
)

// asNumbers rewrites what only an adjacency matrix holds: a line with its size, truth values,
// and rows of bits without spaces.
func asNumbers(text string) []byte {
	text = withoutSize(text)
	if bits := packed.Groups(text); bits != nil {
		rows := strings.Fields(bits[0])
		if len(rows) == len(rows[0]) {
			return []byte(strings.NewReplacer("0", "0 ", "1", "1 ").Replace(bits[0]))
		}
	}
	if !strings.ContainsAny(text, "tTfF") {
		return []byte(text)
	}
	return truth().ReplaceAllFunc([]byte(text), func(word []byte) []byte {
		if word[0]|' ' == 't' {
			return []byte("1")
		}
		return []byte("0")
	})
}

// withoutSize blanks a first line n, if n rows of n cells or bits follow it.
func withoutSize(text string) string {
	first, rest, _ := strings.Cut(strings.TrimSpace(text), "\n")
	n, err := strconv.Atoi(strings.TrimSpace(first))
	if err != nil || n < 2 || strings.Count(rest, "\n") != n-1 {
		return text
	}
	for line := range strings.Lines(rest) {
		if cells := splitCells(strings.TrimSpace(line), ' '); len(cells) != n && (len(cells) != 1 || len(cells[0]) != n) {
			return text
		}
	}
	return strings.Replace(text, first, "", 1)
}

// A square is a matrix, with what speaks for and against its being that of a graph.
type square struct {
	*matrixfile.Matrix
	// hollow tells that the diagonal is zero.
	symmetric, hollow, symbolic bool
}

func parseMatrix(ctx context.Context, in io.Reader) (*square, error) {
	file, err := matrixfile.Read(ctx, in)
	if err != nil {
		return nil, err
	}
	m := &square{Matrix: file, hollow: true}
	var upper, lower []matrixfile.Entry
	for e := range file.Entries() {
		x, rational := valueOf(e)
		m.symbolic = m.symbolic || !rational
		switch {
		case rational && x.Sign() == 0:
		case e.Row == e.Column:
			m.hollow = false
		case e.Row < e.Column:
			upper = append(upper, e)
		default:
			lower = append(lower, e)
		}
	}
	slices.SortStableFunc(lower, func(a, b matrixfile.Entry) int { return a.Column - b.Column })
	m.symmetric = slices.EqualFunc(upper, lower, func(a, b matrixfile.Entry) bool {
		same := a.Tree == nil && b.Tree == nil && a.Integer == b.Integer || a.Expr().String() == b.Expr().String()
		return same && a.Row == b.Column && a.Column == b.Row
	})
	return m, nil
}

var one = big.NewRat(1, 1)

func valueOf(e matrixfile.Entry) (x *big.Rat, rational bool) {
	if e.Tree == nil && e.Integer == 1 {
		return one, true
	}
	r, rational := e.Expr().(expression.Rational)
	return r.Value, rational
}

func readMatrix(ctx context.Context, data []byte, layout Layout) (*Graph, error) {
	m, err := parseMatrix(ctx, bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return m.graph(layout)
}

func (m *square) graph(layout Layout) (*Graph, error) {
	var entries []Edge
	for e := range m.Entries() {
		x, rational := valueOf(e)
		if !rational {
			return nil, fmt.Errorf("%s, and the weights of a graph must be rational: "+
				"for spanning trees, give any symbol a value with --set", e.Describe())
		}
		if x.Sign() != 0 {
			entries = append(entries, Edge{U: e.Row, V: e.Column, Weight: x})
		}
	}
	g, err := FromMatrix(m.Dimension, entries, layout)
	if err == nil {
		g.Notes = slices.Concat(m.Notes, g.Notes)
	}
	return g, err
}

// FromMatrix returns the graph of an n × n matrix, whose nonzero entries come in order of rows and columns.
// Without a layout it is an adjacency matrix, unless it has the signs and the row sums of a Laplacian.
func FromMatrix(n int, entries []Edge, layout Layout) (*Graph, error) {
	g, err := numbered("an adjacency matrix", 1, n)
	if err != nil {
		return nil, err
	}
	if err := checkSymmetric(entries); err != nil {
		return nil, err
	}
	sums := make([]big.Rat, n)
	if layout == Laplacian || slices.ContainsFunc(entries, func(e Edge) bool { return e.Weight.Sign() < 0 }) {
		for _, e := range entries {
			sums[e.U].Add(&sums[e.U], e.Weight)
		}
	}
	if layout == "" && isLaplacian(entries, sums) {
		layout = Laplacian
		g.note("it has the signs and the row sums of a Laplacian, and is read as one: " +
			"if the entries are negative weights, say so with --notation adjacency")
	}
	if layout == Laplacian {
		g.takeLaplacian(entries, sums)
		return g, nil
	}
	g.Layout = Adjacency
	g.Edges = slices.DeleteFunc(slices.Clone(entries), func(e Edge) bool { return e.U > e.V })
	if layout == "" {
		g.noteDoubts(entries, sums)
	}
	return g, nil
}

func checkSymmetric(entries []Edge) error {
	for _, e := range entries {
		mirrored := new(big.Rat)
		k, found := slices.BinarySearchFunc(entries, [2]int{e.V, e.U}, func(other Edge, at [2]int) int {
			return comparePairs([2]int{other.U, other.V}, at)
		})
		if found {
			mirrored = entries[k].Weight
		}
		if mirrored != e.Weight && mirrored.Cmp(e.Weight) != 0 {
			return fmt.Errorf("the matrix is not symmetric, so its graph is directed: the entry (%d, %d) is %.30s, "+
				"but (%d, %d) is %.30s; give each edge in both directions",
				e.U+1, e.V+1, e.Weight.RatString(), e.V+1, e.U+1, mirrored.RatString())
		}
	}
	return nil
}

// isLaplacian reports whether a matrix is the Laplacian, perhaps reduced, of a graph with positive weights.
// One that is diagonal is not taken for that.
func isLaplacian(entries []Edge, sums []big.Rat) bool {
	return slices.ContainsFunc(entries, func(e Edge) bool { return e.U != e.V }) &&
		!slices.ContainsFunc(entries, func(e Edge) bool {
			return e.U != e.V && e.Weight.Sign() > 0 || sums[e.U].Sign() < 0
		})
}

// takeLaplacian adds the vertex that a reduced one lacks: what is left of a row's sum is its edge to there.
func (g *Graph) takeLaplacian(entries []Edge, sums []big.Rat) {
	g.Layout, g.Form = Laplacian, "a Laplacian"
	for _, e := range entries {
		if e.U < e.V {
			g.Edges = append(g.Edges, Edge{U: e.U, V: e.V, Weight: new(big.Rat).Neg(e.Weight)})
		}
	}
	for v := range sums {
		if sums[v].Sign() != 0 {
			g.Form = fmt.Sprintf("a reduced Laplacian, which lacks the vertex %d", len(sums)+1)
			g.Edges = append(g.Edges, Edge{U: v, V: g.vertex(fmt.Sprint(len(sums) + 1)), Weight: &sums[v]})
		}
	}
}

// noteDoubts tells what else an adjacency matrix looks like.
func (g *Graph) noteDoubts(entries []Edge, sums []big.Rat) {
	if slices.ContainsFunc(entries, func(e Edge) bool { return e.Weight.Sign() < 0 && e.U != e.V }) &&
		!slices.ContainsFunc(entries, func(e Edge) bool { return sums[e.U].Sign() != 0 }) {
		g.note("each row adds up to 0, as in a Laplacian, but it is read as an adjacency matrix: " +
			"if it is a Laplacian, say so with --notation laplacian")
	}
	top := make([]int, len(g.Names))
	for _, e := range entries {
		if e.U == 0 {
			top[e.V], _ = e.copies()
		}
	}
	counts := len(top) > widestList && top[0] == 0 && top[1] <= 1
	for j := 2; counts && j < len(top); j++ {
		counts = top[j] == top[j-1]+1
	}
	if counts {
		g.note("the first row and column count up like labels, but are read as entries: " +
			"if they are labels, leave the corner empty")
	}
}
