package table

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/token"
	"github.com/exact-webs/exact/run"
)

const (
	openers = "[{(⎡⎢⎣"
	closers = "]})⎤⎥⎦"
)

func closerOf(text string) rune {
	opener, _ := utf8.DecodeRuneInString(text)
	closer, _ := utf8.DecodeRuneInString(closers[strings.IndexRune(openers, opener):])
	return closer
}

// A listParser works on characters and not on tokens, since lists may be large.
type listParser struct {
	passage
	rows []Row
	// nested tells that the rows were lists inside a list.
	nested bool
	// wide tells that only two or more spaces separate entries.
	wide bool
	// spacers counts the empty lists of a display, and crowded is the line of a row
	// that follows another with no empty list between.
	spacers, crowded int
}

// lists reads a list, or the rows of a display, which are one list after another.
func (p *parser) lists() (*Table, error) {
	start := passage{p.Rest(), p.Line}
	l := &listParser{passage: start}
	if err := l.stack(); err != nil {
		return nil, err
	}
	if l.spacers > 0 && len(l.rows) > 0 {
		if l.crowded > 0 {
			return nil, Errorf(l.crowded, "the display has stacked fractions, powers or roots, which are not read: print it on one line, "+
				"with display2d: false in Maxima, lprint(convert(A, listlist)) in Maple, or print in SymPy")
		}
		// Maxima, Maple and SymPy put spaces inside an entry, and two or more between entries.
		if w := (&listParser{passage: start, wide: true}); w.stack() == nil && !slices.ContainsFunc(w.rows, func(r Row) bool { return len(r.Cells) != len(w.rows) }) {
			l = w
		}
	}
	p.Seek(len(p.Source) - len(l.text))
	g := newTable()
	g.Rows, g.Content = l.rows, Expressions
	switch {
	case start.text[0] == '{':
		g.Dialect = expression.Mathematica
	case l.spacers > 0: // The other displays of this kind never put a letter beside a number.
		g.Dialect = expression.Maxima
	}
	return g, nil
}

func (l *listParser) stack() error {
	for afterRow := false; ; {
		before, line := len(l.rows), l.line
		if err := l.list(1); err != nil {
			return err
		}
		isRow := len(l.rows) > before
		if !isRow {
			l.spacers++
		} else if afterRow && l.crowded == 0 {
			l.crowded = line
		}
		afterRow = isRow
		// The name of the matrix may stand to the left of its middle row.
		rest, _ := cutPrefix(strings.TrimLeftFunc(l.text, token.IsSpace), outputLabel)
		if unnamed, name := cutAssignment(rest); name != "" && len(l.rows)-before <= 1 && (l.spacers > 0 || isSpacer(unnamed)) {
			rest = unnamed
		}
		if r, _ := utf8.DecodeRuneInString(rest); l.nested || !strings.ContainsRune(openers, r) {
			return nil
		}
		l.skipTo(rest)
	}
}

func isSpacer(text string) bool {
	s := token.Scan(text, 1)
	return s.Is("[") && s.Peek().Is("]")
}

// peek skips white space and returns the next character, or 0 at the end.
func (l *listParser) peek() rune {
	for l.text != "" {
		r, size := utf8.DecodeRuneInString(l.text)
		if !token.IsSpace(r) {
			return r
		}
		l.text = l.text[size:]
		if r == '\n' {
			l.line++
		}
	}
	return 0
}

// A listState follows one list and the row in hand.
type listState struct {
	row Row
	// afterGap holds the cells of the row that no comma precedes, once it has had a comma.
	afterGap             []int
	afterComma, commas   bool
	lastLine             int
	hasLists, hasEntries bool
}

func (l *listParser) list(depth int) error {
	if r, _ := utf8.DecodeRuneInString(l.text); depth > 1 && strings.ContainsRune("⎡⎢⎣", r) {
		return Errorf(l.line, "the printout is wrapped, so its rows are cut: use print in place of pprint")
	}
	if depth > 2 {
		return Errorf(l.line, "brackets are nested %w of 2 levels: a matrix is a list of rows", run.ErrLimit)
	}
	closer := closerOf(l.text)
	l.text = l.text[utf8.RuneLen(closer):]
	s, opened := &listState{}, l.line
	for {
		var err error
		switch r := l.peek(); {
		case '0' <= r && r <= '9':
			err = l.entry(s, depth)
		case r == 0:
			return errUnclosed(l.line, opened)
		case r == closer:
			l.text = l.text[utf8.RuneLen(r):]
			if depth == 2 && !s.hasEntries {
				s.row = Row{Line: opened, Cells: []string{}}
			}
			return l.endRow(s)
		case r == ',' && (s.afterComma || !s.hasLists && s.row.Cells == nil):
			return Errorf(l.line, "an entry is missing before a comma")
		case r == ',':
			l.text, s.afterComma = l.text[1:], true
		case r == ';' && depth == 1:
			l.text = l.text[1:]
			s.lastLine = 0
			err = l.endRow(s)
		case r == ';', strings.ContainsRune(closers, r):
			return Errorf(l.line, "%q does not match the bracket opened on line %d", r, opened)
		case strings.ContainsRune(openers, r) && (r != '(' || depth == 1 && !s.hasEntries && isTuple(l.text, closer)):
			err = l.inner(s, depth)
		case depth == 1 && l.line == s.lastLine && strings.HasPrefix(l.text, "...") && strings.TrimSpace(firstLine(l.text)) == "...":
			l.skipLine() // MATLAB continues the row.
			s.lastLine = l.line
		default:
			err = l.entry(s, depth)
		}
		if err == nil && s.hasLists && s.hasEntries {
			err = Errorf(l.line, "a list holds both rows and single entries")
		}
		if err != nil {
			return err
		}
	}
}

// isTuple tells a row in parentheses from an entry that starts with one.
func isTuple(text string, outerCloser rune) bool {
	fields := strings.Fields(strings.Trim(text[:bracketLength(text)], "()"))
	return holds(text, ",") || (len(fields) > 1 || outerCloser == ')' && !strings.Contains(text[:bracketLength(text)], "/")) &&
		!slices.ContainsFunc(fields, func(f string) bool { return !isNumber(f) })
}

func isNumber(cell string) bool {
	if _, small := number.Small(cell); small {
		return true
	}
	_, err := number.Parse(cell)
	return err == nil
}

// inner reads a list inside a list.
func (l *listParser) inner(s *listState, depth int) error {
	if s.hasLists && !s.afterComma && l.line == s.lastLine && l.text[0] == '[' && holds(l.text, ",") {
		return Errorf(l.line, "lists with no comma between them are ambiguous: they are columns in Julia, so put a comma between rows")
	}
	s.hasLists = true
	s.afterComma = false
	l.nested = true
	err := l.list(depth + 1)
	s.lastLine = l.line
	return err
}

func (l *listParser) entry(s *listState, depth int) error {
	if s.row.Cells != nil && !s.afterComma && depth == 1 && l.line > s.lastLine { // MATLAB ends a row with the line.
		if err := l.endRow(s); err != nil {
			return err
		}
	}
	j := len(s.row.Cells)
	switch {
	case j == 0:
		s.row.Line = l.line
	case s.afterComma && !s.commas:
		s.commas = true
		for k := 1; k < j; k++ {
			s.afterGap = append(s.afterGap, k)
		}
	case !s.afterComma && s.commas:
		s.afterGap = append(s.afterGap, j)
	}
	line := l.line
	s.row.add(line, l.cell(depth))
	s.afterComma = false
	s.hasEntries = true
	s.lastLine = l.line
	return nil
}

func (l *listParser) endRow(s *listState) error {
	row, err := joinProducts(s.row, s.afterGap)
	if row.Cells != nil {
		l.rows = append(l.rows, row)
	}
	s.row, s.afterGap = Row{}, nil
	s.afterComma, s.commas = false, false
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
			wrapped := row.LineOf(end) > row.LineOf(end-1) && !isNumber(row.Cells[end-1]) // Maxima breaks a long sum before a sign.
			if s.Kind == token.Number || s.Is("+", "-") && !wrapped {
				return row, Errorf(row.LineOf(end), "the row is ambiguous near %s and %s: it is separated by both commas and spaces; "+
					"write decimals with a point, use one separator, and put spaces on both sides of a sign or on neither", textfile.Quote(row.Cells[end-1]), textfile.Quote(row.Cells[end]))
			}
		}
		joined.add(row.LineOf(j), strings.Join(row.Cells[j:end], " "))
		j = end
	}
	return joined, nil
}
