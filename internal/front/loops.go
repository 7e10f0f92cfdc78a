package front

import (
	"math/big"

	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/sums/circuit"
)

// LoopRules define a sum over the sets of disjoint cycles, with or without a path.
type LoopRules struct {
	// Bond is the weight of an edge, and Cycle that of a cycle. One that goes round has Round instead.
	Bond, Cycle, Round []sums.Term
	// Windings are counted modulo this power of two, up to 128. With 0 no cycle goes round.
	Windings uint8
	// Packed keeps the sets that cover every vertex, and Single those with one component.
	Packed, Single bool
	// Ends is as in Traits. AnyEnds asks instead for a path between any two vertices.
	Ends    func(vertices int) (start, finish int)
	AnyEnds bool
}

func (r *LoopRules) hasPath() bool { return r.Ends != nil || r.AnyEnds }

// loops is the model whose classes are the ends of paths. The mark of the whole state counts the
// ends that were chosen, for AnyEnds, or tells that the single cycle is closed. The twin of an end
// holds the winding of the path from there.
type loops struct {
	LoopRules
	weights *sums.Weights
	// cycle and round include the edge that closes them.
	bond, cycle, round int32
}

// Loops returns the model of cycles and paths.
func Loops(w *sums.Weights, r LoopRules) Model {
	if r.Single && r.hasPath() {
		r.Cycle, r.Round = nil, nil
	}
	w.Number(r.Cycle) // The envelope needs their denominators.
	w.Number(r.Round)
	return &loops{
		LoopRules: r, weights: w, bond: w.Number(r.Bond),
		cycle: w.Number(sums.Product(r.Bond, r.Cycle)), round: w.Number(sums.Product(r.Bond, r.Round)),
	}
}

func (m *loops) oneCycle() bool { return m.Single && !m.hasPath() }

func (m *loops) Enter(s State, _ int, out *Moves) { out.Add(&s, circuit.One) }

func (m *loops) Edge(s State, a, b int, winding int8, out *Moves) {
	out.Add(&s, circuit.One)
	if s[a] == full || s[b] == full || a == b && s[a] != bare || m.oneCycle() && s[whole] == 1 {
		return
	}
	weight := m.cycle
	if m.Windings > 0 && m.wind(&s, a, b, winding) != 0 {
		weight = m.round
	}
	switch {
	case !s.Connect(a, b):
		out.Add(&s, m.bond)
	case !m.oneCycle():
		out.Add(&s, weight)
	case !s.hasClass():
		s[whole] = 1
		out.Add(&s, weight)
	}
}

// wind prepares the twins for an edge from a to b, and returns the winding of the cycle if the
// edge closes one.
func (m *loops) wind(s *State, a, b int, winding int8) uint8 {
	mask := m.Windings - 1
	farA, farB := s.farEnd(a), s.farEnd(b)
	onwards := uint8(winding) + s[b+1]
	through := onwards - s[a+1]
	s[a+1], s[b+1] = 0, 0
	switch {
	case farA == b:
	case farA >= 0 && farB >= 0:
		s[farA+1], s[farB+1] = through&mask, -through&mask
	case farA >= 0 || farB >= 0:
		s[max(farA, farB)+1] = 0
	}
	return onwards & mask
}

func (m *loops) Leave(s State, site int, role Role, out *Moves) {
	given := role & (Start | Finish)
	var allowed bool
	switch {
	case given == Start|Finish: // A path without edges.
		allowed = s[site] == bare
	case !s.InClass(site):
		allowed = given == 0 && (s[site] == full || !m.Packed)
	case m.AnyEnds:
		s[whole]++
		allowed = s[whole] <= 2
	default:
		allowed = given != 0
	}
	if s.InClass(site) && allowed {
		if other := s.Other(site); m.Windings > 0 && other >= 0 {
			s[site+1], s[other+1] = 0, 0
		}
		s.Remove(site, bare)
	}
	s[site] = bare
	if role&Last != 0 {
		allowed = allowed && (!m.AnyEnds || s[whole] == 2) && (!m.oneCycle() || s[whole] == 1)
		s[whole] = 0
	}
	if allowed {
		out.Add(&s, circuit.One)
	}
}

func (m *loops) Traits() Traits {
	return Traits{
		Weights: m.weights, Growth: graph.Growth{One: 3, Several: 4, Nested: true},
		Twins: m.Windings > 0, Ends: m.Ends, Charge: m.charge,
	}
}

// charge counts the paths that have lost an end. If all vertices that have left had two edges, the
// two sides of a bipartite front also differ by a fixed number of edges.
func (m *loops) charge(l Letter, sign int8) int {
	const lost = 4 * MaxSites
	if !m.Packed {
		sign = 0
	}
	switch l {
	case bare:
		return 0
	case full:
		return 2 * int(sign)
	case alone:
		return lost + int(sign)
	}
	return int(sign)
}

// Envelope counts the sets of edges in which given vertices are odd, and the others even. Any two
// differ by an element of the cycle space, so there are at most 2^nullity. Such a set with no degree
// above 2 has at most one edge for each vertex.
func (m *loops) Envelope(c Census) sums.Envelope {
	w, logCount := m.weights, float64(c.nullity())
	if m.AnyEnds {
		logCount += 2 * sums.Log2(big.NewRat(int64(c.Vertices), 1))
	}
	cycles := c.Vertices / c.Girth
	if m.Single {
		cycles = 1
	}
	parts := []sums.Part{sums.Among(cycles, w.One(), m.Cycle, m.Round)}
	if c.Bipartite && !m.AnyEnds { // The number of edges has the parity of the path.
		parts = append(parts, sums.Among(c.Vertices/2, w.One(), sums.Product(m.Bond, m.Bond)))
		if c.OddPath {
			parts = append(parts, sums.Among(1, m.Bond))
		}
	} else {
		parts = append(parts, sums.Among(c.Vertices, w.One(), m.Bond))
	}
	return w.Envelope(logCount, parts...)
}
