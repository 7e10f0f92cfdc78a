package transfer

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/exact-webs/exact/internal/dimer/covering"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// byEnumeration gives each covering the weight (y/2)^loops: the 2^j orientations of j
// loops together weigh y^j.
func byEnumeration(ctx context.Context, g Grid) (poly.Poly, error) {
	if g.Geometry == Torus {
		return poly.Poly{}, errors.New("on a torus Z(w) does not count loops, so they cannot be enumerated: use the product, open or closed method")
	}
	sites := float64(g.Rows) * float64(g.Cols)
	if err := work.Reserve(ctx, 512*sites, Enumerate.step(g), useProduct); err != nil {
		return poly.Poly{}, err
	}
	const stepsPerSite = 40
	bits, _ := openModes(g.Rows).growth(g.Cols)
	if err := work.Afford(ctx, stepsPerSite*sites*math.Exp2(bits), Enumerate.step(g), useProduct); err != nil {
		return poly.Poly{}, err
	}
	counts := make([]int64, g.Rows+1)
	err := covering.Each(ctx, g.Rows, g.Cols, func(c *covering.Covering) {
		loops := 0
		c.Loops(func(int, int) { loops++ })
		counts[loops]++
	})
	c := make([]*big.Int, len(counts))
	for loops, count := range counts {
		c[loops] = big.NewInt(count >> loops)
	}
	return poly.FromBig(c...), err
}
