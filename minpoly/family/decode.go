package family

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// maxLow bounds the lowest exponent of a value that is decoded, which costs no room in a file.
// A matrix whose own results reach further raises it.
const maxLow = 10_000

// decode undoes notation.fraction, for a value from anywhere that is free of the eigenvalue.
func (n notation) decode(ctx context.Context, x Value) (mpoly.Fraction, error) {
	if x.Number != nil {
		return mpoly.Whole(mpoly.Constant(x.Number)), nil
	}
	v := slices.Index(n.names, x.Variable)
	if v < firstParameter {
		c, err := numberOf(n.ring.K, x)
		return mpoly.Whole(mpoly.FromUnivariate(c, 0)), err
	}
	if limit := max(maxLow, n.reach); x.Low > limit || x.Low < -limit {
		return mpoly.Fraction{}, errors.New("a power of a parameter is out of range")
	}
	sum, err := n.decodeTerms(ctx, x.Coefficients, v, x.Low)
	if err != nil || x.Denominator == nil {
		return sum, err
	}
	below, err := n.decode(ctx, *x.Denominator)
	if err != nil {
		return below, err
	}
	if below.Above.IsZero() {
		return below, errors.New("a denominator is zero")
	}
	if sum, err = n.forResults(ctx).TimesPower(sum, below, -1); err != nil {
		return sum, fmt.Errorf("a value %w", err)
	}
	return sum, nil
}

// decodeTerms returns Σ coefficients[i]·v^(low+i). It adds by halves, which keeps the sums short.
func (n notation) decodeTerms(ctx context.Context, coefficients []Value, v, low int) (sum mpoly.Fraction, err error) {
	switch half := len(coefficients) / 2; len(coefficients) {
	case 0:
		return mpoly.Whole(mpoly.Poly{}), nil
	case 1:
		if sum, err = n.decode(ctx, coefficients[0]); err != nil || low == 0 || sum.Above.IsZero() {
			return sum, err
		}
		sum, err = n.forResults(ctx).TimesPower(sum, mpoly.Whole(mpoly.Var(v, 1)), low)
	default:
		lower, errLower := n.decodeTerms(ctx, coefficients[:half], v, low)
		upper, errUpper := n.decodeTerms(ctx, coefficients[half:], v, low+half)
		if err := cmp.Or(errLower, errUpper); err != nil {
			return sum, err
		}
		sum, err = n.forResults(ctx).Add(lower, upper)
	}
	if err != nil {
		return sum, fmt.Errorf("a polynomial in %s %w", textfile.Quote(n.names[v]), err)
	}
	return sum, nil
}

// numberOf undoes coordinates.
func numberOf(k *numberfield.Field, v Value) (numberfield.Poly, error) {
	if v.Number != nil {
		return numberfield.Constant(v.Number), nil
	}
	i := slices.Index(generatorsOf(k), v.Variable)
	if i < 0 || v.Low != 0 || v.Denominator != nil {
		return numberfield.Poly{}, fmt.Errorf("a polynomial in %s is no number of the field of the matrix",
			textfile.Quote(v.Variable))
	}
	generator := numberfield.Basis(k.Generators()[i].Stride)
	var sum numberfield.Poly
	for _, coefficient := range slices.Backward(v.Coefficients) {
		c, err := numberOf(k, coefficient)
		if err != nil {
			return c, err
		}
		sum = k.Mul(sum, generator).Add(c)
	}
	return sum, nil
}

func (n notation) checkFactor(f Value, maxDegree int) error {
	x := n.names[symbolic.X]
	if f.Number != nil || f.Low != 0 || f.Denominator != nil || f.Variable != x || len(f.Coefficients) > maxDegree+1 {
		return fmt.Errorf("the factor must be a polynomial in %s, from the exponent 0 to at most %d", x, maxDegree)
	}
	return nil
}

// decodeFactor returns the factor for d·M, of one for M that comes from anywhere.
func (n notation) decodeFactor(ctx context.Context, f Value, d mpoly.Poly, maxDegree int) (mpoly.Poly, error) {
	if err := n.checkFactor(f, maxDegree); err != nil {
		return mpoly.Poly{}, err
	}
	v, degree := n.forResults(ctx), len(f.Coefficients)-1
	coefficients := make([]mpoly.Poly, degree+1)
	for i, value := range f.Coefficients {
		c, err := n.decode(ctx, value)
		if err != nil {
			return mpoly.Poly{}, err
		}
		if c, err = v.TimesPower(c, mpoly.Whole(d), degree-i); err != nil {
			return mpoly.Poly{}, fmt.Errorf("the factor %w", err)
		}
		if !c.Below.IsConstant() {
			return mpoly.Poly{}, errors.New("the factor has a pole that the matrix has not")
		}
		coefficients[i] = c.Above
	}
	if degree < 1 || !coefficients[degree].Equal(mpoly.Int(1)) {
		return mpoly.Poly{}, errors.New("the factor is constant, or is not monic")
	}
	return mpoly.Join(coefficients, symbolic.X), nil
}

// decodePolynomials refuses values that divide by a parameter.
func (n notation) decodePolynomials(ctx context.Context, values []Value) ([]mpoly.Poly, error) {
	list := make([]mpoly.Poly, len(values))
	for i, value := range values {
		c, err := n.decode(ctx, value)
		if err != nil {
			return nil, err
		}
		if !c.Below.IsConstant() {
			return nil, errors.New("a value that must be a polynomial divides by a parameter")
		}
		list[i] = c.Above
	}
	return list, nil
}
