package counts

import (
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
)

type tableResult struct {
	request *Table
	each    func(emit func(tableEntry) error) error
}

func (t *tableResult) Stream(w *job.JSONWriter) {
	list := job.StartList(w, "{\n    \"entries\": ")
	if w.Err == nil {
		w.Err = t.each(func(e tableEntry) error {
			job.AddToList(list, e)
			return w.Err
		})
	}
	list.End()
}

func (t *tableResult) View() render.View {
	r := t.request
	table := func(cells func(e tableEntry) []render.Row, columns ...string) *render.Table {
		return &render.Table{
			Columns: append([]string{"rows", "cols"}, columns...), Widths: []int{digitsOfLargest(r.rows), digitsOfLargest(r.cols)},
			Each: func(emit func(render.Row) error) error {
				return t.each(func(e tableEntry) error {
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
	v := render.View{Sequence: "value", Offset: t.offset()}
	if !r.several || r.Coefficient != nil {
		v.Table = table(func(e tableEntry) []render.Row { return []render.Row{{e.Value.Expr()}} }, "value")
		return v
	}
	whole, index := "polynomial", "exponent"
	if r.Command == "webs" {
		whole, index = "counts", "loops"
	}
	v.Table = table(func(e tableEntry) []render.Row {
		if e.Polynomial != nil {
			return []render.Row{{e.Polynomial.Expr()}}
		}
		return []render.Row{{formula.List(job.Convert(e.Counts, job.Number.Expr))}}
	}, whole)
	v.Long = table(func(e tableEntry) (rows []render.Row) {
		low, list := e.coefficients()
		for i, c := range list {
			rows = append(rows, render.Row{formula.Int(low + i), c.Expr()})
		}
		return rows
	}, index, "value")
	return v
}

// offset numbers a b-file. A sequence along one side is numbered by that side, in units of its step.
func (t *tableResult) offset() int {
	r := t.request
	running := r.cols
	if r.cols.Len() == 1 {
		running = r.rows
	}
	switch {
	case r.Offset != nil:
		return *r.Offset
	case len(running) > 1 || running.Len() != r.count() || r.several && r.Coefficient == nil:
		return 1
	}
	step := running[0].Step
	if r.Command == "partition" && step%2 == 1 && (r.cols.Len() > 1 || r.Geometry == "torus") { // Odd sizes are skipped.
		step *= 2
	}
	return (running[0].First + step - 1) / step
}
