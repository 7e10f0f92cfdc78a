package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/title"
)

var (
	// shapeLine is a caption such as Julia's "3×3 Matrix{Int64}:" or R's "3 x 3 sparse Matrix".
	shapeLine = pattern(`^\s*(\d+) ?(?:×|x|-by-| by ) ?(\d+) +\pL{4}`)
	// columnsLine heads a block of columns in MATLAB and Octave.
	columnsLine = pattern(`^\s*Columns? (\d+)(?: (?:through|and|to) (\d+))?:?\s*$`)
	// rLabel is R's label of a column or a row.
	rLabel = pattern(`^\s*\[(?:,\d+\]|\d+,\] +[^\s\[])`)
)

// parseDisplay reads what a system prints in a form of its own. It returns nil if the lines are no such thing.
func (l *layout) parseDisplay(lines []Row) (g *Table, err error) {
	titles, first := l.titles, ""
	if len(lines) > 0 {
		first = lines[0].Cells[0]
	}
	if start := slices.IndexFunc(titles, func(r Row) bool { return isNamesLine(r.Cells[0]) }); start >= 0 {
		if g := parseNamedBlocks(slices.Concat(titles[start:], lines)); g != nil {
			return g, g.leaveOut(titles[:start])
		}
	}
	switch {
	case columnsLine().MatchString(first):
		g, err = parseColumnBlocks(lines)
	case rLabel().MatchString(first):
		if last := len(titles) - 1; last >= 0 && !strings.Contains(first, "[,") && !shapeLine().MatchString(titles[last].Cells[0]) { // The columns have names.
			titles, lines = titles[:last], slices.Insert(lines, 0, titles[last])
		}
		g, err = parseR(lines, slices.ContainsFunc(titles, func(r Row) bool { return strings.Contains(r.Cells[0], "sparse Matrix of class") }))
	case positioned().MatchString(first), first == "" && isEmptySparse(titles):
		g, err = parsePositioned(titles, lines)
	}
	if g == nil || err != nil {
		return nil, err
	}
	return g, g.leaveOut(titles)
}

// addBlock puts further columns to the right of the rows.
func (g *Table) addBlock(line int, block []Row) error {
	if g.Rows == nil {
		g.Rows = block
		return nil
	}
	if len(block) != len(g.Rows) {
		return Errorf(line, "this block of columns has %d rows, and the first has %d: the printout is truncated", len(block), len(g.Rows))
	}
	for i, row := range block {
		for _, cell := range row.Cells {
			g.Rows[i].Add(row.Line, cell)
		}
	}
	return nil
}

func (g *Table) width() int {
	if len(g.Rows) == 0 {
		return 0
	}
	return len(g.Rows[0].Cells)
}

// blocks cuts lines before each that is a heading, as the first is taken to be.
func blocks(lines []Row, isHeading func(text string) bool) [][]Row {
	var cut [][]Row
	for len(lines) > 0 {
		n := 1
		for n < len(lines) && !isHeading(lines[n].Cells[0]) {
			n++
		}
		cut = append(cut, lines[:n])
		lines = lines[n:]
	}
	return cut
}

func parseColumnBlocks(lines []Row) (*Table, error) {
	g := newTable()
	g.Content = Plain
	for _, block := range blocks(lines, columnsLine().MatchString) {
		span, first := columnsLine().FindStringSubmatch(block[0].Cells[0]), g.width()+1
		if span[1] != strconv.Itoa(first) || len(block) == 1 {
			return nil, Errorf(block[0].Line, "the printout is truncated: column %d is missing", first)
		}
		var rows []Row
		for _, line := range block[1:] {
			cells := joinSigns(strings.Fields(line.Cells[0]))
			if strconv.Itoa(first+len(cells)-1) != cmp.Or(span[2], span[1]) {
				return nil, Errorf(line.Line, "this row has %d entries, under %s", len(cells), textfile.Quote(strings.TrimSpace(block[0].Cells[0])))
			}
			rows = append(rows, Row{Line: line.Line, Cells: cells})
		}
		if err := g.addBlock(block[0].Line, rows); err != nil {
			return nil, err
		}
	}
	return g, nil
}

// parseR reads what R prints: blocks with a line of labels above and a label before each row.
// Rows or columns may have names, but not both. A sparse matrix has dots for zeros and may lack the line.
func parseR(lines []Row, sparse bool) (*Table, error) {
	g := newTable()
	g.Content = Plain
	numberedColumns := strings.Contains(lines[0].Cells[0], "[,")
	if !numberedColumns && rLabel().MatchString(lines[0].Cells[0]) {
		lines = slices.Insert(lines, 0, Row{Line: lines[0].Line, Cells: []string{""}})
	}
	isHeading := func(text string) bool {
		return numberedColumns && strings.Contains(text, "[,") || !numberedColumns && !rLabel().MatchString(text)
	}
	for _, block := range blocks(lines, isHeading) {
		names := strings.Fields(block[0].Cells[0])
		if err := checkRHeading(block, names, numberedColumns, g.width()); err != nil {
			return nil, err
		}
		var rows []Row
		for i, line := range block[1:] {
			fields := strings.Fields(line.Cells[0])
			if rLabel().MatchString(line.Cells[0]) && fields[0] != "["+strconv.Itoa(i+1)+",]" || len(names) > 0 && len(fields) != len(names)+1 {
				return nil, Errorf(line.Line, "%s is not row %d with an entry for each column: the printout is truncated, or text follows it", textfile.Quote(line.Cells[0]), i+1)
			}
			for j, field := range fields {
				if fields[j] = strings.Trim(field, `"`); field == "." && sparse {
					fields[j] = "0"
				}
			}
			rows = append(rows, Row{Line: line.Line, Cells: fields[1:]})
		}
		if err := g.addBlock(block[0].Line, rows); err != nil {
			return nil, err
		}
		if !numberedColumns && len(names) > 0 {
			g.noteTitles(block[:1])
		}
	}
	return g, nil
}

func checkRHeading(block []Row, names []string, numbered bool, before int) error {
	heading := block[0]
	if len(block) == 1 {
		return Errorf(heading.Line, "%s has no rows under it: the printout is truncated, or text follows it", textfile.Quote(heading.Cells[0]))
	}
	if !numbered {
		return title.Check(heading.Line, heading.Cells[0])
	}
	for j, name := range names {
		if name != "[,"+strconv.Itoa(before+j+1)+"]" {
			return Errorf(heading.Line, "the printout is truncated: column %d is missing", before+j+1)
		}
	}
	return nil
}

// isNamesLine reports whether a line is indented and starts with a word, as a header over labels does.
func isNamesLine(text string) bool {
	return strings.HasPrefix(text, " ") && isWord(strings.TrimSpace(text)) && !rLabel().MatchString(text)
}

// parseNamedBlocks reads a data frame that R or pandas has wrapped: several blocks, each with
// names above and the same labels on the left. It returns nil if the lines are anything else.
func parseNamedBlocks(lines []Row) *Table {
	cut := blocks(lines, isNamesLine)
	if len(cut) < 2 {
		return nil
	}
	g := newTable()
	g.headings = make([]Row, 1)
	for _, block := range cut {
		names := strings.Fields(strings.TrimSuffix(strings.TrimSpace(block[0].Cells[0]), `\`))
		g.headings[0].Cells = append(g.headings[0].Cells, names...)
		part := &Table{}
		for _, line := range block[1:] {
			part.Rows = append(part.Rows, Row{Line: line.Line, Cells: strings.Fields(line.Cells[0])})
		}
		if part.Rectangular() != nil || part.width() != len(names)+1 ||
			g.rowLabels != nil && !slices.Equal(g.rowLabels, part.Column(0)) {
			return nil
		}
		g.rowLabels = part.Column(0)
		part.DropFirstColumn()
		if g.addBlock(block[0].Line, part.Rows) != nil {
			return nil
		}
	}
	g.Notes = append(g.Notes, "the names above each block of columns, and the labels of the rows, are left out")
	return g
}

// unframe removes the bars that Macaulay2 puts round each row. It prints g^2 as g2, so only numbers are read there.
func unframe(lines []Row) Content {
	content := Plain
	for i, line := range slices.Backward(lines) {
		text := strings.TrimSpace(line.Cells[0])
		if strings.Count(text, "|") != 2 || text[0] != '|' || text[len(text)-1] != '|' {
			break
		}
		lines[i].Cells = []string{text[1 : len(text)-1]}
		content = Numbers
	}
	return content
}
