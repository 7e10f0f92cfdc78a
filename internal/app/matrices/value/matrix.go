package value

import (
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly/family"
)

// An Entry is one that is not zero, with its row and column counted from 1.
type Entry struct {
	Row    int             `json:"row"`
	Column int             `json:"column"`
	Value  job.Coefficient `json:"value"`
}

// A Sparse is a square matrix as a document holds it.
type Sparse struct {
	Dimension int     `json:"dimension"`
	Entries   []Entry `json:"entries"`
}

// NewSparse leaves out the zeros of a matrix.
func (r Ring) NewSparse(rows [][]family.Value) *Sparse {
	m := &Sparse{Dimension: len(rows), Entries: []Entry{}}
	for i, row := range rows {
		for j, x := range row {
			if !IsZero(x) {
				m.Entries = append(m.Entries, Entry{Row: i + 1, Column: j + 1, Value: r.Of(x)})
			}
		}
	}
	return m
}

// Table writes the entries of a matrix.
func (r Ring) Table(rows [][]family.Value) *render.Table {
	return render.NewTable(nil, job.Convert(rows, func(row []family.Value) render.Row { return job.Convert(row, r.Bare) }))
}

// WriteMatrix writes a matrix in columns if that fits a line, and else its nonzero entries one by one.
func WriteMatrix(p *render.Printer, name string, t *render.Table) {
	var texts [][]string
	var widths []int
	p.Do(func(io.Writer) error {
		return t.Each(func(row render.Row) error {
			texts = append(texts, job.Convert(row, formula.Text.Write))
			widths = append(widths, make([]int, len(row)-len(widths))...)
			for j, text := range texts[len(texts)-1] {
				widths[j] = max(widths[j], utf8.RuneCountInString(text))
			}
			return nil
		})
	})
	total := 0
	for _, width := range widths {
		total += width + 3
	}
	if total <= lineWidth {
		p.Line(name, " =")
	}
	for i, row := range texts {
		for j, text := range row {
			if total <= lineWidth {
				p.Print(fmt.Sprintf("   %*s", widths[j], text))
			} else if text != "0" {
				p.Line(fmt.Sprintf("%s[%d, %d] = %s", name, i+1, j+1, text))
			}
		}
		if total <= lineWidth {
			p.Line()
		}
	}
}

// Decimal writes a complex number.
func Decimal(z family.Complex) formula.Expr {
	imaginary := formula.Product{formula.Decimal(z.Imaginary), formula.Unity(4)}
	switch {
	case z.Imaginary == "0":
		return formula.Decimal(z.Real)
	case z.Real == "0":
		return imaginary
	}
	return formula.Sum{formula.Decimal(z.Real), imaginary}
}
