package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// Sparse describes a matrix whose entries are listed with their positions.
type Sparse struct {
	// First is the index of the first row and column: 0 or 1.
	First int
	// Height and Width are decimal numbers.
	Height, Width string
}

var (
	// positioned is SciPy's "(0, 1)\t4", MATLAB's "(1,2)  4" and Octave's "(1, 2) -> 4".
	positioned = pattern(`^\s*\((\d+),( *)(\d+)\)\s+(-> )?\s*([^\s(].*|\(\S*j\))$`)
	// spoiledPosition is such a line with a slip in it, which must not pass for a title.
	spoiledPosition = pattern(`^\s*\S{0,2}\d+\S? *\d+\S?\s+(?:-> *)?[-\d]\S*\s*$`)
	// sparseShape and sparseCount find the shape and the number of entries in a caption.
	sparseShape = pattern(`rows = (\d+), cols = (\d+)`, `shape \((\d+), (\d+)\)`, `^\s*<?(\d+) ?(?:×|x|-by-) ?(\d+) +\pL{4}`)
	sparseCount = pattern(`nnz = (\d+)`, `(\d+) (?:stored|nonzero|entries)`)
)

// isEmptySparse reports whether the captions give a shape and promise no entries.
func isEmptySparse(titles []Row) bool {
	return slices.ContainsFunc(titles, func(r Row) bool {
		return sparseShape().MatchString(r.Cells[0]) && slices.Equal(sparseCount.Groups(r.Cells[0]), []string{"0"})
	})
}

// keyed is an item of Maple's {(1, 2) = 5} or Sage's {(0, 1): 5}.
var keyed = pattern(`(?s)^\(\s*(\d+)\s*,\s*(\d+)\s*\)\s*([=:])(.*)$`)

// dictionary reads entries with their positions. The call that holds them gives the shape.
func (p *parser) dictionary() (*Table, error) {
	g, opener := newTable(), p.Token
	g.Sparse, g.Content = &Sparse{}, Expressions
	p.Next()
	for more := true; more; more = p.Accept(",") && !p.Is("}") {
		item := p.Rest()[:literal.SpanTo(p.Rest(), ",")]
		m := keyed().FindStringSubmatch(item)
		if m == nil {
			return nil, Errorf(p.Line, "%s is not a position and an entry", textfile.Quote(item))
		}
		if m[3] == "=" {
			g.Sparse.First = 1
		}
		g.Rows = append(g.Rows, Row{Line: p.Line, Cells: []string{m[1], m[2], strings.TrimSpace(m[4])}})
		p.Seek(p.Start + len(item))
	}
	return g, p.close(opener)
}

func parsePositioned(titles, lines []Row) (*Table, error) {
	g := newTable()
	first := 1
	if i := slices.IndexFunc(titles, func(r Row) bool { return spoiledPosition().MatchString(r.Cells[0]) }); i >= 0 {
		lines = titles[i:] // It is refused below.
	}
	for _, line := range lines {
		m := positioned().FindStringSubmatch(strings.TrimSpace(line.Cells[0]))
		if m == nil {
			return nil, Errorf(line.Line, "%s is not a position and an entry: if the printout is truncated, save the matrix in Matrix Market format", textfile.Quote(strings.TrimSpace(line.Cells[0])))
		}
		if m[2] != "" && m[4] == "" {
			first = 0
		}
		g.Rows = append(g.Rows, Row{Line: line.Line, Cells: []string{m[1], m[3], m[5]}})
	}
	return g, g.describeSparse(titles, first)
}

// named returns the column that has one of the names, or -1.
func (g *Table) named(names string) int {
	return slices.IndexFunc(g.Header, func(name string) bool { return among(strings.ToLower(name), names) })
}

// tripleColumns returns where a header such as row,column,value has these three, or nil.
func (g *Table) tripleColumns() []int {
	at := []int{g.named(" row rows i r row_index row_ind "), g.named(" column columns col cols j c col_index column_index col_ind "),
		g.named(" value values val vals v x data entry weight w ")}
	if len(g.Header) != 3 || slices.Min(at) < 0 {
		return nil
	}
	return at
}

// endsWithTripleNames reports whether a line is a header such as row,column,value, perhaps after that of an index.
func endsWithTripleNames(r Row) bool {
	return (len(r.Cells) == 3 || len(r.Cells) == 4) && (&Table{Header: r.Cells[len(r.Cells)-3:]}).tripleColumns() != nil
}

// unit finds that of a column, as in "value (eV)".
var unit = pattern(`\([^()]*\)`, `\[[^\[\]]*\]`)

// checkLostHeader refuses a dense table under a header of triples, which was left out as a title or a comment.
func (g *Table) checkLostHeader(text string) error {
	if g.Sparse != nil || len(g.Rows) == 0 || g.width() > 3 {
		return nil
	}
	for above := (passage{Text: text, Line: 1}); above.Line < g.Rows[0].Line && above.Text != ""; above.SkipLine() {
		line := strings.TrimSpace(literal.FirstLine(above.Text))
		names := strings.FieldsFunc(unit().ReplaceAllString(line, ""), func(r rune) bool { return isSeparator(r) || strings.ContainsRune(`"'#%:`, r) })
		weighted := len(names) == 3 && among(strings.ToLower(names[2]), valueNames) && len(strings.FieldsFunc(line, isDelimiter)) == 3
		if weighted || endsWithTripleNames(Row{Cells: names}) {
			return Errorf(above.Line,
				"%s is ambiguous: it heads entries with their positions, but the table under it does not fit; "+
					"put a plain header row,column,value right above lines of two indices and a value, with the same separator, or remove it", textfile.Quote(line))
		}
	}
	return nil
}

func isDelimiter(r rune) bool { return r != ' ' && isSeparator(r) }

// valueNames are the headings that suggest triples by themselves.
const valueNames = " value values val weight "

// takeTriples makes a table sparse if its header says so.
func (g *Table) takeTriples(captions []Row) error {
	at := g.tripleColumns()
	if at == nil {
		if len(g.Header) == 3 && g.named(valueNames) >= 0 || g.named(" row ") >= 0 && g.named(" col column ") >= 0 {
			return Errorf(g.Rows[0].Line, "the header %s is ambiguous: for entries with their positions, give three columns named row, column and value", textfile.Quote(strings.Join(g.Header, ",")))
		}
		return nil
	}
	if err := g.Rectangular(); err != nil || g.width() != 3 {
		return cmp.Or(err, Errorf(g.Rows[0].Line, "expected a row, a column and a value"))
	}
	for k, row := range g.Rows {
		g.Rows[k].Cells = []string{row.Cells[at[0]], row.Cells[at[1]], row.Cells[at[2]]}
	}
	return g.describeSparse(captions, 1)
}

// describeSparse finds the shape in the titles, or else from the largest index. The indices count from first, unless one is 0.
func (g *Table) describeSparse(titles []Row, first int) error {
	last := int64(0)
	for _, row := range g.Rows {
		for k, cell := range row.Cells[:2] {
			index, ok := number.Small(cell)
			if !ok && number.Valid(cell) { // A program may write a whole table as floats.
				row.Cells[k] = plainNumber("(" + cell + ")")
				index, ok = number.Small(row.Cells[k])
			}
			if !ok || index < 0 {
				return Errorf(row.Line, "%s is not the index of a row or a column", textfile.Quote(cell))
			}
			if index == 0 {
				first = 0
			}
			last = max(last, index)
		}
	}
	size := strconv.FormatInt(last+1-int64(first), 10)
	g.Sparse, g.Content = &Sparse{first, size, size}, Plain
	stated := false
	for _, row := range titles {
		if count := sparseCount.Groups(row.Cells[0]); count != nil && count[0] != strconv.Itoa(len(g.Rows)) {
			return Errorf(row.Line, "%s entries are promised and %d follow: the printout is truncated", count[0],
				len(g.Rows))
		}
		if shape := sparseShape.Groups(row.Cells[0]); shape != nil {
			g.Sparse.Height, g.Sparse.Width = shape[0], shape[1]
			stated = true
		}
	}
	if !stated {
		g.Notes = append(g.Notes, fmt.Sprintf("the indices are taken to count from %d, and the size to be %s × %s, by the largest; "+
			"if the last rows and columns are all zero, add the last diagonal entry as 0", first, size, size))
	}
	return nil
}
