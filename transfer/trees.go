package transfer

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
)

// CountTrees returns the number of spanning trees of the grid: of P_Rows × P_Cols for a strip,
// of P_Rows × C_Cols for a cylinder, as SpanningTrees does, and of C_Rows × C_Cols for a torus.
// The cycle C_2 has a double edge.
//
// By Kirchhoff's theorem the count is the product of the Laplacian's nonzero eigenvalues over
// the number of sites. Each is a sum λ + λ' of one eigenvalue of each side. For the sides m and n,
// the product over λ' is a Lucas number with P = λ + 2 and Q = 1, which leaves
//
//	∏ U_n if both are paths, m ∏ U_n if only m is a cycle, and (n/m) ∏ (V_n - 2) if n is one,
//
// over the m - 1 nonzero λ of the shorter side.
func CountTrees(ctx context.Context, g Grid) (*big.Int, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	m, n := g.Rows, g.Cols
	mCycle, nCycle := g.Geometry == Torus, g.Geometry != Strip
	if m > n {
		m, n = n, m
		mCycle, nCycle = nCycle, mCycle
	}
	name, size := fmt.Sprintf("counting the spanning trees of a %v", g), 1.7*float64(m)*float64(n)
	if err := work.Reserve(ctx, 9*size, name, "use a smaller size"); err != nil {
		return nil, err
	}
	if err := work.Afford(ctx, size/fp.PrimeBits*8*float64(m)*math.Log2(float64(n)+1), name, "use a smaller size"); err != nil {
		return nil, err
	}
	// Each λ is (2γ)² for one mode, so P = μ² + μ⁻². Then V_n - 2 < μ^(2n), and U_n < μ^(2n) / √(λ(λ+4)),
	// where the product of the λ is m or m².
	side := laplacianModes(m, mCycle)
	total, _ := side.growth(2 * n)
	job := modularJob{name: name, order: side.order(), bits: []int{side.upperBits(total)}}
	job.image = func(f *fp.Field, zeta float64) []float64 {
		return []float64{treeProduct(f, side.doubled(f, zeta), n, nCycle)}
	}
	values, err := job.run(ctx)
	if err != nil {
		return nil, err
	}
	trees := values[0]
	if nCycle {
		trees.Mul(trees, big.NewInt(int64(n)))
		trees.Quo(trees, big.NewInt(int64(m)))
	} else if mCycle {
		trees.Mul(trees, big.NewInt(int64(m)))
	}
	return trees, nil
}

// laplacianModes has a mode for each nonzero eigenvalue (2γ)² of the Laplacian of m sites in a
// line: γ = cos(πk/2m) for a path, and sin(πk/m) for a cycle, with k from 1 to m - 1.
func laplacianModes(m int, cycle bool) modes {
	side := modes{denominator: 2 * m}
	for k := 1; k < m; k++ {
		j := k
		if cycle {
			j = max(m-2*k, 2*k-m)
		}
		side.numerators = append(side.numerators, j)
	}
	return side
}

// treeProduct returns ∏ U_n, or ∏ (V_n - 2) for a cycle, over the numbers 2γ. It climbs by
// U_(2k) = U_k V_k and U_(2k+1) = U_(k+1) V_k - 1, where V_k = 2 U_(k+1) - P U_k.
func treeProduct(f *fp.Field, doubled []float64, n int, cycle bool) float64 {
	count := len(doubled)
	constant := func(c float64) []float64 { return slices.Repeat([]float64{c}, count) }
	zeros, lessOne, p := constant(0), constant(-1), constant(2)
	f.MulAdds(p, doubled, doubled, p)
	lessP := f.Scaled(p, -1)
	u, next, v := constant(0), constant(1), constant(2) // U_k, U_(k+1) and V_k, from k = 0.
	for i := bits.Len(uint(n)) - 1; i >= 0; i-- {
		f.MulAdds(u, u, v, zeros)
		f.MulAdds(next, next, v, lessOne)
		if n>>i&1 == 1 { // U_(k+2) = P U_(k+1) - U_k.
			f.MulAdds(u, u, lessOne, zeros)
			f.MulAdds(u, p, next, u)
			u, next = next, u
		}
		f.MulAdds(v, lessP, u, next)
		f.AddMultiple(v, next, 1)
	}
	product := 1.0
	for k, factor := range u {
		if cycle {
			factor = f.Add(v[k], -2)
		}
		product = f.Mul(product, factor)
	}
	return product
}
