package table

import (
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/script"
	"github.com/exact-webs/exact/internal/syntax/token"
)

type (
	// A Row is the cells of one row and the line on which it starts.
	Row     = literal.Row
	passage = literal.Passage
)

var (
	// Errorf returns an error about a line.
	Errorf         = literal.Errorf
	pattern, among = token.Pattern, token.Among
)

// Content tells what the cells of a table may hold.
type Content int

// The kinds of content.
const (
	Numbers     Content = iota // numbers alone
	Plain                      // expressions too, but with no brackets to show that a word belongs to the matrix
	Expressions                // any expression
)

// A Factor is the text of a scalar that multiplies every entry.
type Factor struct {
	Line int
	Text string
	// follows tells that it stands after the matrix.
	follows bool
}

// Table is the content of a text, without its titles and labels.
type Table struct {
	Rows []Row
	// Header holds the names of the columns, if a line gave them.
	Header []string
	// Commas tells that bare commas, outside any brackets, separated the cells.
	Commas bool
	// Notes say what was left out.
	Notes []string

	// The other fields matter only after ParseMatrix.

	Content Content
	// Fits holds the notations in which the cells and factors may be written.
	Fits notation.Set
	// LaTeX tells that they are typeset.
	LaTeX bool
	// Pretty tells that SymPy displayed them in Unicode.
	Pretty bool
	// Bare tells that the text is the cells and no more, but for comments and the brackets of a list.
	Bare    bool
	Factors []Factor
	// Transposed tells that Rows are the columns of the matrix.
	Transposed bool
	// ConjugatedOn is the line that asks for the complex conjugate, or 0.
	ConjugatedOn int
	// Sparse is set if each of Rows holds a row, a column and a value.
	Sparse *Sparse
	script.Names

	// isAsked tells that it stood inside a question, so that its label names the answer.
	isAsked bool
	// padded tells that it is a display of Maxima, by its spaces.
	padded    bool
	rowLabels []string
	// headings holds the lines above the rows, of which one may label the columns.
	headings []Row
}

func newTable() *Table {
	return &Table{Fits: notation.Any, Names: script.NewNames()}
}

// HasLabels reports whether a first column was left out as the labels of the rows.
func (g *Table) HasLabels() bool { return g.rowLabels != nil }

// Rectangular checks that all rows are as long as the first.
func (g *Table) Rectangular() error {
	for _, row := range g.Rows {
		if first := g.Rows[0]; len(row.Cells) != len(first.Cells) {
			return Errorf(row.Line, "the rows are ragged: this one has length %d, "+
				"and the one on line %d has length %d; is an entry empty?",
				len(row.Cells), first.Line, len(first.Cells))
		}
	}
	return nil
}

// DecimalComma returns an error that names the ambiguity if the text could as well be
// one column of numbers with decimal commas, and nil if not.
func (g *Table) DecimalComma() error {
	var example *Row
	for i, row := range g.Rows {
		switch {
		case !g.Commas || len(g.Header) > 1 || len(row.Cells) > 2:
			return nil
		case len(row.Cells) < 2:
		case strings.Contains(row.Cells[0]+row.Cells[1], ".") || strings.HasPrefix(row.Cells[1], "-"):
			return nil
		case example == nil:
			example = &g.Rows[i]
		}
	}
	if example == nil {
		return nil
	}
	return Errorf(example.Line, "\"%.20s,%.20s\" is ambiguous: it may be two numbers, or one with a decimal comma; write decimals with a point, or separate numbers by spaces",
		example.Cells[0], example.Cells[1])
}

// Column returns cell j of every row, all of which must have one.
func (g *Table) Column(j int) []string {
	cells := make([]string, len(g.Rows))
	for i, row := range g.Rows {
		cells[i] = row.Cells[j]
	}
	return cells
}

// Counts reports whether the cells are first, first+1, ... in order.
func Counts(cells []string, first int) bool {
	for i, c := range cells {
		if c != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// DropFirstColumn removes the first cell of each row, and says so in a note.
func (g *Table) DropFirstColumn() {
	g.rowLabels = g.Column(0)
	for i := range g.Rows {
		g.Rows[i].Cells = g.Rows[i].Cells[1:]
	}
	if len(g.Header) > len(g.Rows[0].Cells) {
		g.Header = g.Header[1:]
	}
	g.Notes = append(g.Notes, "the first column holds row labels and is left out")
}
