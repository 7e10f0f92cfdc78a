package family

import (
	"errors"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// maxLow bounds the lowest exponent of a value that is decoded, which costs no room in a file.
const maxLow = 10_000

// fraction undoes single.quotient, for a value from anywhere.
func (m *single) fraction(v Value) (fraction, error) {
	if v.Number != nil || m.parameter == "" || v.Variable != m.parameter {
		c, err := numberOf(m.ring.K, v)
		return whole(c), err
	}
	if v.Low > maxLow || v.Low < -maxLow || m.ring.IsField() && (v.Low != 0 || v.Denominator != nil) {
		return fraction{}, errors.New("a power of the parameter is out of range")
	}
	coefficients := make([]element, len(v.Coefficients))
	for i, c := range v.Coefficients {
		var err error
		if coefficients[i], err = numberOf(m.ring.K, c); err != nil {
			return fraction{}, err
		}
	}
	k := m.ring.K
	f := newFraction(k, numberfield.Join(coefficients, 1).Shift(max(v.Low, 0)), numberfield.Monomial(max(-v.Low, 0)))
	if v.Denominator == nil {
		return f, nil
	}
	d, err := m.fraction(*v.Denominator)
	if err != nil {
		return f, err
	}
	if d.above.IsZero() {
		return f, errors.New("a denominator is zero")
	}
	return f.mul(k, newFraction(k, d.below, d.above)), nil
}

// numberOf undoes coordinates.
func numberOf(k *numberfield.Field, v Value) (element, error) {
	if v.Number != nil {
		return numberfield.Constant(v.Number), nil
	}
	i := slices.Index(generatorsOf(k), v.Variable)
	if i < 0 || v.Low != 0 || v.Denominator != nil {
		return element{}, fmt.Errorf("a polynomial in %s is no number of the field of the matrix", textfile.Quote(v.Variable))
	}
	generator := numberfield.Basis(k.Generators()[i].Stride)
	var sum element
	for _, coefficient := range slices.Backward(v.Coefficients) {
		c, err := numberOf(k, coefficient)
		if err != nil {
			return c, err
		}
		sum = k.Mul(sum, generator).Add(c)
	}
	return sum, nil
}
