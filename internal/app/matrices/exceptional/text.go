package exceptional

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly"
)

func (e *result) View() render.View {
	columns := []string{"place", "size", "count", "polynomial"}
	var rows []render.Row
	add := func(place string, cells []minpoly.Block, at formula.Expr, values []roots.Root) {
		for _, row := range placeRows(place, cells, at) {
			switch {
			case e.request.Digits == nil:
				rows = append(rows, row)
			case values == nil:
				rows = append(rows, append(row, formula.Words(""), formula.Words("")))
			}
			for _, z := range values {
				rows = append(rows, append(slices.Clip(row), formula.Decimal(z.Real), formula.Decimal(z.Imaginary)))
			}
		}
	}
	if e.request.Digits != nil {
		columns = append(columns, "real", "imaginary")
	}
	add("generic", e.Generic, formula.Blank{}, nil)
	for _, p := range e.Points {
		add("point", p.Cells, p.At.Expr(), p.Roots)
	}
	for i, pole := range e.Poles {
		var values []roots.Root
		if e.PoleRoots != nil {
			values = e.PoleRoots[i]
		}
		add("pole", nil, pole.Expr(), values)
	}
	summary := append(e.verdict(), "At each root of a polynomial there is that count of Jordan cells of that size, over all eigenvalues.")
	table := render.NewTable(columns, rows)
	table.Fitted = true
	return render.View{Table: table, NameColumns: true, Text: e.write, Summary: summary, Phrases: e.request.Phrases()}
}

// placeRows returns a row for each size of cell. A pole has no cells, and one row.
func placeRows(place string, cells []minpoly.Block, at formula.Expr) []render.Row {
	if cells == nil {
		return []render.Row{{formula.Words(place), formula.Blank{}, formula.Blank{}, at}}
	}
	return job.Convert(cells, func(b minpoly.Block) render.Row {
		return render.Row{formula.Words(place), formula.Int(b.Size), formula.Int(b.Count), at}
	})
}

// describeCells returns, for example, "not diagonalizable, with 2 cells of size 2 and 1 of size 1".
func describeCells(cells []minpoly.Block) string {
	if cells[0].Size == 1 {
		return "diagonalizable"
	}
	noun := job.Plural(cells[0].Count, "cell") // The first count names what is counted.
	return "not diagonalizable, with " + strings.Replace(value.CellList(cells), strconv.Itoa(cells[0].Count), noun, 1)
}

func (e *result) verdict() []string {
	values := 0
	for _, p := range e.Points {
		values += len(p.At.Coefficients) - 1
	}
	change := fmt.Sprintf("Its Jordan cells are different at exactly %s of %s (%s).", job.Plural(values, "value"), e.Parameter, e.Status)
	if values == 0 {
		change = fmt.Sprintf("Its Jordan cells are the same at every value of %s where it is defined (%s).", e.Parameter, e.Status)
	}
	return []string{e.generic(), change}
}

func (e *result) generic() string {
	return fmt.Sprintf("%s, of dimension %d, is %s.", e.request.GenericTitle(), e.Dimension, describeCells(e.Generic))
}

func (e *result) write(p *render.Printer) {
	p.Do(func(io.Writer) error {
		decimals, err := e.decimals()
		if err != nil {
			return err
		}
		p.Line(strings.Join(e.verdict(), "\n"))
		names := e.ring.NewGlossary()
		skipped := 0
		entry := func(at value.Poly, what string) {
			p.Line("\n", formula.Text.Write(names.Abbreviate(at.Expr())), " = 0: ", what)
			if len(decimals[0]) == 0 {
				skipped++
			} else {
				value.WriteWrapped(p, "  "+e.Parameter+" ≈", value.ComplexTexts(decimals[0]), ",")
			}
			decimals = decimals[1:]
		}
		for _, at := range e.Points {
			entry(at.At, describeCells(at.Cells))
		}
		for _, pole := range e.Poles {
			entry(pole, "a pole, where an entry is undefined")
		}
		if skipped > 0 {
			p.Line("\nThe roots of ", job.Plural(skipped, "polynomial"), " take longer: ask for them with --digits.")
		}
		names.Write(p)
		return nil
	})
}
