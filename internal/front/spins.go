package front

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/sums/circuit"
)

// spins is the model whose marks are the spins.
type spins struct {
	weights *sums.Weights
	bonds   [][]int32
	sites   []int32
}

// Spins returns the model with the given numbers of the weights of an edge and of a vertex. A spin
// is a mark, so there must be at most 128.
func Spins(w *sums.Weights, bonds [][]int32, sites []int32) Model {
	return &spins{weights: w, bonds: bonds, sites: sites}
}

func (m *spins) Enter(s State, site int, out *Moves) {
	for spin, weight := range m.sites {
		if s[site] = uint8(spin); weight != circuit.Never {
			out.Add(&s, circuit.One)
		}
	}
}

func (m *spins) Edge(s State, a, b int, _ int8, out *Moves) { out.Add(&s, m.bonds[s[a]][s[b]]) }

func (m *spins) Leave(s State, site int, _ Role, out *Moves) {
	weight := m.sites[s[site]]
	s[site] = 0
	out.Add(&s, weight)
}

func (m *spins) Traits() Traits {
	q, bonds := max(float64(len(m.sites)), 1.5), slices.Concat(m.bonds...)
	t := Traits{
		Weights: m.weights, Growth: graph.Growth{One: q, Several: q},
		EdgeFactors: distinct(bonds), VertexFactors: distinct(m.sites),
	}
	if slices.Contains(bonds, circuit.Never) { // Vertices with one taken edge tend to be neighbours.
		t.Forbids = func(s *State, a, b int) bool { return m.bonds[s[a]][s[b]] == circuit.Never }
		allowed := len(slices.DeleteFunc(bonds, func(weight int32) bool { return weight == circuit.Never }))
		t.Growth.One = max(float64(allowed)/q, 1.1)
	}
	return t
}

// distinct returns the weights other than 0, each once.
func distinct(weights []int32) []int32 {
	sorted := slices.Compact(slices.Sorted(slices.Values(weights)))
	return slices.DeleteFunc(sorted, func(weight int32) bool { return weight == circuit.Never })
}

// Envelope takes each of the q^vertices configurations by itself.
func (m *spins) Envelope(c Census) sums.Envelope {
	w, t := m.weights, m.Traits()
	logCount := float64(c.Vertices) * sums.Log2(big.NewRat(int64(len(m.sites)), 1))
	return w.Envelope(logCount, w.Among(c.Edges, t.EdgeFactors), w.Among(c.Vertices, t.VertexFactors))
}
