package minpoly

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// An orbit is u, Au, ..., A^(d-1)·u, for a factor f of degree d.
type orbit []sparse.Vector

// A chain is the orbits of w, f(A)w, f(A)²w, ..., where the next would be zero.
type chain []orbit

// A harvest is the chains that start in the first component of a scope. They serve
// every scope with an equal matrix.
type harvest struct {
	matrix *sparse.Matrix
	chains map[*factor][]chain
}

// minSharedBlock is the size from which it pays to look for equal scopes.
const minSharedBlock = 9

// chainsFrom returns the scope of component c and its chains for the factors of the proofs.
func (s *solver) chainsFrom(ctx context.Context, c int, pl *plan, proofs []*proof) (scope, map[*factor][]chain, error) {
	class, components := s.classOf[c], []int{c}
	if slices.ContainsFunc(proofs, func(p *proof) bool { return len(p.components) > 1 }) {
		components = s.a.Closure(c)
	}
	shared := len(class.components) > 1 && class.block.Dim() >= minSharedBlock
	sc := s.newScope(components, shared)
	h := harvest{sc.matrix, map[*factor][]chain{}}
	if i := slices.IndexFunc(pl.harvests, func(old harvest) bool { return old.matrix.Equal(sc.matrix) }); i >= 0 {
		h = pl.harvests[i]
	} else if shared {
		const kept = 4
		pl.harvests = append(pl.harvests[max(len(pl.harvests)+1-kept, 0):], h)
	}
	var lacking []*factor
	for _, p := range proofs {
		if h.chains[p.factor] == nil {
			lacking = append(lacking, p.factor)
		}
	}
	return sc, h.chains, s.reap(ctx, sc, pl, lacking, h)
}

// A batch is rows whose chains are wanted for the same factors, and so share all their passes.
type batch struct {
	rows    []int
	factors []*factor
}

// batches groups the starts of the factors, at most size in each.
func (pl *plan) batches(factors []*factor, size int) (list []batch) {
	var starts []int
	served := map[int][]*factor{}
	for _, f := range factors {
		for _, i := range pl.starts[f] {
			if served[i] == nil {
				starts = append(starts, i)
			}
			served[i] = append(served[i], f)
		}
	}
	for _, i := range starts {
		k := slices.IndexFunc(list, func(b batch) bool { return len(b.rows) < size && slices.Equal(b.factors, served[i]) })
		if k < 0 {
			k, list = len(list), append(list, batch{factors: served[i]})
		}
		list[k].rows = append(list[k].rows, i)
	}
	return list
}

// reap computes the chains of the factors.
func (s *solver) reap(ctx context.Context, sc scope, pl *plan, factors []*factor, h harvest) error {
	if factors == nil {
		return nil
	}
	common := s.annihilator(sc.components, setOf(factors))
	batches := pl.batches(factors, sparse.Batch(common))
	found, err := work.Map(ctx, "", len(batches), func(j int) (map[*factor][]chain, error) {
		b, chains := batches[j], map[*factor][]chain{}
		others := slices.DeleteFunc(slices.Clone(factors), func(f *factor) bool { return slices.Contains(b.factors, f) })
		return chains, sc.project(ctx, b.rows, common.Mul(fullPowers(others)), b.factors, func(f *factor, w sparse.Vector) error {
			ch, err := sc.chain(ctx, f, w)
			chains[f] = append(chains[f], ch)
			return err
		})
	})
	for _, chains := range found {
		for f, list := range chains {
			h.chains[f] = append(h.chains[f], list...)
		}
	}
	return err
}
