package symbolic

import (
	"context"
	"slices"
	"sync"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly"
)

// A Preference says which of the many possible witnesses a search takes.
type Preference int

const (
	// Shortest prefers vectors with few terms.
	Shortest Preference = iota
	// First takes the first vectors of a basis that will do, and projects the unit vectors where it can.
	First
)

// searchWitnesses guesses witnesses of the given cells at a root of F, the largest first.
//
// A witness of size k is sought in the kernel of F(A)^k. If the cells have one size, the other
// factors of the characteristic polynomial project onto a space that will do too.
func (m *Matrix) searchWitnesses(
	ctx context.Context, s sample, c Component, blocks []minpoly.Block, prefer Preference, attempt int,
) (_ []Witness, err error) {
	var witnesses []Witness
	span, f := s.newSpan(), s.poly(c.Factor)
	for _, b := range blocks {
		limit := m.kernelDegree(c, b.Size)
		if len(blocks) == 1 {
			limit = (m.Dim() - c.Multiplicity*c.Degree()) * mpoly.ShapeOf(m.entries()...).Total / 2
		}
		var basis []Vector
		// A simple linear factor has only one witness, which a kernel gives sooner.
		if prefer == Shortest || len(blocks) > 1 || c.Multiplicity*c.Degree() == 1 {
			if basis, err = m.kernel(ctx, c.Factor, b.Size, limit, attempt); err != nil {
				return nil, err
			}
		}
		var filter []Component
		if basis == nil && len(blocks) == 1 {
			filter = m.others(s, c)
			for i := range m.Dim() {
				basis = append(basis, m.unit(i))
			}
		}
		toEnd := s.product(filter, Component.Exponent)
		for range b.Size - 1 {
			toEnd = s.PolyMul(toEnd, f)
		}
		if prefer == Shortest {
			slices.SortStableFunc(basis, func(u, v Vector) int { return int(terms(u) - terms(v)) })
		}
		for goal := len(witnesses) + b.Count; len(witnesses) < goal && len(basis) > 0; basis = basis[1:] {
			if s.absorbOrbit(span, s.apply(toEnd, s.vector(basis[0])), c.Degree()) == 0 {
				continue
			}
			v, err := m.filtered(ctx, filter, basis[0])
			if err != nil {
				return nil, err
			}
			witnesses = append(witnesses, Witness{Factor: c.Factor, Size: b.Size, Vector: v})
		}
	}
	return witnesses, nil
}

// others returns the other components, with their blocks or else those at the sample.
func (m *Matrix) others(s sample, c Component) []Component {
	var list []Component
	for _, other := range m.components {
		if other.Factor.Equal(c.Factor) {
			continue
		}
		if !m.counted {
			other.Blocks = s.blocks(other)
		}
		list = append(list, other)
	}
	return list
}

// blocks guesses those of a component from the ranks of the powers of F(A).
func (s sample) blocks(c Component) []minpoly.Block {
	if c.Multiplicity == 1 {
		return []minpoly.Block{{Size: 1, Count: 1}}
	}
	// ranks[k] is that of F(A)^k on the generalised kernel, for each root.
	ranks, f, b := []int{c.Multiplicity}, s.poly(c.Factor), s.identity()
	for len(ranks) <= c.Multiplicity && ranks[len(ranks)-1] > 0 {
		b = s.apply(f, b)
		ranks = append(ranks, c.Multiplicity-(len(s.columns)-s.rank(b))/c.Degree())
	}
	return blocksFrom(ranks)
}

// kernelOrders is the number of orders of the columns in which a kernel is tried on a surface.
const kernelOrders = 3

// A groupSearch looks for groups that pass the check on a surface. It keeps the kernels that
// it has found, by the component and the attempt, and is safe for concurrent use.
type groupSearch struct {
	m       *Matrix
	kernels sync.Map
}

// groups takes a cluster as one group. If its components stay apart on the surface, it gives
// each its own kernel instead. It returns nil if neither fits the sample.
func (g *groupSearch) groups(ctx context.Context, s sample, members []int, attempt int) ([]group, error) {
	if joined := (group{members: members}); g.m.spans(s, s.newSpan(), joined) {
		return []group{joined}, nil
	}
	if len(members) == 1 || attempt >= kernelOrders {
		return nil, nil
	}
	var groups []group
	span := s.newSpan()
	for _, i := range members {
		basis, err := g.kernel(ctx, i, attempt)
		apart := group{members: []int{i}, basis: basis}
		if basis == nil || !g.m.spans(s, span, apart) {
			return nil, err
		}
		groups = append(groups, apart)
	}
	return groups, nil
}

func (g *groupSearch) kernel(ctx context.Context, i, attempt int) ([]Vector, error) {
	find, _ := g.kernels.LoadOrStore([2]int{i, attempt}, sync.OnceValues(func() ([]Vector, error) {
		c := g.m.components[i]
		basis, err := g.m.kernel(ctx, c.Factor, c.Exponent(), g.m.kernelDegree(c, c.Exponent()), attempt)
		if err != nil {
			return nil, err
		}
		return g.m.checkedKernel(ctx, c, basis)
	}))
	return find.(func() ([]Vector, error))()
}

// generalVector returns number j of a list of vectors that are unlikely to be special.
func (s sample) generalVector(j, length int) []float64 {
	return fp.SeededVector(j+int(s.Prime()%1000), length, 40)
}
