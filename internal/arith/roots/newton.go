package roots

import "math/big"

func derivative(f []*big.Int) []*big.Int {
	slope := make([]*big.Int, len(f)-1)
	for k := range slope {
		slope[k] = new(big.Int).Mul(f[k+1], big.NewInt(int64(k+1)))
	}
	return slope
}

// sharpen takes one step of Newton's method from the centre of an isolated disc, where f′
// is about P. That squares the ratio of the radius to the gap. It computes no further
// than to the radius 2^goal, unless that is reached already.
func (d *disc) sharpen(f, slope polynomial, goal int) {
	const guard = 32
	grid := 2*d.radius - d.gap - 2*guard
	if d.radius > goal {
		grid = max(grid, goal-guard)
	}
	n := len(d.differences)
	value, valueSteps := evaluate(f, n, d.centre, d.product.log()+grid)
	rate, rateSteps := evaluate(slope, n-1, d.centre, d.product.log()+grid-d.radius)
	d.steps += valueSteps + rateSteps
	if rate.wide().c != 0 {
		d.moveTo(d.centre.minus(value.over(rate, grid)))
	}
}
