package minpoly

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/matrix"
)

// The summands have different denominators, and share a factor with different cells.
func TestASumHasTheCellsOfItsSummands(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	first := []cell{{irreducibles[7], 2}, {irreducibles[3], 1}, {irreducibles[0], 1}}
	second := []cell{{irreducibles[3], 3}, {irreducibles[8], 1}, {irreducibles[3], 1}, {irreducibles[2], 2}}
	a, b := plant(first, r, 3, false), plant(second, r, 3, true)
	n := a.Dim() + 2*b.Dim()
	builder, offset := matrix.NewBuilder(n), 0
	for _, m := range []*matrix.Matrix{a, b, b} {
		for i := range m.Dim() {
			for j, x := range m.Row(i) {
				builder.Set(offset+i, offset+j, x)
			}
		}
		offset += m.Dim()
	}
	whole := must.Value(builder.Build())
	at := func(offset int) func(context.Context, []*big.Int) ([]*big.Int, error) {
		return func(_ context.Context, v []*big.Int) ([]*big.Int, error) {
			image := slices.Repeat([]*big.Int{big.NewInt(0)}, n)
			copy(image[offset:], v)
			return image, nil
		}
	}
	sum := Sum{
		Summands: []Summand{{a, 1, at(0)}, {b, 2, at(a.Dim())}},
		Hash:     func(context.Context) (string, error) { return whole.Hash(), nil },
		Matrix:   func(context.Context) (*matrix.Matrix, error) { return whole, nil },
	}
	for _, status := range []Status{Proved, Probable} {
		checkCells(t, t, must.Value(AnalyzeSum(t.Context(), sum, status)), slices.Concat(first, second, second))
	}
	for _, copies := range []int{0, 1 << 62} {
		sum.Summands[0].Copies = copies
		if _, err := AnalyzeSum(t.Context(), sum, Proved); err == nil {
			t.Errorf("a summand with %d copies was taken", copies)
		}
	}
}
