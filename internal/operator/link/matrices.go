package link

import (
	"context"

	"github.com/exact-webs/exact/internal/arith/staged"
	"github.com/exact-webs/exact/internal/operator"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/matrix"
)

// LoopWeight is the name of the parameter.
const LoopWeight = "beta"

// Sum returns that of the generators, as polynomials in the loop weight. A periodic one, which is
// for states without defects, also has the generator on the last site and the first.
func (b *Basis) Sum(ctx context.Context, periodic bool) (matrix.Laurent, error) {
	if err := b.reserve(ctx, int64(b.Len()), 200); err != nil {
		return nil, err
	}
	generators, m := b.sites-1, make(matrix.Laurent, b.Len())
	if periodic {
		generators++
	}
	for i := range m {
		m[i] = map[int]laurent.Poly{}
	}
	weights := map[bool]laurent.Poly{false: laurent.New(0, 1), true: laurent.New(1, 1)}
	for from := range m {
		for site := range generators {
			if to, loop, inside := b.apply(site, from); inside {
				m[to][from] = m[to][from].Add(weights[loop])
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// The factors of a transfer matrix.
const u, beta = 0, 1

// Transfer returns the product of 1 + u·e_i over the even i, times that over the odd i, which acts first.
func (b *Basis) Transfer() operator.Model {
	return operator.Model{Factors: []expression.Expr{u: expression.Symbol("u"), beta: expression.Symbol(LoopWeight)}, Lay: b.lay}
}

func (b *Basis) lay(ctx context.Context, isZero []bool) (*operator.Product, error) {
	p := &operator.Product{Label: b.Label}
	if b.sites == 1 || isZero[u] {
		identity, one := staged.NewTable(), p.Weight()
		for state := range b.Len() {
			identity.Add(state, one)
			identity.EndRow()
		}
		p.Stages = []staged.Stage{identity}
		return p, nil
	}
	for first := range 2 {
		for site := first; site < b.sites-1 && ctx.Err() == nil; site += 2 {
			p.Stages = append(p.Stages, b.stage(p, site, !isZero[beta]))
		}
	}
	return p, ctx.Err()
}

// stage returns 1 + u·e on a site and the next.
func (b *Basis) stage(p *operator.Product, site int, hasLoops bool) staged.Stage {
	columns, one := staged.NewTable(), p.Weight()
	weights := map[bool]int32{false: p.Weight(u)}
	if hasLoops {
		weights[true] = p.Weight(u, beta)
	}
	for from := range b.Len() {
		columns.Add(from, one)
		if to, loop, inside := b.apply(site, from); inside && (hasLoops || !loop) {
			columns.Add(to, weights[loop])
		}
		columns.EndRow()
	}
	return columns.Transposed(b.Len())
}
