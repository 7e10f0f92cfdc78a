package front

import (
	"slices"

	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/sums/circuit"
)

// ClusterWeights define a sum over all sets of edges, which are added one by one.
type ClusterWeights struct {
	// Absent is the weight of an edge that is not in the set, and Merge of one that joins two clusters.
	Absent, Merge []sums.Term
	// Inside is the sum of both weights of an edge whose ends are in one cluster already.
	Inside []sums.Term
	// In each component of the graph, one cluster has the weight Component, and the others Cluster.
	Cluster, Component []sums.Term
	// Connected makes the sum 0 on a graph with several components.
	Connected bool
}

// clusters is the model whose classes are the clusters.
type clusters struct {
	ClusterWeights
	weights                                   *sums.Weights
	absent, merge, inside, cluster, component int32
}

// Clusters returns the model of all the forms of the Tutte polynomial.
func Clusters(w *sums.Weights, c ClusterWeights) Model {
	return &clusters{
		ClusterWeights: c, weights: w, absent: w.Number(c.Absent), merge: w.Number(c.Merge),
		inside: w.Number(c.Inside), cluster: w.Number(c.Cluster), component: w.Number(c.Component),
	}
}

func (m *clusters) Enter(s State, site int, out *Moves) {
	s.Isolate(site)
	out.Add(&s, circuit.One)
}

func (m *clusters) Edge(s State, a, b int, _ int8, out *Moves) {
	if s.Together(a, b) {
		out.Add(&s, m.inside)
		return
	}
	out.Add(&s, m.absent)
	s.Join(a, b)
	out.Add(&s, m.merge)
}

func (m *clusters) Leave(s State, site int, role Role, out *Moves) {
	switch alone := s.Remove(site, 0); {
	case !alone:
		out.Add(&s, circuit.One)
	case role&LastOfComponent == 0:
		out.Add(&s, m.cluster)
	case role&Last != 0 || !m.Connected:
		out.Add(&s, m.component)
	}
}

func (m *clusters) Traits() Traits {
	t := Traits{Weights: m.weights, Growth: graph.Growth{One: 3.9, Several: 4, Nested: true}}
	if m.inside == circuit.Never { // Vertices with one taken edge tend to be neighbours.
		t.Forbids, t.Growth.One = (*State).Together, 3
	}
	t.AllPartitions = !slices.Contains([]int32{m.absent, m.merge, m.inside}, circuit.Never)
	return t
}

// Envelope follows from deletion and contraction. A bridge has the weight b = Merge + Cluster·Absent,
// and a loop the weight Inside. So with the rank r and the nullity n, the sum is
//
//	Component^components · Σ t(i, j) · bⁱ · Merge^(r-i) · Insideʲ · Absent^(n-j),
//
// where the t(i, j) are the coefficients of the Tutte polynomial. They are not negative, and add
// up to the number of trees. The sum over the sets of edges itself gives a second bound on the mass.
func (m *clusters) Envelope(c Census) sums.Envelope {
	w := m.weights
	bridge := sums.Add(m.Merge, sums.Product(m.Cluster, m.Absent))
	components := sums.Among(c.Components, m.Component)
	byTrees := w.Envelope(c.LogTrees, components,
		sums.Among(c.rank(), bridge, m.Merge), sums.Among(c.nullity(), m.Inside, m.Absent))
	closing := sums.Add(m.Inside, sums.Negative(m.Absent))
	bySets := w.Envelope(float64(c.Edges), components,
		sums.Among(c.Edges, m.Absent, m.Merge, closing), sums.Among(c.rank(), w.One(), m.Cluster))
	byTrees.LogMass = min(byTrees.LogMass, bySets.LogMass)
	return byTrees
}
