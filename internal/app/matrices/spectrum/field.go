package spectrum

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/minpoly/family"
)

// A field turns the values about a matrix of numbers into numbers to compute with.
type field struct {
	*numberfield.Field
	generators map[string]numberfield.Poly
}

func newField(d source.Domain) (f field, err error) {
	var orders []int
	var radicands []*big.Int
	generators := map[string]numberfield.Generator{}
	for _, name := range d.Field {
		g, _ := numberfield.ParseGenerator(name)
		if generators[name] = g; g.Order > 0 {
			orders = append(orders, g.Order)
		} else {
			radicands = append(radicands, g.Radicand)
		}
	}
	if f.Field, err = numberfield.New(orders, radicands); err != nil {
		return field{}, err
	}
	f.generators = map[string]numberfield.Poly{}
	for name, g := range generators {
		if g.Order > 0 {
			f.generators[name] = f.RootOfUnity(1, g.Order)
		} else {
			f.generators[name], _ = f.Sqrt(g.Radicand)
		}
	}
	return f, nil
}

func (f field) number(v family.Value) numberfield.Poly {
	if v.Number != nil {
		return numberfield.Constant(v.Number)
	}
	var sum numberfield.Poly
	for _, c := range slices.Backward(v.Coefficients) {
		sum = f.Mul(sum, f.generators[v.Variable]).Add(f.number(c))
	}
	return sum
}

func (f field) polynomial(v family.Value) numberfield.Poly {
	coefficients := make([]numberfield.Poly, len(v.Coefficients))
	for i, c := range v.Coefficients {
		coefficients[i] = f.number(c)
	}
	return numberfield.Join(coefficients, 1).Shift(v.Low)
}
