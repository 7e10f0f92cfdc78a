package family

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/certificate"
)

// samplesTried is the number of samples that may confirm a condition, each with a prime of its
// own that is drawn from the hash. One that confirms it proves it; a bad one can only withhold a verdict.
const samplesTried = 3

// A witnessChecker makes the two checks on witnesses, for one kind of matrix.
type witnessChecker[End any] interface {
	Dim() int
	// end returns f(M)^(k-1)·v with its factor, and whether f(M) kills it.
	end(ctx context.Context, w Witness) (end End, killed bool, err error)
	independent(ctx context.Context, r *rand.Rand, ends []End) bool
}

// undecodable is the error of a witness that is not written in the terms of the matrix.
type undecodable struct{ error }

// verdictOn is [Matrix.Verify], with the samples drawn from r.
func verdictOn[End any](
	ctx context.Context, r *rand.Rand, m witnessChecker[End], witnesses []Witness,
) (certificate.Verdict, error) {
	var ends []End
	total := 0
	for i, w := range witnesses {
		end, fault, err := descend(ctx, r, m, w)
		if err != nil {
			return certificate.Verdict{}, err
		}
		if fault != "" {
			return certificate.Verdict{}, fmt.Errorf("%w: witness %d: %s", certificate.ErrRejected, i+1, fault)
		}
		ends = append(ends, end)
		total += w.Size * (len(w.Factor.Coefficients) - 1)
	}
	switch {
	case total != m.Dim():
		return certificate.Verdict{Gap: fmt.Sprintf("their cells add up to the dimension %d, not %d", total, m.Dim())}, nil
	case !m.independent(ctx, r, ends):
		return certificate.Verdict{Gap: "they are not independent, or two of their factors share a root"}, ctx.Err()
	}
	return certificate.Verdict{Complete: true}, nil
}

// descend returns the end of a witness, or what is wrong with it.
func descend[End any](ctx context.Context, r *rand.Rand, m witnessChecker[End], w Witness) (end End, fault string, err error) {
	if w.Size < 1 || w.Size > m.Dim()/max(len(w.Factor.Coefficients)-1, 1) || len(w.Vector) != m.Dim() {
		return end, fmt.Sprintf("its factor, size or vector does not fit the dimension %d", m.Dim()), nil
	}
	end, killed, err := m.end(ctx, w)
	switch {
	case errors.As(err, new(undecodable)):
		return end, err.Error(), nil
	case err != nil:
		return end, "", err
	case !killed:
		fault = fmt.Sprintf("f(M)^%d v is not zero", w.Size)
	case !m.independent(ctx, r, []End{end}):
		fault = fmt.Sprintf("f(M)^%d v is zero, a proper divisor of f kills it, or f has a repeated root", w.Size-1)
	}
	return end, fault, ctx.Err()
}

func (m *single) verify(ctx context.Context, r *rand.Rand, witnesses []Witness) (certificate.Verdict, error) {
	return verdictOn(ctx, r, m, witnesses)
}

func (m *single) end(ctx context.Context, w Witness) (end witnessOfA, killed bool, err error) {
	t, err := m.decode(w)
	if err != nil {
		return t, false, undecodable{err}
	}
	bits := numberfield.MaxBitLen(slices.Concat(t.factor, t.vector))
	products := float64(t.size*len(t.factor)) * float64(len(m.values())+m.Dim())
	if err := m.afford(ctx, products*m.productCost(m.Dim()+bits/m.entryBits()), "checking a witness "+m.setting()); err != nil {
		return t, false, err
	}
	v := t.vector
	for range t.size {
		t.vector = v
		if v, err = m.apply(ctx, t.factor, v); err != nil {
			return t, false, err
		}
	}
	return t, v.isZero(), nil
}

// independent reports whether some sample shows that the orbits of the ends are independent,
// and that the product of their distinct factors is squarefree.
func (m *single) independent(ctx context.Context, r *rand.Rand, ends []witnessOfA) bool {
	var factors []xPoly
	var all []element
	for _, t := range ends {
		if !slices.ContainsFunc(factors, func(f xPoly) bool { return slices.EqualFunc(f, t.factor, element.Equal) }) {
			factors = append(factors, t.factor)
		}
		all = slices.Concat(all, t.factor, t.vector)
	}
	tried := 0
	for p := range m.randomSamples(ctx, r, all) {
		product, span := fp.Poly{1}, p.f.NewEchelon(m.Dim(), 0)
		for _, f := range factors {
			product = p.f.PolyMul(product, p.at(f))
		}
		dependent := func(t witnessOfA) bool { return p.absorbOrbit(span, p.at(t.vector), len(t.factor)-1) < len(t.factor)-1 }
		if p.f.IsSquarefree(product) && !slices.ContainsFunc(ends, dependent) {
			return true
		}
		tried++
		if tried == samplesTried {
			break
		}
	}
	return false
}

func (m *single) Reduced(factor Value) (Value, error) {
	f, err := m.decodeFactor(factor)
	if err != nil {
		return Value{}, err
	}
	return m.polynomial(f), nil
}

// decodeFactor returns the factor for A.
func (m *single) decodeFactor(f Value) (xPoly, error) {
	if f.Number != nil || f.Low != 0 || f.Denominator != nil || f.Variable != m.variable("x", "z") {
		return nil, fmt.Errorf("the factor must be a polynomial in %s that starts at the exponent 0", m.variable("x", "z"))
	}
	coefficients, err := m.fractions(f.Coefficients)
	if err != nil {
		return nil, err
	}
	if d := len(coefficients) - 1; d < 1 || !coefficients[d].above.Equal(coefficients[d].below) {
		return nil, errors.New("the factor is constant, or is not monic")
	}
	factor, ok := m.forA(coefficients)
	if !ok {
		return nil, errors.New("the factor has a pole that the matrix has not")
	}
	return factor, nil
}

// fractions decodes values, and reduces them in the ring of the entries.
func (m *single) fractions(values []Value) ([]fraction, error) {
	var list []fraction
	for _, v := range values {
		c, err := m.fraction(v)
		if err != nil {
			return nil, err
		}
		list = append(list, fraction{m.ring.Reduce(c.above), c.below})
	}
	return list, nil
}

// decode returns the witness for A.
func (m *single) decode(w Witness) (witnessOfA, error) {
	factor, err := m.decodeFactor(w.Factor)
	if err != nil {
		return witnessOfA{}, err
	}
	entries, err := m.fractions(w.Vector)
	if err != nil {
		return witnessOfA{}, err
	}
	t := witnessOfA{factor: factor, size: w.Size}
	for _, c := range entries {
		if c.below.Degree() > 0 {
			return witnessOfA{}, errors.New("the vector divides by the parameter")
		}
		t.vector = append(t.vector, c.above)
	}
	return t, nil
}
