package minpoly

import (
	"context"
	"math"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/modular"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// Costs are rough times in nanoseconds on one thread. They choose between searches and
// refuse hopeless ones, and never enter a result.

// negligibleCost is worth spending for shorter vectors.
const negligibleCost = 1e7

// afford refuses a step that would take hours, unless there is a work directory: with one,
// that is what the user expects.
func afford(ctx context.Context, cost float64, step, cure string) error {
	const nanosecondsPerStep = 8
	if run.From(ctx).WorkDir != "" {
		return nil
	}
	return work.AffordTime(ctx, cost/nanosecondsPerStep, step, cure+", or give it --work-dir")
}

// applyCost is that of applying the product of the factors to one vector, in integers.
func applyCost(a *sparse.Matrix, factors []poly.Factor) float64 {
	var degree, bits float64
	for _, f := range factors {
		degree += float64(f.Multiplicity * f.Poly.Degree())
		bits += float64(f.Multiplicity * f.Poly.BitLen())
	}
	entries := float64(a.NonZeros() + 4*a.Dim())
	if entryBits := float64(a.EntryBits()); entryBits > 20 {
		return degree * entries * (30 + (1+entryBits/64)*(1+(bits+entryBits)/128))
	}
	return degree * entries * (0.5 + (bits+degree)/300)
}

func (sub *submatrix) projectionCost() float64 { return applyCost(sub.a.Matrix, sub.rest) }

// digitCost is that of one p-adic digit of the top of a chain.
func (sub *submatrix) digitCost(size int) float64 {
	pass := float64(sub.factor.Degree()*sub.a.NonZeros())/2 + 40*float64(sub.a.Dim())
	for _, b := range sub.blocks {
		pass += math.Pow(float64(b.block.Dim()), 2) / 6
	}
	return applyCost(sub.a.Matrix, []poly.Factor{{Poly: sub.factor, Multiplicity: size}}) + 2*float64(size)*pass + 400*float64(sub.a.Dim())
}

// eliminationCost is that of a polynomial of the given degree in the diagonal blocks, once for each.
func (sub *submatrix) eliminationCost(degree int) (cost float64) {
	for _, b := range sub.distinctBlocks() {
		n := float64(b.block.Dim())
		cost += n * (n*n/16 + float64(degree*b.block.NonZeros())/7)
	}
	return cost
}

// liftingCost is that of findTops, if the vectors are short.
func (sub *submatrix) liftingCost() float64 {
	digits := 4 * float64(sub.exponent)
	dimension := float64(sub.factor.Degree() * sub.multiplicity)
	return sub.eliminationCost(sub.factor.Degree()) + dimension*dimension*float64(sub.a.Dim())/8 + (digits*float64(sub.multiplicity)+dimension/4)*sub.digitCost(1)
}

func (sub *submatrix) eliminationBytes() (bytes float64) {
	for _, b := range sub.distinctBlocks() {
		bytes += modular.EliminationBytes(b.block)
	}
	return bytes
}

// liftingBytes allows for the eliminations, the Schur complement, and two bases of V_f.
func (sub *submatrix) liftingBytes() float64 {
	dimension := float64(sub.factor.Degree() * sub.multiplicity)
	return sub.eliminationBytes() + 8*dimension*(dimension+2*float64(sub.a.Dim()))
}

// cheapestCount returns how many generators to apply an annihilator to, at a cost each, if
// the factors that need more are lifted instead.
func cheapestCount(each float64, needed []int, liftingCosts []float64) (count int, cost float64) {
	cost = math.Inf(1)
	for _, candidate := range slices.Compact(slices.Sorted(slices.Values(append([]int{0}, needed...)))) {
		total := each * float64(candidate)
		for i, n := range needed {
			if n > candidate {
				total += liftingCosts[i]
			}
		}
		if total < cost {
			count, cost = candidate, total
		}
	}
	return count, cost
}
