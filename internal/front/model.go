package front

import (
	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/sums/circuit"
)

// A Model lists the states that a state can become, each with the number of a weight.
//
// It may be shown only a part of the front, in which one site stands for the rest of each class.
// So a site that it is not asked about may only serve to drop states that can never count.
type Model interface {
	// Enter gives a site its vertex.
	Enter(s State, site int, out *Moves)
	// Edge takes an edge from the vertex at a to that at b, which may be the same.
	Edge(s State, a, b int, winding int8, out *Moves)
	// Leave clears the site of a vertex that has no edge left.
	Leave(s State, site int, role Role, out *Moves)

	Traits() Traits
	// Envelope bounds the sum on any graph with the given census.
	Envelope(c Census) sums.Envelope
}

// A Role tells what is special about a vertex that leaves.
type Role uint8

// The roles, of which a vertex may have several.
const (
	// Start and Finish are the given ends of a path.
	Start Role = 1 << iota
	Finish
	// LastOfComponent and Last leave after all others of their component, and of the graph.
	LastOfComponent
	Last
)

// Traits are what a sweep must know of a model, to be fast.
type Traits struct {
	Weights *sums.Weights
	Growth  graph.Growth
	// Twins gives each vertex a second site, just after its own, for a mark.
	Twins bool
	// AllPartitions tells that each way in which the taken edges can join the front is a state.
	AllPartitions bool
	// Forbids, if set, reports whether an edge between two sites has the weight 0, now and after
	// any other edges. Such a state is dropped as soon as both ends of the edge are in the front.
	Forbids func(s *State, a, b int) bool
	// Charge, if set, is a number for each site whose sum is the same in most states. The sign is
	// the side of the vertex in a bipartite graph, and else 0.
	Charge func(l Letter, sign int8) int
	// Ends returns the vertices of a graph with the roles Start and Finish. It may be nil.
	Ends func(vertices int) (start, finish int)
	// Factors list, if they are set, the weights that each edge and each vertex must have one of.
	EdgeFactors, VertexFactors []int32
}

// A Census is what the bounds of the models know of a graph.
type Census struct {
	Vertices, Edges, Components int
	// No cycle is shorter than Girth.
	Girth int
	// Bipartite tells that all cycles are even. OddPath then tells whether the given ends of a
	// path lie on different sides.
	Bipartite, OddPath bool
	// LogTrees bounds log₂ of the number of ways to give each component a spanning tree.
	LogTrees float64
}

func (c Census) rank() int    { return c.Vertices - c.Components }
func (c Census) nullity() int { return c.Edges - c.rank() }

// Moves collects what a model makes of a state.
type Moves struct {
	list    []term
	circuit *circuit.Circuit
	// from is the amplitude of the state.
	from amplitude
}

// A term is a state with its amplitude.
type term struct {
	state State
	amplitude
}

// An amplitude is a value of the circuit, times a weight. The product is put off, since an
// addition can do it in the same step.
type amplitude struct {
	value  circuit.Value
	weight int32
}

// Add lists a state, unless its weight is circuit.Never.
func (m *Moves) Add(s *State, weight int32) {
	if weight == circuit.Never {
		return
	}
	a := m.from
	if weight != circuit.One {
		m.from = amplitude{value: a.settled(m.circuit)}
		a = amplitude{value: m.from.value, weight: weight}
	}
	m.list = append(m.list, term{*s, a})
}

func (a amplitude) settled(c *circuit.Circuit) circuit.Value {
	return c.MulAdd(a.value, a.weight, circuit.Zero)
}

func (a amplitude) plus(c *circuit.Circuit, b amplitude) amplitude {
	switch a.weight {
	case b.weight:
		return amplitude{value: c.MulAdd(a.value, circuit.One, b.value), weight: a.weight}
	case circuit.One:
		return amplitude{value: c.MulAdd(b.value, b.weight, a.value)}
	}
	return amplitude{value: c.MulAdd(a.value, a.weight, b.settled(c))}
}
