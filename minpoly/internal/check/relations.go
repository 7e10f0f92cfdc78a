package check

import (
	"slices"

	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// Cells gives those of f in the block, if the relations show them to be as large as the upper
// bound of step 2 allows: all of that size, and one for what is left of the multiplicity.
//
// Let the prime keep the roots of f apart from each other and from all others. No rank rises
// modulo it, so the t largest cells there fill no more than the t largest true ones. And the
// first t chains, in which f has the power that it has in r_1···r_t, fill no more than those.
func (g *Generators) Cells(f poly.Poly, multiplicity, upper int) Cells {
	image := sparse.Modulo(g.field, f)
	if !Separates(g.field, f) {
		return Cells{}
	}
	larger := make([]int, upper)
	for _, r := range g.relations {
		rest, size := g.field.Strip(r, image)
		if size != min(upper, multiplicity) || g.field.GCD(rest, image).Degree() > 0 {
			return Cells{}
		}
		for k := range size {
			larger[k]++
		}
		multiplicity -= size
	}
	larger = slices.DeleteFunc(larger, func(count int) bool { return count == 0 })
	return Cells{atMost: len(larger), larger: larger}
}
