package chains

import (
	"cmp"
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// project finds the generators of cells that all have one size. They are unit vectors, from
// which the other factors of the minimal polynomial have removed all that is foreign to f.
func (s *search) project(ctx context.Context) ([]sparse.Vector, error) {
	n, size := s.a.Dim(), s.Sizes[0]
	if err := s.reserve(ctx, 24*float64(n)*float64(s.dimension())); err != nil {
		return nil, err
	}
	c := s.newChooser()
	var others []poly.Factor
	for _, e := range s.eigenvalues {
		if !e.Factor.Equal(s.Factor) {
			others = append(others, poly.Factor{Poly: s.monic(e.Factor), Multiplicity: e.Sizes[0]})
		}
	}
	toEnd := c.reduce(s.f.Pow(uint(size - 1)))
	for _, g := range others {
		toEnd = c.PolyMul(toEnd, c.reduce(g.Poly.Pow(uint(g.Multiplicity))))
	}
	rows, err := c.choose(ctx, s.starts(), len(s.Sizes), toEnd)
	if err != nil {
		return nil, err
	}
	recurrences := make([]fp.Poly, len(rows))
	if len(others) > 0 {
		if recurrences, err = c.recurrences(ctx, rows, toEnd.Degree()+s.f.Degree()); err != nil {
			return nil, err
		}
	}
	return work.Map(ctx, "projections", len(rows), func(j int) (sparse.Vector, error) {
		foreign := slices.Clone(others)
		for i, g := range foreign {
			_, foreign[i].Multiplicity = c.Strip(recurrences[j], c.reduce(g.Poly))
		}
		return s.projection(ctx, rows[j], poly.Expand(foreign))
	})
}

// projection returns p(A) times a unit vector, made primitive, if the power of f kills that.
// It works in the components that the row leads to, since the vector vanishes elsewhere.
func (s *search) projection(ctx context.Context, row int, p poly.Poly) (sparse.Vector, error) {
	closure := s.a.Closure(s.component[row])
	part := s.a.Submatrix(closure...)
	first, _ := s.a.Rows(closure[0])
	exact := part.Exact()
	w, err := exact.Apply(ctx, p, sparse.Unit(part.Dim(), row-first))
	if err != nil {
		return nil, err
	}
	w = w.Primitive()
	rest, err := exact.Apply(ctx, s.f.Pow(uint(s.Sizes[0])), w)
	switch {
	case err != nil:
		return nil, err
	case !rest.IsZero():
		return nil, errUnlucky
	}
	whole := make(sparse.Vector, s.a.Dim())
	for _, c := range closure {
		first, size := s.a.Rows(c)
		w = w[copy(whole[first:first+size], w):]
	}
	return whole, nil
}

// starts orders the rows: a few of each component, beginning with those that lead to the
// fewest others, and then a few more. One row usually yields all that its component can.
func (s *search) starts() []int {
	const few = 4
	var rows []int
	turn := make([]int, s.a.Dim())
	for c := s.a.Components() - 1; c >= 0; c-- {
		first, size := s.a.Rows(c)
		for i := range size {
			rows = append(rows, first+i)
			turn[first+i] = i / few
		}
	}
	slices.SortStableFunc(rows, func(i, j int) int { return cmp.Compare(turn[i], turn[j]) })
	return rows
}

// recurrences guesses the minimal polynomials of some unit vectors, whose degree is at most order.
// A factor that a vector lacks would only make the numbers of its projection longer.
func (im image) recurrences(ctx context.Context, rows []int, order int) ([]fp.Poly, error) {
	n := im.a.Dim()
	sequences := make([]*fp.Recurrence, len(rows))
	for j := range sequences {
		sequences[j] = im.NewRecurrence(2 * order)
	}
	x, next := unitPanel(n, rows), newPanel(n, len(rows))
	weights := fp.SeededVector(int(im.Prime()), n, 40)
	for step := 0; step < 2*order && ctx.Err() == nil; step++ {
		sums := make([]float64, x.width)
		for i, weight := range weights {
			if row := x.row(i); row != nil {
				im.AddMultiple(sums, row, weight)
			}
		}
		for j, sequence := range sequences {
			sequence.Push(sums[j])
		}
		im.times(next, x)
		x, next = next, x
	}
	polynomials := make([]fp.Poly, len(rows))
	for j, sequence := range sequences {
		polynomials[j] = sequence.Polynomial()
	}
	return polynomials, ctx.Err()
}
