package matrixfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// lines walks through a text whose lines are fields separated by white space.
type lines struct {
	rest string
	// fields are those of the line with this number.
	number int
	fields []string
}

// advance moves to the next line.
func (l *lines) advance() {
	var line string
	line, l.rest, _ = strings.Cut(l.rest, "\n")
	l.number++
	l.fields = l.fields[:0]
	start := 0
	for i := range len(line) {
		switch c := line[i]; {
		case c > ' ' && c < utf8.RuneSelf:
		case c == ' ' || c == '\t':
			if i > start {
				l.fields = append(l.fields, line[start:i])
			}
			start = i + 1
		default:
			l.fields = strings.Fields(line)
			return
		}
	}
	if start < len(line) {
		l.fields = append(l.fields, line[start:])
	}
}

// next moves to the next line that is neither blank nor a comment.
func (l *lines) next() bool {
	for l.rest != "" {
		if l.advance(); len(l.fields) > 0 && l.fields[0][0] != '%' && l.fields[0][0] != '#' {
			return true
		}
	}
	l.fields = nil
	return false
}

// position returns the row and column, from 0, of a line that has so many values after them.
func (l *lines) position(n, values int) (i, j int, err error) {
	if len(l.fields) != 2+values {
		return 0, 0, l.expect(2+values, [...]string{"a row and a column", "a row, a column and a value", "a row, a column, a real and an imaginary part"}[values])
	}
	return position(l.number, l.fields, 1, n)
}

// position returns the row and column, from 0, in the first two fields, which count from first.
func position(line int, fields []string, first, n int) (i, j int, err error) {
	var at [2]int
	for k, field := range fields[:2] {
		x, ok := number.Small(field)
		if at[k] = int(x) - first; !ok || at[k] < 0 || at[k] >= n {
			return 0, 0, table.Errorf(line, "the index %s is not between %d and %d", textfile.Quote(field), first, first+n-1)
		}
	}
	return at[0], at[1], nil
}

// expect checks the number of fields of the line.
func (l *lines) expect(count int, what string) error {
	if len(l.fields) == count {
		return nil
	}
	cause := ""
	if l.rest == "" && len(l.fields) < count {
		cause = "; the file seems truncated"
	}
	return table.Errorf(l.number, "expected %s, found %s%s", what, textfile.Quote(strings.Join(l.fields, " ")), cause)
}

// readEntries calls read on each of the remaining lines, of which there must be count.
func readEntries(l *lines, count int64, read func() error) error {
	for k := range count {
		if !l.next() {
			return table.Errorf(l.number, "the file is truncated: it has %d of the %d entries that its header promises", k, count)
		}
		if err := read(); err != nil {
			return err
		}
	}
	if l.next() {
		return table.Errorf(l.number, "the file has more than the %d entries that its header promises", count)
	}
	return nil
}

// readTriples is readEntries for lines that give their own positions.
func (r *reader) readTriples(l *lines, promised string, read func() error) error {
	count, ok := number.Small(promised)
	if !ok || count < 0 {
		return table.Errorf(l.number, "%s is not a number of entries", textfile.Quote(promised))
	}
	r.stored = make([]stored, 0, min(count, int64(len(l.rest)/4)))
	if err := readEntries(l, count, read); err != nil {
		return err
	}
	return r.checkRepeats()
}

// checkRepeats refuses a position that is given twice, since programs differ on whether that adds or replaces.
func (r *reader) checkRepeats() error {
	byRows := func(a, b stored) int { return cmp.Or(int(a.row-b.row), int(a.column-b.column), -1) }
	byColumns := func(a, b stored) int { return cmp.Or(int(a.column-b.column), int(a.row-b.row), -1) }
	if slices.IsSortedFunc(r.stored, byRows) || slices.IsSortedFunc(r.stored, byColumns) {
		return nil
	}
	start := make([]int, r.Dimension+1)
	for _, s := range r.stored {
		start[s.row]++
	}
	for i := range r.Dimension {
		start[i+1] += start[i]
	}
	columns := make([]int32, len(r.stored))
	for _, s := range r.stored {
		start[s.row]--
		columns[start[s.row]] = s.column
	}
	lastRow := slices.Repeat([]int32{-1}, r.Dimension)
	for i := range int32(r.Dimension) {
		for _, j := range columns[start[i]:start[i+1]] {
			if lastRow[j] == i {
				return r.repeated(i, j)
			}
			lastRow[j] = i
		}
	}
	return nil
}

func (r *reader) repeated(i, j int32) error {
	twins := slices.DeleteFunc(r.stored, func(s stored) bool { return s.row != i || s.column != j })
	return atLine(int(twins[1].line), fmt.Errorf("entry (%d, %d) is given twice: keep one value, and in a symmetric file one triangle", i+1, j+1))
}

// isSMS tells the header of an SMS file from the row "2 2 I" of a table, which is followed by two more.
func isSMS(text string, start, stop int) bool {
	rows := strings.Fields(text[start:min(len(text), start+headSize)])
	return text[stop-1] == 'M' || len(rows) != 9 || strings.Join(rows[6:], " ") == "0 0 0"
}

// readSMS reads "rows columns M", triples, and the terminator "0 0 0".
func (r *reader) readSMS(l *lines) error {
	l.advance()
	if err := r.begin(l.number, l.fields[0], l.fields[1]); err != nil {
		return err
	}
	r.allowed = table.Plain
	for l.next() {
		if len(l.fields) == 3 && l.fields[0] == "0" && l.fields[1] == "0" && l.fields[2] == "0" {
			if l.next() {
				return table.Errorf(l.number, "text follows the terminator 0 0 0")
			}
			return r.checkRepeats()
		}
		i, j, err := l.position(r.Dimension, 1)
		if err != nil {
			return err
		}
		if err := r.store(l.number, i, j, l.fields[2]); err != nil {
			return err
		}
	}
	return table.Errorf(l.number, "the file is truncated: it lacks the terminator 0 0 0")
}
