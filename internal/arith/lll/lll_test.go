package lll

import (
	"math/big"
	"math/rand"
	"reflect"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

func TestPlantedSubsetsSurviveAndAreSeparated(t *testing.T) {
	const items, precision = 24, 100
	r, modulus := rand.New(rand.NewSource(1)), new(big.Int).Lsh(big.NewInt(12345), 150)
	k, want := NewKnapsack(items), make([][]int, 3)
	for i := range items {
		want[i%3] = append(want[i%3], i)
	}
	for range 6 {
		weights := make([]*big.Int, items)
		for _, group := range want {
			sum := new(big.Int).Rsh(modulus, precision) // As far off as is allowed.
			for _, i := range group[1:] {
				weights[i] = new(big.Int).Rand(r, modulus)
				sum.Sub(sum, weights[i])
			}
			weights[group[0]] = sum.Mod(sum, modulus)
		}
		must.Succeed(k.Constrain(t.Context(), weights, modulus, precision))
	}
	if !reflect.DeepEqual(k.Groups(), want) || k.Rank() != 3 {
		t.Errorf("rank %d, groups %v", k.Rank(), k.Groups())
	}
}

// The last row is long, but its difference with the first is short. A hint that says
// otherwise must not get it dropped.
func TestAFalseHintDropsNothing(t *testing.T) {
	rows := [][]int64{{1000, 0}, {1000, 1}}
	lie := gramSchmidt{mu: [][]float64{{0, 0}, {0, 0}}, norms: []float64{1e6, 1e6}}
	if n := needed(rows, lie, 100); n != 2 {
		t.Errorf("%d rows kept", n)
	}
	if rows = [][]int64{{1, 0}, {3, 11}}; needed(rows, orthogonalise(rows), 100) != 1 || needed(rows, orthogonalise(rows), 121) != 2 {
		t.Error("a row at distance 11 should go for the bound 10², and stay for 11²")
	}
}
