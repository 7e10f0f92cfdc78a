package check

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// Generators are integer vectors v_1, v_2, ... whose chains Bⁱ·v_j span the space of a
// block B modulo a prime. There B has the characteristic polynomial r_j on the span of the
// first j chains modulo the span of those before.
//
// Let U be the span over Q of the first t chains. The characteristic polynomial of B modulo
// U, reduced modulo the prime, divides the product of the later r_j. If those are coprime to
// f, then it lacks f, and U holds all of V_f. So a polynomial that kills v_1, ..., v_t kills V_f.
type Generators struct {
	block     *sparse.Matrix
	field     *fp.Field
	vectors   [][]float64
	relations []fp.Poly
}

// NewGenerators draws from the vectors until their chains span.
func NewGenerators(ctx context.Context, field *fp.Field, block *sparse.Matrix, vector func(seed, n, bits int) []float64) (*Generators, error) {
	multiply := sparse.Multiplier(field, block, block.Transpose(), new([]float64))
	vectors, relations, err := field.Krylov(ctx, block.Dim(), multiply, vector)
	return &Generators{block, field, vectors, relations}, err
}

// Needed returns the least such t.
func (g *Generators) Needed(f poly.Poly) int {
	image := sparse.Modulo(g.field, f)
	for j, r := range slices.Backward(g.relations) {
		if g.field.GCD(r, image).Degree() > 0 {
			return j + 1
		}
	}
	return 0
}

// kill checks in integers that m(a) kills the first generators. The block comes first in a.
func (g *Generators) kill(ctx context.Context, a *sparse.Matrix, m poly.Poly, count int) error {
	exact := a.Exact()
	tick := work.Meter(ctx, fmt.Sprintf("%d-row block: proof", g.block.Dim()), count)
	return work.For(ctx, count, func(j int) error {
		defer tick()
		v := make(sparse.Vector, a.Dim())
		copy(v, sparse.Integers(g.vectors[j]))
		image, err := exact.Apply(ctx, m, v)
		if err == nil && !image.IsZero() {
			return ErrUnlucky
		}
		return err
	})
}

// A Cluster is the ascending components of step 4, in which Factor has this multiplicity
// together. The claim is that none of its cells is larger than Exponent.
type Cluster struct {
	Factor                 poly.Poly
	Multiplicity, Exponent int
	Components             []int
}

// Advice gives, for ascending components, generators of the diagonal block of the first, and
// a polynomial that is believed to kill the principal submatrix on them all.
type Advice func(components []int) (*Generators, poly.Poly, error)

// Bound proves the claims of the clusters. Where the exponent is 1 that gives the cells.
//
// Take a component c with the factor f, and A on the closure of c. There V_f is spanned by
// its part in the chains of the generators of c, and by the V_f of the closures of later
// components of the cluster. A polynomial with at most f^e kills the former, so f^e does,
// and by induction f^e kills the latter. For a component that is alone in its cluster, the
// diagonal block does for the closure.
//
// What is shown for c is a property of that submatrix which no renumbering changes, since c
// is the one component of it that nothing leads to. So equal submatrices are checked once.
func Bound(ctx context.Context, a *sparse.Triangular, clusters []Cluster, advise Advice) ([]Cells, error) {
	factorsAt, linked := map[int][]poly.Factor{}, map[int]bool{}
	for _, cl := range clusters {
		for _, c := range cl.Components {
			factorsAt[c] = append(factorsAt[c], poly.Factor{Poly: cl.Factor, Multiplicity: cl.Exponent})
			linked[c] = linked[c] || len(cl.Components) > 1
		}
	}
	checked := map[string][]int{}
	for _, c := range slices.Sorted(maps.Keys(factorsAt)) {
		components := []int{c}
		if linked[c] {
			components = a.Closure(c)
		}
		standard := a.Standard(components)
		digest := standard.Digest()
		if twin := checked[digest]; twin != nil && a.Standard(twin).Equal(standard) && slices.EqualFunc(factorsAt[twin[0]], factorsAt[c], samePower) {
			continue
		}
		if err := powersKill(ctx, a, components, factorsAt[c], advise); err != nil {
			return nil, err
		}
		checked[digest] = components
	}
	cells := make([]Cells, len(clusters))
	for i, cl := range clusters {
		cells[i].atMost = cl.Exponent
		if cl.Exponent == 1 {
			cells[i] = allOfSize(1, cl.Multiplicity)
		}
	}
	return cells, nil
}

func samePower(f, g poly.Factor) bool {
	return f.Multiplicity == g.Multiplicity && f.Poly.Equal(g.Poly)
}

func powersKill(ctx context.Context, a *sparse.Triangular, components []int, factors []poly.Factor, advise Advice) error {
	g, m, err := advise(components)
	if err != nil {
		return err
	}
	image, count := sparse.Modulo(g.field, m), 0
	if !g.block.Equal(a.Submatrix(components[0])) || len(image) == 0 {
		return ErrUnlucky
	}
	for _, f := range factors {
		if _, power := g.field.Strip(image, sparse.Modulo(g.field, f.Poly)); power > f.Multiplicity { // No less than the power over Z.
			return ErrUnlucky
		}
		count = max(count, g.Needed(f.Poly))
	}
	return g.kill(ctx, a.Submatrix(components...), m, count)
}
