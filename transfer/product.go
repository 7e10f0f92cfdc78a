package transfer

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// byProduct multiplies out the spectrum. With t_k = μ_k^Cols + μ_k^-Cols and
// u = w² + w⁻² = y² - 2, each mode adds a factor t_k + u to the trace, so on a cylinder
//
//	Z = y^(Rows mod 2) ∏ (y² + t_k - 2).
func byProduct(ctx context.Context, g Grid) (poly.Poly, error) {
	// For each bit of each coefficient: its residues, its value and its digits in the output.
	terms, step := float64(g.Rows/2+1), fmt.Sprintf("Z(w) on a %v", g)
	if err := work.Reserve(ctx, 1.1*terms*(g.roughBits()+3*terms), step, "use a smaller size, count the dimers alone"); err != nil {
		return poly.Poly{}, err
	}
	if err := work.Afford(ctx, terms*terms*g.roughBits()/fp.PrimeBits/8, step, "use a smaller size"); err != nil {
		return poly.Poly{}, err
	}
	sectors := g.columnModes()
	job := modularJob{name: step, order: sectors[0].order(), bits: make([]int, g.Rows/2+1)}
	for _, m := range sectors {
		// The coefficient of y^(2j) is a sum of products of all but j of the factors.
		_, each := m.growth(g.Cols)
		logarithm := 0.0
		for j := len(each); j >= 0; j-- {
			if job.bits[j] = max(job.bits[j], m.upperBits(logarithm)); j > 0 {
				logarithm += each[len(each)-j]
			}
		}
	}
	job.image = func(f *fp.Field, zeta float64) []float64 {
		traces := make([][]float64, len(sectors))
		for i, m := range sectors {
			traces[i] = evenTraces(f, m.doubled(f, zeta), g.Cols/2)
		}
		return traceProduct(f, traces, -2)
	}
	compute := job.run
	if run.From(ctx).WorkDir != "" && job.bits[0] >= sharedBits {
		compute = job.runShared
	}
	c, err := compute(ctx)
	return poly.FromBig(inSquare(c, g.Rows%2)...), err
}

// inSquare returns the coefficients of x^shift · p(x²), given those of p. The others are nil.
func inSquare(c []*big.Int, shift int) []*big.Int {
	spread := make([]*big.Int, 2*len(c)+1)
	for j, x := range c {
		spread[2*j+shift] = x
	}
	return spread
}

// columnModes returns the modes of a column: one list, or on a torus those of the even
// and of the odd sector.
func (g Grid) columnModes() []modes {
	if g.Geometry == Torus {
		return []modes{closedModes(g.Rows, 1), closedModes(g.Rows, 0)}
	}
	return []modes{openModes(g.Rows)}
}

// evenTraces returns μ^(2n) + μ^(-2n) for each 2γ. These are the Lucas numbers V_n of
// μ² + μ⁻² = 4γ² + 2, and V_(2k) = V_k² - 2, V_(2k+1) = V_k V_(k+1) - V_1.
func evenTraces(f *fp.Field, doubled []float64, n int) []float64 {
	low, high := slices.Repeat([]float64{2}, len(doubled)), make([]float64, len(doubled))
	f.MulAdds(high, doubled, doubled, low)
	lessFirst, lessTwo := f.Scaled(high, -1), f.Scaled(low, -1)
	for i := bits.Len(uint(n)) - 1; i >= 0; i-- {
		squared, mixed := low, high
		if n>>i&1 == 1 {
			squared, mixed = high, low
		}
		f.MulAdds(mixed, mixed, squared, lessFirst)
		f.MulAdds(squared, squared, squared, lessTwo)
	}
	return low
}

// traceProduct returns the trace over the modes as a polynomial in X, where u = X + shift.
// For one list of modes it is ∏ (t_k + u). On a torus the number of modes that take the
// term u must be even in the first list and odd in the second, which gives
// ½ (∏ (t_k + u) ± ∏ (t_k - u)) for each.
func traceProduct(f *fp.Field, traces [][]float64, shift float64) []float64 {
	product := func(list []float64, sign float64) []float64 { // ∏ (u + sign·t_k)
		constants := make([]float64, len(list))
		for k, t := range list {
			constants[k] = f.Add(sign*t, shift)
		}
		return f.FromRoots(constants)
	}
	if len(traces) == 1 {
		return product(traces[0], 1)
	}
	n, half := len(traces[0]), f.Inv(2)
	sum, sign := make([]float64, n+1), float64(1-2*(n%2))
	for _, list := range traces {
		f.AddMultiple(sum, product(list, 1), half)
		f.AddMultiple(sum, product(list, -1), sign*half)
		sign = -sign
	}
	return sum
}
