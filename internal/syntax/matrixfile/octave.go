package matrixfile

import (
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// readOctave reads one variable of Octave's `save -text`. The comments above the
// numbers tell what they mean.
func (r *reader) readOctave(l *lines) error {
	if second := strings.Index(l.rest, "\n# name: "); second >= 0 {
		return table.Errorf(l.number+2+strings.Count(l.rest[:second], "\n"), "the Octave file holds several variables: save one, as in save -text a.txt A")
	}
	header := map[string]string{}
	for strings.HasPrefix(l.rest, "#") {
		l.advance()
		key, value, _ := strings.Cut(strings.Join(l.fields[1:], " "), ": ")
		header[key] = value
	}
	kind := strings.NewReplacer("global ", "", "float ", "", "complex ", "", "bool ", "").Replace(header["type"])
	switch {
	case header["ndims"] == "2" && strings.HasSuffix(kind, "matrix"):
		if !l.next() || len(l.fields) != 2 {
			return l.expect(2, "the numbers of rows and columns")
		}
		return r.readOctaveValues(l, l.fields[0], l.fields[1], 1, func(k, n int) (int, int) { return k % n, k / n })
	case strings.HasSuffix(kind, "scalar"):
		return r.readOctaveValues(l, "1", "1", 1, nil)
	case kind == "diagonal matrix":
		return r.readOctaveValues(l, header["rows"], header["columns"], 1, nil)
	case kind == "matrix" && header["ndims"] == "":
		width, _ := number.Small(header["columns"]) // begin checks it.
		return r.readOctaveValues(l, header["rows"], header["columns"], int(width), func(k, n int) (int, int) { return k / n, k % n })
	case kind == "sparse matrix":
		return r.readOctaveSparse(l, header)
	}
	return table.Errorf(l.number, "the Octave type %s is not read: save full(A), with two dimensions", textfile.Quote(header["type"]))
}

// readOctaveValues reads lines of so many values. place gives the position of the
// k-th, or is nil if they lie on the diagonal.
func (r *reader) readOctaveValues(l *lines, rows, columns string, width int, place func(k, n int) (i, j int)) error {
	if err := r.begin(l.number, rows, columns); err != nil {
		return err
	}
	n, k := r.Dimension, 0
	count := n * n / max(width, 1)
	if place == nil {
		count, place = n, func(k, _ int) (int, int) { return k, k }
	}
	return readEntries(l, int64(count), func() error {
		if err := l.expect(width, "as many values as the header promises"); err != nil {
			return err
		}
		for _, cell := range l.fields {
			i, j := place(k, n)
			if err := r.store(l.number, i, j, octaveParts(cell)...); err != nil {
				return err
			}
			k++
		}
		return nil
	})
}

func (r *reader) readOctaveSparse(l *lines, header map[string]string) error {
	if err := r.begin(l.number, header["rows"], header["columns"]); err != nil {
		return err
	}
	count, err := r.expectTriples(l, header["nnz"])
	if err != nil {
		return err
	}
	return readEntries(l, count, func() error {
		i, j, err := l.position(r.Dimension, 1)
		if err != nil {
			return err
		}
		return r.store(l.number, i, j, octaveParts(l.fields[2])...)
	})
}

// octaveParts returns a real number, or the two parts of a complex one, which is written (1,2).
func octaveParts(cell string) []string {
	if strings.HasPrefix(cell, "(") && strings.HasSuffix(cell, ")") {
		return strings.SplitN(cell[1:len(cell)-1], ",", 2)
	}
	return []string{cell}
}
