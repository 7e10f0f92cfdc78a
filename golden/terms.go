package golden

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// powerOf starts the label of the exponent of one of several symbols.
const powerOf = "power of "

func isExponent(label string) bool { return label == "exponent" || strings.HasPrefix(label, powerOf) }

// isNested reports whether a POLY has POLYs as coefficients.
func isNested(p *node) bool {
	return slices.ContainsFunc(p.field("coefficients").list(), func(c *node) bool { return c.field("variable") != nil })
}

// termsOf returns the coefficients of a POLY in any symbols that are not zero, in their order.
// The name so far is before, and after will end it.
func termsOf(p *node, before, after string, known labels) (items []item) {
	variable := p.field("variable").value()
	if variable == "" {
		return []item{{Number: Number{Name: before + after, Text: p.text}, labels: known}}
	}
	for i, c := range p.field("coefficients").list() {
		if exponent := p.low() + i; c.text != "0" {
			name := fmt.Sprintf("%s %s^%d", before, variable, exponent)
			items = append(items, termsOf(c, name, after, known.with(powerOf+variable, strconv.Itoa(exponent)))...)
		}
	}
	return items
}

// symbolRoles takes each column that is named after a symbol for its exponents.
func (s *series) symbolRoles(sh *sheet, roles []string) []string {
	for j := range roles {
		if label := powerOf + sh.Header[j]; s.has(label) {
			roles[j] = label
		}
	}
	return roles
}
