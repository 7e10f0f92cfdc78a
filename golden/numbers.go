package golden

import (
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/number"
)

// Number is one of the numbers that a document is about.
type Number struct {
	// Name says which, as in "the coefficient of y^2".
	Name string
	// Text is an integer, a fraction or a decimal.
	Text string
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
// polynomial, zeros included, or else its counts or values; for a table those of each entry.
func (d *Document) Numbers() ([]Number, error) {
	result, err := parseTree(d.Result)
	if err != nil {
		return nil, err
	}
	numbers := numbersOf(result, "")
	for _, n := range numbers {
		if n.Text == "" {
			numbers = nil
		}
	}
	if d.Kind == "matrix" || len(numbers) == 0 {
		return nil, fmt.Errorf("this document of kind %.20q has no list of numbers to compare with", d.Kind)
	}
	return numbers, nil
}

func numbersOf(n *node, where string) (numbers []Number) {
	if p := n.field("polynomial"); p != nil {
		for i, c := range p.field("coefficients").list() {
			name, _ := p.power(i)
			numbers = append(numbers, Number{name + where, c.text})
		}
		return numbers
	}
	for _, key := range []string{"count", "value", "coefficient"} {
		if value := n.field(key); value != nil {
			return []Number{{"the " + key + where, value.text}}
		}
	}
	for _, key := range []string{"counts", "values", "coefficients"} {
		for i, value := range n.field(key).list() {
			numbers = append(numbers, Number{fmt.Sprintf("%s[%d]%s", key, i, where), value.text})
		}
	}
	for _, key := range []string{"entries", "terms", "eigenvalues"} {
		for i, entry := range n.field(key).list() {
			place, ok := entry.place()
			if !ok {
				place = fmt.Sprintf("of %s[%d]", key, i)
			}
			numbers = append(numbers, numbersOf(entry, " "+place)...)
		}
	}
	return numbers
}
