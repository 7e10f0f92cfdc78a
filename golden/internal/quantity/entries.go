package quantity

import (
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/golden/internal/sheet"
	"github.com/exact-webs/exact/golden/internal/verdict"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/work"
)

// entries are those of a matrix, by their row and column, from 1.
type entries struct {
	*result
	dimension int
	nonzero   map[[2]int]scalar.Number
	// free is a variable without a value, if they hold one.
	free string
}

func hasEntries(q Question) bool {
	return q.Kind == "matrix" || q.Kind == "exp" && q.Result.Field("entries") != nil
}

func newEntries(r *result) (Subject, error) {
	e := &entries{result: r, dimension: r.Result.Field("dimension").Integer(), nonzero: map[[2]int]scalar.Number{}}
	free := func(variable string) (expression.Expr, error) {
		e.free = variable
		return r.scope.Variable(variable), nil
	}
	for _, entry := range r.Result.Field("entries").List() {
		value, err := r.number(entry.Field("value"), free)
		if err != nil {
			return nil, err
		}
		e.nonzero[[2]int{entry.Field("row").Integer(), entry.Field("column").Integer()}] = value
	}
	if e.dimension < 1 {
		return nil, errNoNumbers("matrix")
	}
	return e, r.checkWhole()
}

// checkWhole refuses to compare a part of a quantity that has no first terms.
func (r *result) checkWhole() error {
	if r.Common {
		return fmt.Errorf("the %s are compared whole: leave out --common", r.Quantity)
	}
	return nil
}

func (e *entries) at(place [2]int) verdict.Item {
	value, isListed := e.nonzero[place]
	if !isListed {
		value = zero
	}
	return verdict.Item{Name: fmt.Sprintf("the entry (%d, %d)", place[0], place[1]), Value: value}
}

func (e *entries) Items() ([]verdict.Item, error) {
	if e.free != "" {
		return nil, errFree(e.free)
	}
	n := e.dimension
	if err := work.AtMost(n, 2000, "the dimension of a matrix to list with all its zeros", "use CompareFile"); err != nil {
		return nil, err
	}
	items := make([]verdict.Item, n*n)
	for k := range items {
		items[k] = e.at([2]int{k/n + 1, k%n + 1})
	}
	return items, nil
}

func (e *entries) List(given []scalar.Number) (*Reading, error) {
	stored, err := e.Items()
	if err != nil {
		return nil, err
	}
	return &Reading{Cases: []verdict.Case{paired(inOrder(stored, given))}}, nil
}

// Read takes a matrix in any format, and pairs the entries that are not zero on both sides. Those
// with symbols must be equal.
func (e *entries) Read(r io.Reader) (*Reading, error) {
	own, err := sheet.ReadMatrix(e.ctx, r)
	if err != nil {
		return nil, err
	}
	if own.Height != e.dimension || own.Width != e.dimension {
		return nil, fmt.Errorf("%w: the matrix is %d × %d, and the golden file's has dimension %d",
			verdict.ErrCount, own.Height, own.Width, e.dimension)
	}
	symbolic := slices.IndexFunc(own.Entries, func(entry sheet.Entry) bool { return entry.Value.IsSymbolic() })
	switch {
	case symbolic < 0 && e.free != "":
		return nil, errFree(e.free)
	case symbolic >= 0 && e.free == "":
		entry := own.Entries[symbolic]
		return nil, fmt.Errorf("the entry (%d, %d) holds a symbol, and the stored ones are numbers", entry.Row+1, entry.Column+1)
	}
	var pairs []verdict.Pair
	rest := maps.Clone(e.nonzero)
	for _, entry := range own.Entries {
		place := [2]int{entry.Row + 1, entry.Column + 1}
		pairs = append(pairs, verdict.Pair{Item: e.at(place), Given: entry.Value})
		delete(rest, place)
	}
	for _, place := range slices.SortedFunc(maps.Keys(rest), func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }) {
		pairs = append(pairs, verdict.Pair{Item: e.at(place), Given: zero})
	}
	return only(func(j *verdict.Judge) error {
		j.Compared = e.dimension*e.dimension - len(pairs) // They are 0 on both sides.
		return j.Numbers(pairs)
	}, own.Notes), nil
}
