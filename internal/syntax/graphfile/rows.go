package graphfile

import (
	"errors"
	"slices"
	"strings"
)

// A row is a line that is no comment, cut into cells.
type row struct {
	line int
	text string
	// indent is the number of tabs before the text.
	indent int
	cells  []string
}

var (
	lineComment = pattern(`\A(?:#|%|//)`)
	tableRule   = pattern(`\A\|?(?: *:?-{3,}:? *\|?)+\z`)
	// cellError finds what a spreadsheet has in place of a value, which is no comment.
	cellError = pattern(`\A#(?:N/A|[A-Z/0]+[!?])`)
	// lastComment finds one after the data.
	lastComment = pattern(`\s+(?:#|%|//)(?:\s[^"']*)?\z`, `\s{2,}#[^"']*\z`)
	// openQuote finds a quotation mark at the start of a cell.
	openQuote = pattern(`\A"`, `[\s,;|]"[^"]*\z`)
	// tightComment finds the numbers of an edge, and a # that follows them with or without spaces.
	tightComment = pattern(`\A(\d+(?:[ \t,;]+[-\d./]+)+)\s*(#.*)`)
)

// readRows reads a text that has a line for each edge, or for each vertex.
func readRows(text string, layout Layout) (*Graph, error) {
	var rows []row
	divider := 0 // The rows above a line with a bare #.
	for i, line := range strings.Split(text, "\n") {
		indent := len(line) - len(strings.TrimLeft(line, "\t"))
		line = strings.TrimSpace(strings.ReplaceAll(line, "\u00a0", " "))
		bare := strings.Trim(line, ",;|\"\t ")
		if bare == "#" && divider == 0 {
			divider = len(rows)
		}
		if bare == "" || tableRule().MatchString(line) || lineComment().MatchString(bare) && !cellError().MatchString(bare) || isSeparatorHint(line) {
			continue
		}
		if strings.ContainsAny(line, "#%/") {
			line = withoutComment(line)
		}
		if strings.Count(line, `"`)%2 == 1 && openQuote().MatchString(line) {
			return nil, atLine(i+1, shapeError{errors.New("a quotation mark is not closed on its line")})
		}
		rows = append(rows, row{line: i + 1, indent: indent, text: strings.TrimPrefix(line, "|")})
	}
	if len(rows) == 0 {
		return nil, errors.New("the file holds only comments")
	}
	if hasColons(rows) {
		return readColons(rows)
	}
	splitRows(rows)
	rows = slices.DeleteFunc(rows, func(r row) bool { return len(r.cells) == 0 })
	if len(rows) == 0 {
		return nil, errors.New("the file holds no name")
	}
	if layout != "" {
		return readEdges(rows, layout)
	}
	if g := asTGF(rows, divider); g != nil {
		return g, nil
	}
	if g := asMETIS(rows); g != nil {
		return g, nil
	}
	if areNeighbors(rows) {
		return readNeighbors(rows)
	}
	lists := make([][]string, len(rows))
	for i, r := range rows {
		lists[i] = r.cells
	}
	if g := byPosition(lists); g != nil {
		return g, nil
	}
	if len(rows) > 1 && !slices.ContainsFunc(lists, func(cells []string) bool { return len(cells) < 3 || cells[0] != "e" }) {
		for i := range rows { // DIMACS without its header.
			rows[i].cells = rows[i].cells[1:]
		}
	}
	return readEdges(rows, layout)
}

func withoutComment(line string) string {
	if parts := tightComment.Groups(line); parts != nil && !cellError().MatchString(parts[1]) {
		return parts[0]
	}
	return lastComment().ReplaceAllString(line, "")
}

// splitRows cuts each into its cells. Several tabs only line up the columns, unless a header says what each holds.
func splitRows(rows []row) {
	delimiter, width := delimiterOf(rows), 0
	for i, r := range rows {
		rows[i].cells = splitCells(r.text, delimiter)
		if delimiter == '\t' {
			rows[i].cells = append(make([]string, r.indent), rows[i].cells...)
		}
		width = max(width, len(rows[i].cells))
	}
	headsAll := func(r row) bool {
		return len(r.cells) == width && namedColumns(r.cells).named && !slices.Contains(r.cells[1:], "")
	}
	if delimiter != '\t' || slices.ContainsFunc(rows[:min(len(rows), maxTitles)], headsAll) {
		return
	}
	for i, r := range rows {
		rows[i].cells = slices.DeleteFunc(r.cells, func(cell string) bool { return cell == "" })
	}
}

// asTGF reads the Trivial Graph Format: numbered vertices with labels, a bare #, and edges with labels.
// It returns nil for anything else.
func asTGF(rows []row, divider int) *Graph {
	if divider == 0 || divider >= len(rows) || !countUp(rows[:divider]) ||
		slices.ContainsFunc(rows[:divider], func(r row) bool { return len(r.cells) > 1 && !isWord(r.cells[1]) }) {
		return nil
	}
	g := newGraph("TGF")
	for _, r := range rows[:divider] {
		g.vertex(r.cells[0])
	}
	for _, r := range rows[divider:] {
		if len(r.cells) < 2 || g.joinKnown(r.cells[0], r.cells[1], "") != nil {
			return nil
		}
		if len(r.cells) > 2 {
			g.note("the labels of the edges are left out")
		}
	}
	return g
}

// isSeparatorHint finds the line sep=; that tells Excel the delimiter.
func isSeparatorHint(line string) bool { return len(line) <= 5 && strings.HasPrefix(line, "sep=") }

// delimiterOf looks at the last lines, since the first may be a title. It returns ' ' for runs of white space.
func delimiterOf(rows []row) byte {
	last := rows[max(len(rows)-20, min(len(rows)-1, 1)):]
	for _, d := range []byte("\t;|,") {
		cut := 0
		for _, r := range last {
			if len(splitCells(r.text, d)) > 1 {
				cut++
			}
		}
		if 2*cut > len(last) {
			return d
		}
	}
	return ' '
}

// splitCells cuts a line at the delimiters outside quotes and brackets, and drops empty cells at its end.
// Where spaces delimit, a comma or a semicolon beside them does too.
func splitCells(line string, delimiter byte) (cells []string) {
	start, depth, quote := 0, 0, byte(0)
	for i := 0; i <= len(line); i++ {
		switch {
		case i == len(line), quote == 0 && depth == 0 && delimits(line[i], delimiter):
			cell := strings.TrimSpace(line[start:i])
			if cell != "" || delimiter != ' ' {
				cells = append(cells, plainName(unquoted(cell)))
			}
			start = i + 1
		case quote != 0:
			if line[i] == quote {
				quote = 0
			}
		case line[i] == '"', line[i] == '\'' && (depth > 0 || strings.TrimSpace(line[start:i]) == ""):
			if strings.IndexByte(line[i+1:], line[i]) >= 0 {
				quote = line[i]
			}
		case strings.IndexByte("([{", line[i]) >= 0:
			depth++
		case strings.IndexByte(")]}", line[i]) >= 0:
			depth = max(depth-1, 0)
		}
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

func delimits(c, delimiter byte) bool {
	return c == delimiter || delimiter == ' ' && strings.IndexByte("\t,;", c) >= 0
}

func unquoted(cell string) string {
	if len(cell) < 2 || cell[0] != cell[len(cell)-1] || cell[0] != '"' && cell[0] != '\'' {
		return cell
	}
	return strings.TrimSpace(strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`))
}
