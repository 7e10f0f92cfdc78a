package leading

import (
	"iter"
	"slices"

	"github.com/exact-webs/exact/internal/arith/ball"
)

// ties yields the roots in groups. Each modulus in a group is surely above those in the later ones.
func ties(all []*root) iter.Seq[[]*root] {
	lows, highs := map[*root]ball.Ball{}, map[*root]ball.Ball{}
	for _, r := range all {
		lows[r], highs[r] = r.square.Ends()
	}
	slices.SortStableFunc(all, func(x, y *root) int { return ball.CompareMidpoints(highs[y], highs[x]) })
	return func(yield func([]*root) bool) {
		for len(all) > 0 {
			n, low := 1, lows[all[0]]
			for ; n < len(all) && ball.CompareMidpoints(highs[all[n]], low) >= 0; n++ {
				if ball.CompareMidpoints(lows[all[n]], low) < 0 {
					low = lows[all[n]]
				}
			}
			if !yield(all[:n]) {
				return
			}
			all = all[n:]
		}
	}
}

// sortEqual orders roots of one modulus.
func sortEqual(tied []*root) {
	slices.SortStableFunc(tied, func(x, y *root) int {
		if ball.Overlaps(x.z.Re, y.z.Re) {
			return ball.CompareMidpoints(y.z.Im, x.z.Im)
		}
		return ball.CompareMidpoints(y.z.Re, x.z.Re)
	})
}

// areToldApart reports whether each of some sorted roots is surely not the one before it, and is on
// the unit circle if that is. Smaller balls always settle both, so neither is left to the rule for ties.
func areToldApart(tied []*root) bool {
	for i, r := range tied[1:] {
		before := tied[i]
		if r.onCircle != before.onCircle || ball.Overlaps(r.z.Re, before.z.Re) && ball.Overlaps(r.z.Im, before.z.Im) {
			return false
		}
	}
	return true
}

// hasSigns reports whether the sign of each part is known, which orders the images of a root.
func (r *root) hasSigns() bool {
	isKnown := func(x ball.Ball) bool { return x.IsZero() || x.Sharp(1) }
	return isKnown(r.z.Re) && isKnown(r.z.Im)
}

// isImage reports whether another root is surely r itself, or its image in one of the axes or in both.
func (r *root) isImage(other *root) bool {
	if other.piece != r.piece {
		return false
	}
	isNear := func(x, y ball.Ball, m mirror) bool {
		near := func(distance ball.Ball) bool { return r.isAlone(r.a, other.index, distance.Shift(1)) }
		return near(r.a.Sub(x, y)) || r.symmetric[m] && near(r.a.Add(x, y))
	}
	return r == other || isNear(r.z.Re, other.z.Re, imaginaryAxis) && isNear(r.z.Im, other.z.Im, realAxis)
}
