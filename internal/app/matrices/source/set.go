package source

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/minpoly/family"
)

// A user may give any value with either flag. A prepared request has in At what fixes the last
// parameter, and in Set what is put in before the parameters are chosen.

// Items splits a list such as J=1,h=Rational(1, 2).
func Items(text string) (list []string) {
	for i, part := range strings.Split(text, ",") {
		if i == 0 || strings.Contains(part, "=") {
			list = append(list, strings.TrimSpace(part))
		} else {
			list[len(list)-1] += "," + part
		}
	}
	return list
}

// parseSet splits each name=value, and puts the list in canonical form.
func (s *Source) parseSet() (map[string]string, error) {
	values := map[string]string{}
	for _, item := range s.Set {
		name, value, _ := strings.Cut(item, "=")
		name, value = strings.TrimSpace(name), strings.TrimSpace(value)
		switch {
		case name == "" || value == "":
			return nil, fmt.Errorf("--set takes name=value, as in --set h=1/2, not %s", textfile.Quote(item))
		case values[name] != "":
			return nil, fmt.Errorf("%s is set twice", textfile.Quote(name))
		}
		values[name] = value
	}
	s.Set = nil
	for _, name := range slices.Sorted(maps.Keys(values)) {
		s.Set = append(s.Set, name+"="+values[name])
	}
	return values, nil
}

// leftSide returns what stands before the equals sign of an item, or all of it, as a tree or nil.
func leftSide(item string) expression.Expr {
	text := nameIn(item)
	var declared []string
	if !strings.Contains(text, "(") { // So I and pi are names here, and constants in exp(I*pi*t).
		declared = []string{expression.Name(text)}
	}
	x, _ := expression.Among(declared).Parse(text)
	return x
}

// isAssignment tells name=value from a number and from an equation.
func isAssignment(item string) bool {
	_, value, found := strings.Cut(item, "=")
	name := leftSide(item)
	if !found || !symbols.CanBeSet(name) {
		return false
	}
	_, inValue := parseNames(value, job.Convert(expression.Symbols(name), expression.Symbol.String)...)
	return !strings.HasPrefix(value, "=") &&
		!slices.ContainsFunc(expression.Symbols(name), func(s expression.Symbol) bool { return slices.Contains(inValue, s) })
}

// moveToAt takes from Set a bare number, or an equation such as g^2=2.
func (s *Source) moveToAt() {
	i := slices.IndexFunc(s.Set, func(item string) bool {
		left := leftSide(item)
		if !strings.Contains(item, "=") {
			return expression.IsConstant(item)
		}
		return left != nil && expression.Holds[expression.Symbol](left) && !symbols.CanBeSet(left)
	})
	if i >= 0 && s.At == "" {
		s.At, s.Set = s.Set[i], slices.Concat(s.Set[:i], s.Set[i+1:])
	}
}

// moveToSet takes from At each name=value, but for those that keep accepts.
func (s *Source) moveToSet(keep func(item string) bool) {
	var kept []string
	for _, item := range Items(s.At) {
		if isAssignment(item) && !keep(item) {
			s.Set = append(slices.Clip(s.Set), item)
		} else {
			kept = append(kept, item)
		}
	}
	s.At = strings.Join(kept, ",")
}

// AssignAt makes each name=value in At an item of Set.
func (s *Source) AssignAt() { s.moveToSet(func(string) bool { return false }) }

// sortValues decides, for the content of a file, which of the values in At belong to Set.
func (l loader) sortValues(ctx context.Context, content []byte) error {
	if l.At == "" && l.defaults.At == "" {
		return nil
	}
	file, err := matrixfile.Read(ctx, bytes.NewReader(content))
	if err != nil {
		return err
	}
	l.names = slices.Concat(file.Symbols(), notation.Symbols(ctx))
	if l.env.Stored || l.At == "" {
		return nil
	}
	parameters, _ := l.parametersOf(ctx, file) // A value in At may cure the fault. If not, it is found again.
	fixesLast := len(parameters) == 1 && len(Items(l.At)) == 1 && l.reader == nil && l.LeftEnd+l.RightEnd+l.Site == ""
	l.moveToSet(func(item string) bool {
		_, value, _ := strings.Cut(item, "=")
		name := leftSide(item).String()
		isLast := fixesLast && (name == parameters[0] || name == "x" && !slices.Contains(l.names, "x"))
		return isLast && l.isNumber(value)
	})
	if l.reader == nil || l.At == "" {
		return nil
	}
	parameters, err = l.parametersOf(ctx, file)
	switch {
	case err != nil:
		return err
	case !l.isNumber(l.At):
		return errors.New("a symbol of a rule cannot be fixed at the root of a polynomial: give it a value, as in --at z=1/2")
	case len(parameters) != 1:
		return fmt.Errorf("the rule has %s left, so name the one that is meant, as in --at z=1/2", job.Plural(len(parameters), "symbol"))
	}
	l.Set, l.At = append(slices.Clip(l.Set), parameters[0]+"="+l.At), ""
	return nil
}

func (l loader) parametersOf(ctx context.Context, file *matrixfile.Matrix) ([]string, error) {
	values, err := l.parseSet()
	if err != nil {
		return nil, err
	}
	_, parameters, err := symbols.Narrow(ctx, file, values)
	return parameters, err
}

// isNumber reports whether a value holds no symbol.
func (s *Source) isNumber(value string) bool {
	x, err := expression.ParseValueAmong(strings.TrimSpace(value), s.names)
	return err == nil && !expression.Holds[expression.Symbol](x)
}

// setInModel gives a model the values of Set. A number for its only parameter takes the quick way of At.
func (l loader) setInModel(ctx context.Context, m found) (found, error) {
	if l.Set != nil || l.At != "" {
		ctx = l.declaring(ctx)
		l.names = l.Symbols
	}
	if !l.env.Stored {
		l.moveToSet(func(item string) bool {
			_, value, _ := strings.Cut(item, "=")
			return l.parameter != "" && item == l.At && l.isNumber(value)
		})
	}
	values, err := l.parseSet()
	if product, ok := m.(sitewise); ok && err == nil {
		return product.with(ctx, l, values)
	}
	if err != nil || l.Set == nil {
		return m, err
	}
	name := nameIn(l.Set[0])
	if len(values) == 1 && l.At == "" && expression.Name(name) == l.parameter && l.isNumber(values[name]) {
		l.At, l.Set = values[name], nil
		return m, nil
	}
	var free *family.Matrix
	switch m := m.(type) {
	case laurent:
		free = family.FromLaurent(m.Laurent, l.parameter)
	case general:
		free = m.free()
	default:
		return nil, symbols.Missing{Name: name}
	}
	file, err := matrixfile.Read(ctx, strings.NewReader(asText(free)))
	if err != nil {
		return nil, err
	}
	m, _, err = l.readSymbolic(ctx, file, values)
	l.Hash = ""
	return m, err
}

// asText writes a matrix in the format SMS.
func asText(m *family.Matrix) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%d %[1]d M\n", m.Dim())
	for i := range m.Dim() {
		for j, x := range m.Row(i) {
			fmt.Fprintln(&text, i+1, j+1, strings.ReplaceAll(x.String(), " ", ""))
		}
	}
	return text.String() + "0 0 0\n"
}
