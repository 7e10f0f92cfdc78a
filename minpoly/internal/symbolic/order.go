package symbolic

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/poly"
)

// SortedAtLargeValue returns the components of the [Matrix.DiagonalPolynomials] of A = d·M, in the
// order that those of M have at a value of the only symbol far above the coefficients. Stored
// documents rely on that order, and no proof does.
func SortedAtLargeValue(ring *mpoly.Ring, d mpoly.Poly, diagonal [][]mpoly.Poly, components []Component) []Component {
	if len(components) < 2 {
		return components
	}
	k, bits := ring.K, 1
	for _, factors := range diagonal {
		bits = max(bits, ring.Product(factors...).BitLen())
	}
	g := new(big.Int).Lsh(big.NewInt(1), uint(bits+k.Index().BitLen()+15))
	at := new(big.Rat).SetInt(g.Add(g, big.NewInt(1)))
	valueOf := func(p mpoly.Poly) numberfield.Poly {
		return p.Univariate().Map(func(part poly.Poly) poly.Poly { return poly.FromBig(part.Eval(at).Num()) })
	}
	keys, order := make([]numberfield.Poly, len(components)), make([]int, len(components))
	for i := range components {
		var values []numberfield.Poly
		scale, step := numberfield.Int(1), valueOf(d)
		for _, c := range components[i].Factor.Coefficients(X) {
			values = append(values, k.Mul(valueOf(c), scale))
			scale = k.Mul(scale, step)
		}
		keys[i], order[i] = k.Monic(numberfield.Join(values, 1)), i
	}
	slices.SortStableFunc(order, func(i, j int) int { return numberfield.Compare(keys[i], keys[j]) })
	sorted := make([]Component, len(order))
	for place, i := range order {
		sorted[place] = components[i]
	}
	return sorted
}
