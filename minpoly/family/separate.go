package family

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/internal/numberfield"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// separate returns a γ in the field for which the numbers λ + γ are all different, over the
// roots λ of a squarefree polynomial and the conjugates of γ. A prime shows that they are.
func separate(ctx context.Context, ring numberfield.Ring, roots poly.Poly) (element, error) {
	for s := 1; ; s++ {
		gamma := ring.Reduce(numberfield.Monomial(1).Add(ring.K.Shift(int64(s))).Scale(big.NewRat(int64(s), 1)))
		multiplication, err := assemble(ring, "", 1, nil).overQ(gamma)
		if err != nil {
			return gamma, err
		}
		conjugates, err := minpoly.Charpoly(ctx, multiplication)
		if err != nil {
			return gamma, err
		}
		f := fp.New(fp.Prime(s))
		a, b := sparse.Modulo(f, roots), sparse.Modulo(f, conjugates)
		if a.Degree() == roots.Degree() && b.Degree() == conjugates.Degree() && f.IsSquarefree(sumsOfRoots(f, a, b)) {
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
		sums := powerSums(f, p, n)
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
	descending := slices.Clone(sums)
	descending[0] = 1
	for k := 1; k <= n; k++ {
		descending[k] = -f.Mul(descending[k], f.Inv(float64(k)))
		f.AddMultiple(descending[k+1:], sums[1:], descending[k])
	}
	slices.Reverse(descending)
	return descending
}

// powerSums returns the sums of the powers 0 to n of the roots of p.
func powerSums(f *fp.Field, p fp.Poly, n int) []float64 {
	d, descending := p.Degree(), f.Monic(p)
	slices.Reverse(descending)
	sums := make([]float64, n+d+1)
	sums[0] = float64(d)
	for k := 1; k <= d; k++ {
		sums[k] = -f.Mul(descending[k], float64(k))
	}
	for k := 1; k <= n; k++ {
		f.AddMultiple(sums[k+1:][:d], descending[1:], -sums[k])
	}
	return sums[:n+1]
}
