package roots

import (
	"context"
	"math/big"
	"math/cmplx"
	"slices"
)

// maxSweeps bounds the sweeps of Aberth's method between two measurements.
const maxSweeps = 40

// approach moves the discs that are not yet isolated towards the roots of the secular
// equation 1 + Σ W_j/(x - z_j) = 0, which are those of f. However badly the coefficients
// determine them, the weights of good points determine them well. So Aberth's method runs
// in float64, on the offsets x_i - z_i, until rounding hides the rest of the way.
func (e *enclosure) approach(ctx context.Context) {
	offsets := make([]wide, len(e.discs))
	var active []int
	for i := range e.discs {
		if d := &e.discs[i]; !d.isolated() {
			active = append(active, i)
			offsets[i] = d.nudge(i)
		} else {
			offsets[i] = d.weight.neg()
		}
	}
	moving := slices.Clone(active)
	for sweep := 0; sweep < maxSweeps && len(active) > 0 && ctx.Err() == nil; sweep++ {
		active = slices.DeleteFunc(active, func(i int) bool { return !e.improve(i, offsets) })
	}
	for _, i := range moving {
		d := &e.discs[i]
		if offsets[i].c != 0 {
			d.moveTo(d.centre.minus(pointOf(offsets[i].neg())))
		}
	}
}

// nudge returns a small first offset, in a direction of its own. It parts centres that
// coincide, and frees real ones that must become a complex pair.
func (d *disc) nudge(i int) wide {
	size := min(d.gap, d.weight.log()) - 8
	if d.weight.c == 0 {
		size = d.centre.grid
	}
	return wide{cmplx.Rect(1, float64(i+1)), 0}.mul(wideOf(big.NewInt(1), new(big.Int), size))
}

// improve takes one step with offset i, and reports whether another could help.
//
// With δ = x - z_i and sums over j ≠ i, f(x) is a·∏ (x - z_j) times g = δ·R + W_i, where
// R = 1 + Σ W_j/(x - z_j). Aberth's step is the inverse of f′/f - Σ 1/(x - x_j).
func (e *enclosure) improve(i int, offsets []wide) bool {
	d, delta := &e.discs[i], offsets[i]
	r, noise := wide{1, 0}, wide{1, 0}
	var fall, poles wide
	for j, difference := range d.differences {
		if j == i {
			continue
		}
		toCentre := difference.add(delta)
		inverse := toCentre.inverse()
		term := e.discs[j].weight.mul(inverse)
		r = r.add(term)
		noise = noise.add(term.size())
		fall = fall.add(term.mul(inverse))
		poles = poles.add(inverse.sub(toCentre.sub(offsets[j]).inverse()))
	}
	d.steps += 60 * float64(len(offsets))
	g := delta.mul(r).add(d.weight)
	if g.log() < delta.mul(noise).log()-48 {
		return false
	}
	slope := r.sub(delta.mul(fall))
	step := g.mul(slope.add(g.mul(poles)).inverse())
	offsets[i] = delta.sub(step)
	return step.log() > offsets[i].log()-46
}
