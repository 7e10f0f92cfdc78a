package minpoly

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// A scope is a component and what it leads to, where the vectors that start in it stay.
// It may also be a component alone, if only its diagonal block is in question.
type scope struct {
	components, offsets []int
	exact               sparse.Exact
}

func (s *solver) newScope(components []int) scope {
	return scope{components, s.a.Offsets(components), s.a.Submatrix(components...).Exact()}
}

// project sends the unit vector of row i of the first component into V_f for each of the
// factors. Those, with rest, make up a polynomial that is believed to annihilate the scope.
func (sc scope) project(ctx context.Context, i int, rest poly.Poly, factors []*factor, found func(*factor, sparse.Vector) error) error {
	apply := func(p poly.Poly, v sparse.Vector) (sparse.Vector, error) {
		w, err := sc.exact.Apply(ctx, p, v)
		return w.Primitive(), err
	}
	v, err := apply(rest, sparse.Unit(sc.offsets[len(sc.components)], i))
	if err != nil {
		return err
	}
	return isolate(v, factors, apply, found)
}

// descend visits w, f(A)w, f(A)²w, ... for as long as they are not zero. It returns
// errUnlucky unless f(A)^exponent·w = 0.
func (sc scope) descend(ctx context.Context, f *factor, w sparse.Vector, visit func(sparse.Vector) error) error {
	for k := 0; !w.IsZero(); k++ {
		if k == f.exponent {
			return errUnlucky
		}
		err := visit(w)
		if err == nil {
			w, err = sc.exact.Apply(ctx, f.poly, w)
		}
		if err != nil {
			return err
		}
		w = w.Primitive()
	}
	return nil
}

// addChains gives each proof the chains that its plan starts in component c.
func (s *solver) addChains(ctx context.Context, field *fp.Field, c int, pl *plan, proofs []*proof) error {
	components, served := []int{c}, map[int][]*factor{}
	var starts []int
	var all []*factor
	proofOf := map[*factor]*proof{}
	for _, p := range proofs {
		if len(p.components) > 1 && len(components) == 1 {
			components = s.a.Closure(c)
		}
		for _, i := range pl.starts[p.factor] {
			if served[i] == nil {
				starts = append(starts, i)
			}
			served[i] = append(served[i], p.factor)
		}
		all, proofOf[p.factor] = append(all, p.factor), p
	}
	if starts == nil {
		return nil
	}
	sc, common := s.newScope(components), s.annihilator(components, setOf(all))
	return work.Stream(ctx, "", len(starts), func(j int) (map[*factor][]orbit, error) {
		factors, chains := served[starts[j]], map[*factor][]orbit{}
		others := slices.DeleteFunc(slices.Clone(all), func(f *factor) bool { return slices.Contains(factors, f) })
		return chains, sc.project(ctx, starts[j], common.Mul(fullPowers(others)), factors, func(f *factor, w sparse.Vector) error {
			return sc.descend(ctx, f, w, func(u sparse.Vector) error {
				o, err := sc.orbit(ctx, proofOf[f], u)
				chains[f] = append(chains[f], o)
				return err
			})
		})
	}, func(chains map[*factor][]orbit) error {
		for f, chain := range chains {
			proofOf[f].add(field, chain)
		}
		return nil
	})
}

// orbit returns the orbit of u on the rows that p keeps.
func (sc scope) orbit(ctx context.Context, p *proof, u sparse.Vector) (orbit, error) {
	o := make(orbit, p.factor.poly.Degree())
	for i := range o {
		if i > 0 {
			var err error
			if u, err = sc.exact.Apply(ctx, poly.New(0, 1), u); err != nil {
				return nil, err
			}
		}
		o[i] = make(sparse.Vector, p.offsets[len(p.rows)])
		for k, c := range p.components {
			if at, inside := slices.BinarySearch(sc.components, c); inside {
				for r, row := range p.rows[k] {
					o[i][p.offsets[k]+r] = u[sc.offsets[at]+row]
				}
			}
		}
	}
	return o, nil
}
