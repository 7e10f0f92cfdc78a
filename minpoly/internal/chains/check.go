package chains

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// check accepts a full set of chains: they have the sizes of the cells, obey their equations
// in integers, and start with independent eigenvectors.
//
// The last makes all vectors independent: the highest power of M - t that does not kill a
// relation would leave one between the eigenvectors.
func (s *search) check(ctx context.Context, chains []Chain) error {
	if !slices.EqualFunc(chains, s.Sizes, func(chain Chain, size int) bool { return len(chain) == size }) {
		return errUnlucky
	}
	tick := work.Meter(ctx, "checking chains", len(chains))
	err := work.For(ctx, len(chains), func(c int) error {
		defer tick()
		previous := s.zero()
		for _, v := range chains[c] {
			if err := s.checkStep(ctx, v, previous); err != nil {
				return err
			}
			previous = v
		}
		return nil
	})
	if err != nil {
		return err
	}
	return s.checkIndependence(ctx, chains)
}

// checkStep accepts (M - t)·v = previous. Let the factor be Σ c_i·t^i, of degree d. Then c_d·t·v has
// the coefficients c_d·v_(i-1) - c_i·v_(d-1), and the equation is multiplied by D·c_d.
func (s *search) checkStep(ctx context.Context, v, previous Vector) error {
	product, err := s.timesMatrix(ctx, v)
	if err != nil {
		return err
	}
	d := s.Factor.Degree()
	lead, scaled := s.Factor.Coefficient(d), s.Factor.Scale(s.denominator)
	minus := new(big.Int).Neg(scaled.Coefficient(d))
	below := make(sparse.Vector, s.a.Dim())
	for i := range d {
		rest := sparse.Combination([]*big.Int{lead, minus, scaled.Coefficient(i), minus}, []sparse.Vector{product[i], below, v[d-1], previous[i]})
		if !rest.IsZero() {
			return errUnlucky
		}
		below = v[i]
	}
	return nil
}

// checkIndependence accepts eigenvectors whose integer coefficient vectors are independent
// modulo a prime, and so over Q. An invertible Vandermonde matrix takes those to the
// eigenvectors at all d roots.
func (s *search) checkIndependence(ctx context.Context, chains []Chain) error {
	f := fp.New(s.prime)
	var parts []sparse.Vector
	for _, chain := range chains {
		parts = append(parts, chain[0]...)
	}
	span := f.NewEchelon(s.a.Dim(), 0)
	for batch := range slices.Chunk(parts, fp.Batch) {
		if err := ctx.Err(); err != nil {
			return err
		}
		residues := make([][]float64, len(batch))
		for j, part := range batch {
			residues[j] = make([]float64, len(part))
			for i, x := range part {
				if x != nil {
					residues[j][i] = f.Big(x)
				}
			}
		}
		span.Absorb(residues, func(_, _ int) bool { return true })
	}
	if span.Rank() != len(parts) {
		return errUnlucky
	}
	return nil
}
