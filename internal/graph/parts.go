package graph

// Components returns the connected parts of a graph.
func (g *Graph) Components() []*Graph {
	s := g.Survey()
	if s.Components == 1 {
		return []*Graph{g}
	}
	parts, place := make([]*Graph, s.Components), make([]int32, g.Vertices)
	for c := range parts {
		parts[c] = new(Graph)
	}
	for v, c := range s.Component {
		place[v] = int32(parts[c].Vertices)
		parts[c].Vertices++
	}
	for _, e := range g.Edges {
		part := parts[s.Component[e.From]]
		part.Edges = append(part.Edges, Edge{From: place[e.From], To: place[e.To], Winding: e.Winding})
	}
	return parts
}

// Blocks returns the parts that no single vertex cuts. Each edge is in one of them. A bridge is a
// block, and so is an edge from a vertex to itself; an isolated vertex is in none.
//
// This is the depth-first search of Hopcroft and Tarjan. The edges below a child form a block if
// none of them reaches above the parent.
func (g *Graph) Blocks() []*Graph {
	type visit struct {
		vertex int32
		// next counts the edges that were tried, and below those on the stack before the visit.
		next, below int
	}
	var blocks []*Graph
	var stack []Edge
	incidence := g.Incidence()
	depth, highest := make([]int, g.Vertices), make([]int, g.Vertices)
	for root := range g.Vertices {
		if depth[root] != 0 {
			continue
		}
		depth[root], highest[root] = 1, 1
		for path := []visit{{vertex: int32(root)}}; len(path) > 0; {
			top := &path[len(path)-1]
			v := top.vertex
			if top.next == len(incidence[v]) {
				if path = path[:len(path)-1]; len(path) == 0 {
					break
				}
				parent := path[len(path)-1].vertex
				highest[parent] = min(highest[parent], highest[v])
				if highest[v] >= depth[parent] {
					blocks, stack = append(blocks, spanned(stack[top.below:])), stack[:top.below]
				}
				continue
			}
			e := incidence[v][top.next]
			top.next++
			switch {
			case e.To == v:
				blocks = append(blocks, spanned([]Edge{e}))
			case depth[e.To] == 0:
				depth[e.To], highest[e.To] = depth[v]+1, depth[v]+1
				path = append(path, visit{vertex: e.To, below: len(stack)})
			case depth[e.To] < depth[v]: // Each edge is taken from its lower end.
				highest[v] = min(highest[v], depth[e.To])
				stack = append(stack, e)
			}
		}
	}
	return blocks
}

// spanned returns the graph of some edges, with its vertices numbered as they occur.
func spanned(edges []Edge) *Graph {
	g, places := new(Graph), map[int32]int32{}
	place := func(v int32) int32 {
		if _, known := places[v]; !known {
			places[v] = int32(len(places))
		}
		return places[v]
	}
	for _, e := range edges {
		g.Edges = append(g.Edges, Edge{From: place(e.From), To: place(e.To)})
	}
	g.Vertices = len(places)
	return g
}
