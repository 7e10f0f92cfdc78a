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

// byClosedChannel applies T̃(a), T̃(1/a), ... to a periodic row, one factor
// 1 + a^(±1) σ⁻_i σ⁻_{i+1} at a time.
//
// Rescaling the sites of column x by a^(±x), with signs like a chessboard, leaves all
// bonds with weight 1 but the last of each row, which gets a^(±Cols) = w^(±2). So each
// amplitude is a Laurent polynomial in w², up to an overall 1/w for an odd height.
func byClosedChannel(ctx context.Context, g Grid) (laurent.Poly, error) {
	states := math.Exp2(float64(g.Cols)) / math.Sqrt(math.Pi*float64(g.Cols)/2)
	words := states * float64(g.Rows+2) * (g.roughBits()/float64(max(63-g.Cols, 1)) + 1)
	if err := work.Reserve(ctx, 8*words+math.Exp2(float64(g.Cols)+2), Closed.step(g), useProduct); err != nil {
		return laurent.Poly{}, err
	}
	starts := 1.0
	if g.Geometry == Torus {
		starts = math.Exp2(float64(g.Cols))
	}
	if err := work.Afford(ctx, starts*words*float64(g.Rows)*float64(g.Cols)/8, Closed.step(g), useProduct); err != nil {
		return laurent.Poly{}, err
	}
	if err := work.AtMost(g.Cols, 30, "COLS", useProduct); err != nil {
		return laurent.Poly{}, err
	}
	// The cylinder is the entry of the state with all spins down; the torus is the trace.
	var z laurent.Poly
	for start := range spin.Row(starts) {
		v := newAmplitudes(g, start)
		tick := work.Meter(ctx, "rows", g.Rows)
		for row := range g.Rows {
			if err := v.addRow(ctx, row); err != nil {
				return z, err
			}
			tick()
		}
		z = z.Add(v.at(start))
	}
	return z, nil
}

// amplitudes is a vector of Laurent polynomials on the sector of one variation index.
type amplitudes struct {
	Grid
	// A state is stored under its spins after an even number of rows, and under their
	// opposites after an odd one. So ∏ σˣ moves nothing.
	states []spin.Row
	place  []int32
	// planes[d][i·slots + k] is digit d of the coefficient of w^(2k - Rows - 2) at state i.
	// A row at most doubles it Cols times, so digits of 63 - Cols bits need no carry within it.
	planes          [][]uint64
	slots, digitLen int
}

func newAmplitudes(g Grid, start spin.Row) *amplitudes {
	v := &amplitudes{Grid: g, place: make([]int32, 1<<g.Cols), slots: g.Rows + 3, digitLen: 63 - g.Cols}
	for s := range spin.Row(len(v.place)) {
		if spin.TwiceVariation(s, g.Cols) == spin.TwiceVariation(start, g.Cols) {
			v.place[s], v.states = int32(len(v.states)), append(v.states, s)
		}
	}
	v.planes = [][]uint64{make([]uint64, len(v.states)*v.slots)}
	v.planes[0][int(v.place[start])*v.slots+g.Rows/2+1] = 1
	return v
}

// window returns the slots that can be in use once the given row is added.
func (v *amplitudes) window(row int) (low, high int) {
	return v.Rows/2 + 1 - (row+1)/2, v.Rows/2 + 3 + row/2
}

func (v *amplitudes) addRow(ctx context.Context, row int) error {
	low, high := v.window(row)
	err := work.For(ctx, len(v.planes), func(d int) error {
		plane := v.planes[d]
		for bond := 0; bond < v.Cols && ctx.Err() == nil; bond++ {
			pair, shift := spin.Row(1)<<bond|1<<((bond+1)%v.Cols), 0
			if bond == v.Cols-1 {
				shift = 1 - 2*(row%2)
			}
			bothUp := pair * spin.Row(row%2)
			for i, s := range v.states {
				if s&pair == bothUp {
					from := plane[i*v.slots+low : i*v.slots+high]
					to := plane[int(v.place[s^pair])*v.slots+low+shift:][:len(from)]
					for k, x := range from {
						to[k] += x
					}
				}
			}
		}
		return ctx.Err()
	})
	v.carry()
	return err
}

func (v *amplitudes) carry() {
	for d := 0; d < len(v.planes); d++ {
		for i, x := range v.planes[d] {
			if excess := x >> v.digitLen; excess != 0 {
				if d+1 == len(v.planes) {
					v.planes = append(v.planes, make([]uint64, len(v.planes[d])))
				}
				v.planes[d][i] -= excess << v.digitLen
				v.planes[d+1][i] += excess
			}
		}
	}
}

// at returns the amplitude of a state after all the rows.
func (v *amplitudes) at(s spin.Row) laurent.Poly {
	if v.Rows%2 == 1 {
		s ^= 1<<v.Cols - 1
	}
	c := make([]*big.Int, 2*v.slots)
	for k := range v.slots {
		c[2*k] = new(big.Int)
		for d, plane := range v.planes {
			digit := new(big.Int).SetUint64(plane[int(v.place[s])*v.slots+k])
			c[2*k].Add(c[2*k], digit.Lsh(digit, uint(d*v.digitLen)))
		}
	}
	return laurent.FromPoly(-v.Rows-2, poly.FromBig(c...))
}
