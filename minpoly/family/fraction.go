package family

import "github.com/exact-webs/exact/internal/algebra/numberfield"

// A fraction is a rational function in lowest terms, with a monic denominator.
type fraction struct{ above, below element }

func whole(p element) fraction { return fraction{p, numberfield.Int(1)} }

// newFraction returns above/below, for below ≠ 0.
func newFraction(k *numberfield.Field, above, below element) fraction {
	if above.IsZero() {
		return whole(above)
	}
	common := min(above.Low(), below.Low())
	above, below = above.Shift(-common), below.Shift(-common)
	if below.Low() < below.Degree() {
		_, above, below = k.Cofactors(above, below)
	}
	unit := k.Inverse(below.Lead())
	return fraction{k.Mul(above, unit), k.Mul(below, unit)}
}

func (f fraction) degree() int { return max(f.above.Degree(), f.below.Degree()) }

func (f fraction) add(k *numberfield.Field, g fraction) fraction {
	return newFraction(k, k.Mul(f.above, g.below).Add(k.Mul(g.above, f.below)), k.Mul(f.below, g.below))
}

func (f fraction) mul(k *numberfield.Field, g fraction) fraction {
	return newFraction(k, k.Mul(f.above, g.above), k.Mul(f.below, g.below))
}
