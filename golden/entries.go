package golden

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
)

// entries are those of a matrix, by their row and column, from 1.
type entries struct {
	dimension int
	nonzero   map[[2]int]string
}

func newEntries(result *node) (subject, error) {
	e := &entries{dimension: result.field("dimension").integer(), nonzero: map[[2]int]string{}}
	for _, entry := range result.field("entries").list() {
		value := entry.field("value").value()
		if value == "" {
			return nil, errNotRational(result)
		}
		e.nonzero[[2]int{entry.field("row").integer(), entry.field("column").integer()}] = value
	}
	if e.dimension < 1 {
		return nil, errNoNumbers("matrix")
	}
	return e, nil
}

// errNotRational says why the entries of a matrix are no numbers to compare with.
func errNotRational(result *node) error {
	const rule = "and only rational entries can be compared: exact golden check recomputes any matrix"
	if field := result.field("field").list(); len(field) > 0 {
		generators := job.Convert(field, (*node).value)
		return fmt.Errorf("the matrix of the golden file is over Q(%.80s), %s", strings.Join(generators, ", "), rule)
	}
	if result.field("at") != nil {
		return errors.New("the matrix of the golden file is taken at a root of a polynomial, " + rule)
	}
	return errors.New("the matrix of the golden file holds a parameter, and no list of numbers: fix it with --at")
}

func (e *entries) at(place [2]int) Number {
	return Number{fmt.Sprintf("the entry (%d, %d)", place[0], place[1]), cmp.Or(e.nonzero[place], "0")}
}

func (e *entries) numbers() ([]Number, error) {
	n := e.dimension
	if err := work.AtMost(n, 2000, "the dimension of a matrix to list with all its zeros", "use CompareFile"); err != nil {
		return nil, err
	}
	numbers := make([]Number, n*n)
	for k := range numbers {
		numbers[k] = e.at([2]int{k/n + 1, k%n + 1})
	}
	return numbers, nil
}

func (e *entries) matchList(_ context.Context, given []string) (*matching, error) {
	stored, err := e.numbers()
	if err != nil {
		return nil, err
	}
	return inOrder(stored, given)
}

// read takes a matrix in any format, and pairs the entries that are not zero on both sides.
func (e *entries) read(ctx context.Context, r io.Reader) (*reading, error) {
	own, notes, err := matrix.Read(ctx, r)
	if err != nil {
		return nil, err
	}
	if own.Dim() != e.dimension {
		return nil, fmt.Errorf("%w: the matrix has dimension %d, and the golden file's %d", ErrCount, own.Dim(), e.dimension)
	}
	// Floats are expected here, and the tolerance deals with them.
	notes = slices.DeleteFunc(notes, func(note string) bool { return matrixfile.RoundedEntry([]string{note}) != "" })
	m, rest := new(matching), maps.Clone(e.nonzero)
	for i := range own.Dim() {
		for j, x := range own.Row(i) {
			place := [2]int{i + 1, j + 1}
			m.add(e.at(place), number.Decimal(x)) // That is how a program with floats has written it.
			delete(rest, place)
		}
	}
	for _, place := range slices.SortedFunc(maps.Keys(rest), func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }) {
		m.add(e.at(place), "0")
	}
	m.zeros = e.dimension*e.dimension - len(m.stored)
	return &reading{matching: m, notes: notes}, nil
}
