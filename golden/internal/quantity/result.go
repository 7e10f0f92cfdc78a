package quantity

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/golden/internal/tree"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// A result is a stored one, with the values of its symbols.
type result struct {
	Question
	ctx   context.Context
	scope *scalar.Scope
	// symbols lists the variables that have been met and are no generators of the field.
	symbols []string
	// root is the text of the polynomial at whose root the parameter has been fixed, if it has.
	root string
}

// value returns that of a variable, or nil if it is free.
func (r *result) value(variable string) (expression.Expr, error) {
	if !slices.Contains(r.symbols, variable) && expression.Holds[expression.Symbol](r.scope.Variable(variable)) {
		r.symbols = append(r.symbols, variable)
	}
	return r.scope.Value(variable)
}

func (r *result) errUnknownSymbol(name string) error {
	if r.symbols == nil {
		return fmt.Errorf("%s cannot be set: these stored numbers hold no symbol", textfile.Quote(name))
	}
	return fmt.Errorf("%s cannot be set: these stored numbers hold %.200s", textfile.Quote(name), strings.Join(r.symbols, ", "))
}

func errFree(variable string) error {
	name := variable
	if x, ok := expression.Probe(variable); ok {
		expression.Walk(x, func(leaf expression.Expr) {
			if symbol, ok := leaf.(expression.Symbol); ok {
				name = string(symbol)
			}
		})
	}
	name = strings.TrimSuffix(name, expression.Renamed)
	return fmt.Errorf("the stored numbers depend on %.40s: give it a value, as in --set %.40[1]s=0.5", name)
}

// parameters returns those that the result names.
func (r *result) parameters() (names []string) {
	for _, n := range append(r.Result.Field("parameters").List(), r.Result.Field("parameter")) {
		if n.Value() != "" {
			names = append(names, n.Value())
		}
	}
	return names
}

// hasUnit reports whether the variable I is the imaginary unit. The weights of a rule or a graph are never complex.
func (r *result) hasUnit() bool {
	isUnit := func(n *tree.Node) bool { return n.Value() == "I" }
	return !slices.Contains(r.parameters(), "I") && (r.Kind == "exp" || slices.ContainsFunc(r.Result.Field("field").List(), isUnit))
}

// fixParameters looks up the parameters, on which not every number depends. If the result holds
// only at the roots of a polynomial, a value must be one of them.
func (r *result) fixParameters() error {
	if len(r.Set) == 0 {
		return nil
	}
	for _, name := range r.parameters() {
		if _, err := r.value(name); err != nil {
			return err
		}
	}
	places := r.places()
	if places == nil {
		return nil
	}
	variable := places[0].Field("variable").Value()
	if value, err := r.value(variable); value == nil {
		return err
	}
	for _, at := range places {
		polynomial, err := r.coefficients(at)
		if err != nil {
			return err
		}
		if isRoot, err := r.scope.FixAtRoot(variable, polynomial); isRoot || err != nil {
			r.root = storedValue(at).String()
			return err
		}
	}
	return fmt.Errorf("the golden file holds only at the roots of %.100s: set %.40s to one of them, exactly or to 7 digits or more",
		cmp.Or(r.Request.Field("at").Value(), storedValue(places[0]).String()), variable)
}

// places returns the polynomials at whose roots the parameter stands.
func (r *result) places() (places []*tree.Node) {
	if at := r.Result.Field("at"); at != nil {
		return []*tree.Node{at}
	}
	for _, e := range r.Result.Field("eigenvalues").List() {
		if at := e.Field("at"); at != nil {
			places = append(places, at)
		}
	}
	// The documents of the channels leave it to the request.
	if at, ok := expression.Probe(r.Request.Field("at").Value()); places == nil && ok && expression.Holds[expression.Symbol](at) {
		if v, err := scalar.Expand(r.ctx, at); err == nil && len(v.Coefficients) > 2 {
			return []*tree.Node{nodeOf(v)}
		}
	}
	return places
}

// isElsewhere reports whether an eigenvalue is one at another root than the parameter has been fixed at.
func (r *result) isElsewhere(e *tree.Node) bool {
	return r.root != "" && e.Field("at") != nil && storedValue(e.Field("at")).String() != r.root
}

// isSpecialised reports whether the result was found for free parameters, which now have values.
func (r *result) isSpecialised() bool { return len(r.Set) > 0 && r.root == "" }

// isZero reports whether a stored value is 0, in any spelling.
func isZero(n *tree.Node) bool {
	if numerator := n.Field("numerator"); numerator != nil {
		return isZero(numerator)
	}
	if list := n.Field("coefficients"); list != nil {
		return !slices.ContainsFunc(list.List(), func(c *tree.Node) bool { return !isZero(c) })
	}
	return n.Value() == "0"
}

// formula returns a stored value. For a free variable it takes what free returns.
func (r *result) formula(n *tree.Node, free func(variable string) (expression.Expr, error)) (expression.Expr, error) {
	if n.Field("numerator") != nil {
		above, errAbove := r.formula(n.Field("numerator"), free)
		inverse, errBelow := r.inverse(n.Field("denominator"), free)
		if err := cmp.Or(errAbove, errBelow); err != nil {
			return nil, err
		}
		return expression.Multiply(above, inverse), nil
	}
	variable := n.Field("variable").Value()
	if variable == "" {
		leaf := scalar.Literal(n.Value())
		return leaf.Formula(), leaf.Check()
	}
	x, err := r.value(variable)
	var terms []expression.Expr
	for i, c := range n.Field("coefficients").List() {
		if isZero(c) || err != nil {
			continue
		}
		var coefficient, power expression.Expr
		if x == nil && n.Low()+i != 0 {
			x, err = free(variable)
		}
		if err == nil {
			power, err = r.power(x, n.Low()+i)
		}
		if err == nil {
			coefficient, err = r.formula(c, free)
		}
		if err == nil {
			terms = append(terms, expression.Multiply(coefficient, power))
		}
	}
	return expression.Add(terms...), cmp.Or(err, r.ctx.Err())
}

var errPole = errors.New("the stored numbers have a pole at these values")

func (r *result) power(x expression.Expr, exponent int) (expression.Expr, error) {
	if exponent < 0 && scalar.Of(x).IsZero() {
		return nil, errPole
	}
	return scalar.Power(x, exponent), nil
}

func (r *result) inverse(n *tree.Node, free func(variable string) (expression.Expr, error)) (expression.Expr, error) {
	x, err := r.formula(n, free)
	if err != nil {
		return nil, err
	}
	return r.power(x, -1)
}

func refuseFree(variable string) (expression.Expr, error) { return nil, errFree(variable) }

// number returns a stored value. One with rational parts keeps their texts, since they may be rounded.
func (r *result) number(n *tree.Node, free func(variable string) (expression.Expr, error)) (scalar.Number, error) {
	parts := n.Field("coefficients").List()
	switch {
	case n.Value() != "":
		return scalar.Literal(n.Value()), nil
	case n.Field("variable").Value() == "I" && r.hasUnit() && n.Low() == 0 &&
		len(parts) == 2 && parts[0].Value() != "" && parts[1].Value() != "":
		return scalar.Complex(parts[0].Value(), parts[1].Value()), nil
	}
	x, err := r.formula(n, free)
	if err != nil {
		return scalar.Number{}, err
	}
	return r.scope.Number(x), nil
}

// coefficients returns those of a polynomial in its own variable, from the power 0 up.
func (r *result) coefficients(p *tree.Node) ([]expression.Expr, error) {
	const maxLow = 1 << 20
	if p.Field("coefficients").List() == nil || p.Low() < 0 || p.Low() > maxLow {
		return nil, errors.New("a polynomial of the golden file is damaged")
	}
	list := slices.Repeat([]expression.Expr{expression.Int(0)}, p.Low())
	for _, c := range p.Field("coefficients").List() {
		x, err := r.formula(c, refuseFree)
		if err != nil {
			return nil, err
		}
		list = append(list, x)
	}
	return list, nil
}
