package transfer

import (
	"context"
	"math"
	"math/big"

	"github.com/exact-webs/exact/internal/dimer/spin"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/poly"
)

// byOpenChannel computes Tr(T^(2N) w^(2V)) on columns of Rows spins. T is symmetric, so
// the diagonal entry of T^(2N) at a state is the squared length of T^N on that state.
// T takes the sector V to -V, so each such vector stays in one sector at a time.
func byOpenChannel(ctx context.Context, g Grid) (laurent.Poly, error) {
	m := g.Rows
	steps := math.Pow(2*(1+math.Sqrt2), float64(m)) / math.Sqrt(float64(m)) * float64(g.Cols) * (10 + g.roughBits()/256)
	if err := work.Afford(ctx, steps, Open.step(g), useProduct); err != nil {
		return laurent.Poly{}, err
	}
	if err := checkWidth(ctx, m, 1+math.Sqrt2, 16); err != nil {
		return laurent.Poly{}, err
	}
	// sectors[k] lists the states with 2V = 2k - m, and place says where.
	sectors, place := make([][]spin.Row, m+1), make([]int32, 1<<m)
	sectorOf := func(s spin.Row) int { return (spin.TwiceVariation(s, m) + m) / 2 }
	for s := range spin.Row(1) << m {
		k := sectorOf(s)
		place[s], sectors[k] = int32(len(sectors[k])), append(sectors[k], s)
	}
	targets := make([][]int32, 1<<m)
	for s := range targets {
		spin.Successors(spin.Row(s), m, g.Geometry == Torus, func(next, _ spin.Row) { targets[s] = append(targets[s], place[next]) })
	}
	diagonal, err := work.Map(ctx, "trace", 1<<m, func(start int) (*big.Int, error) {
		k := sectorOf(spin.Row(start))
		v, next := make([]big.Int, len(sectors[k])), make([]big.Int, len(sectors[k]))
		v[place[start]].SetInt64(1)
		for step := 0; step < g.Cols/2 && ctx.Err() == nil; step++ {
			for i, s := range sectors[k] {
				if v[i].Sign() != 0 {
					for _, to := range targets[s] {
						next[to].Add(&next[to], &v[i])
					}
					v[i].SetInt64(0)
				}
			}
			v, next, k = next, v, m-k
		}
		length := new(big.Int)
		for i := range v {
			length.Add(length, next[i].Mul(&v[i], &v[i]))
		}
		return length, ctx.Err()
	})
	var z laurent.Poly
	for s, entry := range diagonal {
		z = z.Add(laurent.FromPoly(2*sectorOf(spin.Row(s))-m, poly.FromBig(entry)))
	}
	return z, err
}
