package matrixfile

import (
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// A symmetry tells how an entry gives its mirror image.
type symmetry int

const (
	general symmetry = iota
	symmetric
	hermitian
	skewSymmetric
)

var symmetries = [...]string{"general", "symmetric", "hermitian", "skew-symmetric"}

func (r *reader) readMarket(l *lines) error {
	l.advance()
	banner := strings.Fields(strings.ToLower(strings.Join(l.fields, " ")))
	if len(banner) != 5 || banner[1] != "matrix" {
		return table.Errorf(l.number, "the banner should read like %q", "%%MatrixMarket matrix coordinate integer general")
	}
	format, field, mirror := banner[2], banner[3], symmetry(slices.Index(symmetries[:], banner[4]))
	values, known := map[string]int{"pattern": 0, "integer": 1, "unsigned-integer": 1, "real": 1, "double": 1, "rational": 1, "complex": 2}[field]
	switch {
	case !known:
		return table.Errorf(l.number, "the field %s is not integer, real, complex or pattern", textfile.Quote(field))
	case mirror < 0:
		return table.Errorf(l.number, "the symmetry %s is not general, symmetric, skew-symmetric or hermitian", textfile.Quote(banner[4]))
	case format != "coordinate" && (format != "array" || values == 0):
		return table.Errorf(l.number, "the format %s is not coordinate, or array with values", textfile.Quote(format))
	case !l.next():
		return table.Errorf(l.number, "the file is truncated: the line with the size is missing")
	case format == "array":
		return r.readArray(l, values, mirror)
	}
	return r.readCoordinates(l, values, mirror)
}

func (r *reader) readCoordinates(l *lines, values int, mirror symmetry) error {
	if err := l.expect(3, "the numbers of rows, columns and entries"); err != nil {
		return err
	}
	if err := r.begin(l.number, l.fields[0], l.fields[1]); err != nil {
		return err
	}
	count, err := r.expectTriples(l, l.fields[2])
	if err != nil {
		return err
	}
	if values == 1 && mirror <= symmetric {
		r.storeUsualTriples(l, count, mirror)
	}
	return readEntries(l, count, func() error {
		i, j, err := l.position(r.Dimension, values)
		switch {
		case err != nil:
			return err
		case values == 0:
			return r.storeMirrored(l.number, i, j, mirror, "1")
		}
		return r.storeMirrored(l.number, i, j, mirror, l.fields[2:]...)
	})
}

// storeUsualTriples is the fast path. It takes lines for as long as they are a valid
// position and a small integer, with single spaces, and leaves the rest to the general way.
func (r *reader) storeUsualTriples(l *lines, count int64, mirror symmetry) {
	for ; l.taken < count; l.taken++ {
		i, rest, okRow := cutNatural(l.rest, ' ')
		j, rest, okColumn := cutNatural(rest, ' ')
		rest, negative := strings.CutPrefix(rest, "-")
		x, rest, okValue := cutNatural(rest, '\n')
		if !okRow || !okColumn || !okValue || min(i, j) < 1 || max(i, j) > int64(r.Dimension) {
			return
		}
		if negative {
			x = -x
		}
		l.rest = rest
		l.number++
		r.put(l.number, int(i-1), int(j-1), x, nil)
		if mirror == symmetric && i != j {
			r.put(l.number, int(j-1), int(i-1), x, nil)
		}
	}
}

// cutNatural cuts off a number of up to 18 digits and the given byte after it.
func cutNatural(text string, after byte) (x int64, rest string, ok bool) {
	for k := range min(len(text), 19) {
		digit := text[k] - '0'
		if digit > 9 {
			return x, text[k+1:], k > 0 && text[k] == after
		}
		x = 10*x + int64(digit)
	}
	return 0, "", false
}

// readArray reads column after column; of a symmetric matrix only the lower triangle,
// and of a skew-symmetric one only what lies below the diagonal.
func (r *reader) readArray(l *lines, values int, mirror symmetry) error {
	if err := l.expect(2, "the numbers of rows and columns"); err != nil {
		return err
	}
	if err := r.begin(l.number, l.fields[0], l.fields[1]); err != nil {
		return err
	}
	n := r.Dimension
	count, top := n*(n+1)/2, func(j int) int { return j }
	switch mirror {
	case general:
		count, top = n*n, func(int) int { return 0 }
	case skewSymmetric:
		count, top = n*(n-1)/2, func(j int) int { return j + 1 }
	}
	r.stored = make([]stored, 0, min(count, len(l.rest)/2))
	i, j := top(0)-1, 0
	return readEntries(l, int64(count), func() error {
		if i++; i == n {
			j++
			i = top(j)
		}
		if err := l.expect(values, [...]string{1: "one value", 2: "a real and an imaginary part"}[values]); err != nil {
			return err
		}
		return r.storeMirrored(l.number, i, j, mirror, l.fields...)
	})
}

// storeMirrored adds entry (i, j) and its mirror image, which on the diagonal must be the entry itself.
func (r *reader) storeMirrored(line, i, j int, mirror symmetry, cells ...string) error {
	if mirror == general {
		return r.store(line, i, j, cells...)
	}
	e, err := r.parse(line, cells...)
	if err != nil {
		return err
	}
	image := e
	switch {
	case mirror == skewSymmetric && e.Tree == nil:
		image.Integer = -e.Integer
	case mirror == skewSymmetric:
		image.Tree = expression.Negate(e.Tree)
	case mirror == hermitian && e.Tree != nil:
		image.Tree = expression.Conjugate(e.Tree)
	}
	e.Row, e.Column = i, j
	image.Row, image.Column = j, i
	r.add(e)
	if i != j {
		r.add(image)
	} else if mirror != symmetric && image.Expr().String() != e.Expr().String() {
		return table.Errorf(line, "a %s matrix has %s on its diagonal", symmetries[mirror], textfile.Quote(strings.Join(cells, " ")))
	}
	return nil
}
