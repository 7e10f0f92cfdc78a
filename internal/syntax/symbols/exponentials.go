package symbols

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// exponentials are the parameters exp(u), each given by its exponent u, of which every term of
// an exponent in the matrix is an integer multiple. Their names are symbols such as "exp(K)",
// "exp(I*theta)" and "exp(J/T/2)", which no user can type as a symbol.
type exponentials []expression.Term

// IsExponential reports whether a parameter is an exponential.
func IsExponential(name string) bool { return strings.HasPrefix(name, "exp(") }

// exponentialsNamed returns those among the parameters.
func exponentialsNamed(parameters []string) exponentials {
	var list exponentials
	for _, name := range parameters {
		if x, _, _ := expression.Parse(name); IsExponential(name) && x != nil {
			list.add(x)
		}
	}
	return list
}

func (e exponentials) index(t expression.Term) int {
	return slices.IndexFunc(e, func(u expression.Term) bool {
		return u.Imaginary == t.Imaginary && u.Monomial.String() == t.Monomial.String()
	})
}

// add makes the terms of the exponents in x multiples of members. A member has the coefficient 1/n.
func (e *exponentials) add(x expression.Expr) {
	if !expression.Holds[expression.Exp](x) {
		return
	}
	_, _ = expression.Replace(x, func(node expression.Expr) expression.Expr { // Only a walk.
		exp, ok := node.(expression.Exp)
		if !ok {
			return nil
		}
		for _, t := range exp.Terms() {
			i := e.index(t)
			if i < 0 {
				i, *e = len(*e), append(*e, t)
				(*e)[i].Coefficient = big.NewRat(1, 1)
			}
			u := &(*e)[i]
			ratio := new(big.Rat).Quo(t.Coefficient, u.Coefficient)
			u.Coefficient = new(big.Rat).Quo(u.Coefficient, new(big.Rat).SetInt(ratio.Denom()))
		}
		return node
	})
}

// factorsOf returns those of the monomial of a term.
func factorsOf(t expression.Term) []expression.Expr {
	if product, ok := t.Monomial.(expression.Product); ok {
		return product
	}
	return []expression.Expr{t.Monomial}
}

func nameOf(u expression.Term) string {
	var above []string
	below := ""
	if u.Imaginary {
		above = append(above, "I")
	}
	for _, factor := range factorsOf(u) {
		power, ok := factor.(expression.Power)
		if !ok {
			power = expression.Power{Base: factor, Exponent: 1}
		}
		text := power.Base.String()
		if size := max(power.Exponent, -power.Exponent); size != 1 {
			text = fmt.Sprintf("%s^%d", text, size)
		}
		if power.Exponent < 0 {
			below += "/" + text
		} else {
			above = append(above, text)
		}
	}
	if !u.Coefficient.IsInt() {
		below += "/" + u.Coefficient.Denom().String()
	}
	if above == nil {
		above = []string{"1"}
	}
	return "exp(" + strings.ReplaceAll(strings.Join(above, "*")+below, " ", "") + ")"
}

// rewrite puts powers of the members for each exponential. An error continues a sentence about x.
func (e exponentials) rewrite(x expression.Expr) (expression.Expr, error) {
	if !expression.Holds[expression.Exp](x) {
		return x, nil
	}
	var fault error
	y, err := expression.Replace(x, func(node expression.Expr) expression.Expr {
		exp, ok := node.(expression.Exp)
		if !ok {
			return nil
		}
		var factors []expression.Expr
		for _, t := range exp.Terms() {
			factor, err := e.power(t)
			if err != nil {
				fault = err
				return node
			}
			factors = append(factors, factor)
		}
		return expression.Multiply(factors...)
	})
	return y, cmp.Or(fault, err)
}

// power returns exp(t) as a power of a member.
func (e exponentials) power(t expression.Term) (expression.Expr, error) {
	i, n := e.index(t), new(big.Rat)
	if i < 0 || !n.Quo(t.Coefficient, e[i].Coefficient).IsInt() {
		return nil, fmt.Errorf("holds an exponential of %s that is no power of a parameter", textfile.Quote(t.Monomial.String()))
	}
	name := nameOf(e[i])
	if n.Num().BitLen() > 20 {
		return nil, fmt.Errorf("holds too high a power of %s: use a multiple of the symbol as the symbol", textfile.Quote(name))
	}
	if exponent := int(n.Num().Int64()); exponent != 1 {
		return expression.Power{Base: expression.Symbol(name), Exponent: exponent}, nil
	}
	return expression.Symbol(name), nil
}

// checkIndependent sees that the members and the symbols outside them take all values together,
// but that a member is never zero. So each member needs a factor that stands nowhere else.
func (e exponentials) checkIndependent(outside []string) error {
	uses := map[string]int{}
	for _, u := range e {
		if expression.Holds[expression.Exp](u.Monomial) || expression.Holds[expression.Root](u.Monomial) {
			return fmt.Errorf("%s holds a function of a symbol: give it a name of its own", textfile.Quote(nameOf(u)))
		}
		for _, factor := range factorsOf(u) {
			for _, name := range namesIn(nil, factor) {
				uses[name]++
			}
		}
	}
	isOwn := func(factor expression.Expr) bool {
		if power, ok := factor.(expression.Power); ok {
			factor = power.Base
		}
		name, ok := factor.(expression.Symbol)
		return ok && uses[string(name)] == 1
	}
	for _, u := range e {
		for _, name := range namesIn(nil, u.Monomial) {
			if slices.Contains(outside, name) {
				return fmt.Errorf("%s stands both in %s and outside an exponential, which is not algebraic: "+
					"write the exponential as a symbol of its own", name, textfile.Quote(nameOf(u)))
			}
		}
		if !slices.ContainsFunc(factorsOf(u), isOwn) {
			return fmt.Errorf("%s has no symbol of its own, so it may depend on other exponentials: "+
				"set some symbols to numbers, or write it as a symbol of its own", textfile.Quote(nameOf(u)))
		}
	}
	return nil
}

// Reserved returns those of the names that stand for a constant unless they are declared, as I does.
func Reserved(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !expression.IsReserved(name) })
}

// Parse reads a text whose exponentials are powers of the given parameters.
func Parse(text string, parameters []string) (expression.Expr, error) {
	x, err := expression.Among(Reserved(parameters)).Parse(text)
	if err != nil {
		return nil, err
	}
	for _, name := range expression.Symbols(x) {
		if expression.Apart([]expression.Expr{x})[name] != nil {
			return nil, fmt.Errorf("it holds both the symbol %s and a complex number: give the symbol another name", name)
		}
	}
	if x, err = exponentialsNamed(parameters).rewrite(x); err != nil {
		return nil, fmt.Errorf("it %w", err)
	}
	return x, nil
}

// isUnit reports whether the exponent is one term with a coefficient 1/n, as that of a parameter is.
func isUnit(x expression.Exp) bool {
	terms := x.Terms()
	return len(terms) == 1 && terms[0].Coefficient.Num().Cmp(big.NewInt(1)) == 0
}
