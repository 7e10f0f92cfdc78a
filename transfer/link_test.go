package transfer_test

import (
	"math/big"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/transfer"
)

func TestLinkHasItsKnownCellsAtLoopWeightZero(t *testing.T) {
	for sites, want := range []int{1: 0, 2: 1, 4: 2, 6: 6, 8: 20, 9: 0} {
		if sites == 0 {
			continue
		}
		m, states, err := transfer.Link(t.Context(), sites)
		if err != nil || int64(len(states)) != new(big.Int).Binomial(int64(sites), int64(sites/2)).Int64() {
			t.Fatalf("%d sites: %d states, %v", sites, len(states), err)
		}
		cells := 0
		for _, e := range must.Value(minpoly.Jordan(t.Context(), must.Value(m.At(new(big.Rat))))).Eigenvalues {
			if e.Defective() {
				cells += e.Blocks[0].Count * e.Factor.Degree()
			}
		}
		if cells != want {
			t.Errorf("%d sites: %d cells of size 2, want %d", sites, cells, want)
		}
	}
}
