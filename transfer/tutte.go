package transfer

import (
	"fmt"

	"github.com/exact-webs/exact/internal/front"
	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/sums"
)

// A Form is the Tutte polynomial, or one of its special cases.
type Form string

// The forms, with their symbols.
const (
	// TutteForm is T(x, y).
	TutteForm Form = "tutte"
	// PottsForm is the sum, over all sets of edges, of q^components · v^edges.
	PottsForm Form = "potts"
	// ChromaticForm counts the proper colorings with q colors.
	ChromaticForm Form = "chromatic"
	// FlowForm counts the nowhere-zero flows modulo q.
	FlowForm Form = "flow"
	// ReliabilityForm is the probability that the graph is connected, if each edge is present
	// with the probability p.
	ReliabilityForm Form = "reliability"
	// ForestsForm is the sum, over the spanning forests, of z^trees.
	ForestsForm Form = "forests"
)

// Tutte returns the model of a form. Each form, and each value in set, is computed directly.
func Tutte(form Form, set map[string]string) (*Model, error) {
	names, known := map[Form][]string{
		TutteForm: {"x", "y"}, PottsForm: {"q", "v"}, ChromaticForm: {"q"},
		FlowForm: {"q"}, ReliabilityForm: {"p"}, ForestsForm: {"z"},
	}[form]
	if !known {
		return nil, fmt.Errorf("the form %q is not tutte, potts, chromatic, flow, reliability or forests", form)
	}
	w, values, err := variables(names, set)
	if err != nil {
		return nil, err
	}
	return clusters(w, form.weights(w.One(), values), fmt.Sprint(form, describe(w, values))), nil
}

// Trees returns the model that counts spanning trees, for its sequences and recurrences. For one
// graph, [CountTrees] and [GraphTrees] are far faster.
func Trees() *Model {
	w, _ := sums.NewWeights(nil) // It refuses only many symbols.
	one := w.One()
	return clusters(w, front.ClusterWeights{Absent: one, Merge: one, Inside: one, Component: one, Connected: true}, "trees")
}

func clusters(w *sums.Weights, c front.ClusterWeights, description string) *Model {
	whole := front.Clusters(w, c)
	// The rank and the nullity of a set of edges are sums over the blocks. So the sum is a product,
	// once the weight of each component is taken out.
	inBlock := c
	inBlock.Component = w.One()
	block := front.Clusters(w, inBlock)
	split := func(g *graph.Graph) factors {
		components := g.Survey().Components
		if c.Connected && components > 1 {
			return factors{other: sums.Power{Exponent: 1}}
		}
		return factors{graphs: g.Blocks(), model: block, other: sums.Power{Base: c.Component, Exponent: components}}
	}
	return &Model{weights: w, description: description, on: everywhere(whole), split: split, byTrees: true}
}

func (form Form) weights(one []sums.Term, values map[string][]sums.Term) front.ClusterWeights {
	minusOne := sums.Negative(one)
	c := front.ClusterWeights{Absent: one, Merge: one, Inside: one, Cluster: one, Component: one}
	switch form {
	case TutteForm:
		c.Cluster, c.Inside = sums.Add(values["x"], minusOne), values["y"]
	case PottsForm:
		c.Merge, c.Inside = values["v"], sums.Add(values["v"], one)
		c.Cluster, c.Component = values["q"], values["q"]
	case ChromaticForm: // Potts at v = -1.
		c.Merge, c.Inside = minusOne, nil
		c.Cluster, c.Component = values["q"], values["q"]
	case FlowForm: // The sum of (-1)^(absent edges) · q^nullity.
		c.Absent, c.Inside = minusOne, sums.Add(values["q"], minusOne)
	case ReliabilityForm:
		c.Absent, c.Merge = sums.Add(one, sums.Negative(values["p"])), values["p"]
		c.Cluster, c.Connected = nil, true
	case ForestsForm:
		c.Cluster, c.Component = values["z"], values["z"]
	}
	return c
}
