package matrix

import (
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// mirrors gives, for each symmetry, the ratio of an entry to its mirror image.
var mirrors = map[string]int64{"general": 0, "symmetric": 1, "hermitian": 1, "skew-symmetric": -1}

func (r *reader) readMarket(l *lines) (*Matrix, error) {
	l.advance()
	banner := strings.Fields(strings.ToLower(strings.Join(l.fields, " ")))
	if len(banner) != 5 || banner[1] != "matrix" {
		return nil, table.Errorf(l.number, "the banner should read like %q", "%%MatrixMarket matrix coordinate integer general")
	}
	format, field := banner[2], banner[3]
	mirror, known := mirrors[banner[4]]
	switch {
	case field == "complex":
		return nil, table.Errorf(l.number, "the matrix is complex: entries must be integers, fractions or decimals")
	case !slices.Contains([]string{"integer", "unsigned-integer", "real", "double", "rational", "pattern"}, field):
		return nil, table.Errorf(l.number, "the field %s is not integer, real or pattern", textfile.Quote(field))
	case !known:
		return nil, table.Errorf(l.number, "the symmetry %s is not general, symmetric or skew-symmetric", textfile.Quote(banner[4]))
	case format != "coordinate" && (format != "array" || field == "pattern"):
		return nil, table.Errorf(l.number, "the format %s is not coordinate, or array with values", textfile.Quote(format))
	case !l.next():
		return nil, table.Errorf(l.number, "the file is truncated: the line with the size is missing")
	case format == "array":
		return r.readArray(l, mirror)
	}
	return r.readCoordinates(l, field == "pattern", mirror)
}

func (r *reader) readCoordinates(l *lines, pattern bool, mirror int64) (*Matrix, error) {
	if err := l.expect(3, "the numbers of rows, columns and entries"); err != nil {
		return nil, err
	}
	if err := r.begin(l.number, l.fields[0], l.fields[1]); err != nil {
		return nil, err
	}
	count, ok := number.Small(l.fields[2])
	if !ok || count < 0 {
		return nil, table.Errorf(l.number, "%s is not a number of entries", textfile.Quote(l.fields[2]))
	}
	r.entries = make([]entry, 0, min(count, int64(len(l.rest)/4)))
	first := *l
	if err := readEntries(l, count, func() error { return r.storeTriple(l, pattern, mirror) }); err != nil {
		return nil, err
	}
	return r.buildTriples(first, mirror != 0)
}

// readArray reads column after column; of a symmetric matrix only the lower triangle,
// and of a skew-symmetric one only what lies below the diagonal.
func (r *reader) readArray(l *lines, mirror int64) (*Matrix, error) {
	if err := l.expect(2, "the numbers of rows and columns"); err != nil {
		return nil, err
	}
	if err := r.begin(l.number, l.fields[0], l.fields[1]); err != nil {
		return nil, err
	}
	count, top := int64(r.n)*int64(r.n), func(int) int { return 0 }
	if mirror != 0 {
		count, top = int64(r.n)*(int64(r.n)+mirror)/2, func(j int) int { return j + int(1-mirror)/2 }
	}
	i, j := top(0)-1, 0
	err := readEntries(l, count, func() error {
		if i++; i == r.n {
			j++
			i = top(j)
		}
		if err := l.expect(1, "one value"); err != nil {
			return err
		}
		return r.store(l.number, i, j, l.fields[0], mirror)
	})
	if err != nil {
		return nil, err
	}
	return r.Build()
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
