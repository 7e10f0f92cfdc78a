package literal

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/token"
)

// A Style tells what separates the cells of a list, besides commas and white space.
type Style struct {
	// Lines lets a semicolon or a line end start a new row, as in MATLAB.
	Lines bool
	// Keys makes each "key: value" a row of two cells.
	Keys bool
	// Wide keeps a single space inside its cell.
	Wide bool
	// Width is the likely number of cells in a row.
	Width int
}

// A List is what stands between a pair of brackets.
type List struct {
	Rows []Row
	// Lists counts the cells that are lists in their turn, and Entries the others.
	Lists, Entries int
}

// Cells returns the cells of all rows, with their lines.
func (l List) Cells() (cells []Passage) {
	for _, row := range l.Rows {
		for j, cell := range row.Cells {
			cells = append(cells, Passage{Text: cell, Line: row.LineOf(j)})
		}
	}
	return cells
}

// A reader works on characters and not on tokens, since lists may be large.
type reader struct {
	*Passage
	Style
	List
	row Row
	// afterGap holds the cells of the row that no comma precedes, once it has had a comma.
	afterGap           []int
	afterComma, commas bool
	// lastLine is where the last cell ended.
	lastLine int
}

// List reads the list with which a passage starts, and moves past it. With an error it
// returns the cells so far, in which the first cause may lie.
func (p *Passage) List(style Style) (List, error) {
	closer, opened := CloserOf(p.Text), p.Line
	p.Text = p.Text[utf8.RuneLen(closer):]
	l := &reader{Passage: p, Style: style, lastLine: opened}
	var err error
	for closed := false; err == nil && !closed; {
		switch r := l.peek(); {
		case '0' <= r && r <= '9':
			err = l.add(false)
		case r == 0:
			err = Unclosed(l.Line, opened)
		case r == closer:
			l.Text, closed = l.Text[utf8.RuneLen(r):], true
		case r == ',' && (l.afterComma || l.row.Cells == nil):
			err = Errorf(l.Line, "an entry is missing before a comma")
		case r == ',' && !l.Keys, r == ':' && l.Keys:
			l.Text, l.afterComma = l.Text[1:], true
		case r == ',', r == ';' && l.Lines:
			l.Text = l.Text[1:]
			err = l.endRow()
		case r == ';', strings.ContainsRune(closers, r):
			err = Errorf(l.Line, "%q does not match the bracket opened on line %d", r, opened)
		case strings.ContainsRune("⎡⎢⎣", r):
			err = Errorf(l.Line, "the printout is wrapped, so its rows are cut: use print in place of pprint")
		case r == '[' && l.Lists > 0 && l.row.Cells != nil && !l.afterComma && l.Line == l.lastLine &&
			Holds(l.Text, ","):
			err = Errorf(l.Line, "lists with no comma between them are ambiguous: they are columns in Julia, "+
				"so put a comma between rows")
		case l.Lines && strings.HasPrefix(l.Text, "...") && l.continues():
			l.SkipLine()
			l.lastLine = l.Line
		default:
			err = l.add(r == '[' || r == '{' || r == '(' && l.Lines && l.Entries == 0 && isTuple(l.Text, closer))
		}
	}
	err = cmp.Or(err, l.endRow())
	return l.List, err
}

// continues tells MATLAB's ... at the end of a line from the dots that stand for rows left out.
func (l *reader) continues() bool {
	return l.Line == l.lastLine && strings.TrimSpace(FirstLine(l.Text)) == "..."
}

// peek skips white space and returns the next character, or 0 at the end.
func (l *reader) peek() rune {
	for l.Text != "" {
		r, size := utf8.DecodeRuneInString(l.Text)
		if !token.IsSpace(r) {
			return r
		}
		l.Text = l.Text[size:]
		if r == '\n' {
			l.Line++
		}
	}
	return 0
}

// isTuple tells a row in parentheses from an entry that starts with one.
func isTuple(text string, outerCloser rune) bool {
	tuple := text[:BracketLength(text)]
	fields := strings.Fields(strings.Trim(tuple, "()"))
	return Holds(text, ",") || (len(fields) > 1 || outerCloser == ')' && !strings.Contains(tuple, "/")) &&
		!slices.ContainsFunc(fields, func(f string) bool { return !number.Valid(f) })
}

// add takes the next cell, which is a list or an entry.
func (l *reader) add(isList bool) error {
	if l.row.Cells != nil && !l.afterComma && l.Lines && (isList || l.Line > l.lastLine) {
		if err := l.endRow(); err != nil {
			return err
		}
	}
	switch j := len(l.row.Cells); {
	case j == 0:
		l.row = Row{Line: l.Line, Cells: make([]string, 0, l.Width)}
	case l.afterComma && !l.commas:
		l.commas = true
		for k := 1; k < j; k++ {
			l.afterGap = append(l.afterGap, k)
		}
	case !l.afterComma && l.commas:
		l.afterGap = append(l.afterGap, j)
	}
	if line := l.Line; isList {
		l.row.Add(line, l.Text[:BracketLength(l.Text)])
		l.Skip(len(l.row.Cells[len(l.row.Cells)-1]))
		l.Lists++
	} else {
		l.row.Add(line, l.cell())
		l.Entries++
	}
	l.afterComma, l.lastLine = false, l.Line
	return nil
}

func (l *reader) endRow() error {
	row, err := joinProducts(l.row, l.afterGap)
	if row.Cells != nil {
		l.Rows, l.Width = append(l.Rows, row), len(row.Cells)
	}
	l.row, l.afterGap = Row{}, nil
	l.afterComma, l.commas = false, false
	return err
}

// joinProducts treats the gaps in a row that has commas too. "2 g" is then a product,
// but in [1 -2, 3] the gap could be a forgotten comma or lie in a difference.
func joinProducts(row Row, afterGap []int) (Row, error) {
	if afterGap == nil {
		return row, nil
	}
	joined := Row{Line: row.Line}
	for j := 0; j < len(row.Cells); {
		end := j + 1
		for ; len(afterGap) > 0 && afterGap[0] == end; end++ {
			afterGap = afterGap[1:]
			s := token.Scan(row.Cells[end], 1)
			// Maxima breaks a long sum before a sign.
			wrapped := row.LineOf(end) > row.LineOf(end-1) && !number.Valid(row.Cells[end-1])
			if s.Kind == token.Number || s.Is("+", "-") && !wrapped {
				return row, Errorf(row.LineOf(end), "the row is ambiguous near %s and %s: it is separated by both commas and spaces; "+
					"write decimals with a point, use one separator, and put spaces on both sides of a sign or on neither", textfile.Quote(row.Cells[end-1]), textfile.Quote(row.Cells[end]))
			}
		}
		joined.Add(row.LineOf(j), strings.Join(row.Cells[j:end], " "))
		j = end
	}
	return joined, nil
}
