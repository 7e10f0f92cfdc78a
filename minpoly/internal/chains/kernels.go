package chains

import (
	"cmp"
	"context"
	"math"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/modular"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// fromKernels takes the generators of the cells of size k from the reduced basis of the
// kernel of f(A)^k, as one does by hand, and the sparsest first.
//
// A vector of that basis is 1 in its free row: the last in which it does not vanish, of the first
// component in which it does not. Package modular takes the first such row, so it gets the mirror.
func (s *search) fromKernels(ctx context.Context) ([]sparse.Vector, error) {
	staircase, err := s.staircase(ctx)
	if err != nil {
		return nil, err
	}
	mirror := s.mirrored().Original
	staircase.Prefer = func(a, b modular.Row) int {
		return cmp.Or(a.Entries-b.Entries, cmp.Compare(mirror[a.Pivot], mirror[b.Pivot]))
	}
	var generators []sparse.Vector
	step := work.Meter(ctx, "kernels", len(s.Sizes))
	err = staircase.EachFlight(ctx, math.MaxInt, func(flight *modular.Flight) (bool, error) {
		for j := range flight.Tops {
			if at := len(generators) + j; at >= len(s.Sizes) || s.Sizes[at] != flight.Size {
				return false, errUnlucky
			}
		}
		tops, err := flight.Lift(ctx, math.MaxInt, step)
		for _, top := range tops {
			generators = append(generators, renumbered(top.Unpack(), mirror))
		}
		return true, err
	})
	if err == nil && len(generators) != len(s.Sizes) {
		return nil, errUnlucky
	}
	return generators, err
}

// staircase finds the kernels of the mirrored matrix modulo a prime.
func (s *search) staircase(ctx context.Context) (*modular.Staircase, error) {
	m := s.mirrored()
	n, dimension := float64(s.a.Dim()), float64(s.dimension())
	bytes := 24 * n * dimension // The basis, the ends and the generators.
	for _, block := range m.blocks {
		bytes += modular.EliminationBytes(block)
	}
	if err := s.reserve(ctx, bytes); err != nil {
		return nil, err
	}
	field := fp.New(s.prime)
	forms, err := work.Map(ctx, "", len(m.blocks), func(i int) (*modular.Elimination, error) {
		return modular.Eliminate(ctx, field, m.blocks[i], s.f)
	})
	if err != nil {
		return nil, err
	}
	byComponent := make([]*modular.Elimination, len(m.blockOf))
	for c, i := range m.blockOf {
		byComponent[c] = forms[i]
	}
	return modular.NewSystem(field, m.Triangular, s.f, byComponent).Climb(ctx)
}

// A mirrored is A with the rows of each component in the opposite order.
type mirrored struct {
	*sparse.Triangular
	// blocks are its distinct diagonal blocks, and blockOf gives the one of each component.
	blocks  []*sparse.Matrix
	blockOf []int
}

func newMirrored(a *sparse.Triangular) *mirrored {
	m, number := &mirrored{Triangular: a.Mirror()}, map[string]int{}
	for c := range m.Components() {
		block := m.Submatrix(c)
		digest := block.Digest()
		if _, seen := number[digest]; !seen {
			number[digest] = len(m.blocks)
			m.blocks = append(m.blocks, block)
		}
		m.blockOf = append(m.blockOf, number[digest])
	}
	return m
}
