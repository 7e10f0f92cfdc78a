package symbolic

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly"
)

// A Witness claims a cell of the given size at each root of Factor, which is monic in x:
// Factor(A)^Size kills the vector, and no proper divisor of that power does.
type Witness struct {
	Factor mpoly.Poly
	Size   int
	Vector Vector
}

// Jordan returns the components with their blocks, for a general value of the symbols. The
// caller must not change them.
func (m *Matrix) Jordan(ctx context.Context) ([]Component, error) {
	components, err := m.Factors(ctx)
	if err != nil || m.counted {
		return components, err
	}
	blocks, err := m.allBlocks(ctx, components)
	if err != nil {
		return nil, err
	}
	for i := range components {
		components[i].Blocks = blocks[i]
	}
	m.counted = true
	return components, nil
}

// allBlocks returns those of each component. It needs no vectors for a normal matrix, and only
// short ones for a direct sum.
func (m *Matrix) allBlocks(ctx context.Context, components []Component) ([][]minpoly.Block, error) {
	if !slices.ContainsFunc(components, func(c Component) bool { return c.Multiplicity > 1 }) || m.isNormal() {
		blocks := make([][]minpoly.Block, len(components))
		for i, c := range components {
			blocks[i] = []minpoly.Block{{Size: 1, Count: c.Multiplicity}}
		}
		return blocks, nil
	}
	if summands := m.summands(); len(summands) > 1 {
		return blocksOfSum(ctx, summands, components)
	}
	return work.Map(ctx, "factors", len(components), func(i int) ([]minpoly.Block, error) {
		return m.blocks(ctx, components[i])
	})
}

// blocks proves those of one component.
//
// The kernel of F(A) has the dimension deg F for each cell at a root of F, and it is no larger
// than at a sample. So if it has the dimension deg F there, there is one cell. If not, the
// cells are those of a full set of witnesses.
func (m *Matrix) blocks(ctx context.Context, c Component) ([]minpoly.Block, error) {
	single := []minpoly.Block{{Size: c.Multiplicity, Count: 1}}
	if c.Multiplicity == 1 {
		return single, nil
	}
	if err := m.affordDense(ctx, 1, "the count of the cells"); err != nil {
		return nil, err
	}
	for s := range m.samples(ctx, mpoly.Poly{}, 1) {
		if m.Dim()-s.rank(s.apply(s.poly(c.Factor), s.identity())) == c.Degree() {
			return single, nil
		}
	}
	witnesses, _, err := m.witnesses(ctx, c, Shortest)
	return blocksOf(witnesses), err
}

func blocksOf(witnesses []Witness) []minpoly.Block {
	var blocks []minpoly.Block
	for _, w := range witnesses {
		blocks = append(blocks, minpoly.Block{Size: w.Size, Count: 1})
	}
	return Merge(blocks)
}

// witnesses returns one for each cell at a root of F, the largest first, with their ends.
func (m *Matrix) witnesses(ctx context.Context, c Component, prefer Preference) (witnesses, ends []Witness, err error) {
	if err := m.affordDense(ctx, c.Multiplicity, "finding vectors"); err != nil {
		return nil, nil, err
	}
	attempt := 0
	for s := range m.samples(ctx, mpoly.Poly{}, attempts) {
		if witnesses, err = m.searchWitnesses(ctx, s, c, s.blocks(c), prefer, attempt); err != nil {
			return nil, nil, err
		}
		if ends, err = m.checkWitnesses(ctx, s, c, witnesses); ends != nil || err != nil {
			return witnesses, ends, err
		}
		attempt++
	}
	return nil, nil, gaveUp(ctx, "the Jordan cells")
}

// checkWitnesses returns the ends of the witnesses if they give all cells of a component.
//
//  1. F(A)^size kills each vector, as an identity of polynomials.
//  2. The vectors A^i·end, for i < deg F and all ends, are independent at the sample.
//  3. The sizes add up to the multiplicity.
//
// Each witness spans a space with one cell of its size at each root. By 2 the sum of these
// spaces is direct, and by 3 it is the whole generalised kernel of F(A).
func (m *Matrix) checkWitnesses(ctx context.Context, s sample, c Component, witnesses []Witness) ([]Witness, error) {
	var ends []Witness
	total := 0
	for _, w := range witnesses {
		end, killed, err := m.End(ctx, Witness{Factor: c.Factor, Size: w.Size, Vector: w.Vector})
		if err != nil || !killed {
			return nil, err
		}
		ends = append(ends, end)
		total += w.Size
	}
	if total != c.Multiplicity || !s.independent(ends) {
		return nil, nil
	}
	return ends, nil
}

// End returns the witness with f(A)^(size-1)·v for its vector, and whether f(A) kills that.
func (m *Matrix) End(ctx context.Context, w Witness) (end Witness, killed bool, err error) {
	v := w.Vector
	for range w.Size {
		w.Vector = mpoly.Cleared(v...)
		if v, err = m.Apply(ctx, w.Factor, v); err != nil {
			return w, false, err
		}
	}
	return w, isZero(v), nil
}

// independent reports whether the sample shows that the orbits of the ends are independent,
// and that the product of their distinct factors is squarefree.
func (s sample) independent(ends []Witness) bool {
	var factors []mpoly.Poly
	product, span := fp.Poly{1}, s.newSpan()
	for _, end := range ends {
		if !slices.ContainsFunc(factors, end.Factor.Equal) {
			if s.Big(end.Factor.Denominator()) == 0 {
				return false
			}
			factors = append(factors, end.Factor)
			product = s.PolyMul(product, s.poly(end.Factor))
		}
		if degree := end.Factor.Degree(X); s.absorbOrbit(span, s.vector(end.Vector), degree) < degree {
			return false
		}
	}
	return s.IsSquarefree(product)
}

// Independent is the second check on witnesses, for ends and a sample that come from anywhere.
func (m *Matrix) Independent(ends []Witness, e *numberfield.Embedding, point mpoly.Point) bool {
	return m.sampler(e)(point).independent(ends)
}

// Witnesses returns one for each cell at a root of the component, the largest first, or unless
// all are wanted, only the first.
func (m *Matrix) Witnesses(ctx context.Context, c Component, prefer Preference, all bool) ([]Witness, error) {
	if !all && prefer == First {
		return m.largestWitness(ctx, c)
	}
	witnesses, _, err := m.witnesses(ctx, c, prefer)
	switch {
	case err != nil:
		return nil, err
	case !slices.Equal(blocksOf(witnesses), c.Blocks):
		return nil, fmt.Errorf("%w: two counts of the cells differ", work.ErrInternal)
	case !all:
		return witnesses[:1], nil
	}
	return witnesses, nil
}

// largestWitness projects the first unit vector that gives a largest cell.
func (m *Matrix) largestWitness(ctx context.Context, c Component) ([]Witness, error) {
	largest := []minpoly.Block{{Size: c.Exponent(), Count: 1}}
	c.Multiplicity = c.Exponent() // The checks then ask for just that cell.
	for s := range m.samples(ctx, mpoly.Poly{}, attempts) {
		witnesses, err := m.searchWitnesses(ctx, s, c, largest, First, 0)
		if err != nil {
			return nil, err
		}
		if ends, err := m.checkWitnesses(ctx, s, c, witnesses); ends != nil || err != nil {
			return witnesses, err
		}
	}
	return nil, gaveUp(ctx, "a witness")
}

// Cells returns those of all eigenvalues together, for a general value of the symbols.
func (m *Matrix) Cells(ctx context.Context) ([]minpoly.Block, error) {
	components, err := m.Jordan(ctx)
	return cellsOf(components), err
}

func cellsOf(components []Component) []minpoly.Block {
	var all []minpoly.Block
	for _, c := range components {
		for _, b := range c.Blocks {
			all = append(all, minpoly.Block{Size: b.Size, Count: b.Count * c.Degree()})
		}
	}
	return Merge(all)
}

// Merge adds up the counts of each size, the largest first, and leaves out those that cancel.
func Merge(blocks []minpoly.Block) []minpoly.Block {
	slices.SortFunc(blocks, func(a, b minpoly.Block) int { return cmp.Compare(b.Size, a.Size) })
	merged := []minpoly.Block{}
	for _, b := range blocks {
		if last := len(merged) - 1; last >= 0 && merged[last].Size == b.Size {
			merged[last].Count += b.Count
		} else {
			merged = append(merged, b)
		}
	}
	return slices.DeleteFunc(merged, func(b minpoly.Block) bool { return b.Count == 0 })
}
