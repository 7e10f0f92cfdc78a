package matrix

import (
	"context"
	"io"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
)

// ErrSymbolic is what the error of Read wraps if the input is a matrix, but has an entry
// with a symbol, a root or an imaginary part.
var ErrSymbolic = matrixfile.ErrSymbolic

// Read reads a matrix and detects its format from the content: Matrix Market, SMS, .npy,
// CSV and other delimited tables, nested JSON lists, the output of `exact matrix`, LaTeX,
// and the notation and the printouts of the usual systems, which docs/input.md lists. Every
// entry is read exactly. The notes tell what a user should know: lines that were taken as a
// title, and decimals that look rounded. An error names the line and the cause.
func Read(ctx context.Context, r io.Reader) (m *Matrix, notes []string, err error) {
	file, err := matrixfile.Read(ctx, r)
	if err != nil {
		return nil, nil, err
	}
	b := NewBuilder(file.Dimension)
	b.entries = make([]entry, 0, file.Len())
	for e := range file.Entries() {
		switch x := e.Tree.(type) {
		case nil:
			b.SetInt(e.Row, e.Column, e.Integer)
		case expression.Rational:
			b.keep(e.Row, e.Column, x.Value)
		default:
			return nil, file.Notes, &matrixfile.SymbolicError{Matrix: file, Entry: e}
		}
	}
	notes = file.Notes
	m, err = b.Build()
	return m, notes, err
}
