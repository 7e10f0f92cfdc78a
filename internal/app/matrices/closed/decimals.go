package closed

import (
	"fmt"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly/family"
)

// decimals is exp(TM) at one time.
type decimals struct {
	value.Sparse

	request *Exp
	rows    [][]family.Complex
}

func newDecimals(r *Exp, rows [][]family.Complex) *decimals {
	d := &decimals{Sparse: value.Sparse{Dimension: len(rows), Entries: []value.Entry{}}, request: r, rows: rows}
	for i, row := range rows {
		for j, z := range row {
			var x job.Coefficient = job.Number(z.Real)
			if z.Imaginary != "0" {
				x = job.NewPoly("I", 0, []job.Number{job.Number(z.Real), job.Number(z.Imaginary)})
			}
			if x != job.Number("0") {
				d.Entries = append(d.Entries, value.Entry{Row: i + 1, Column: j + 1, Value: x})
			}
		}
	}
	return d
}

func (d *decimals) View() render.View {
	r := d.request
	table := render.NewTable(nil, job.Convert(d.rows, func(row []family.Complex) render.Row {
		return job.Convert(row, value.Decimal)
	}))
	t, m := r.Ring().Free("t", "tau"), r.Ring().Matrix()
	name := "exp(" + t + " " + m + ")"
	heading := fmt.Sprintf("%s at %s = %s, where %s is %s, correctly rounded to %s.",
		name, t, r.Time, m, r.Title(), job.Plural(*r.Digits, "digit"))
	write := func(p *render.Printer) {
		p.Line(heading, "\n")
		value.WriteMatrix(p, name, table)
	}
	inLaTeX := `\exp(` + formula.InLaTeX(t) + formula.InLaTeX(m) + ")"
	return render.View{Table: table, Matrix: true, Name: inLaTeX, Summary: []string{heading}, Text: write}
}
