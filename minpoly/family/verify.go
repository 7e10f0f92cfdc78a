package family

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/internal/numberfield"
)

// probesTried is the number of probes that may confirm a condition. One that confirms it
// proves it; a bad one can only withhold a verdict.
const probesTried = 16

// Verify checks witnesses by products of the matrix with vectors, and uses nothing that was
// found out about it. The error of one that does not hold wraps certificate.ErrRejected.
//
// A witness holds if f(M) kills its end u = f(M)^(k-1)·v, the vectors M^i·u for i < deg f are
// independent, and f is squarefree. Then f^k is the minimal polynomial of v. Witnesses are
// complete by the argument of package certificate.
func (m *Matrix) Verify(ctx context.Context, witnesses []Witness) (certificate.Verdict, error) {
	var ends []top
	total := 0
	for i, w := range witnesses {
		end, fault, err := m.descend(ctx, w)
		if err != nil {
			return certificate.Verdict{}, err
		}
		if fault != "" {
			return certificate.Verdict{}, fmt.Errorf("%w: witness %d: %s", certificate.ErrRejected, i+1, fault)
		}
		ends = append(ends, end)
		total += end.size * (len(end.factor) - 1)
	}
	switch {
	case total != m.Dim():
		return certificate.Verdict{Gap: fmt.Sprintf("their cells add up to the dimension %d, not %d", total, m.Dim())}, nil
	case !m.independent(ctx, ends):
		return certificate.Verdict{Gap: "they are not independent, or two of their factors share a root"}, ctx.Err()
	}
	return certificate.Verdict{Complete: true}, nil
}

// descend returns the end of a witness, or what is wrong with it.
func (m *Matrix) descend(ctx context.Context, w Witness) (end top, fault string, err error) {
	t, err := m.decode(w)
	if err != nil {
		return t, err.Error(), nil //nolint:nilerr // A witness that cannot be decoded is a false one.
	}
	bits := numberfield.MaxBitLen(slices.Concat(t.factor, t.vector))
	products := float64(t.size*len(t.factor)) * float64(len(m.values())+m.Dim())
	if err := m.afford(ctx, products*m.productCost(m.Dim()+bits/m.entryBits()), "checking a witness "+m.setting()); err != nil {
		return t, "", err
	}
	v := t.vector
	for range t.size {
		t.vector = v
		if v, err = m.apply(ctx, t.factor, v); err != nil {
			return t, "", err
		}
	}
	switch {
	case !v.isZero():
		fault = fmt.Sprintf("f(M)^%d v is not zero", t.size)
	case !m.independent(ctx, []top{t}):
		fault = fmt.Sprintf("f(M)^%d v is zero, a proper divisor of f kills it, or f has a repeated root", t.size-1)
	}
	return t, fault, ctx.Err()
}

// independent reports whether some probe shows that the orbits of the ends are independent,
// and that the product of their distinct factors is squarefree.
func (m *Matrix) independent(ctx context.Context, ends []top) bool {
	var factors []xPoly
	var all []element
	for _, t := range ends {
		if !slices.ContainsFunc(factors, func(f xPoly) bool { return slices.EqualFunc(f, t.factor, element.Equal) }) {
			factors = append(factors, t.factor)
		}
		all = slices.Concat(all, t.factor, t.vector)
	}
	tried := 0
	for p := range m.probes(ctx, m.ring.Modulus, all...) {
		product, span := fp.Poly{1}, p.f.NewEchelon(m.Dim(), 0)
		for _, f := range factors {
			product = p.f.PolyMul(product, p.at(f))
		}
		dependent := func(t top) bool { return p.absorbOrbit(span, p.at(t.vector), len(t.factor)-1) < len(t.factor)-1 }
		if p.f.IsSquarefree(product) && !slices.ContainsFunc(ends, dependent) {
			return true
		}
		tried++
		if tried == probesTried {
			break
		}
	}
	return false
}

// decode returns the witness for A.
func (m *Matrix) decode(w Witness) (top, error) {
	f := w.Factor
	if f.Number != nil || f.Low != 0 || f.Denominator != nil || f.Variable != m.variable("x", "z") {
		return top{}, fmt.Errorf("the factor must be a polynomial in %s that starts at the exponent 0", m.variable("x", "z"))
	}
	if w.Size < 1 || w.Size > m.Dim()/max(len(f.Coefficients)-1, 1) || len(w.Vector) != m.Dim() {
		return top{}, fmt.Errorf("its factor, size or vector does not fit the dimension %d", m.Dim())
	}
	var fractions []fraction
	for _, v := range slices.Concat(w.Vector, f.Coefficients) {
		c, err := m.fraction(v)
		if err != nil {
			return top{}, err
		}
		fractions = append(fractions, c)
	}
	factor, ok := m.forA(fractions[m.Dim():])
	if !ok {
		return top{}, errors.New("the factor is constant, or has a pole that the matrix has not")
	}
	t := top{factor: factor, size: w.Size}
	for _, c := range fractions[:m.Dim()] {
		if c.below.Degree() > 0 {
			return top{}, errors.New("the vector divides by the parameter")
		}
		t.vector = append(t.vector, m.ring.Reduce(c.above))
	}
	return t, nil
}
