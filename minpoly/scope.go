package minpoly

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// A scope is a component and what it leads to, where the vectors that start in it stay.
// It may also be a component alone, if only its diagonal block is in question.
type scope struct {
	components, offsets []int
	matrix              *sparse.Matrix
	exact               sparse.Exact
	// position renumbers the rows, unless it is nil.
	position []int
}

// newScope prepares the ascending components. Scopes in standard numbering are equal
// if they differ only by numbering, as a rule.
func (s *solver) newScope(components []int, standard bool) scope {
	sc := scope{components: components, offsets: s.a.Offsets(components)}
	if standard {
		sc.matrix, sc.position = s.a.Standard(components)
	} else {
		sc.matrix = s.a.Submatrix(components...)
	}
	sc.exact = sc.matrix.Exact()
	return sc
}

// entry returns the entry of v for row i of component c.
func (sc scope) entry(v sparse.Vector, c, i int) *big.Int {
	if k, inside := slices.BinarySearch(sc.components, c); inside {
		return v[sc.index(sc.offsets[k]+i)]
	}
	return nil
}

func (sc scope) index(i int) int {
	if sc.position == nil {
		return i
	}
	return sc.position[i]
}

// project sends the unit vector of row i of the first component into V_f for each of the
// factors. Those, with rest, make up a polynomial that is believed to annihilate the scope.
func (sc scope) project(ctx context.Context, i int, rest poly.Poly, factors []*factor, found func(*factor, sparse.Vector) error) error {
	apply := func(p poly.Poly, v sparse.Vector) (sparse.Vector, error) {
		w, err := sc.exact.Apply(ctx, p, v)
		return w.Primitive(), err
	}
	v, err := apply(rest, sparse.Unit(sc.matrix.Dim(), sc.index(i)))
	if err != nil {
		return err
	}
	return isolate(v, factors, apply, found)
}

// descend visits w, f(A)w, f(A)²w, ..., up to scalars, for as long as they are not zero.
// It returns errUnlucky unless f(A)^exponent·w = 0.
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
