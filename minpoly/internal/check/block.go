package check

import (
	"context"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// Radical returns the product of the factors, each taken once.
func Radical(factors []poly.Factor) poly.Poly {
	list := make([]poly.Poly, len(factors))
	for i, f := range factors {
		list[i] = f.Poly
	}
	return poly.Product(list...)
}

// Multiplicities returns how often each of the distinct irreducible factors divides the
// characteristic polynomial of the block modulo the prime. The prime must keep them apart,
// and they must leave nothing. If a product of them kills the block, these are their
// multiplicities over Z.
func (g *Generators) Multiplicities(factors []poly.Factor) ([]int, error) {
	if !Separates(g.field, Radical(factors)) {
		return nil, ErrUnlucky
	}
	multiplicities := make([]int, len(factors))
	for _, rest := range g.relations {
		for i, f := range factors {
			var times int
			rest, times = g.field.Strip(rest, sparse.Modulo(g.field, f.Poly))
			multiplicities[i] += times
		}
		if rest.Degree() != 0 {
			return nil, ErrUnlucky
		}
	}
	return multiplicities, nil
}

// Annihilate proves that the product m of the factors kills the block, while it applies m
// to only count generators. For each factor i that needs more, tops must give chains.
//
// Let μ be the multiplicity of f modulo the prime. If the generators suffice for f, their
// span U holds all of it, and since m kills U, only f can account for it: V_f has the
// dimension δμ, and m kills it. If not, the chains span a part of V_f of that dimension, which
// m kills. These dimensions add up to that of the block.
func (g *Generators) Annihilate(ctx context.Context, factors []poly.Factor, count int, tops func(i int) ([]*sparse.Packed, error)) error {
	multiplicities, err := g.Multiplicities(factors)
	if err != nil {
		return err
	}
	if err := g.kill(ctx, g.block, poly.Expand(factors), count); err != nil {
		return err
	}
	block := sparse.OneBlock(g.block)
	return work.For(ctx, len(factors), func(i int) error {
		f := factors[i]
		if g.Needed(f.Poly) <= count {
			return nil
		}
		vectors, err := tops(i)
		if err != nil {
			return err
		}
		cells, err := Chains(ctx, block, g.field, f.Poly, multiplicities[i], vectors)
		if err == nil && len(cells.larger) > f.Multiplicity {
			return ErrUnlucky
		}
		return err
	})
}
