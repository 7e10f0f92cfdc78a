package family

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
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
	entries, parameters, err := symbols.Narrow(file, set)
	if err != nil {
		return nil, nil, err
	}
	k, err := fromEntries(ctx, file.Dimension, entries, parameters)
	if err != nil {
		return nil, nil, err
	}
	return &Matrix{k}, file.Notes, nil
}

// fromEntries chooses the kind by the number of parameters.
func fromEntries(ctx context.Context, n int, list []matrixfile.Entry, parameters []string) (kind, error) {
	cure := "set some of " + textfile.Quote(strings.Join(parameters, ", ")) + " to numbers"
	if err := work.AtMost(len(parameters), maxParameters, "the number of symbols", cure); err != nil {
		return nil, err
	}
	for _, name := range parameters {
		if err := checkExponent(ctx, name); err != nil {
			return nil, fmt.Errorf("the exponent of %s %w", textfile.Quote(name), err)
		}
	}
	var s survey
	for _, e := range list {
		s.add(e.Expr())
	}
	k, err := numberfield.New(s.orders, s.radicands)
	if err != nil {
		return nil, err
	}
	if len(parameters) < 2 {
		entries, err := foldEach(ctx, list, evaluator{k}, func(e matrixfile.Entry, f fraction) placed {
			return placed{e.Row, e.Column, f}
		})
		if err != nil {
			return nil, err
		}
		return newMatrix(k, strings.Join(parameters, ""), n, entries)
	}
	v := newNotation(k, parameters).forEntries(ctx)
	entries, err := foldEach(ctx, list, v, func(e matrixfile.Entry, f mpoly.Fraction) rationalEntry {
		return rationalEntry{row: e.Row, column: e.Column, Fraction: f}
	})
	if err != nil {
		return nil, err
	}
	return fromFractions(v, n, entries)
}

// checkExponent refuses an exponential that is no parameter, since a sum in its exponent is zero.
// An error continues a sentence about the exponent.
func checkExponent(ctx context.Context, name string) error {
	tree, _, _ := expression.Parse(name)
	exp, ok := tree.(expression.Exp)
	if !ok || !expression.Holds[expression.Sum](exp.Of) {
		return nil
	}
	// π obeys no relation over a number field, so a symbol that nobody can type stands for it.
	exponent, err := expression.Replace(exp.Of, func(node expression.Expr) expression.Expr {
		if _, isPi := node.(expression.Pi); isPi {
			return expression.Symbol("(pi)")
		}
		return nil
	})
	if err != nil {
		return err
	}
	var s survey
	s.add(exponent)
	k, err := numberfield.New(s.orders, s.radicands)
	if err != nil {
		return fmt.Errorf("needs too large a field: %w", err)
	}
	if err := work.AtMost(len(s.symbols), maxParameters, "has a number of symbols that", "set some to numbers"); err != nil {
		return err
	}
	value, err := expression.Fold(exponent, newNotation(k, s.symbols).forEntries(ctx))
	if err == nil && value.Above.IsZero() {
		return errors.New("is zero: write 1 for that exponential")
	}
	return err
}

// foldEach evaluates each entry in an algebra, and places it.
func foldEach[T, Placed any](
	ctx context.Context, list []matrixfile.Entry, in expression.Algebra[T], place func(matrixfile.Entry, T) Placed,
) ([]Placed, error) {
	entries := make([]Placed, len(list))
	for i, e := range list {
		value, err := expression.Fold(e.Expr(), in)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			return nil, symbols.Fault(e, err)
		}
		entries[i] = place(e, value)
	}
	return entries, nil
}
