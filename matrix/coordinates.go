package matrix

import (
	"errors"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// lines walks through a text in Matrix Market or SMS format.
type lines struct {
	rest string
	// fields are those of the line with this number.
	number int
	fields []string
}

func newLines(text string, start int) *lines {
	return &lines{rest: text[start:], number: strings.Count(text[:start], "\n")}
}

// advance moves to the next line.
func (l *lines) advance() {
	var line string
	line, l.rest, _ = strings.Cut(l.rest, "\n")
	l.number++
	l.fields = l.fields[:0]
	for field := range strings.FieldsSeq(line) {
		l.fields = append(l.fields, field)
	}
}

// next moves to the next line that is neither blank nor a comment.
func (l *lines) next() bool {
	for l.rest != "" {
		if l.advance(); len(l.fields) > 0 && l.fields[0][0] != '%' && l.fields[0][0] != '#' {
			return true
		}
	}
	return false
}

// position returns the row and column, from 0, that the line starts with.
func (l *lines) position(n int) (i, j int, err error) {
	var at [2]int
	for k, field := range l.fields[:2] {
		x, ok := number.Small(field)
		if !ok || x < 1 || x > int64(n) {
			return 0, 0, table.Errorf(l.number, "the index %s is not between 1 and %d", textfile.Quote(field), n)
		}
		at[k] = int(x) - 1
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

// storeTriple stores the line "row column value", or "row column" for a pattern.
func (r *reader) storeTriple(l *lines, pattern bool, mirror int64) error {
	what, count := "a row, a column and a value", 3
	if pattern {
		what, count = "a row and a column", 2
	}
	if err := l.expect(count, what); err != nil {
		return err
	}
	i, j, err := l.position(r.n)
	if err != nil {
		return err
	}
	if pattern {
		return r.store(l.number, i, j, "1", mirror)
	}
	return r.store(l.number, i, j, l.fields[2], mirror)
}

// buildTriples is Build for entries that were read from the given lines on. Programs
// differ on whether a repeated entry adds or replaces, so it is refused, with its line.
func (r *reader) buildTriples(l lines, mirrored bool) (*Matrix, error) {
	m, err := r.Build()
	repeated, ok := errors.AsType[repeatedEntry](err)
	for seen := 0; ok && l.next(); {
		i, j, _ := l.position(r.n) // It was valid when it was stored.
		if (repeated == repeatedEntry{i, j} || mirrored && repeated == repeatedEntry{j, i}) {
			if seen++; seen == 2 {
				return nil, table.Errorf(l.number, "entry (%d, %d) is given twice: keep one value, and in a symmetric file one triangle", i+1, j+1)
			}
		}
	}
	return m, err
}

// readSMS reads "rows columns M", triples, and the terminator "0 0 0".
func (r *reader) readSMS(l *lines) (*Matrix, error) {
	l.advance()
	if err := r.begin(l.number, l.fields[0], l.fields[1]); err != nil {
		return nil, err
	}
	first := *l
	for l.next() {
		if len(l.fields) == 3 && l.fields[0] == "0" && l.fields[1] == "0" && l.fields[2] == "0" {
			if l.next() {
				return nil, table.Errorf(l.number, "text follows the terminator 0 0 0")
			}
			return r.buildTriples(first, false)
		}
		if err := r.storeTriple(l, false, 0); err != nil {
			return nil, err
		}
	}
	return nil, table.Errorf(l.number, "the file is truncated: it lacks the terminator 0 0 0")
}
