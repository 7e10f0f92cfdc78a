package evaluate

// This file reads the texts that name a value, or the roots of a polynomial.

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/symbols"
)

var errConstant = errors.New("the polynomial is constant, so it has no roots")

// Eigenvalues reads a value v as x - v, or a polynomial in a symbol that is no parameter. It returns
// that as a polynomial in variable 0, without a denominator, in a ring that holds k too.
func Eigenvalues(
	ctx context.Context, text string, k *numberfield.Field, parameters []string,
) (*mpoly.Ring, mpoly.Poly, error) {
	x, s, wider, err := parse(strings.ReplaceAll(text, "±", "+"), k, parameters)
	if err != nil {
		return nil, mpoly.Poly{}, err
	}
	ring, names := NewRing(wider, parameters)
	others := slices.DeleteFunc(s.symbols, func(name string) bool { return slices.Contains(parameters, name) })
	switch len(others) {
	case 0:
		x = expression.Add(expression.Symbol(names[0]), expression.Negate(x))
	case 1:
		names[0] = others[0]
	default:
		return nil, mpoly.Poly{}, errors.New("it has more than one symbol that the matrix has not")
	}
	algebra := ForEntries(ctx, ring, names)
	algebra.degree *= 2 // The variable and the parameters each have the limit of an entry.
	f, err := expression.Fold(x, algebra)
	switch {
	case err != nil:
		return nil, f.Above, fmt.Errorf("it %w", err)
	case f.Below.Degree(0) > 0:
		return nil, f.Above, errors.New("it is no polynomial")
	case f.Above.Degree(0) < 1:
		return nil, f.Above, errConstant
	}
	return ring, f.Above, nil
}

// Point reads a number, which it returns as a constant, or a polynomial in the parameter that is
// not constant. The field holds that and k.
func Point(
	ctx context.Context, text string, k *numberfield.Field, parameter string,
) (*numberfield.Field, numberfield.Poly, error) {
	var none numberfield.Poly
	x, s, wider, err := parse(text, k, []string{parameter})
	if err != nil {
		return nil, none, err
	}
	for _, name := range s.symbols {
		if name != parameter {
			return nil, none, fmt.Errorf("the parameter of the matrix is %s, not %s", parameter, name)
		}
	}
	ring, names := NewRing(wider, []string{parameter})
	f, err := expression.Fold(x, ForEntries(ctx, ring, names))
	switch {
	case err != nil:
		return nil, none, fmt.Errorf("it %w", err)
	case !f.Below.IsConstant():
		return nil, none, errors.New("it is no polynomial: clear its denominator")
	case s.symbols != nil && f.Above.IsConstant():
		return nil, none, errConstant
	}
	return wider, f.Above.Univariate(), nil
}

// parse also returns a field that holds the numbers of the text and those of k.
func parse(
	text string, k *numberfield.Field, parameters []string,
) (x expression.Expr, s survey, wider *numberfield.Field, err error) {
	if x, err = symbols.Parse(text, parameters); err != nil {
		return nil, s, nil, err
	}
	s.add(x)
	wider, err = k.With(s.orders, s.radicands)
	return x, s, wider, err
}
