package golden

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"

	"github.com/exact-webs/exact/golden/internal/quantity"
	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/golden/internal/verdict"
	"github.com/exact-webs/exact/internal/syntax/number"
)

// Number is one of the numbers that a document is about.
type Number struct {
	// Name says which, as in "the coefficient of y^2".
	Name string
	// Text is an integer, a fraction or a decimal. In a Comparison it may also be a complex number or an eigenspace.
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
// polynomial, zeros included, or else its counts or values; for a table those of each entry. A
// spectrum gives one value for each line, and its imaginary part too if any line has one. A
// matrix gives its entries row by row, and a Jordan structure the sizes of all cells, largest first.
// They must be rational.
func (d *Document) Numbers() ([]Number, error) {
	_, s, err := d.subject(context.Background(), Options{})
	if err != nil {
		return nil, err
	}
	items, err := s.Items()
	if err != nil {
		return nil, err
	}
	numbers := make([]Number, len(items))
	for i, it := range items {
		text, ok := rationalText(it.Value)
		if !ok {
			return nil, fmt.Errorf("%s is not rational: use CompareFile", it.Name)
		}
		numbers[i] = Number{Name: it.Name, Text: text}
	}
	return numbers, nil
}

func rationalText(n scalar.Number) (string, bool) {
	re, im, ok := n.Parts()
	return re, ok && im == "0"
}

// ReadNumbers reads the numbers that a program wrote, for Compare: in a row, in a column, in
// lists, or in a table. Those with labels, such as exponents, are put in their places, with zeros
// between. The notes say what was left out. A real ambiguity, such as 1,5, is an error that
// names it. CompareFile does both steps, and also takes what no list can hold.
func (d *Document) ReadNumbers(ctx context.Context, r io.Reader) (numbers, notes []string, err error) {
	_, s, err := d.subject(ctx, Options{})
	if err != nil {
		return nil, nil, err
	}
	reading, err := s.Read(r)
	if err != nil {
		return nil, nil, err
	}
	numbers, notes = rationalTexts(reading.Plain), reading.Notes
	report, err := verdict.Decide(ctx, verdict.Tolerance{}, reading.Cases, reading.ByAgreement)
	switch {
	case err == nil:
		notes = append(notes, report.Notes...)
	case numbers == nil:
		return nil, nil, err
	}
	if numbers == nil {
		numbers = rationalTexts(quantity.InOrder(s, report))
	}
	if numbers == nil {
		return nil, nil, errors.New("these numbers do not form the list that Compare takes: use CompareFile")
	}
	return numbers, notes, nil
}

// rationalTexts returns nil unless all are rational.
func rationalTexts(list []scalar.Number) (texts []string) {
	for _, n := range list {
		text, ok := rationalText(n)
		if !ok {
			return nil
		}
		texts = append(texts, text)
	}
	return texts
}
