package graph

import (
	"slices"
	"testing"
)

// Seven terminals hang on hubs, which are taken first. The last hub is a part of the front. The
// number for the comb comes from listing all sets of its edges.
func TestPartitionsOfAFront(t *testing.T) {
	const terminals = 7
	for name, c := range map[string]struct {
		hubs   int32
		joined func(u, v int32) bool
		want   float64
	}{
		"a star has the subsets":          {1, func(_, _ int32) bool { return true }, 128},
		"many hubs give every partition":  {6, func(_, _ int32) bool { return true }, 4140},
		"a comb keeps the clusters apart": {7, func(u, v int32) bool { return v == u+1 && v < 7 || v == u+7 }, 466},
	} {
		g := &Graph{Vertices: int(c.hubs + terminals)}
		var order []int32
		for v := range c.hubs + terminals {
			order = append(order, v)
			for u := range min(v, c.hubs) {
				if c.joined(u, v) {
					g.Edges = append(g.Edges, Edge{From: u, To: v})
				}
			}
		}
		var got float64
		for f := range g.Fronts(byRank(slices.Collect(slices.Chunk(order, int(c.hubs))), g.Vertices)) {
			if f.Row == 0 {
				got = f.Partitions()
			}
		}
		if got < c.want/2 || got > 1.2*c.want {
			t.Errorf("%s: got %.0f, want about %.0f", name, got, c.want)
		}
	}
}
