package family

import (
	"context"
	"io"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/internal/evaluate"
	"github.com/exact-webs/exact/poly"
)

// Read reads a matrix as matrix.Read does, with entries such as 2*I*g, sqrt(2)/(1 - a*b) or
// cosh(K + h). Its parameters are the symbols to which set gives no value, and for a symbol
// that stands only in exponentials, its exponential. A value is a number or an expression in
// other symbols, and may also be given to such an exponential, as to "exp(K)".
func Read(ctx context.Context, r io.Reader, set map[string]string) (m *Matrix, notes []string, err error) {
	file, err := matrixfile.Read(ctx, r)
	if err != nil {
		return nil, nil, err
	}
	if m, err = FromParsed(ctx, file, set); err != nil {
		return nil, nil, err
	}
	return m, file.Notes, nil
}

// FromParsed is the second half of [Read], for the packages of this module. Others call Read.
func FromParsed(ctx context.Context, file *matrixfile.Matrix, set map[string]string) (*Matrix, error) {
	entries, parameters, err := symbols.NarrowEntries(ctx, append(slices.Collect(file.Entries()), file.Origins...), set)
	if err != nil {
		return nil, err
	}
	k, values, err := evaluate.Entries(ctx, entries, parameters)
	if err != nil {
		return nil, err
	}
	return simplest(ctx, k, parameters, file.Dimension, values[:file.Len()])
}

// FromLaurent returns m, with the given name for its parameter.
func FromLaurent(m matrix.Laurent, parameter string) *Matrix {
	return &Matrix{freeFromLaurent(m, parameter)}
}

func freeFromLaurent(m matrix.Laurent, parameter string) *free {
	var entries []entry
	order, one := 0, mpoly.Int(1)
	for i, row := range m {
		for j, p := range row {
			shift := max(-p.Low(), 0)
			f := mpoly.Fraction{Above: mpoly.FromUnivariate(fromLaurent(p, shift), firstParameter), Below: one}
			if shift > 0 {
				f.Below = mpoly.Var(firstParameter, shift)
			}
			if !f.Above.IsZero() {
				entries, order = append(entries, entry{Row: i, Column: j, Fraction: f}), max(order, shift)
			}
		}
	}
	n := newNotation(numberfield.Rationals(), []string{parameter})
	return newFree(n, len(m), entries, mpoly.Var(firstParameter, order))
}

// fromLaurent returns a^shift·p.
func fromLaurent(p laurent.Poly, shift int) numberfield.Poly {
	return numberfield.FromInts(poly.FromBig(p.Coefficients()...).Shift(p.Low() + shift))
}
