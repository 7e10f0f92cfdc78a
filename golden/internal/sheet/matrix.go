package sheet

import (
	"bytes"
	"context"
	"io"
	"slices"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
)

// A Matrix is the entries that a file lists, by rows and then columns, from 0. The others are zero.
type Matrix struct {
	Height, Width int
	Entries       []Entry
	Notes         []string
}

// An Entry is one of a Matrix.
type Entry struct {
	Row, Column int
	Value       scalar.Number
}

// ReadMatrix reads a square matrix in any format, or any other as a table or as lists.
func ReadMatrix(ctx context.Context, r io.Reader) (*Matrix, error) {
	data, err := textfile.ReadBytes(ctx, r)
	if err != nil {
		return nil, err
	}
	file, errSquare := matrixfile.Read(ctx, bytes.NewReader(data))
	if errSquare != nil {
		if m := readRectangle(ctx, data); m != nil {
			return m, nil
		}
		return nil, errSquare
	}
	m := &Matrix{Height: file.Dimension, Width: file.Dimension}
	// Floats are expected here, and the tolerance deals with them.
	m.Notes = slices.DeleteFunc(file.Notes, func(note string) bool { return matrixfile.RoundedEntry([]string{note}) != "" })
	for e := range file.Entries() {
		value := scalar.Of(e.Expr())
		if q, ok := e.Expr().(expression.Rational); ok {
			value = scalar.Literal(number.Decimal(q.Value)) // That is how a program with floats has written it.
		}
		m.Entries = append(m.Entries, Entry{Row: e.Row, Column: e.Column, Value: value})
	}
	return m, nil
}

func readRectangle(ctx context.Context, data []byte) *Matrix {
	text, err := Text(ctx, bytes.NewReader(data))
	if err != nil {
		return nil
	}
	sh := &Sheet{Table: readFormulas(ctx, joinComplex(unwrapNumbers(text)))}
	if sh.Table == nil {
		sh, err = Parse(ctx, text)
	}
	if err != nil || sh.Keyed || len(sh.Rows) == 0 || sh.Rectangular() != nil {
		return nil
	}
	values, err := sh.List(nil)
	if err != nil {
		return nil
	}
	m := &Matrix{Height: len(sh.Rows), Width: sh.Width(), Notes: sh.Notes}
	for k, value := range values {
		m.Entries = append(m.Entries, Entry{Row: k / m.Width, Column: k % m.Width, Value: value})
	}
	return m
}

// Columns returns them with all their zeros.
func (m *Matrix) Columns(ctx context.Context) ([][]scalar.Number, error) {
	const bytesPerEntry = 400
	if err := work.Reserve(ctx, bytesPerEntry*float64(m.Height)*float64(m.Width), "holding these vectors", "give fewer"); err != nil {
		return nil, err
	}
	columns := make([][]scalar.Number, m.Width)
	for j := range columns {
		columns[j] = slices.Repeat([]scalar.Number{scalar.Literal("0")}, m.Height)
	}
	for _, e := range m.Entries {
		columns[e.Column][e.Row] = e.Value
	}
	return columns, nil
}
