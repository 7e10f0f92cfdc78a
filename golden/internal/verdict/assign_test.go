package verdict

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

// cheapest tries every way.
func cheapest(costs [][]float64, capacity []int) float64 {
	if len(costs) == 0 {
		return 0
	}
	best := math.Inf(1)
	for c, cost := range costs[0] {
		if capacity[c] > 0 {
			capacity[c]--
			best = min(best, cost+cheapest(costs[1:], capacity))
			capacity[c]++
		}
	}
	return best
}

func TestAnAssignmentIsTheCheapestOfAll(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 500 {
		capacity, room := make([]int, 1+random.IntN(5)), 0
		for c := range capacity {
			capacity[c] = random.IntN(3)
			room += capacity[c]
		}
		costs := make([][]float64, min(random.IntN(room+3), room, 7))
		for i := range costs {
			for range capacity {
				costs[i] = append(costs[i], float64(random.IntN(9)))
			}
		}
		total, placed := 0.0, map[int]bool{}
		for c, rows := range must.Value(assign(t.Context(), len(costs), capacity, func(row int) []float64 { return costs[row] })) {
			for _, row := range rows[:min(len(rows), capacity[c])] {
				total += costs[row][c]
				placed[row] = true
			}
		}
		if want := cheapest(costs, capacity); total != want || len(placed) != len(costs) {
			t.Fatalf("%v with %v: %d rows at the cost %v, want %v", costs, capacity, len(placed), total, want)
		}
	}
}
