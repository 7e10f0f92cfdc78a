package minpoly

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/internal/chains"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// Chain is a Jordan chain at any root t of Factor: (M - t)·Vectors[0] = 0, and M - t takes
// each later vector to the one before. Its coefficients have no common divisor.
type Chain struct {
	Factor  poly.Poly
	Vectors []Vector
}

// Vector lists the nonzero entries of a vector, by ascending index.
type Vector []Entry

// Entry is the entry of a vector at an index, counted from 0. Its value is a polynomial in
// t of lower degree than the factor, and so an integer if the eigenvalue is rational.
type Entry struct {
	Index int
	Value poly.Poly
}

// Chains returns one chain for each Jordan cell of each of the given irreducible factors, or
// of all factors if none is given. Those of a factor come longest first. Taken at every root,
// the vectors of all factors are the columns of an invertible S with M·S = S·J. The
// equations and the independence of the chains are checked exactly, whatever the status.
func (a *Analysis) Chains(ctx context.Context, factors ...poly.Poly) ([]Chain, error) {
	return a.findChains(ctx, func(m *sparse.Matrix) *sparse.Matrix { return m }, factors)
}

// LeftChains is [Analysis.Chains] for the transpose of the matrix.
func (a *Analysis) LeftChains(ctx context.Context, factors ...poly.Poly) ([]Chain, error) {
	return a.findChains(ctx, (*sparse.Matrix).Transpose, factors)
}

func (a *Analysis) findChains(ctx context.Context, orient func(*sparse.Matrix) *sparse.Matrix, factors []poly.Poly) ([]Chain, error) {
	finder, eigenvalues, err := a.finder(ctx, orient)
	if err != nil {
		return nil, err
	}
	var wanted []int
	for _, f := range factors {
		primitive := f.Primitive()
		i := slices.IndexFunc(eigenvalues, func(e chains.Eigenvalue) bool { return e.Factor.Equal(primitive) })
		if i < 0 {
			return nil, fmt.Errorf("%.60s is not an irreducible factor of the characteristic polynomial", f)
		}
		if !slices.Contains(wanted, i) {
			wanted = append(wanted, i)
		}
	}
	for i := 0; len(factors) == 0 && i < len(eigenvalues); i++ {
		wanted = append(wanted, i)
	}
	lists, err := mapJobs(ctx, "eigenvalues", len(wanted), func(ctx context.Context, k int) ([]Chain, error) {
		found, err := finder.Chains(ctx, wanted[k])
		return arrange(eigenvalues[wanted[k]].Factor, found), err
	})
	return slices.Concat(lists...), err
}

// mapJobs is work.Map. It reports the progress of a single job, or else how many are done.
func mapJobs[T any](ctx context.Context, stage string, count int, do func(context.Context, int) (T, error)) ([]T, error) {
	inner := work.Quiet(ctx)
	if count <= 1 {
		inner, stage = ctx, ""
	}
	return work.Map(ctx, stage, count, func(i int) (T, error) { return do(inner, i) })
}

func (a *Analysis) finder(ctx context.Context, orient func(*sparse.Matrix) *sparse.Matrix) (*chains.Finder, []chains.Eigenvalue, error) {
	form, err := a.Jordan(ctx)
	if err != nil {
		return nil, nil, err
	}
	eigenvalues := make([]chains.Eigenvalue, len(form.Eigenvalues))
	for i, e := range form.Eigenvalues {
		eigenvalues[i].Factor = e.Factor
		for _, b := range e.Blocks {
			eigenvalues[i].Sizes = append(eigenvalues[i].Sizes, slices.Repeat([]int{b.Size}, b.Count)...)
		}
	}
	scaled, denominator, err := a.scaled(ctx)
	if err != nil {
		return nil, nil, err
	}
	return chains.NewFinder(orient(scaled), denominator, eigenvalues), eigenvalues, nil
}

// arrange drops the zeros, makes each eigenvector start with a positive coefficient, and
// sorts chains of equal length by where it starts.
func arrange(factor poly.Poly, found []chains.Chain) []Chain {
	list := make([]Chain, len(found))
	for c, chain := range found {
		list[c] = Chain{factor, make([]Vector, len(chain))}
		var sign *big.Int
		for j, v := range chain {
			for row := range v[0] {
				value := v.Entry(row)
				if value.IsZero() {
					continue
				}
				if sign == nil {
					sign = big.NewInt(int64(value.Coefficient(value.Degree()).Sign()))
				}
				if sign.Sign() < 0 {
					value = value.Scale(sign)
				}
				list[c].Vectors[j] = append(list[c].Vectors[j], Entry{row, value})
			}
		}
		found[c] = nil // Its numbers have been copied.
	}
	slices.SortStableFunc(list, func(a, b Chain) int {
		return cmp.Or(cmp.Compare(len(b.Vectors), len(a.Vectors)), cmp.Compare(a.Vectors[0][0].Index, b.Vectors[0][0].Index))
	})
	return list
}

// CompleteCertificate returns a witness for every Jordan cell, those of size 1 included.
// It has passed [certificate.Certificate.Examine] as complete, so it proves the whole
// structure whatever the status.
func (a *Analysis) CompleteCertificate(ctx context.Context) (*certificate.Certificate, error) {
	finder, eigenvalues, err := a.finder(ctx, func(m *sparse.Matrix) *sparse.Matrix { return m })
	if err != nil {
		return nil, err
	}
	cells := 0
	for _, e := range eigenvalues {
		cells += len(e.Sizes)
	}
	if err := work.Reserve(ctx, 200*float64(cells)*float64(a.dimension()), fmt.Sprintf("a certificate with %d witnesses", cells), "leave out --complete"); err != nil {
		return nil, err
	}
	lists, err := mapJobs(ctx, "eigenvalues", len(eigenvalues), finder.Generators)
	if err != nil {
		return nil, err
	}
	m, err := a.matrix(ctx)
	if err != nil {
		return nil, err
	}
	c := &certificate.Certificate{Hash: m.Hash(), Dimension: a.dimension(), Witnesses: []certificate.Witness{}}
	for i, e := range eigenvalues {
		for j, v := range lists[i] {
			zeros := make([]big.Int, len(v))
			for row := range v {
				v[row] = cmp.Or(v[row], &zeros[row])
			}
			c.Witnesses = append(c.Witnesses, certificate.Witness{Factor: e.Factor, Size: e.Sizes[j], Vector: v})
		}
	}
	verdict, err := c.Examine(ctx, m)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case !verdict.Complete:
		return nil, fmt.Errorf("%w: the witnesses are not complete: %s", work.ErrInternal, cmp.Or(verdict.Gap, fmt.Sprint(err)))
	}
	return c, nil
}
