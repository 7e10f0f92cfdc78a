package symbolic

import (
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly"
)

// cellsByRestriction returns the cells at a general zero of the irreducible h.
//
// Let h have the degree d in the symbol v. Putting the companion matrix of h for v gives a
// matrix without v, which is similar to the direct sum of A at the d roots of h. Those are
// conjugate, so its generic cells are d times the ones that are wanted.
func (m *Matrix) cellsByRestriction(ctx context.Context, h mpoly.Poly) ([]minpoly.Block, error) {
	v := lowestVariable(h)
	restricted, _, err := m.restricted(ctx, h, v)
	if err != nil {
		return nil, err
	}
	cells, err := restricted.Cells(ctx)
	if err != nil {
		return nil, fmt.Errorf("on a surface of degree %d: %w", h.TotalDegree(), err)
	}
	for i, b := range cells {
		if b.Count%h.Degree(v) != 0 {
			return nil, fmt.Errorf("%w: conjugate points have different cells", work.ErrInternal)
		}
		cells[i].Count /= h.Degree(v)
	}
	return cells, nil
}

// restricted returns a multiple of A with the companion matrix of h for v, and that multiplier.
// With c the leading coefficient of h, it uses w = c·v, which is the root of a monic
// polynomial. Row i·d + k belongs to the coefficient of w^k in row i.
func (m *Matrix) restricted(ctx context.Context, h mpoly.Poly, v int) (_ *Matrix, scale mpoly.Fraction, err error) {
	const name = "the matrix on a surface"
	d, lead := h.Degree(v), h.Lead(v)
	degree := mpoly.Degrees(m.entries()...).Exponent(v)
	if err := m.Ring.CheckDegree(mpoly.ShapeOf(m.entries()...).Total+(degree+d)*d*h.TotalDegree(), name); err != nil {
		return nil, scale, err
	}
	if err := work.Reserve(ctx, 200*terms(m.entries())*float64(d*d), name, mpoly.Fewer); err != nil {
		return nil, scale, err
	}
	modulus := m.Ring.Quo(m.dilated(h, v, lead, d), lead)
	var entries []Entry
	var values []mpoly.Poly
	for _, e := range m.Entries() {
		for b, product := range m.multiplication(m.dilated(e.Value, v, lead, degree), modulus, v) {
			for a, p := range product {
				entries = append(entries, Entry{Row: e.Row*d + a, Column: e.Column*d + b})
				values = append(values, p)
			}
		}
	}
	primitive, err := m.Ring.Primitive(ctx, values)
	if err != nil {
		return nil, scale, err
	}
	scale = mpoly.Whole(m.Ring.Pow(lead, degree))
	if i := slices.IndexFunc(values, func(p mpoly.Poly) bool { return !p.IsZero() }); i >= 0 {
		scale.Below = m.Ring.Quo(values[i], primitive[i])
	}
	for i, p := range primitive {
		entries[i].Value = p
	}
	return New(m.Ring, m.Dim()*d, entries), scale, nil
}

// dilated returns c^degree·p(v/c).
func (m *Matrix) dilated(p mpoly.Poly, v int, c mpoly.Poly, degree int) mpoly.Poly {
	coefficients := p.Coefficients(v)
	for e, coefficient := range coefficients {
		coefficients[e] = m.Ring.Mul(coefficient, m.Ring.Pow(c, degree-e))
	}
	return mpoly.Join(coefficients, v)
}
