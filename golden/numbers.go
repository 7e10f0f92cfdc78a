package golden

import (
	"context"
	"fmt"
	"io"
	"math/big"

	"github.com/exact-webs/exact/internal/syntax/number"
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
// polynomial, zeros included, or else its counts or values; for a table those of each entry. A
// spectrum gives one value for each line, and its imaginary part too if any line has one. A
// matrix gives its entries row by row, and a Jordan structure the sizes of all cells, largest first.
func (d *Document) Numbers() ([]Number, error) {
	s, err := d.subject()
	if err != nil {
		return nil, err
	}
	return s.numbers()
}

// A subject is the numbers of one kind of result. It knows how they may be given.
type subject interface {
	numbers() ([]Number, error)
	// matchList pairs them with a list that has no labels.
	matchList(ctx context.Context, given []string) (*matching, error)
	read(ctx context.Context, r io.Reader) (*reading, error)
}

func (d *Document) subject() (subject, error) {
	result, err := parseTree(d.Result)
	if err != nil {
		return nil, err
	}
	switch d.Kind {
	case "matrix":
		return newEntries(result)
	case "exp":
		if result.field("entries") != nil {
			return newEntries(result)
		}
	case "jordan":
		return newCells(result)
	case "spectrum":
		return newSpectrum(d.Kind, result, "eigenvalues", "value")
	case "plot-zeros":
		return newSpectrum(d.Kind, result, "zeros", "real")
	}
	request, _ := parseTree(d.Request) // Without one there are only fewer labels.
	return newSeries(d.Kind, request, result)
}

func errNoNumbers(kind string) error {
	return fmt.Errorf("a golden file of kind %.20q has no list of numbers to compare with", kind)
}
