package graph

import (
	"slices"
)

// fromLeaves returns the vertices of a spanning forest, each after its children, and the largest
// child first. Of a tree, the front then holds only the ancestors that were entered by a smaller
// child, so its width is at most log₂ of the size. A search that looks only one vertex ahead does
// far worse on graphs that branch like trees.
func fromLeaves(incidence [][]Edge) (order []int32) {
	n := len(incidence)
	children, sizes := make([][]int32, n), make([]int, n)
	var roots, found []int32
	for root := range int32(n) {
		if sizes[root] != 0 {
			continue
		}
		sizes[root], roots = 1, append(roots, root)
		next := len(found)
		for found = append(found, root); next < len(found); next++ {
			v := found[next]
			for _, e := range incidence[v] {
				if sizes[e.To] == 0 {
					sizes[e.To] = 1
					children[v], found = append(children[v], e.To), append(found, e.To)
				}
			}
		}
	}
	for _, v := range slices.Backward(found) {
		for _, child := range children[v] {
			sizes[v] += sizes[child]
		}
		slices.SortStableFunc(children[v], func(a, b int32) int { return sizes[b] - sizes[a] })
	}
	for stack := roots; len(stack) > 0; { // This lists the order from its end.
		v := stack[len(stack)-1]
		order, stack = append(order, v), append(stack[:len(stack)-1], children[v]...)
	}
	slices.Reverse(order)
	return order
}
