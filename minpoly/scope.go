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

// project sends the unit vectors of some rows of the first component into V_f for each of the
// factors. Those, with rest, make up a polynomial that is believed to annihilate the scope.
func (sc scope) project(ctx context.Context, rows []int, rest poly.Poly, factors []*factor, found func(*factor, sparse.Vector) error) error {
	apply := func(p poly.Poly, vectors []sparse.Vector) ([]sparse.Vector, error) {
		images, err := sc.exact.ApplyAll(ctx, p, vectors)
		primitive := make([]sparse.Vector, len(images))
		for k, w := range images {
			primitive[k] = w.Primitive()
		}
		return primitive, err
	}
	units := make([]sparse.Vector, len(rows))
	for k, i := range rows {
		units[k] = sparse.Unit(sc.matrix.Dim(), sc.index(i))
	}
	vectors, err := apply(rest, units)
	if err != nil {
		return err
	}
	return isolate(vectors, factors, apply, func(f *factor, vectors []sparse.Vector) (err error) {
		for k := 0; k < len(vectors) && err == nil; k++ {
			err = found(f, vectors[k])
		}
		return err
	})
}

// chain returns the chain of w, up to scalars. It returns errUnlucky unless f(A)^exponent·w = 0.
func (sc scope) chain(ctx context.Context, f *factor, w sparse.Vector) (ch chain, err error) {
	coefficients := f.poly.Coefficients()
	for !w.IsZero() {
		if len(ch) == f.exponent {
			return nil, errUnlucky
		}
		powers := orbit{w}
		for len(powers) < len(coefficients) {
			if w, err = sc.exact.Apply(ctx, poly.New(0, 1), w); err != nil {
				return nil, err
			}
			powers = append(powers, w)
		}
		ch, w = append(ch, powers[:len(powers)-1]), sparse.Combination(coefficients, powers).Primitive()
	}
	return ch, nil
}
