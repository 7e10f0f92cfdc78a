// Package strong finds the strong components of a sparse matrix.
package strong

import "slices"

// Components is Tarjan's algorithm, without recursion. Row i has its entries in the columns
// columns[start[i]:start[i+1]]. Component c has the rows order[bounds[c]:bounds[c+1]], ascending.
// It is listed after all those in whose columns it has entries.
func Components(start []int, columns []int32) (order []int32, bounds []int) {
	n := len(start) - 1
	visit, low, cursor := make([]int, n), make([]int, n), slices.Clone(start)
	finished, visited := n+1, 0
	var path, pending []int32
	bounds = []int{0}
	for root := range int32(n) {
		if visit[root] == 0 {
			path = append(path, root)
		}
		for len(path) > 0 {
			i := path[len(path)-1]
			if visit[i] == 0 {
				visited++
				visit[i], low[i], pending = visited, visited, append(pending, i)
			}
			if cursor[i] < start[i+1] {
				if j := columns[cursor[i]]; visit[j] == 0 {
					path = append(path, j)
				} else {
					low[i] = min(low[i], low[j])
					cursor[i]++
				}
				continue
			}
			if path = path[:len(path)-1]; low[i] != visit[i] {
				continue
			}
			from := len(order)
			for j := int32(-1); j != i; {
				j, pending = pending[len(pending)-1], pending[:len(pending)-1]
				low[j], order = finished, append(order, j)
			}
			slices.Sort(order[from:])
			bounds = append(bounds, len(order))
		}
	}
	return order, bounds
}
