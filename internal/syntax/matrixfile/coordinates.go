package matrixfile

import (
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
	// taken counts the entries that have been read.
	taken int64
}

// advance moves to the next line.
func (l *lines) advance() {
	l.number++
	l.fields = l.fields[:0]
	text, start := l.rest, 0
	for i := range len(text) {
		c := text[i]
		if c > ' ' && c < utf8.RuneSelf {
			continue
		}
		if c != ' ' && c != '\t' && c != '\n' {
			break
		}
		if i > start {
			l.fields = append(l.fields, text[start:i])
		}
		start = i + 1
		if c == '\n' {
			l.rest = text[start:]
			return
		}
	}
	// The last line, and one with unusual characters, take the slow way.
	line, rest, _ := strings.Cut(text, "\n")
	l.fields, l.rest = strings.Fields(line), rest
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
	for ; l.taken < count; l.taken++ {
		if !l.next() {
			return table.Errorf(l.number, "the file is truncated: it has %d of the %d entries that its header promises", l.taken, count)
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

// expectTriples makes room for the number of entries that a header promises.
func (r *reader) expectTriples(l *lines, promised string) (int64, error) {
	count, ok := number.Small(promised)
	if !ok || count < 0 {
		return 0, table.Errorf(l.number, "%s is not a number of entries", textfile.Quote(promised))
	}
	r.stored = make([]stored, 0, min(count, int64(len(l.rest)/4)))
	return count, nil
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
	entries := l.rest
	r.expressions.Entries = func(visit func(string)) { visit(entries) }
	for l.next() {
		if len(l.fields) == 3 && l.fields[0] == "0" && l.fields[1] == "0" && l.fields[2] == "0" {
			if l.next() {
				return table.Errorf(l.number, "text follows the terminator 0 0 0")
			}
			return nil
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
