package verdict

import (
	"context"
	"math"
	"slices"
)

// maxKeptCosts is the number of costs up to which none is computed twice.
const maxKeptCosts = 1 << 24

// assign gives each row a column with room for it, at the least total cost. There must be room for all.
//
// This is the Hungarian method by shortest augmenting paths, with a capacity for each column. Each row in
// turn finds, by Dijkstra's search, the cheapest way in, which may move others. The prices of the columns
// keep every placed row at one of its cheapest, so no step of a path has a negative length.
func assign(ctx context.Context, rows int, capacity []int, costsOf func(row int) []float64) ([][]int, error) {
	kept := make([][]float64, rows)
	costs := func(row int) []float64 {
		if kept[row] != nil {
			return kept[row]
		}
		list := costsOf(row)
		if rows*len(capacity) <= maxKeptCosts {
			kept[row] = list
		}
		return list
	}
	members, place := make([][]int, len(capacity)), slices.Repeat([]int{-1}, rows)
	price, distance := make([]float64, len(capacity)), make([]float64, len(capacity))
	from, settled := make([]int, len(capacity)), make([]bool, len(capacity))
	hasRoom := func(c int) bool { return len(members[c]) < capacity[c] }
	reach := func(row int, costs []float64, start float64) {
		for c, cost := range costs {
			if d := start + cost + price[c]; !settled[c] && d < distance[c] {
				distance[c], from[c] = d, row
			}
		}
	}
	for row := range rows {
		for c := range capacity {
			distance[c], from[c], settled[c] = math.Inf(1), row, false
		}
		reach(row, costs(row), 0)
		end := nearest(distance, settled, hasRoom)
		for ; !hasRoom(end) && ctx.Err() == nil; end = nearest(distance, settled, hasRoom) {
			settled[end] = true
			for _, other := range members[end] {
				own := costs(other)
				reach(other, own, distance[end]-own[end]-price[end])
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for c := range price {
			if settled[c] {
				price[c] += distance[end] - distance[c]
			}
		}
		for c := end; c >= 0; {
			moved := from[c]
			members[c] = append(members[c], moved)
			c, place[moved] = place[moved], c
			if c >= 0 {
				members[c] = slices.DeleteFunc(members[c], func(other int) bool { return other == moved })
			}
		}
	}
	return members, nil
}

// nearest returns the column to settle next. Among equals it takes one with room, which ends the search.
func nearest(distance []float64, settled []bool, hasRoom func(column int) bool) int {
	best := -1
	for c, d := range distance {
		if !settled[c] && (best < 0 || d < distance[best] || d == distance[best] && hasRoom(c)) {
			best = c
		}
	}
	return best
}

// cost prices an error, from its binary logarithm and that of its limit. One that is over
// the limit costs more than so many others together that are not. Beyond, the cost grows ever more
// slowly, so that one number that is far off does not pull the others from their places.
func cost(miss, limit float64, others int) float64 {
	switch {
	case math.IsInf(miss, -1):
		return 0
	case miss <= limit:
		return math.Exp2(2 * (miss - limit))
	}
	return float64(others) + 2 + miss/(64+math.Abs(miss))
}

// dearerThanAll is more than the costs of so many rows together.
func dearerThanAll(rows int) float64 { return float64(rows+4) * float64(rows+4) }
