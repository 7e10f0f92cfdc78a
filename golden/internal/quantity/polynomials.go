package quantity

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/golden/internal/sheet"
	"github.com/exact-webs/exact/golden/internal/verdict"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// isListOfPolynomials reports whether a sheet is one row, with a formula for each stored polynomial.
func (s *series) isListOfPolynomials(sh *sheet.Sheet) bool {
	if len(sh.Rows) > 1 || sh.Keyed || len(s.parts) == 1 {
		return false
	}
	list, _ := sh.Copy().List(nil) // A fault is reported by whoever reads it.
	return slices.ContainsFunc(list, scalar.Number.IsSymbolic)
}

// readPolynomials takes a formula for each stored polynomial, in their order.
func (s *series) readPolynomials(given []scalar.Number) (*Reading, error) {
	if len(given) != len(s.parts) && !s.Common {
		return nil, fmt.Errorf("%w: %d polynomials were given, and the golden file has %d", verdict.ErrCount, len(given), len(s.parts))
	}
	records := make([]sheet.Record, min(len(given), len(s.parts)))
	for i := range records {
		records[i] = sheet.Record{Line: 1, Labels: s.parts[i], Value: given[i]}
	}
	records, names, err := s.expand(records, slices.Sorted(maps.Keys(s.parts[0])))
	if err != nil {
		return nil, err
	}
	pairs, _, err := byLabels(s.items, records, names, s.Common)
	return &Reading{Cases: []verdict.Case{paired(pairs, err)}}, nil
}

// expand gives each term of a formula a record of its own, and adds the labels of the powers to the names.
func (s *series) expand(given []sheet.Record, names []string) (records []sheet.Record, more []string, err error) {
	if len(s.variables) == 0 {
		return nil, nil, table.Errorf(given[0].Line, "a symbol stands among the numbers, and none in the stored ones")
	}
	isLabelled := slices.Contains(names, "exponent") || slices.Contains(names, powerOf+s.variables[0])
	renamed := s.renaming(given, isLabelled)
	for _, r := range given {
		terms, err := s.givenTerms(r.Value)
		if err != nil {
			return nil, nil, table.Errorf(r.Line, "%w", err)
		}
		for _, t := range terms {
			powers := map[string]int{}
			for variable, exponent := range t.powers {
				if variable == renamed {
					variable = s.variables[0]
				}
				i := s.indexOf(variable)
				if i < 0 || i == 0 && isLabelled {
					return nil, nil, table.Errorf(r.Line, "%w: %s is out of place, since the stored symbols are %s",
						verdict.ErrCount, textfile.Quote(variable), strings.Join(s.variables, ", "))
				}
				powers[s.variables[i]] += exponent
			}
			labels := s.withPowers(r.Labels, term{powers: powers})
			if isLabelled {
				labels[powerOf+s.variables[0]] = cmp.Or(r.Labels["exponent"], r.Labels[powerOf+s.variables[0]])
			}
			records = append(records, sheet.Record{Line: r.Line, Labels: labels, Value: t.value})
		}
	}
	more = slices.DeleteFunc(slices.Clone(names), isExponent)
	for _, variable := range s.variables {
		more = append(more, powerOf+variable)
	}
	return records, more, nil
}

func (s *series) indexOf(variable string) int {
	return slices.IndexFunc(s.variables, func(own string) bool { return scalar.SameName(own, variable) })
}

// givenTerms multiplies a formula out, at the values that the stored one is taken at.
func (s *series) givenTerms(n scalar.Number) ([]term, error) {
	if !n.IsSymbolic() {
		return []term{{value: n}}, nil
	}
	v, err := scalar.Expand(s.ctx, n.Formula())
	if err != nil {
		return nil, err
	}
	if !s.hasUnit() && expression.Holds[expression.RootOfUnity](n.Formula()) { // An I would be taken for a symbol.
		withUnit := *s.result
		if withUnit.scope, err = scalar.NewScope(s.ctx, s.Set, true); err != nil {
			return nil, err
		}
		return withUnit.terms(nodeOf(v))
	}
	return s.terms(nodeOf(v))
}

// renaming returns the name that the formulas have for the first variable, if it is another. That
// is allowed for the only variable, and for that of the eigenvalues.
func (s *series) renaming(given []sheet.Record, isLabelled bool) string {
	if isLabelled || len(s.variables) > 1 && s.Kind != "charpoly" && s.Kind != "minpoly" {
		return ""
	}
	found := map[string]bool{}
	for _, r := range given {
		if !r.Value.IsSymbolic() {
			continue
		}
		_, _ = expression.Replace(r.Value.Formula(), func(node expression.Expr) expression.Expr { // Only a walk.
			switch node := node.(type) {
			case expression.Exp:
				return node
			case expression.Symbol:
				x, _ := s.scope.Value(string(node)) // A fault shows again when the value is used.
				if x == nil && s.indexOf(string(node)) < 1 {
					found[string(node)] = true
				}
			}
			return nil
		})
	}
	if len(found) != 1 {
		return ""
	}
	return slices.Collect(maps.Keys(found))[0]
}
