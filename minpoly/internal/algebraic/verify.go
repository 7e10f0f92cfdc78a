package algebraic

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
)

// End returns the witness with f(M)^(size-1)·v for its vector, and whether f(M) kills that.
func (m *Matrix) End(ctx context.Context, w Witness) (end Witness, killed bool, err error) {
	bits := numberfield.MaxBitLen(slices.Concat(w.Factor, w.Vector))
	products := float64(w.Size*len(w.Factor)) * float64(len(m.values())+m.Dim())
	if err := m.afford(ctx, products*m.productCost(m.Dim()+bits/m.entryBits()), "checking a witness"); err != nil {
		return w, false, err
	}
	v := vector(w.Vector)
	for range w.Size {
		w.Vector = v
		if v, err = m.apply(ctx, w.Factor, v); err != nil {
			return w, false, err
		}
	}
	return w, v.isZero(), nil
}

// Independent reports whether one of so many samples shows that the orbits of the ends are
// independent, and that the product of their distinct factors is squarefree. No fixed prime has
// a part in that: all are drawn by the search.
func (m *Matrix) Independent(ctx context.Context, ends []Witness, search *fp.Search, samples int) bool {
	var factors []xPoly
	var all []element
	for _, end := range ends {
		same := func(f xPoly) bool { return slices.EqualFunc(f, end.Factor, element.Equal) }
		if !slices.ContainsFunc(factors, same) {
			factors = append(factors, end.Factor)
		}
		all = slices.Concat(all, end.Factor, end.Vector)
	}
	for s := range m.samplesFrom(ctx, search, fp.FixedAttempts, all) {
		product, span := fp.Poly{1}, s.f.NewEchelon(m.Dim(), 0)
		for _, f := range factors {
			product = s.f.PolyMul(product, s.at(f))
		}
		dependent := func(end Witness) bool {
			degree := len(end.Factor) - 1
			return s.absorbOrbit(span, s.at(end.Vector), degree) < degree
		}
		if s.f.IsSquarefree(product) && !slices.ContainsFunc(ends, dependent) {
			return true
		}
		samples--
		if samples == 0 {
			break
		}
	}
	return false
}
