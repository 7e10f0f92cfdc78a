package counts

import (
	"strconv"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/formula/naming"
)

type tableResult struct {
	request *Table
	sizes   *sizeSurvey
	// valid is a size that the model has.
	valid job.Size
	each  func(o order, emit func(tableEntry) error) error
	// reserve refuses to hold so many bytes, if they are over the limit.
	reserve func(bytes float64) error
}

func (t *tableResult) Stream(w *job.JSONWriter) {
	list := job.StartList(w, struct{}{}, "entries")
	if w.Err == nil {
		w.Err = t.each(t.listOrder(false), func(e tableEntry) error {
			if e.sum != nil && e.sum.several() {
				job.AddToList(list, nestedEntry{Size: e.Size, Polynomial: e.sum.document})
			} else {
				job.AddToList(list, e)
			}
			return w.Err
		})
	}
	list.End()
}

// whole returns all that the entry holds.
func (e tableEntry) whole() formula.Expr {
	switch {
	case e.sum != nil:
		return e.sum.expr()
	case e.Polynomial != nil:
		return e.Polynomial.Expr()
	case e.Counts != nil:
		return formula.List(job.Convert(e.Counts, job.Number.Expr))
	}
	return e.Value.Expr()
}

// numbers returns the rows exponent, coefficient of an entry that has several. The powers in
// each of the paper's polynomials have one parity, and a triangle leaves out the zeros of the other.
func (t *tableResult) numbers(e tableEntry) (rows []render.Row) {
	low, list := e.coefficients()
	for i, c := range list {
		parityZero := e.Polynomial != nil && e.sum == nil && (len(list)-i)%2 == 0 && c == "0"
		if !parityZero || t.request.Layout != asTriangle && t.request.Layout != asCoefficients {
			rows = append(rows, render.Row{formula.Int(low + i), c.Expr()})
		}
	}
	return rows
}

// list returns the table with the size, and then the given cells, in each row.
func (t *tableResult) list(cells func(e tableEntry) []render.Row, columns ...string) *render.Table {
	r := t.request
	return &render.Table{
		Columns: append([]string{"rows", "cols"}, columns...), Widths: []int{digitsOfLargest(r.rows), digitsOfLargest(r.cols)},
		Each: func(emit func(render.Row) error) error {
			return t.each(t.order(false), func(e tableEntry) error {
				for _, row := range cells(e) {
					if err := emit(append(render.Row{formula.Int(e.Rows), formula.Int(e.Cols)}, row...)); err != nil {
						return err
					}
				}
				return nil
			})
		},
	}
}

// array returns the table with a row for each number of rows, and a column for each number of columns.
func (t *tableResult) array() *render.Table {
	_, cols, _ := t.sides(false)
	return &render.Table{
		Columns: append([]string{`rows\cols`}, job.Convert(cols, strconv.Itoa)...), Array: true,
		Each: func(emit func(render.Row) error) error {
			var row render.Row
			return t.each(t.order(false), func(e tableEntry) error {
				if row = append(row, e.whole()); len(row) < len(cols) {
					return nil
				}
				full := append(render.Row{formula.Int(e.Rows)}, row...)
				row = nil
				return emit(full)
			})
		},
	}
}

// terms numbers a b-file. A sequence along one side is numbered by that side, so that no skipped
// size shifts it. Anything else is numbered one by one: a triangle or antidiagonals from the
// n of their first row, as the OEIS does, and a plain list from 1.
func (t *tableResult) terms(emit func(render.Row) error) error {
	r := t.request
	if r.hasSeveralSymbols() {
		return errSeveral("a b-file", r.Symbols())
	}
	line := !r.rearranged() && r.single() && (r.Diagonal || r.rows.Len() == 1 || r.cols.Len() == 1)
	fromFirstRow := r.Layout != asList && r.Layout != asArray
	var next *int
	return t.each(t.order(line || fromFirstRow), func(e tableEntry) error {
		switch {
		case next == nil && r.Offset != nil:
			next = new(*r.Offset)
		case next == nil && fromFirstRow, line && r.Offset == nil:
			next = new(t.index(e.Size))
		case next == nil:
			next = new(1)
		}
		rows := []render.Row{{nil, e.Value.Expr()}}
		if !r.single() {
			rows = t.numbers(e)
		}
		for _, row := range rows {
			if err := emit(render.Row{formula.Int(*next), row[1]}); err != nil {
				return err
			}
			*next++
		}
		return nil
	})
}

func (t *tableResult) View() render.View {
	r := t.request
	v := render.View{Terms: &render.Table{Widths: []int{0}, Each: t.terms}}
	whole := func(e tableEntry) []render.Row { return []render.Row{{e.whole()}} }
	switch {
	case r.Layout == asArray:
		v.Table = t.array()
	case r.Layout == asCoefficients:
		v.Late, v.NameColumns = t.byPowers, true
	case r.single():
		v.Table = t.list(whole, "value")
	case r.hasSeveralSymbols():
		terms := func(e tableEntry) []render.Row { return e.sum.rows() }
		v.Table, v.Long = t.list(whole, "polynomial"), t.list(terms, append(r.Symbols(), "value")...)
		names := naming.Beside(r.Symbols()...)
		for _, ours := range []int{0, 1, len(v.Long.Columns) - 1} {
			v.Long.Columns[ours] = names.Suffixed(v.Long.Columns[ours], "_")
		}
	case r.Command == "webs":
		v.Table, v.Long = t.list(whole, "counts"), t.list(t.numbers, "loops", "value")
	default:
		v.Table, v.Long = t.list(whole, "polynomial"), t.list(t.numbers, "exponent", "value")
	}
	return v
}
