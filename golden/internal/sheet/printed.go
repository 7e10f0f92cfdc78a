package sheet

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/script"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/token"
)

var (
	// rLine is one of a vector in R, which starts with the index of its first element.
	rLine = token.Pattern(`^\[(\d+)\] +([^\s\[,].*)$`)
	// oeisLine is one with the terms of a sequence, in the internal format or after the A-number.
	oeisLine = token.Pattern(`^(?:%[STU] +)?A\d{6,7}:?[ \t]+,?(-?\d+(?:, ?-?\d+)*),?$`)
	// oeisLinks stand after the terms on the page of a sequence.
	oeisLinks     = token.Pattern(`\s*\(list; ?(?:[a-z ]+; ?)*[a-z ]+\)\s*$`)
	spacedComplex = token.Pattern(`([\d.]) +([-+]) +([\d.]+(?:[eE][-+]?\d+)?) ?(im|[ij])\b`)
)

// joinComplex closes up 1.0 + 2.0i, as Julia and MATLAB print it.
func joinComplex(text string) string {
	if !strings.ContainsAny(text, "ij") {
		return text
	}
	return spacedComplex().ReplaceAllString(text, "$1$2$3$4")
}

// lines returns those that are no comments, each as one cell.
func lines(text string) (list []table.Row) {
	for i, line := range strings.Split(text, "\n") {
		if line = strings.TrimSpace(line); !script.IsComment(line) {
			list = append(list, table.Row{Line: i + 1, Cells: []string{line}})
		}
	}
	return list
}

func addColumn(g *table.Table, line int, cells []string) {
	for _, cell := range cells {
		g.Rows = append(g.Rows, table.Row{Line: line, Cells: []string{strings.Trim(cell, `" `)}})
	}
}

// readPrinted reads a vector of R, or the terms of a sequence in the OEIS, as one column. It returns nil for any other text.
func readPrinted(text string) (*table.Table, error) {
	if strings.Contains(text, "(list;") && oeisLinks().MatchString(text) {
		return table.Parse(oeisLinks().ReplaceAllString(text, ""))
	}
	if !strings.Contains(text, "A") && !strings.Contains(text, "[1] ") {
		return nil, nil
	}
	g := new(table.Table)
	var others []int
	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimSpace(line)
		if terms := oeisLine.Groups(line); terms != nil {
			addColumn(g, i+1, strings.Split(terms[0], ","))
		} else if r := rLine.Groups(line); r != nil {
			if r[0] != strconv.Itoa(len(g.Rows)+1) {
				return nil, table.Errorf(i+1, "[%.20s] stands before element %d: give one vector, and all of it", r[0], len(g.Rows)+1)
			}
			addColumn(g, i+1, strings.Fields(r[1]))
		} else if !script.IsComment(line) {
			if g.Rows != nil || number.Resembles(line) {
				others = append(others, i+1)
			}
			g.Notes = append(g.Notes, fmt.Sprintf("line %d is taken for a title, and left out", i+1))
		}
	}
	switch {
	case g.Rows == nil:
		return nil, nil
	case others != nil:
		return nil, table.Errorf(others[0], "this line is no part of the printed terms: remove it")
	}
	return g, nil
}

// readConstants reads lines of complex or irrational numbers, some of which could pass for words. It
// returns nil for any other text.
func readConstants(text string) *table.Table {
	if !strings.ContainsAny(text, "ijIJq") || strings.ContainsAny(text, "[{|") {
		return nil
	}
	g, isRational := new(table.Table), true
	for _, row := range lines(text) {
		line := row.Cells[0]
		row.Cells = strings.FieldsFunc(line, func(r rune) bool { return r == ',' || r == ';' })
		if fields := strings.Fields(line); len(row.Cells) == 1 && !slices.Contains(fields, "+") && !slices.Contains(fields, "-") {
			row.Cells = strings.Fields(row.Cells[0])
		}
		for j, cell := range row.Cells {
			row.Cells[j] = strings.TrimSpace(cell)
			n, err := scalar.Parse(row.Cells[j])
			if err != nil || n.IsSymbolic() || cell == "i" || cell == "im" { // Those are headings.
				return nil
			}
			isRational = isRational && number.Valid(row.Cells[j])
		}
		g.Rows = append(g.Rows, row)
	}
	if isRational {
		return nil
	}
	return g
}

// readAligned reads our text of a table, whose last column has polynomials with spaces in them.
func readAligned(text string) *table.Table {
	if !strings.Contains(text, "polynomial\n") {
		return nil
	}
	rows := lines(text)
	if len(rows) < 2 || !slices.Equal(strings.Fields(rows[0].Cells[0]), []string{"rows", "cols", "polynomial"}) {
		return nil
	}
	g := &table.Table{Header: []string{"rows", "cols", "polynomial"}}
	for _, row := range rows[1:] {
		fields := strings.FieldsFunc(row.Cells[0], unicode.IsSpace)
		if len(fields) < len(g.Header) {
			return nil
		}
		g.Rows = append(g.Rows, table.Row{Line: row.Line, Cells: []string{fields[0], fields[1], strings.Join(fields[2:], " ")}})
	}
	return g
}

// readFormulas reads lists whose cells are formulas, or returns nil.
func readFormulas(ctx context.Context, text string) *table.Table {
	g, err := table.ParseMatrix(ctx, text)
	if err != nil || g.Content != table.Expressions || g.Factors != nil || g.Transposed || g.Sparse != nil || g.ConjugatedOn > 0 {
		return nil
	}
	return g
}

// exportedHeader is the comment in which our exports name their columns.
var exportedHeader = token.Pattern(`(?:/\*|\(\*) columns: ([\w, ]+?) \*[/)]`, `# columns: ([\w, ]+)`)

// withHeaderAbove moves that comment to where any other header would stand.
func withHeaderAbove(text string) string {
	if !strings.Contains(text, " columns: ") || strings.HasPrefix(text, "#") || !strings.ContainsAny(text, "[{") {
		return text
	}
	if names := exportedHeader.Groups(text); names != nil {
		return "# columns: " + names[0] + "\n" + exportedHeader().ReplaceAllString(text, "")
	}
	return text
}
