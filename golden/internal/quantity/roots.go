package quantity

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/golden/internal/sheet"
	"github.com/exact-webs/exact/golden/internal/tree"
	"github.com/exact-webs/exact/golden/internal/verdict"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/syntax/expression"
)

// nameDigits are those by which a report names an eigenvalue.
const nameDigits = 8

// A factor is a stored polynomial, with the multiplicity and the largest cell at each of its roots.
type factor struct {
	scalar.Factor
	multiplicity, cell int
}

// A root is one of some factors. Powers has how often it is one of each, by their index.
type root struct {
	value  scalar.Number
	powers map[int]int
}

// roots returns a function that finds the different roots of some factors, at any precision.
func (r *result) roots(factors []factor) (func(a *ball.Arithmetic) ([]root, error), error) {
	plain := make([]scalar.Factor, len(factors))
	for i, f := range factors {
		plain[i] = f.Factor
	}
	primes, err := r.scope.Split(plain)
	found := map[int][]root{}
	return func(a *ball.Arithmetic) ([]root, error) {
		if all, known := found[a.Precision()]; known {
			return all, nil
		}
		var all []root
		for _, p := range primes {
			values, err := p.Roots(a)
			if err != nil {
				return nil, err
			}
			if values == nil {
				return nil, &verdict.Doubt{Cause: "the stored roots cannot be told apart at these values: " +
					"make the golden file with exact jordan, and with any relation among the values put in"}
			}
			for _, value := range r.chosen(a, values) {
				all = append(all, root{value: value, powers: p.Powers})
			}
		}
		all, err := r.joinMet(a, all)
		if err == nil {
			found[a.Precision()] = all
		}
		return all, err
	}, err
}

// meetBits is the precision at which roots that cannot be told apart are taken for one.
const meetBits = 1000

// joinMet makes one of the roots that are equal by a relation among the values, such as exp(0.6) = exp(0.3)².
// The factors do not show that, since each such value is a symbol of its own in them.
func (r *result) joinMet(a *ball.Arithmetic, all []root) (joined []root, err error) {
	if !r.scope.MayBeRelated() {
		return all, nil
	}
	var boxes []ball.Complex
	for _, z := range all {
		box := z.value.Enclose(a)
		i := slices.IndexFunc(boxes, func(other ball.Complex) bool { return coincide(a, box, other) })
		switch {
		case i < 0:
			joined, boxes = append(joined, root{value: z.value, powers: maps.Clone(z.powers)}), append(boxes, box)
		case a.Precision() < meetBits:
			return nil, &verdict.Doubt{}
		default:
			for index, power := range z.powers {
				joined[i].powers[index] += power
			}
		}
	}
	return joined, nil
}

// coincide reports whether two boxes overlap, although they are narrow.
func coincide(a *ball.Arithmetic, z, w ball.Complex) bool {
	d := a.Difference(z, w)
	if !d.Known() || d.Re.Sharp(1) || d.Im.Sharp(1) {
		return false
	}
	sign, _ := a.Sub(a.Add(a.Int(1), a.Norm(z)), a.Norm(d).Shift(a.Precision())).Sign()
	return sign > 0
}

// chosen returns the roots that the result is about. Chains that were asked for by some digits are about the nearest.
func (r *result) chosen(a *ball.Arithmetic, roots []scalar.Number) []scalar.Number {
	stored := r.Result.Field("root")
	if stored == nil {
		return roots
	}
	z := scalar.Complex(stored.Field("real").Value(), stored.Field("imaginary").Value()).Enclose(a)
	distance := func(n scalar.Number) ball.Ball { return a.Norm(a.Difference(n.Enclose(a), z)) }
	if slices.ContainsFunc(roots, func(n scalar.Number) bool { return !distance(n).Known() }) {
		return roots
	}
	return []scalar.Number{slices.MinFunc(roots, func(m, n scalar.Number) int { return ball.CompareMidpoints(distance(m), distance(n)) })}
}

func (r *result) factor(p *tree.Node, multiplicity, cell int, isIrreducible bool) (factor, error) {
	coefficients, err := r.coefficients(p)
	if err == nil && (len(coefficients) < 2 || min(multiplicity, cell) < 1 || max(multiplicity, cell) > maxRepeated) {
		err = errNoNumbers(r.Kind)
	}
	return factor{Factor: scalar.Factor{Coefficients: coefficients, Irreducible: isIrreducible}, multiplicity: multiplicity, cell: cell}, err
}

// eigenvalueFactors returns those of a Jordan structure, of chains, or of a characteristic polynomial.
func (r *result) eigenvalueFactors() (factors []factor, err error) {
	add := func(p *tree.Node, multiplicity, cell int, isIrreducible bool) {
		f, errFactor := r.factor(p, multiplicity, cell, isIrreducible)
		factors, err = append(factors, f), cmp.Or(err, errFactor)
	}
	total := 0
	for _, e := range r.Result.Field("eigenvalues").List() {
		cell := 0
		for _, b := range e.Field("blocks").List() {
			cell = max(cell, b.Field("size").Integer())
		}
		if !r.isElsewhere(e) {
			add(cmp.Or(e.Field("field_factor"), e.Field("factor")), e.Field("multiplicity").Integer(), cell, true)
			total += e.Field("multiplicity").Integer() * (len(factors[len(factors)-1].Coefficients) - 1)
		}
	}
	if err == nil && factors != nil && total != r.Result.Field("dimension").Integer() {
		return nil, errors.New("the eigenvalues of the golden file are those at several roots: choose one with --set")
	}
	for _, group := range r.chainsByFactor() {
		multiplicity, cell := 0, 0
		for _, chain := range group {
			length := len(chain.Field("vectors").List())
			multiplicity, cell = multiplicity+length, max(cell, length)
		}
		add(group[0].Field("factor"), multiplicity, cell, true)
	}
	for _, f := range r.Result.Field("factors").List() {
		multiplicity := f.Field("multiplicity").Integer()
		add(f.Field("factor"), multiplicity, multiplicity, true)
	}
	if factors == nil {
		add(r.Result.Field("polynomial"), 1, 1, false)
	}
	return factors, err
}

// chainsByFactor returns the stored chains, with those at the same roots together.
func (r *result) chainsByFactor() (groups [][]*tree.Node) {
	places := map[string]int{}
	for _, chain := range r.Result.Field("chains").List() {
		key := storedValue(chain.Field("factor")).String()
		if _, known := places[key]; !known {
			places[key], groups = len(groups), append(groups, nil)
		}
		groups[places[key]] = append(groups[places[key]], chain)
	}
	return groups
}

// newEigenvalues takes the roots of the factors. Where values of the symbols make roots meet, the sizes of their
// cells add up. That bounds the cell there, since the minimal polynomial for free symbols still kills the matrix.
func newEigenvalues(r *result) (Subject, error) {
	if r.Kind == "spectrum" {
		return r.decimalSpectrum("eigenvalues", "eigenvalue", "value")
	}
	factors, err := r.eigenvalueFactors()
	if err != nil {
		return nil, err
	}
	return r.rootSpectrum("eigenvalues", "eigenvalue", factors)
}

func (r *result) rootSpectrum(name, noun string, factors []factor) (*spectrum, error) {
	roots, err := r.roots(factors)
	lines := func(a *ball.Arithmetic) (lines []line, err error) {
		all, err := roots(a)
		for _, z := range all {
			c := verdict.Cluster{Item: verdict.Item{Name: "the " + noun + " " + z.value.Text(a, nameDigits), Value: z.value}}
			for i, power := range z.powers {
				c.Count += power * factors[i].multiplicity
				c.Cell += power * factors[i].cell
			}
			if name == "points" {
				c.Count, c.Cell = 1, 1
			}
			lines = append(lines, line{Cluster: c, labels: sheet.Labels{"multiplicity": fmt.Sprint(c.Count)}})
		}
		return lines, err
	}
	return &spectrum{result: r, name: name, lines: lines}, err
}

// newPoints takes the zeros of a partition function, or the exceptional values of the one free parameter.
func newPoints(r *result) (Subject, error) {
	if r.Kind == "plot-zeros" {
		return r.decimalSpectrum("zeros", "zero", "real")
	}
	free := slices.DeleteFunc(r.parameters(), func(name string) bool {
		x, _ := r.value(name) // A fault has been reported.
		return x != nil
	})
	if len(free) != 1 {
		return nil, fmt.Errorf("exceptional points need exactly one parameter without a value, and the golden file has %.200s: "+
			"use --set for all but one",
			strings.Join(r.parameters(), ", "))
	}
	var factors []factor
	for _, point := range r.Result.Field("points").List() {
		f, err := r.polynomialIn(free[0], point.Field("at"))
		if err != nil {
			return nil, err
		}
		factors = append(factors, factor{Factor: f})
	}
	s, err := r.rootSpectrum("points", "point", factors)
	if len(r.Set) > 0 {
		s.notes = []string{"these points are where the values meet the stored surfaces, and smaller sets are not listed"}
	}
	return s, err
}

// polynomialIn returns a stored polynomial as one in its only free variable.
func (r *result) polynomialIn(variable string, p *tree.Node) (scalar.Factor, error) {
	terms, err := r.terms(p)
	f := scalar.Factor{Irreducible: len(r.Set) == 0}
	byExponent := map[int]expression.Expr{}
	for _, t := range terms {
		byExponent[t.powers[variable]] = t.value.Formula()
		err = cmp.Or(err, t.value.Check())
	}
	exponents := slices.Sorted(maps.Keys(byExponent))
	if err != nil || len(exponents) == 0 || exponents[0] < 0 || exponents[len(exponents)-1] > maxRepeated {
		return f, cmp.Or(err, errors.New("these values lie inside an exceptional surface: make the golden file with them"))
	}
	degree := exponents[len(exponents)-1]
	inverse := scalar.Power(byExponent[degree], -1)
	for e := range degree {
		f.Coefficients = append(f.Coefficients, expression.Multiply(cmp.Or(byExponent[e], expression.Int(0)), inverse))
	}
	f.Coefficients = append(f.Coefficients, expression.Int(1))
	return f, nil
}
