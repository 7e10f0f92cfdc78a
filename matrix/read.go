package matrix

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
)

// ErrSymbolic is what the error of Read wraps if the input is a matrix, but has an entry
// with a symbol, a root or an imaginary part.
var ErrSymbolic = errors.New("entries must be integers, fractions or decimals")

// Read reads a matrix and detects its format from the content: Matrix Market, SMS, .npy,
// CSV and other delimited tables, nested JSON lists, the output of `exact matrix`, LaTeX,
// and the notation and the printouts of the usual systems, which docs/reference/notation.md lists. Every
// entry is read exactly. The notes tell what a user should know: lines that were taken as a
// title, and decimals that look rounded. An error names the line and the cause.
func Read(ctx context.Context, r io.Reader) (m *Matrix, notes []string, err error) {
	file, err := matrixfile.Read(ctx, r)
	if err != nil {
		return nil, nil, err
	}
	m, err = FromParsed(file)
	return m, file.Notes, err
}

// FromParsed is the second half of [Read], for the packages of this module. Others call Read.
func FromParsed(file *matrixfile.Matrix) (*Matrix, error) {
	m := &Matrix{start: make([]int, file.Dimension+1), entries: make([]entry, 0, file.Len())}
	for e := range file.Entries() {
		value := e.Integer
		if e.Tree != nil || !isSmallInt(value) {
			x, rational := e.Expr().(expression.Rational)
			if !rational {
				return nil, fmt.Errorf("%s: %w", e.Describe(), ErrSymbolic)
			}
			value, m.large = encode(x.Value, m.large)
		}
		if value != 0 {
			m.entries = append(m.entries, entry{int32(e.Row), int32(e.Column), value})
			m.start[e.Row+1]++
		}
	}
	for i := range file.Dimension {
		m.start[i+1] += m.start[i]
	}
	return m, nil
}
