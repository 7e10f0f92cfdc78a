package roots

import (
	"math"
	"math/cmplx"
)

// newEnclosure spreads the points over circles. An edge of the upper convex hull of
// (k, log |f_k|) stands for as many roots as it is wide, whose size its slope gives.
func newEnclosure(p polynomial) *enclosure {
	f := p.rough()
	height := func(k int) float64 { return logAbove(f[k]) }
	slope := func(from, to int) float64 { return (height(to) - height(from)) / float64(to-from) }
	var hull []int
	for k, c := range f {
		if c.wide().c == 0 {
			continue
		}
		for last := len(hull) - 1; last > 0 && slope(hull[last-1], hull[last]) <= slope(hull[last], k); last-- {
			hull = hull[:last]
		}
		hull = append(hull, k)
	}
	e := &enclosure{f: p, lead: f[len(f)-1].wide()}
	for edge, to := range hull[1:] {
		from := hull[edge]
		whole, fraction := math.Modf(-slope(from, to))
		for k := range to - from {
			// The offsets keep the points of all circles away from each other and from any symmetry.
			angle := 2*math.Pi*float64(k)/float64(to-from) + 2.4*float64(edge) + 0.7
			z := pointOf(wide{cmplx.Rect(math.Exp2(fraction), angle), int(whole)})
			e.discs = append(e.discs, disc{centre: z, stale: true, differences: make([]wide, len(f)-1)})
		}
	}
	return e
}
