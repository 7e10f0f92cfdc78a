package mpoly

import "slices"

func (p Poly) isHomogeneous() bool {
	return !slices.ContainsFunc(p.terms, func(t term) bool {
		return t.monomial.Degree() != p.terms[0].monomial.Degree()
	})
}

// without returns p at v = 1.
func (p Poly) without(v int) Poly {
	return p.Rename(func(m Monomial) Monomial { return m.With(v, 0) })
}

// Homogenised fills each monomial up to the given degree with v, which is not in p.
func (p Poly) Homogenised(v, degree int) Poly {
	return p.Rename(func(m Monomial) Monomial { return m.With(v, degree-m.Degree()) })
}

// Dehomogenised returns the variable of the highest degree, the polynomials where it is 1, and
// their degree, if they are homogeneous of one degree above 0.
func Dehomogenised(list []Poly) (v int, at1 []Poly, degree int, ok bool) {
	degree = ShapeOf(list...).Total
	if degree == 0 || slices.ContainsFunc(list, func(p Poly) bool { return !p.isHomogeneous() || p.TotalDegree() != degree }) {
		return 0, list, 0, false
	}
	v, at1 = dropVariable(list)
	return v, at1, degree, true
}

// dropVariable sets the variable of the highest degree to 1.
func dropVariable(list []Poly) (v int, at1 []Poly) {
	high := Degrees(list...)
	v = slices.MaxFunc(high.Variables(), func(v, w int) int { return high.Exponent(v) - high.Exponent(w) })
	for _, p := range list {
		at1 = append(at1, p.without(v))
	}
	return v, at1
}
