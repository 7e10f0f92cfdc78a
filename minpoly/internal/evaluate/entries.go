package evaluate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
)

// MaxParameters limits the symbols that are left free.
const MaxParameters = 12

// An Entry is a rational function with its place in a matrix.
type Entry struct {
	Row, Column int
	mpoly.Fraction
}

// Entries evaluates those of a file, over a field that holds all the numbers that are written.
func Entries(ctx context.Context, list []matrixfile.Entry, parameters []string) (*numberfield.Field, []Entry, error) {
	cure := "set some of " + textfile.Quote(strings.Join(parameters, ", ")) + " to numbers"
	if err := work.AtMost(len(parameters), MaxParameters, "the number of symbols", cure); err != nil {
		return nil, nil, err
	}
	for _, name := range parameters {
		if err := checkExponent(ctx, name); err != nil {
			return nil, nil, fmt.Errorf("the exponent of %s %w", textfile.Quote(name), err)
		}
	}
	var s survey
	for _, e := range list {
		s.add(e.Expr())
	}
	k, err := numberfield.New(s.orders, s.radicands)
	if err != nil {
		return nil, nil, err
	}
	ring, names := NewRing(k, parameters)
	algebra, entries := ForEntries(ctx, ring, names), make([]Entry, len(list))
	for i, e := range list {
		value, err := expression.Fold(e.Expr(), algebra)
		if ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		if err != nil {
			return nil, nil, symbols.Fault(e, err)
		}
		entries[i] = Entry{Row: e.Row, Column: e.Column, Fraction: value}
	}
	return k, entries, nil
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
	if err := work.AtMost(len(s.symbols), MaxParameters, "has a number of symbols that", "set some to numbers"); err != nil {
		return err
	}
	ring, names := NewRing(k, s.symbols)
	value, err := expression.Fold(exponent, ForEntries(ctx, ring, names))
	if err == nil && value.Above.IsZero() {
		return errors.New("is zero: write 1 for that exponential")
	}
	return err
}

// CheckIndependent refuses parameters such as exp(K) and exp(K/2), which hold the same symbol.
func CheckIndependent(parameters []string) (err error) {
	holder := map[expression.Symbol]string{}
	for _, name := range parameters {
		tree, _, _ := expression.Parse(name)
		if !symbols.IsExponential(name) {
			tree = expression.Symbol(name)
		}
		expression.Walk(tree, func(leaf expression.Expr) {
			if symbol, ok := leaf.(expression.Symbol); ok {
				if other := cmp.Or(holder[symbol], name); other != name {
					err = fmt.Errorf("one matrix is in %s and the other in %s: write both in one of them", other, name)
				}
				holder[symbol] = name
			}
		})
	}
	return cmp.Or(err, work.AtMost(len(parameters), MaxParameters, "the number of symbols", "set some of them to numbers"))
}
