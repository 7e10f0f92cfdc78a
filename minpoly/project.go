package minpoly

import (
	"context"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// project sends a vector into V_f, by the minimal polynomial with its power of f left out.
// Its entries get about as long as the coefficients of that polynomial.
func (st *site) project(ctx context.Context, v sparse.Vector) (sparse.Vector, error) {
	w, err := st.a.Exact().Apply(ctx, poly.Expand(st.rest), v)
	return w.Primitive(), err
}

// projectMissing replaces each nil by the projection of a random vector. Those start longest
// chains that are independent of the others, but for bad luck.
func (st *site) projectMissing(ctx context.Context, tops []sparse.Vector, seed int, step func()) error {
	const bits = 20
	return work.For(ctx, len(tops), func(i int) (err error) {
		if tops[i] == nil {
			tops[i], err = st.project(ctx, sparse.Integers(st.vector(seed*len(tops)+i, st.a.Dim(), bits)))
			step()
		}
		return err
	})
}
