// Package render writes a result in each output format but JSON. A result describes
// itself once, as a [View], and every format is made from that.
package render

import (
	"bufio"
	"fmt"
	"io"

	"github.com/exact-webs/exact/internal/syntax/formula"
)

// Format is the name of an output format.
type Format string

// The formats that a View gives.
const (
	Text        Format = "text"
	CSV         Format = "csv"
	Markdown    Format = "markdown"
	LaTeX       Format = "latex"
	PARI        Format = "pari"
	SymPy       Format = "sympy"
	Sage        Format = "sage"
	Mathematica Format = "mathematica"
	BFile       Format = "bfile"
)

var dialects = map[Format]*formula.Dialect{PARI: formula.PARI, SymPy: formula.SymPy, Sage: formula.Sage, Mathematica: formula.Mathematica}

// Row is the cells of one row of a table.
type Row = []formula.Expr

// Table is rows that may be computed while they are written.
type Table struct {
	Columns []string
	// Each calls emit with every row, and stops at its first error.
	Each func(emit func(Row) error) error
	// Widths, if set, are those of all columns but the last, so that text can be streamed.
	Widths []int
}

// NewTable returns the table of the given rows.
func NewTable(columns []string, rows []Row) *Table {
	return &Table{Columns: columns, Each: func(emit func(Row) error) error {
		for _, row := range rows {
			if err := emit(row); err != nil {
				return err
			}
		}
		return nil
	}}
}

// View is a result, ready to be written.
type View struct {
	// Text writes the text format. If it is nil, the table is aligned.
	Text func(p *Printer)
	// Table is for CSV and Markdown, and for the other formats if there is no Formula.
	Table *Table
	// Long, if set, replaces Table in CSV and the b-file: it has one number in each cell.
	Long *Table
	// Formula is for the computer algebra systems, and for LaTeX if there is a Name to stand left of it.
	Formula formula.Expr
	Name    string
	// A b-file lists the column Sequence, numbered from Offset.
	Sequence string
	Offset   int
	// Special holds formats that only this result has.
	Special map[Format]func(io.Writer) error
}

// A Printer writes text and remembers the first error.
type Printer struct {
	w   *bufio.Writer
	err error
}

// Print writes the strings.
func (p *Printer) Print(parts ...string) {
	for _, s := range parts {
		if p.err == nil {
			_, p.err = p.w.WriteString(s)
		}
	}
}

// Line writes the strings and ends the line.
func (p *Printer) Line(parts ...string) {
	p.Print(parts...)
	p.Print("\n")
}

// Do lets write use the output directly.
func (p *Printer) Do(write func(io.Writer) error) {
	if p.err == nil {
		p.err = write(p.w)
	}
}

// each writes the rows of a table. Those that are computed on the way appear at once.
func (p *Printer) each(t *Table, write func(Row)) {
	p.Do(func(io.Writer) error {
		return t.Each(func(row Row) error {
			if write(row); p.err == nil && t.Widths != nil {
				p.err = p.w.Flush()
			}
			return p.err
		})
	})
}

// Write writes the view in a format.
func (v View) Write(w io.Writer, format Format) error {
	p, long := &Printer{w: bufio.NewWriterSize(w, 1<<16)}, v.Long
	if long == nil {
		long = v.Table
	}
	switch dialect := dialects[format]; {
	case v.Special[format] != nil:
		p.Do(v.Special[format])
	case format == Text && v.Text != nil:
		v.Text(p)
	case format == Text:
		p.Align(v.Table)
	case format == CSV:
		p.csv(long)
	case format == Markdown:
		p.markdown(v.Table)
	case format == LaTeX:
		p.latex(v)
	case format == BFile && v.Sequence != "":
		p.bfile(long, v.Sequence, v.Offset)
	case dialect != nil && v.Formula != nil:
		p.Line(dialect.Write(v.Formula))
	case dialect != nil:
		p.list(v.Table, dialect)
	default:
		return fmt.Errorf("this result has no %s form: use text, json or csv", format)
	}
	p.Do(func(io.Writer) error { return p.w.Flush() })
	return p.err
}
