package minpoly

import (
	"cmp"
	"context"
	"math/big"
	"sync"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// projector returns the function that sends a vector into V_f, by the minimal polynomial with its
// power of f left out. The entries get about as long as the coefficients of that polynomial.
func (sub *submatrix) projector(ctx context.Context) func(sparse.Vector) (sparse.Vector, error) {
	rest := sync.OnceValue(func() poly.Poly { return poly.Expand(sub.rest) })
	return func(v sparse.Vector) (sparse.Vector, error) {
		w, err := sub.a.Exact().Apply(ctx, rest(), v)
		return w.Primitive(), err
	}
}

// projectMissing replaces each nil by the projection of a random vector. Those start longest
// chains that are independent of the others, but for bad luck.
func (sub *submatrix) projectMissing(ctx context.Context, tops []*sparse.Packed, seed int, step func()) error {
	const bits = 20
	project := sub.projector(ctx)
	return work.For(ctx, len(tops), func(i int) error {
		if tops[i] != nil {
			return nil
		}
		top, err := project(sparse.Integers(sub.vector(seed*len(tops)+i, sub.a.Dim(), bits)))
		tops[i] = top.Pack()
		step()
		return err
	})
}

// A projection is a way to the top of a longest chain in the closure of a component.
type projection struct {
	cost float64
	top  func(ctx context.Context, field *fp.Field, seed int) (sparse.Vector, error)
}

// newProjection takes the cheaper of two ways. One projects the unit vector of a row that
// generates such a chain. The other starts from a vector of V_f in the first diagonal block,
// which leaves only the factors of the later blocks to be applied.
func (s *solver) newProjection(f *factor, whole *submatrix, closure []int, row int) projection {
	first, _ := s.a.Rows(closure[0])
	direct := projection{whole.projectionCost(), func(ctx context.Context, _ *fp.Field, _ int) (sparse.Vector, error) {
		return whole.projector(ctx)(sparse.Unit(whole.a.Dim(), row-first))
	}}
	block, later := s.newSubmatrix(f, closure[:1]), *whole
	later.rest = s.annihilatorWithout(f, closure[1:])
	cost := block.liftingCost() + later.projectionCost()
	if block.multiplicity == 0 || direct.cost < cost+negligibleCost {
		return direct
	}
	return projection{cost, func(ctx context.Context, field *fp.Field, seed int) (sparse.Vector, error) {
		tops, err := block.findTops(ctx, field, seed, func() {})
		if err != nil {
			return nil, err
		}
		const bits = 10
		weights := sparse.Integers(s.vector(seed, len(tops), bits))
		for i := range weights {
			weights[i] = cmp.Or(weights[i], big.NewInt(1))
		}
		start := make(sparse.Vector, whole.a.Dim())
		copy(start, sparse.Combination(weights, sparse.Unpack(tops)))
		return later.projector(ctx)(start)
	}}
}
