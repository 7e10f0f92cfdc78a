// Package render writes a result in each output format but JSON. A result describes
// itself once, as a [View], and every format is made from that.
package render

import (
	"bufio"
	"fmt"
	"io"

	"github.com/exact-webs/exact/internal/formula"
)

// Row is the cells of one row of a table.
type Row = []formula.Expr

// Table is rows that may be computed while they are written.
type Table struct {
	Columns []string
	// Each calls emit with every row, and stops at its first error.
	Each func(emit func(Row) error) error
	// Widths, if set, are those of all columns but the last, so that text can be streamed.
	Widths []int
	// Array tells that the first column labels the rows, as Columns labels the others.
	Array bool
	// Labels, if set, is how many columns LaTeX repeats when it cuts the table into blocks.
	Labels int
	// Shares, if set, are the parts of a page's width in which LaTeX wraps the words of each column.
	Shares []float64
	// Fitted tells LaTeX to measure all rows first, and to keep them in one table if they fit.
	Fitted bool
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
	// Late, if set, computes a Table whose columns are not known beforehand.
	Late func() (*Table, error)
	// Long, if set, replaces Table in CSV and the b-file: it has one number in each cell.
	Long *Table
	// Formula is for the computer algebra systems, and for LaTeX if there is a Name to stand left of it.
	Formula formula.Expr
	Name    string
	// Summary is the sentences that LaTeX puts first: a verdict, and whether it is proved.
	Summary []string
	// Phrases are the parts of those sentences that are mathematics.
	Phrases []Phrase
	// Matrix tells that the Table is a matrix, which then serves as the Formula.
	Matrix bool
	// Matrices, if set, are what the systems get, as a list, and what LaTeX sets one after another.
	Matrices []NamedMatrix
	// Relation, if set, says that a symbol in the Formula or the matrices stands for a root.
	Relation *formula.Relation
	// Comments go to the systems with the Formula or the matrices.
	Comments []string
	// Condition, if set, is a Note for the formats that are only a table, and cannot say where that holds.
	Condition string
	// NameColumns gives the systems the names of the Table's columns, in a comment.
	NameColumns bool
	// A b-file lists Terms, whose rows are n and a(n), or else the column Sequence, numbered from Offset.
	Terms    *Table
	Sequence string
	Offset   int
	// Note, if set, takes remarks for the user.
	Note func(string)
	// Special holds formats that only this result has.
	Special map[Format]func(io.Writer) error
}

// A Phrase is Text that LaTeX sets as Math, where it stands between Before and After.
type Phrase struct {
	Before, Text, After string
	Math                formula.Expr
}

// NamedMatrix is a matrix, which need not be square, with its letter.
type NamedMatrix struct {
	Name string
	Rows *Table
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

// fail makes err the outcome, unless there is an earlier one.
func (p *Printer) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

// long returns the table that has one number in each cell.
func (v View) long() *Table {
	if v.Long != nil {
		return v.Long
	}
	return v.Table
}

// rows computes a whole table.
func (p *Printer) rows(t *Table) (rows []Row) {
	p.each(t, func(row Row) { rows = append(rows, row) })
	return rows
}

func (p *Printer) text(v View) {
	if v.Text == nil {
		p.Align(v.Table)
		return
	}
	v.Text(p)
}

func missingForm(format Format) error {
	return fmt.Errorf("this result has no %s form: use text, json or csv", format)
}

// Write writes the view in a format.
func (v View) Write(w io.Writer, format Format) error {
	if v.Late != nil && format != BFile {
		var err error
		if v.Table, err = v.Late(); err != nil {
			return err
		}
	}
	if v.Condition != "" && v.Note != nil && (format == CSV || format == Markdown) {
		v.Note(v.Condition)
	}
	p := &Printer{w: bufio.NewWriterSize(w, 1<<16)}
	switch write := format.entry().write; {
	case v.Special[format] != nil:
		p.Do(v.Special[format])
	case write != nil:
		write(p, v)
	default:
		return missingForm(format)
	}
	p.Do(func(io.Writer) error { return p.w.Flush() })
	return p.err
}

// StatesStatus reports whether the format shows if the result is proved.
func (v View) StatesStatus(format Format) bool {
	return format == Text || v.Summary != nil && (format == LaTeX || format == Fragment)
}
