package scalar

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// A Scope gives values to the variables of a stored result. A value that lies in none of our number
// fields, such as exp(0.3), is an atom: a symbol of its own in every formula, with an enclosure.
type Scope struct {
	ctx     context.Context
	hasUnit bool
	// given holds the user's values, and unused the names among them that no variable has asked for.
	given  map[string]expression.Expr
	unused map[string]bool
	// variables holds the value of each one that has been asked for, or nil if it is free.
	variables map[string]expression.Expr
	atoms     map[expression.Symbol]enclosure
	// atomNames has the atom of each exponential, so that equal ones are known to be equal.
	atomNames map[string]expression.Symbol
	// special tells that some value may split a polynomial that was irreducible.
	special bool
}

// NewScope reads values by the names of their symbols, or of exponentials such as exp(K). The variable I
// is the imaginary unit if hasUnit is set, and else a symbol.
func NewScope(ctx context.Context, set map[string]string, hasUnit bool) (*Scope, error) {
	s := &Scope{
		ctx: ctx, hasUnit: hasUnit, given: map[string]expression.Expr{}, unused: map[string]bool{}, variables: map[string]expression.Expr{},
		atoms: map[expression.Symbol]enclosure{}, atomNames: map[string]expression.Symbol{},
	}
	for _, name := range slices.Sorted(maps.Keys(set)) {
		value, err := expression.ParseValue(set[name])
		if n, errNumber := Parse(set[name]); errNumber == nil && n.re != "" {
			value, err = n.Formula(), nil
		}
		key := plainName(name)
		switch {
		case err != nil:
			return nil, fmt.Errorf("the value of %s: %w", textfile.Quote(name), err)
		case expression.Holds[expression.Symbol](value):
			return nil, fmt.Errorf("the value of %s must be a number, not %s", textfile.Quote(name), textfile.Quote(set[name]))
		case s.given[key] != nil:
			return nil, fmt.Errorf("%s is set twice", textfile.Quote(name))
		}
		s.given[key], s.unused[key] = value, true
	}
	return s, nil
}

// plainName spells out a Greek letter, and takes the mark off a symbol that is written like a constant.
func plainName(name string) string {
	if x, ok := expression.Probe(name); ok && expression.Holds[expression.Exp](x) {
		return strings.ReplaceAll(x.String(), expression.Renamed, "")
	}
	if strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII || r == '\\' }) {
		name = expression.Name(name)
	}
	return strings.TrimSuffix(name, expression.Renamed)
}

// SameName reports whether two variables differ only in their spelling.
func SameName(a, b string) bool { return a == b || plainName(a) == plainName(b) }

// Unused returns a name with a value that no variable has asked for, or "".
func (s *Scope) Unused() string {
	if len(s.unused) == 0 {
		return ""
	}
	return slices.Min(slices.Collect(maps.Keys(s.unused)))
}

// Variable returns what the variable of a stored polynomial stands for: a generator such as I or
// sqrt(2), an exponential of symbols, or a symbol.
func (s *Scope) Variable(name string) expression.Expr {
	if name == "I" && !s.hasUnit {
		return expression.Symbol(name)
	}
	return variableOf(name)
}

func variableOf(name string) expression.Expr {
	if name == "I" || strings.HasPrefix(name, "sqrt(") || strings.HasPrefix(name, "exp(") {
		if x, ok := expression.Probe(name); ok {
			return x
		}
	}
	return expression.Symbol(name)
}

// Value returns that of a variable, or nil if it is free.
func (s *Scope) Value(variable string) (expression.Expr, error) {
	if value, known := s.variables[variable]; known {
		return value, nil
	}
	value, err := s.find(variable)
	if err == nil {
		s.variables[variable] = value
	}
	return value, err
}

func (s *Scope) find(variable string) (expression.Expr, error) {
	x := s.Variable(variable)
	if !expression.Holds[expression.Symbol](x) {
		return x, nil
	}
	if s.given[plainName(variable)] != nil {
		x = expression.Symbol(variable)
	}
	values, missing := map[expression.Symbol]expression.Expr{}, ""
	expression.Walk(x, func(leaf expression.Expr) {
		name, isSymbol := leaf.(expression.Symbol)
		if value := s.given[plainName(string(name))]; isSymbol && value != nil {
			values[name] = value
			delete(s.unused, plainName(string(name)))
		} else if isSymbol {
			missing = string(name)
		}
	})
	switch {
	case len(values) == 0:
		return nil, nil
	case missing != "":
		return nil, fmt.Errorf("%s needs a value for %s too", textfile.Quote(variable), textfile.Quote(missing))
	}
	if value, err := expression.Substitute(x, values); err == nil {
		s.special = true
		return value, nil
	}
	return s.transcendental(variable, x, values)
}

// transcendental returns the atom for the value of x.
func (s *Scope) transcendental(variable string, x expression.Expr, values map[expression.Symbol]expression.Expr) (expression.Expr, error) {
	key := variable
	if exp, ok := x.(expression.Exp); ok {
		if exponent, err := expression.Substitute(exp.Of, values); err == nil {
			key = exponent.String()
		}
	}
	if atom, known := s.atomNames[key]; known {
		s.special = true
		return atom, nil
	}
	symbols := map[expression.Symbol]enclosure{}
	for name, value := range values {
		symbols[name] = Of(value).Enclose
	}
	enclose := func(a *ball.Arithmetic) ball.Complex { return boxes{a: a, symbols: symbols}.of(x) }
	if !enclose(ball.New(s.ctx, 2000)).Known() {
		return nil, fmt.Errorf("%s is undefined or out of range at these values", textfile.Quote(variable))
	}
	s.atomNames[key] = s.newAtom(enclose)
	return s.atomNames[key], nil
}

func (s *Scope) newAtom(enclose enclosure) expression.Symbol {
	atom := expression.Symbol(fmt.Sprint("fixed", len(s.atoms)+1))
	s.atoms[atom] = remembered(enclose)
	return atom
}

// MayBeRelated reports whether there are several atoms, which formulas take to be independent.
func (s *Scope) MayBeRelated() bool { return len(s.atoms) > 1 }

// Number returns the value of a formula in the values of variables. It is symbolic if a free one stands in it.
func (s *Scope) Number(x expression.Expr) Number {
	n, isFree := Of(x), false
	expression.Walk(x, func(leaf expression.Expr) {
		name, isSymbol := leaf.(expression.Symbol)
		isFree = isFree || isSymbol && s.atoms[name] == nil
	})
	if !isFree {
		n.enclose = func(a *ball.Arithmetic) ball.Complex { return boxes{a: a, symbols: s.atoms}.of(x) }
	}
	return n
}

// nearBits is how closely a value must come to the root that it names.
const nearBits = 20

// FixAtRoot takes the value of a variable for the root of an irreducible polynomial that it is, or is
// close to. It reports whether there is exactly one such root.
func (s *Scope) FixAtRoot(variable string, polynomial []expression.Expr) (bool, error) {
	value, err := s.Value(variable)
	if err != nil {
		return false, err
	}
	if Equal(s.ctx, s.At(polynomial, s.Number(value)), Literal("0")) {
		return true, nil
	}
	primes, err := s.Split([]Factor{{Coefficients: polynomial}})
	if err != nil || len(primes) != 1 {
		return false, err
	}
	near := func(a *ball.Arithmetic) ([]Number, error) {
		z := s.Number(value).Enclose(a)
		roots, err := primes[0].Roots(a)
		return slices.DeleteFunc(roots, func(root Number) bool {
			w := root.Enclose(a)
			sign, _ := a.Sub(a.Norm(w).Shift(-2*nearBits), a.Norm(a.Difference(z, w))).Sign()
			return sign <= 0
		}), err
	}
	roots, err := near(ball.New(s.ctx, 128))
	if err != nil || len(roots) != 1 {
		return false, err
	}
	s.variables[variable] = roots[0].formula
	if roots[0].formula == nil {
		s.variables[variable] = s.newAtom(func(a *ball.Arithmetic) ball.Complex {
			if roots, err := near(a); err == nil && len(roots) == 1 {
				return roots[0].Enclose(a)
			}
			return ball.Complex{}
		})
	}
	return true, nil
}

// At returns the value of a polynomial with ascending coefficients.
func (s *Scope) At(coefficients []expression.Expr, x Number) Number {
	if x.formula != nil {
		terms := make([]expression.Expr, len(coefficients))
		for i, c := range coefficients {
			terms[i] = expression.Multiply(c, Power(x.formula, i))
		}
		return s.Number(expression.Add(terms...))
	}
	return Number{size: Of(expression.Sum(coefficients)).size, enclose: func(a *ball.Arithmetic) ball.Complex {
		return a.Polynomial(s.encloseAll(a, coefficients), x.Enclose(a))
	}}
}

func (s *Scope) encloseAll(a *ball.Arithmetic, formulas []expression.Expr) []ball.Complex {
	list := make([]ball.Complex, len(formulas))
	for i, x := range formulas {
		list[i] = boxes{a: a, symbols: s.atoms}.of(x)
	}
	return list
}
