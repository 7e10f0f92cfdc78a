// Package symbols turns the symbols of a matrix into its parameters: it puts in the values that
// a user sets, and writes exponentials as powers of parameters of their own.
package symbols

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// Narrow returns the entries of the file with the values in their place, and the parameters
// that are left, in alphabetical order. No entry holds an expression.Exp.
func Narrow(
	ctx context.Context, file *matrixfile.Matrix, set map[string]string,
) (_ []matrixfile.Entry, parameters []string, err error) {
	return NarrowEntries(ctx, slices.Collect(file.Entries()), set)
}

// NarrowEntries is Narrow for entries that need not be those of one file. It overwrites them.
func NarrowEntries(
	ctx context.Context, all []matrixfile.Entry, set map[string]string,
) (_ []matrixfile.Entry, parameters []string, err error) {
	list := entries(all)
	if err := list.narrow(ctx, set); err != nil {
		return nil, nil, err
	}
	parameters = list.names()
	slices.SortFunc(parameters, func(a, b string) int {
		return cmp.Or(strings.Compare(strings.ToLower(a), strings.ToLower(b)), strings.Compare(b, a))
	})
	return list, parameters, nil
}

// Fault completes an error that continues a sentence about the entry.
func Fault(e matrixfile.Entry, err error) error {
	if e.Line == 0 {
		return fmt.Errorf("an entry %w", err)
	}
	return fmt.Errorf("line %d: the entry in row %d and column %d %w", e.Line, e.Row+1, e.Column+1, err)
}

type entries []matrixfile.Entry

// namesIn adds the symbols of x to those that are known.
func namesIn(known []string, x expression.Expr) []string {
	expression.Walk(x, func(leaf expression.Expr) {
		if name, ok := leaf.(expression.Symbol); ok && !slices.Contains(known, string(name)) {
			known = append(known, string(name))
		}
	})
	return known
}

func (list entries) names() (known []string) {
	for _, e := range list {
		known = namesIn(known, e.Expr())
	}
	return known
}

func (list entries) change(each func(expression.Expr) (expression.Expr, error)) (err error) {
	for i, t := range list {
		if t.Tree == nil {
			continue
		}
		if list[i].Tree, err = each(t.Expr()); err != nil {
			return Fault(t, err)
		}
	}
	return nil
}

type assignments map[expression.Symbol]expression.Expr

// substitute refuses names that the entries do not hold, and values that hold such a name.
func (list entries) substitute(values assignments) error {
	if len(values) == 0 {
		return nil
	}
	known := list.names()
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if !slices.Contains(known, string(name)) {
			return noSymbol(string(name), known)
		}
		for _, other := range namesIn(nil, values[name]) {
			if values[expression.Symbol(other)] != nil {
				return fmt.Errorf("the value of %s holds %s, which is set too: write it out", name, other)
			}
		}
	}
	return list.change(func(x expression.Expr) (expression.Expr, error) { return expression.Substitute(x, values) })
}

// Missing is the error of a value for a symbol that the matrix has not.
type Missing struct {
	Name  string
	known []string
}

func noSymbol(name string, known []string) error { return Missing{Name: name, known: known} }

func (m Missing) Error() string {
	if !IsExponential(m.Name) || len(m.known) == 0 {
		return fmt.Sprintf("the matrix has no symbol %s to set", textfile.Quote(m.Name))
	}
	return fmt.Sprintf("the matrix has no parameter %s to set: it has %s", textfile.Quote(m.Name), strings.Join(m.known, ", "))
}

// CanBeSet reports whether a tree is a symbol, or an exponential that may be a parameter.
func CanBeSet(x expression.Expr) bool {
	exp, isExponential := x.(expression.Exp)
	_, isSymbol := x.(expression.Symbol)
	return isSymbol || isExponential && isUnit(exp)
}

// parseSet returns the values of symbols, and those of exponentials.
func (list entries) parseSet(ctx context.Context, set map[string]string) (ofSymbols, ofExponentials assignments, err error) {
	ofSymbols, ofExponentials = assignments{}, assignments{}
	if len(set) == 0 {
		return ofSymbols, ofExponentials, nil
	}
	known := slices.Concat(list.names(), notation.Symbols(ctx))
	parseValue := func(text string) (expression.Expr, error) { return expression.ParseValueAmong(text, known) }
	if notation.IsFormer(ctx) {
		parseValue = expression.ParseValue
	}
	for _, text := range slices.Sorted(maps.Keys(set)) {
		written := text
		if bare := strings.TrimSuffix(text, expression.Renamed); !slices.Contains(known, text) && expression.IsReserved(bare) {
			written = bare
		}
		x, _ := expression.Among(known).Parse(written)
		name, _ := x.(expression.Symbol)
		values := ofSymbols
		if exp, ok := x.(expression.Exp); ok && isUnit(exp) {
			name, values = expression.Symbol(nameOf(exp.Terms()[0])), ofExponentials
		}
		switch {
		case name == "":
			return nil, nil, noSymbol(text, nil)
		case values[name] != nil:
			return nil, nil, fmt.Errorf("%s is set twice", name)
		}
		if values[name], err = parseValue(set[text]); err != nil {
			return nil, nil, fmt.Errorf("the value of %s: %w", name, err)
		}
	}
	return ofSymbols, ofExponentials, nil
}

// keepApart renames the symbols that could be mistaken for constants, in the entries and in values that are yet to be put in.
func (list entries) keepApart(values assignments) (err error) {
	trees := slices.Collect(maps.Values(values))
	for _, e := range list {
		if e.Tree != nil {
			trees = append(trees, e.Tree)
		}
	}
	renamed := expression.Apart(trees)
	if len(renamed) == 0 {
		return nil
	}
	known := list.names()
	for _, name := range slices.Sorted(maps.Keys(renamed)) {
		if slices.Contains(known, renamed[name].String()) {
			return fmt.Errorf("the symbol %s would be renamed %s, which the matrix has too: rename one", name, renamed[name])
		}
	}
	for name, value := range values {
		if values[name], err = expression.Substitute(value, renamed); err != nil {
			return fmt.Errorf("the value of %s %w", name, err)
		}
	}
	return list.change(func(x expression.Expr) (expression.Expr, error) { return expression.Substitute(x, renamed) })
}

// narrow puts in the values, and powers of parameters for the exponentials.
func (list entries) narrow(ctx context.Context, set map[string]string) error {
	ofSymbols, ofExponentials, err := list.parseSet(ctx, set)
	if err == nil {
		err = list.substitute(ofSymbols)
	}
	if err != nil {
		return err
	}
	names := slices.Sorted(maps.Keys(ofExponentials))
	for _, name := range names {
		if ofExponentials[name], err = expression.Substitute(ofExponentials[name], ofSymbols); err != nil {
			return fmt.Errorf("the value of %s %w", name, err)
		}
	}
	if err := list.keepApart(ofExponentials); err != nil {
		return err
	}
	var e exponentials
	for _, t := range list {
		e.add(t.Expr())
	}
	for _, name := range names {
		e.add(ofExponentials[name])
	}
	if len(e)+len(names) == 0 {
		return nil
	}
	if err := list.change(e.rewrite); err != nil {
		return err
	}
	outside := list.names()
	for _, name := range names {
		if ofExponentials[name], err = e.rewrite(ofExponentials[name]); err != nil {
			return fmt.Errorf("the value of %s %w", name, err)
		}
		if x, ok := ofExponentials[name].(expression.Rational); ok && x.Value.Sign() == 0 {
			return fmt.Errorf("%s is never 0", name)
		}
		outside = namesIn(outside, ofExponentials[name])
		// Only evaluation can tell that another value is zero. With this term it then divides by zero.
		if x := ofExponentials[name]; expression.Holds[expression.Sum](x) || expression.Holds[expression.Product](x) {
			ofExponentials[name] = expression.Sum{x, expression.Product{expression.Int(0), expression.Power{Base: x, Exponent: -1}}}
		}
	}
	if err := e.checkIndependent(outside); err != nil {
		return err
	}
	return list.substitute(ofExponentials)
}
