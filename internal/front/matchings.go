package front

import (
	"math"

	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/sums/circuit"
)

// matchings is the model whose mark tells that a dimer covers the vertex.
type matchings struct{ weights *sums.Weights }

// Matchings returns the model that counts the coverings by dimers.
func Matchings(w *sums.Weights) Model { return matchings{w} }

func (matchings) Enter(s State, _ int, out *Moves) { out.Add(&s, circuit.One) }

func (matchings) Edge(s State, a, b int, _ int8, out *Moves) {
	out.Add(&s, circuit.One)
	if a != b && s[a] == bare && s[b] == bare {
		s[a], s[b] = full, full
		out.Add(&s, circuit.One)
	}
}

func (matchings) Leave(s State, site int, _ Role, out *Moves) {
	if s[site] == full {
		s[site] = bare
		out.Add(&s, circuit.One)
	}
}

func (m matchings) Traits() Traits {
	charge := func(l Letter, sign int8) int { return int(l) * int(sign) }
	return Traits{Weights: m.weights, Growth: graph.Growth{One: 2, Several: 2}, Charge: charge}
}

// Envelope has two bounds. Any two coverings differ by an element of the cycle space. And a
// covering is a set of k = vertices/2 edges, of which there are fewer than (3·edges/k)^k.
func (m matchings) Envelope(c Census) sums.Envelope {
	dimers := float64(max(c.Vertices/2, 1))
	bySets := dimers * math.Log2(3*max(float64(c.Edges)/dimers, 1))
	return m.weights.Envelope(min(float64(c.nullity()), bySets))
}
