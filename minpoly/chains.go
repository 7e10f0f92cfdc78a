package minpoly

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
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

// reap computes the chains of the factors. Those that start from one row share most of the work.
func (s *solver) reap(ctx context.Context, sc scope, pl *plan, factors []*factor, h harvest) error {
	if factors == nil {
		return nil
	}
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
	common := s.annihilator(sc.components, setOf(factors))
	found, err := work.Map(ctx, "", len(starts), func(j int) (map[*factor]chain, error) {
		mine, chains := served[starts[j]], map[*factor]chain{}
		others := slices.DeleteFunc(slices.Clone(factors), func(f *factor) bool { return slices.Contains(mine, f) })
		return chains, sc.project(ctx, starts[j], common.Mul(fullPowers(others)), mine, func(f *factor, w sparse.Vector) error {
			return sc.descend(ctx, f, w, func(u sparse.Vector) (err error) {
				o := orbit{u}
				for err == nil && len(o) < f.poly.Degree() {
					u, err = sc.exact.Apply(ctx, poly.New(0, 1), u)
					o = append(o, u)
				}
				chains[f] = append(chains[f], o)
				return err
			})
		})
	})
	for _, chains := range found {
		for f, ch := range chains {
			h.chains[f] = append(h.chains[f], ch)
		}
	}
	return err
}
