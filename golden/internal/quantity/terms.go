package quantity

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/golden/internal/tree"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/minpoly/family"
)

// storedValue returns the number or polynomial of a node.
func storedValue(n *tree.Node) family.Value {
	if numerator := n.Field("numerator"); numerator != nil {
		v := storedValue(numerator)
		v.Denominator = new(storedValue(n.Field("denominator")))
		return v
	}
	if x, err := number.Parse(n.Value()); err == nil && x.Exponent == 0 {
		return family.Value{Number: x.Rat()}
	}
	coefficients := job.Convert(n.Field("coefficients").List(), storedValue)
	return family.Value{Variable: n.Field("variable").Value(), Low: n.Low(), Coefficients: coefficients}
}

// nodeOf undoes storedValue, but writes a fraction as a decimal where it is one.
func nodeOf(v family.Value) *tree.Node {
	text := func(s string) *tree.Node { return &tree.Node{Kind: '"', Text: s} }
	if v.Number != nil {
		return text(number.Decimal(v.Number))
	}
	list := &tree.Node{Kind: '[', Children: job.Convert(v.Coefficients, nodeOf)}
	n := &tree.Node{Kind: '{', Keys: []string{"variable", "low", "coefficients"}}
	n.Children = []*tree.Node{text(v.Variable), text(strconv.Itoa(v.Low)), list}
	if v.Denominator == nil {
		return n
	}
	return &tree.Node{Kind: '{', Keys: []string{"numerator", "denominator"}, Children: []*tree.Node{n, nodeOf(*v.Denominator)}}
}

// A term is a number times powers of free variables. Those with the exponent 0 are left out.
type term struct {
	powers map[string]int
	value  scalar.Number
}

// holdsFree reports whether a stored value is written in a free variable.
func (r *result) holdsFree(n *tree.Node) bool {
	if n.Field("numerator") != nil {
		return slices.ContainsFunc(n.Children, r.holdsFree)
	}
	variable := n.Field("variable").Value()
	if variable == "" {
		return false
	}
	x, _ := r.value(variable) // A fault shows again when the value is used.
	return x == nil || slices.ContainsFunc(n.Field("coefficients").List(), r.holdsFree)
}

// terms multiplies a stored value out in its free variables. None is plainly zero.
func (r *result) terms(n *tree.Node) ([]term, error) {
	var all []term
	err := r.addTerms(&all, n, map[string]int{}, nil)
	if err != nil || len(r.Set) == 0 {
		return all, err
	}
	// Terms that differed only in a variable with a value are now alike.
	var terms []term
	sums := map[string][]expression.Expr{}
	for _, t := range all {
		key := fmt.Sprint(t.powers)
		if sums[key] == nil {
			terms = append(terms, t)
		}
		sums[key] = append(sums[key], t.value.Formula())
	}
	for i, t := range terms {
		terms[i].value = r.scope.Number(expression.Add(sums[fmt.Sprint(t.powers)]...))
	}
	return slices.DeleteFunc(terms, func(t term) bool { return t.value.IsZero() }), nil
}

// addTerms adds those of n, times some powers and factors.
func (r *result) addTerms(terms *[]term, n *tree.Node, powers map[string]int, factors []expression.Expr) error {
	if !r.holdsFree(n) {
		value, err := r.number(n, refuseFree)
		if err == nil && (factors != nil || len(r.Set) > 0) {
			err = value.Check()
		}
		if err == nil && factors != nil {
			value = r.scope.Number(expression.Multiply(append(slices.Clip(factors), value.Formula())...))
		}
		if err == nil && !isZero(n) {
			*terms = append(*terms, term{powers: powers, value: value})
		}
		return err
	}
	if n.Field("numerator") != nil {
		inverse, err := r.inverse(n.Field("denominator"), refuseFree)
		if err != nil {
			return err
		}
		return r.addTerms(terms, n.Field("numerator"), powers, append(slices.Clip(factors), inverse))
	}
	variable := n.Field("variable").Value()
	x, err := r.value(variable)
	for i, c := range n.Field("coefficients").List() {
		exponent, more, scale := n.Low()+i, powers, factors
		switch {
		case err != nil || isZero(c):
			continue
		case x != nil:
			var power expression.Expr
			power, err = r.power(x, exponent)
			scale = append(slices.Clip(factors), power)
		case exponent != 0:
			more = maps.Clone(powers)
			more[variable] += exponent
		}
		if err == nil {
			err = r.addTerms(terms, c, more, scale)
		}
	}
	return err
}

// alphabetical is the order in which results nest their symbols.
func alphabetical(a, b string) int {
	return cmp.Or(strings.Compare(strings.ToLower(a), strings.ToLower(b)), strings.Compare(a, b))
}
