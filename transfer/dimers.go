package transfer

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// Dimers returns the number of dimer coverings of the grid, which is 0 if it has an odd number of sites.
func Dimers(ctx context.Context, g Grid) (*big.Int, error) {
	p, err := countDimers(ctx, g, nil, false)
	return p.Coefficient(0), err
}

// DimerPolynomial returns Σ α^h over the coverings, where h counts the horizontal dimers,
// those that lie along a row.
func DimerPolynomial(ctx context.Context, g Grid) (poly.Poly, error) {
	return countDimers(ctx, g, nil, true)
}

// SectorDimers is Dimers in one sector of the variation index V. The transfer runs along
// the columns and V belongs to a column of Rows spins, so for an even number of columns
// the count is the coefficient of w^(2V) in Z(w). On a strip all coverings lie in the
// sector of the column with all spins down: 0 for even Rows, and 1/2 for odd.
func SectorDimers(ctx context.Context, g Grid, v *big.Rat) (*big.Int, error) {
	p, err := countDimers(ctx, g, v, false)
	return p.Coefficient(0), err
}

// SectorDimerPolynomial is DimerPolynomial in one sector.
func SectorDimerPolynomial(ctx context.Context, g Grid, v *big.Rat) (poly.Poly, error) {
	return countDimers(ctx, g, v, true)
}

// countDimers returns the polynomial in α, or its value at 1 as a constant. A nil sector means all.
func countDimers(ctx context.Context, g Grid, sector *big.Rat, byAlpha bool) (poly.Poly, error) {
	if err := g.Validate(); err != nil {
		return poly.Poly{}, err
	}
	twiceV, selective, possible, err := g.selection(sector)
	if err != nil || !possible || g.Rows%2 == 1 && g.Cols%2 == 1 {
		return poly.Poly{}, err
	}
	sw := sweep{g.Rows, g.Cols, Edges(g.Geometry == Torus), Edges(g.Geometry != Strip), false}
	if !selective && g.Cols < g.Rows {
		sw = sweep{g.Cols, g.Rows, sw.ends, sw.edges, true}
	}
	name, points, perPoint := fmt.Sprintf("counting the dimers on a %v", g), 1.0, 8*float64(sw.width)*math.Log2(float64(sw.length)+1)
	if selective {
		name, perPoint = name+" in the sector "+sector.RatString(), perPoint+float64(sw.width)*float64(sw.width)/8
	}
	if byAlpha {
		name, points = name+" by their direction", float64(g.Rows)*float64(g.Cols)/2+1
	}
	if err := work.Reserve(ctx, (points+8)*g.roughBits(), name, "use a smaller size"); err != nil {
		return poly.Poly{}, err
	}
	if err := work.Afford(ctx, g.roughBits()/fp.PrimeBits*points*(perPoint+points), name, "use a smaller size"); err != nil {
		return poly.Poly{}, err
	}
	sectors, bound := sw.modes(), 0
	for _, m := range sectors {
		total, _ := m.growth(sw.length)
		bound = max(bound, m.upperBits(total))
	}
	job := modularJob{name: name, order: sectors[0].order(), bits: slices.Repeat([]int{bound}, int(points))}
	job.image = func(f *fp.Field, zeta float64) []float64 {
		e := evaluation{sweep: sw, field: f}
		for _, m := range sectors {
			e.doubled = append(e.doubled, m.doubled(f, zeta))
		}
		value := e.total
		if selective {
			value = e.inSector(twiceV)
		}
		if !byAlpha {
			return []float64{value(1)}
		}
		values := make([]float64, int(points))
		for alpha := range values {
			values[alpha] = value(float64(alpha))
		}
		return f.Interpolate(values)
	}
	c, err := job.run(ctx)
	return poly.FromBig(c...), err
}

// selection interprets a sector. It is selective if the coverings are spread over several
// sectors, and possible if this one can have any.
func (g Grid) selection(sector *big.Rat) (twiceV int, selective, possible bool, err error) {
	if sector == nil {
		return 0, false, true, nil
	}
	twice := new(big.Rat).Add(sector, sector)
	switch {
	case g.Geometry == Torus && g.Rows%2 == 1:
		return 0, false, false, sizeErrorf("a periodic column of %d sites has no sectors: ROWS must be even on a torus", g.Rows)
	case !twice.IsInt() || twice.Num().Bit(0) != uint(g.Rows%2):
		return 0, false, false, sizeErrorf("a column of %d sites has no sector %s: V is an integer for even ROWS, and half an odd integer for odd ROWS", g.Rows, sector.RatString())
	case twice.Num().CmpAbs(big.NewInt(int64(g.Rows))) > 0:
		return 0, false, false, nil
	}
	twiceV = int(twice.Num().Int64())
	if g.Geometry == Strip || g.Cols%2 == 1 { // An odd power of T takes V to -V.
		return twiceV, false, twiceV == g.Rows%2, nil
	}
	return twiceV, true, true, nil
}
