package golden

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/exact-webs/exact/internal/syntax/number"
)

// Number is one of the numbers that a document is about.
type Number struct {
	// Name says which, as in "the coefficient of y^2".
	Name string
	// Text is an integer, a fraction or a decimal.
	Text string
	// power is the exponent or the number of loops that it belongs to, if that tells it from all the others.
	power string
}

// Rat returns the exact value of the text.
func (n Number) Rat() (*big.Rat, error) {
	x, err := number.Parse(n.Text)
	if err != nil {
		return nil, err
	}
	return x.Rat(), nil
}

// Numbers returns the main numbers of the result, in order: the coefficients of its
// polynomial, zeros included, or else its counts or values; for a table those of each entry. A
// spectrum gives one value for each line, and its imaginary part too if any line has one.
func (d *Document) Numbers() ([]Number, error) {
	result, err := parseTree(d.Result)
	if err != nil {
		return nil, err
	}
	numbers := numbersOf(result, "", slices.ContainsFunc(result.field("eigenvalues").list(), isComplex))
	for _, n := range numbers {
		if n.Text == "" {
			numbers = nil
		}
	}
	if d.Kind == "matrix" || len(numbers) == 0 {
		return nil, fmt.Errorf("a golden file of kind %.20q has no list of numbers to compare with", d.Kind)
	}
	return numbers, nil
}

func isComplex(eigenvalue *node) bool {
	imaginary := eigenvalue.field("imaginary")
	return imaginary != nil && imaginary.text != "0"
}

func indexIf(unique bool, i int) string {
	if !unique {
		return ""
	}
	return strconv.Itoa(i)
}

func numbersOf(n *node, where string, complexValues bool) (numbers []Number) {
	if p := n.field("polynomial"); p != nil {
		for i, c := range p.field("coefficients").list() {
			name, _ := p.power(i)
			numbers = append(numbers, Number{name + where, c.text, indexIf(where == "", p.low()+i)})
		}
		return numbers
	}
	for _, key := range []string{"count", "value", "coefficient"} {
		if value := n.field(key); value != nil {
			numbers = []Number{{Name: "the " + key + where, Text: value.text}}
			if imaginary := n.field("imaginary"); complexValues {
				numbers = append(numbers, Number{Name: "the imaginary part" + where, Text: imaginary.value()})
			}
			return numbers
		}
	}
	for _, key := range []string{"counts", "values", "coefficients"} {
		for i, value := range n.field(key).list() {
			numbers = append(numbers, Number{fmt.Sprintf("%s[%d]%s", key, i, where), value.text, indexIf(where == "" && key == "counts", i)})
		}
	}
	for _, key := range []string{"entries", "terms", "eigenvalues"} {
		for i, entry := range n.field(key).list() {
			place, ok := entry.place()
			if !ok {
				place = fmt.Sprintf("of %s[%d]", key, i)
			}
			numbers = append(numbers, numbersOf(entry, " "+place, complexValues)...)
		}
	}
	return numbers
}
