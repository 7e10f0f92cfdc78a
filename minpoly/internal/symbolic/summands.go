package symbolic

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly"
)

// summands returns the matrices of which A is the direct sum after a renumbering, such as the
// sectors of a conserved quantity. They are the connected parts of its graph.
func (m *Matrix) summands() []*Matrix {
	transposed := m.Transposed()
	place := slices.Repeat([]int{-1}, m.Dim())
	var list []*Matrix
	for first := range place {
		if place[first] >= 0 {
			continue
		}
		place[first] = 0
		rows := []int32{int32(first)}
		var entries []Entry
		for i := 0; i < len(rows); i++ {
			row := rows[i]
			for _, j := range slices.Concat(m.columns[row], transposed.columns[row]) {
				if place[j] < 0 {
					place[j], rows = len(rows), append(rows, j)
				}
			}
			for k, j := range m.columns[row] {
				entries = append(entries, Entry{Row: i, Column: place[j], Value: m.values[row][k]})
			}
		}
		list = append(list, New(m.Ring, len(rows), entries))
	}
	return list
}

// blocksOfSum adds up the cells that the summands have for each component of their sum.
func blocksOfSum(ctx context.Context, summands []*Matrix, components []Component) ([][]minpoly.Block, error) {
	lists, err := work.Map(ctx, "summands", len(summands), func(i int) ([]Component, error) {
		return summands[i].Jordan(work.Quiet(ctx))
	})
	blocks := make([][]minpoly.Block, len(components))
	for _, part := range slices.Concat(lists...) {
		i := slices.IndexFunc(components, func(c Component) bool { return c.Factor.Equal(part.Factor) })
		blocks[i] = Merge(append(blocks[i], part.Blocks...))
	}
	return blocks, err
}
