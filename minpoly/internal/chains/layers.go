package chains

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/minpoly/internal/modular"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// layers returns those of A on the generalised kernel, and its rows, if that is spanned by unit
// vectors and has layers. Otherwise it returns nil.
func (s *search) layers() (*sparse.Layers, []int) {
	if s.f.Degree() != 1 {
		return nil, nil
	}
	root := new(big.Int).Neg(s.f.Coefficient(0))
	var components []int
	for c := range s.a.Components() {
		if first, size := s.a.Rows(c); size == 1 && s.a.Diagonal(first).Cmp(root) == 0 {
			components = append(components, c)
		}
	}
	if len(components) != s.dimension() || len(s.a.Closure(components...)) != len(components) {
		return nil, nil
	}
	return s.a.Submatrix(components...).Layers(), s.a.RowsOf(components)
}

// fromLayers returns the same vectors as fromKernels, and finds each inside its layer.
func (s *search) fromLayers(ctx context.Context, layers *sparse.Layers, rows []int) ([]sparse.Vector, error) {
	width := float64(layers.Widest())
	bytes := 24*width*width + 8*float64(len(s.Sizes))*float64(s.a.Dim()) // The sweep, and the result.
	if err := s.reserve(ctx, bytes); err != nil {
		return nil, err
	}
	field := fp.New(s.prime)
	sweep, err := check.NewSweep(ctx, layers, field, nil)
	if err != nil {
		return nil, err
	}
	tops, err := modular.LayerTops(ctx, layers, field, sweep.Stretches())
	if err != nil {
		return nil, err
	}
	if !slices.EqualFunc(tops, s.Sizes, func(top check.Top, size int) bool { return top.Size == size }) {
		return nil, errUnlucky
	}
	generators := make([]sparse.Vector, len(tops))
	for j, top := range tops {
		generators[j] = make(sparse.Vector, s.a.Dim())
		for i, row := range layers.Rows(top.Layer) {
			generators[j][rows[row]] = top.Vector[i]
		}
	}
	return generators, nil
}
