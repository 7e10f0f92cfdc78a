package algebraic

// This file orders the factors over a number field. Stored documents rely on the order, and no
// proof does.

import (
	"cmp"
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// maxSums is the number of sums of roots above which conjugate factors go by their coefficients.
const maxSums = 1 << 16

// sortFactors orders the factors h as their polynomials over Q are ordered for a rational
// matrix. Those with the same one go by the norm of h(x - γ), for the first γ that separates.
func (m *Matrix) sortFactors(ctx context.Context, list []Component) error {
	slices.SortFunc(list, func(a, b Component) int {
		return cmp.Or(compareMonic(a.OverQ, b.OverQ), slices.CompareFunc(a.Factor, b.Factor, numberfield.Compare))
	})
	groups := conjugates(list)
	if len(groups) == len(list) {
		return nil
	}
	var overQ []poly.Poly
	for _, group := range groups {
		overQ = append(overQ, list[group[0]].OverQ)
	}
	roots := poly.Product(overQ...)
	if roots.Degree()*m.ring.Degree() > maxSums || slices.ContainsFunc(list, Component.isScaled) {
		return nil
	}
	gamma, err := separate(ctx, m.ring, m.search, roots)
	for _, group := range groups {
		tied, s := list[group[0]:][:len(group)], m.splitter(m.chi)
		for i := 0; len(tied) > 1 && i < len(tied) && err == nil; i++ {
			tied[i].shiftedNorm, err = s.Norm(ctx, tied[i].Factor, gamma)
		}
		slices.SortStableFunc(tied, func(a, b Component) int { return compareMonic(a.shiftedNorm, b.shiftedNorm) })
	}
	return err
}

// conjugates returns the places of each run of components with the same polynomial over Q.
func conjugates(list []Component) (groups [][]int) {
	for i, c := range list {
		if i == 0 || !c.OverQ.Equal(list[i-1].OverQ) {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], i)
	}
	return groups
}

// compareMonic is the order of the eigenvalues of a rational matrix.
func compareMonic(a, b poly.Poly) int {
	if a.Degree() != b.Degree() || a.IsZero() {
		return a.Degree() - b.Degree()
	}
	return poly.Compare(b.Scale(a.Coefficient(a.Degree())), a.Scale(b.Coefficient(b.Degree())))
}

// separate returns a γ in the field for which the numbers λ + γ are all different, over the
// roots λ of a squarefree polynomial and the conjugates of γ.
func separate(ctx context.Context, ring numberfield.Ring, search *fp.Search, roots poly.Poly) (element, error) {
	x := xPoly{{}, numberfield.Int(1)}
	for i := 1; ; i++ {
		gamma := ring.Shift(int64(i))
		ofGamma, err := numberfield.Splitter{Ring: ring}.Norm(ctx, x, gamma)
		if err != nil {
			return gamma, err
		}
		f := fp.New(search.Prime(i))
		a, b := sparse.Modulo(f, roots), sparse.Modulo(f, ofGamma)
		if a.Degree() == roots.Degree() && b.Degree() == ofGamma.Degree() && f.IsSquarefree(sumsOfRoots(f, a, b)) {
			return gamma, nil
		}
	}
}

// sumsOfRoots returns the monic polynomial whose roots are the sums of one of a and one of b.
// The series Σ exp(root·z) of the two multiply, and Newton's identities lead there and back.
func sumsOfRoots(f *fp.Field, a, b fp.Poly) fp.Poly {
	n := a.Degree() * b.Degree()
	factorials := slices.Repeat([]float64{1}, n+1)
	for k := 1; k <= n; k++ {
		factorials[k] = f.Mul(factorials[k-1], float64(k))
	}
	series := func(p fp.Poly) fp.Poly {
		sums := numberfield.PowerSums(f, p, n)
		for k := range sums {
			sums[k] = f.Mul(sums[k], f.Inv(factorials[k]))
		}
		return sums
	}
	sums := make([]float64, n+1)
	for k, c := range f.PolyMul(series(a), series(b)) {
		if k <= n {
			sums[k] = f.Mul(c, factorials[k])
		}
	}
	return f.FromPowerSums(sums[1:])
}
