package kernel

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestStepsAgainstBigIntegers(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	moduli := make([]uint64, Lanes)
	for l := range moduli {
		moduli[l] = 1<<PrimeBits - 1 - 2*r.Uint64N(1000)
	}
	m := NewModuli(moduli...)
	steps := []Step{{To: 0, From: 0, Plus: 1, Weight: 1}, {To: 2, From: 0, Plus: 1, Weight: Unweighted}}
	for trial := range 600 {
		lanes, extreme := 4<<(trial%3), trial%2 == 0
		table, weights, got := make([]float64, 3*lanes), make([]float64, 2*lanes), make([]float64, lanes)
		want := make([]*big.Int, lanes)
		for l := range lanes {
			table[l] = draw(r, Headroom*m[0][l], extreme)
			table[lanes+l] = draw(r, (Headroom-1)/2*m[0][l], extreme)
			weights[lanes+l] = draw(r, 0.55*m[0][l], extreme)
			want[l] = new(big.Int).Mul(integer(table[l]), integer(weights[lanes+l]))
			want[l].Add(want[l], integer(3*table[lanes+l]))
		}
		Run(table, weights, lanes, steps, m, Ahead{Src: table, Dst: got, Rows: []int32{2, 0, 1}[:trial%4]})
		Pick(got, table, lanes, []int32{2}, m)
		Put(got, table, lanes, []int32{0}, []int32{1}, m)
		for l, x := range got {
			p := m[0][l]
			product := table[l] - table[lanes+l]
			difference := want[l].Sub(want[l], integer(x))
			if difference.Mod(difference, integer(p)).Sign() != 0 || max(x, -x) > 0.55*p || max(product, -product) >= p {
				t.Fatalf("%d lanes: lane %d is %v after the product %v, modulo %v", lanes, l, x, product, p)
			}
		}
	}
}
