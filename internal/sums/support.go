package sums

import (
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// support returns the numbers of the places of the grid that its cuts leave, or nil if it had
// better take them all. A lane takes the given operations, and a support some for each pair of a
// place in it and one of the grid.
func (g *grid) support(operations float64) (kept []int) {
	if len(g.Cuts) == 0 || len(g.Sums) != 1 || g.points() > mostCutPoints {
		return nil
	}
	for number := range int(g.points()) {
		exponents, whole := g.exponents(0, number)
		outside := func(c Cut) bool { return c.of(exponents) < c.Low || c.of(exponents) > c.High }
		if whole && !slices.ContainsFunc(g.Cuts, outside) {
			kept = append(kept, number)
		}
	}
	if size := float64(len(kept)); (g.points()-size)*operations < size*g.points() {
		return nil
	}
	return kept
}

// A sparseSampler takes only as many points as the support of a grid has places.
//
// Point k gives the symbol of each axis the power k of its step. The steps are such that the
// monomial at the place m, divided by that at the place 0, has the value (qᵐ)ᵏ there. So the values
// are the power sums s(k) = Σ c(m)·(qᵐ)ᵏ of the coefficients, at nodes that differ.
type sparseSampler struct {
	*grid
	kept  []int
	field *fp.Field
	q     float64
	steps []float64
}

func (g *grid) newSparseSampler(f *fp.Field, kept []int) sparseSampler {
	s := sparseSampler{grid: g, kept: kept, field: f, steps: make([]float64, len(g.axes))}
	// allBut raises x to the stride of every axis but one.
	allBut := func(x float64, skipped int) float64 {
		for i, a := range g.axes {
			if i != skipped {
				x = power(f, x, a.stride)
			}
		}
		return x
	}
	base := 2.0
	for !distinctPowers(f, allBut(base, -1), int(g.points())) {
		base++
	}
	s.q = allBut(base, -1)
	for i, a := range g.axes {
		s.steps[i] = allBut(base, i)
		base = power(f, base, a.points)
	}
	return s
}

func (s sparseSampler) point(k int) Point {
	p := Point{Field: s.field, Symbols: slices.Repeat([]float64{1}, len(s.weights.Symbols))}
	for i, a := range s.axes {
		p.Symbols[a.symbol] = power(s.field, s.steps[i], int64(k))
	}
	return p
}

// coefficients solves the transposed Vandermonde system. With M the product of all y - node, the
// series Σ s(k)/y^(k+1) is Σ c(m)/(y - qᵐ) = P/M, and so c(m) = P(qᵐ)/M'(qᵐ).
func (s sparseSampler) coefficients(values [][]uint64) []uint64 {
	f, e, n := s.field, s.Sums[0], len(s.kept)
	shift := 1.0
	for i, a := range s.axes {
		shift = f.Mul(shift, power(f, s.steps[i], -e.Low[a.symbol]))
	}
	reversed, constants := make([]float64, n), make([]float64, n)
	factor := power(f, f.Big(s.weights.Denominator), e.Fractions)
	for k, m := range s.kept {
		reversed[n-1-k] = f.Mul(f.Reduce(float64(values[k][0])), factor)
		factor = f.Mul(factor, shift)
		constants[k] = -power(f, s.q, int64(m))
	}
	residues := make([]uint64, int(s.points()))
	master := f.FromRoots(constants)
	product := f.PolyMul(master, fp.Trim(reversed))
	if len(product) <= n {
		return residues
	}
	nodes := newChirps(f, s.q, len(residues))
	numerators, derivatives := nodes.evaluate(product[n:]), nodes.evaluate(f.Derivative(master))
	for _, m := range s.kept {
		residues[m] = f.Uint(f.Mul(numerators[m], f.Inv(derivatives[m])))
	}
	return residues
}
