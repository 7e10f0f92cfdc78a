package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/script"
	"github.com/exact-webs/exact/internal/syntax/token"
	"github.com/exact-webs/exact/run"
)

// A stack is the rows of a list, or of a display, which is one list after another.
type stack struct {
	passage
	rows []Row
	// spacers counts the empty lists of a display, and crowded is the line of a row
	// that follows another with no empty list between.
	spacers, crowded int
}

// unpaddedRow finds an entry that touches the bracket. Some row of SymPy and Maple has one, and none of Maxima.
var unpaddedRow = pattern(`(?m)(?:^|[ \t])\[\S`)

func (p *parser) lists() (*Table, error) {
	start := passage{Text: p.Rest(), Line: p.Line}
	l := &stack{passage: start}
	if err := l.read(false); err != nil {
		return nil, err
	}
	display := l.spacers > 0 && len(l.rows) > 0
	if display && l.crowded > 0 {
		return nil, Errorf(l.crowded,
			"the display has stacked fractions, powers or roots, which are not read: print it on one line, "+
				"with display2d: false in Maxima, lprint(convert(A, listlist)) in Maple, or print in SymPy")
	}
	// Maxima, Maple and SymPy put spaces inside an entry, and two or more between entries. Mathematica puts a tab there.
	if display || start.Text[0] == '(' && strings.Contains(start.Text, "\t") {
		if w := (&stack{passage: start}); w.read(true) == nil &&
			!slices.ContainsFunc(w.rows, func(r Row) bool { return len(r.Cells) != len(w.rows) }) {
			l = w
		}
	}
	p.Seek(len(p.Source) - len(l.Text))
	g := newTable()
	g.Rows, g.Content = l.rows, Expressions
	g.Pretty = strings.HasPrefix(start.Text, "⎡")
	if display {
		g.Fits = notation.Maxima | notation.Python | notation.Maple
		g.padded = !g.Pretty && !unpaddedRow().MatchString(start.Text[:len(start.Text)-len(l.Text)])
	}
	return g, nil
}

func (l *stack) read(wide bool) error {
	for afterRow := false; ; {
		line := l.Line
		list, err := l.List(literal.Style{Lines: true, Wide: wide})
		switch {
		case list.Lists > 0 && list.Entries == 0:
			return cmp.Or(l.addNested(list), err)
		case err != nil, list.Lists > 0:
			return cmp.Or(err, Errorf(line, "a list holds both rows and single entries"))
		case list.Rows == nil:
			l.spacers++
		case afterRow && l.crowded == 0:
			l.crowded = line
		}
		l.rows, afterRow = append(l.rows, list.Rows...), list.Rows != nil
		// The name of the matrix may stand to the left of its middle row.
		rest, _ := notation.Output.Cut(strings.TrimLeftFunc(l.Text, token.IsSpace))
		if unnamed, name := script.CutAssignment(rest); name != "" && len(list.Rows) <= 1 &&
			(l.spacers > 0 || isSpacer(unnamed)) {
			rest = unnamed
		}
		if !literal.Opens(rest) {
			return nil
		}
		l.SkipTo(rest)
	}
}

// addNested takes each of the lists in a list for a row.
func (l *stack) addNested(outer literal.List) error {
	var style literal.Style
	for _, cell := range outer.Cells() {
		inner, err := cell.List(style)
		switch {
		case inner.Lists > 0:
			return Errorf(cell.Line, "brackets are nested %w of 2 levels: a matrix is a list of rows", run.ErrLimit)
		case err != nil:
			return err
		case inner.Rows == nil:
			inner.Rows = []Row{{Line: cell.Line}}
		}
		l.rows, style.Width = append(l.rows, inner.Rows...), inner.Entries
	}
	return nil
}

func isSpacer(text string) bool {
	s := token.Scan(text, 1)
	return s.Is("[") && s.Peek().Is("]")
}
