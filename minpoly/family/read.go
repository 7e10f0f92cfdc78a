package family

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/minpoly/internal/numberfield"
)

// Read reads a matrix as matrix.Read does, with entries such as 2*I*g or sqrt(2)/(1 - g).
// They may hold one symbol besides those to which set gives a value. A value is a number or
// an expression in that one symbol.
func Read(ctx context.Context, r io.Reader, set map[string]string) (m *Matrix, notes []string, err error) {
	file, err := matrixfile.Read(ctx, r)
	if err != nil {
		return nil, nil, err
	}
	var s survey
	for e := range file.Entries() {
		s.add(e.Expr())
	}
	values, err := s.substitute(set)
	if err != nil {
		return nil, nil, err
	}
	parameter := strings.Join(s.symbols, ", ")
	if len(s.symbols) > 1 {
		return nil, nil, fmt.Errorf("the entries hold the symbols %s, and only one can be the parameter: fix the others with --set, as in --set %s=1",
			textfile.Quote(parameter), s.symbols[1])
	}
	k, err := numberfield.New(s.orders, s.radicands)
	if err != nil {
		return nil, nil, err
	}
	v := evaluator{k, map[expression.Symbol]fraction{}}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if v.values[name], err = v.evaluate(values[name]); err != nil {
			return nil, nil, fmt.Errorf("the value of %s %w", name, err)
		}
	}
	var entries []placed
	for e := range file.Entries() {
		f, err := v.evaluate(e.Expr())
		if err != nil {
			return nil, nil, fmt.Errorf("line %d: the entry in row %d and column %d %w", e.Line, e.Row+1, e.Column+1, err)
		}
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		entries = append(entries, placed{e.Row, e.Column, f})
	}
	one, err := newMatrix(k, parameter, file.Dimension, entries)
	if err != nil {
		return nil, nil, err
	}
	return &Matrix{one}, file.Notes, nil
}

// substitute parses the values, and puts what they need in the place of their names.
func (s *survey) substitute(set map[string]string) (map[expression.Symbol]expression.Expr, error) {
	values, known := map[expression.Symbol]expression.Expr{}, slices.Clone(s.symbols)
	var names []expression.Symbol
	for _, text := range slices.Sorted(maps.Keys(set)) {
		x, _, _ := expression.Parse(text)
		name, _ := x.(expression.Symbol)
		switch {
		case !slices.Contains(known, string(name)):
			return nil, fmt.Errorf("the matrix has no symbol %s to set", textfile.Quote(text))
		case values[name] != nil:
			return nil, fmt.Errorf("%s is set twice", name)
		}
		value, _, err := expression.Parse(set[text])
		if err != nil {
			return nil, fmt.Errorf("the value of %s: %w", name, err)
		}
		values[name], names = value, append(names, name)
		s.symbols = slices.DeleteFunc(s.symbols, func(symbol string) bool { return symbol == string(name) })
	}
	for _, name := range names {
		s.add(values[name])
		if i := slices.IndexFunc(s.symbols, func(symbol string) bool { return values[expression.Symbol(symbol)] != nil }); i >= 0 {
			return nil, fmt.Errorf("the value of %s holds %s, which is set too: write it out", name, s.symbols[i])
		}
	}
	return values, nil
}
