package calculus

import (
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
)

// attempts is the number of times that a search starts anew, with other primes.
const attempts = fp.FixedAttempts + 3

// solve searches for the weights that combine independent vectors into each of the targets,
// over a common denominator. It treats a symbol with a modulus as free: the denominator
// divides the determinant of the vectors, which is not zero at the root.
func (m Matrix) solve(ctx context.Context, name string, vectors, targets []Vector) (weights []Vector, below mpoly.Poly, err error) {
	n, ring := len(vectors), m.A.Ring
	all := slices.Concat(slices.Concat(vectors...), slices.Concat(targets...))
	search := mpoly.NewSearch(all...)
	functions := mpoly.Functions{
		Name: name, Variables: mpoly.Degrees(all...).Variables(), Count: n * len(targets),
		Steps:  float64(n*n*(n+len(targets))) + 10*sizeOf(all...).terms,
		Search: search,
		In: func(e *numberfield.Embedding) func(mpoly.Point) []float64 {
			images := mpoly.NewImages(e, all...)
			return func(point mpoly.Point) []float64 {
				if images == nil {
					return nil
				}
				return weightsModulo(e.Field, n, images.At(point))
			}
		},
	}
	s := sizeOf(all...)
	primes := float64(n) * s.words // For the numerators and the denominator, which are minors.
	if err := work.Afford(ctx, primes*(functions.Steps+20*s.terms*s.words), name, smaller); err != nil {
		return nil, below, err
	}
	limit := (n + 1) * s.degree
	for attempt := range attempts {
		test := ring.K.RandomEmbedding(search.Random(attempt))
		point := mpoly.SeededPoint(test.Field, attempt)
		want := functions.In(test)(point)
		found, err := ring.GuessFractions(ctx, functions, limit, attempt, func(above []mpoly.Poly, d mpoly.Poly) bool {
			weights, below = slices.Collect(slices.Chunk(each(above, m.reduce), n)), m.reduce(d)
			guess := mpoly.NewImages(test, append(above, d)...)
			if guess == nil || want == nil {
				return false
			}
			got := guess.At(point)
			test.AddMultiple(got[:len(want)], want, -got[len(want)])
			return fp.IsZero(got[:len(want)])
		})
		if found || err != nil {
			return weights, below, err
		}
	}
	return nil, below, fmt.Errorf("%w: no prime gives %s", work.ErrInternal, name)
}

// weightsModulo takes n vectors of length n and then the targets, in a row. It returns the
// weights of each target in a row, or nil if the vectors are dependent.
func weightsModulo(f *fp.Field, n int, values []float64) (weights []float64) {
	span := f.NewEchelon(n, n)
	for i := range len(values) / n {
		v := append(slices.Clone(values[i*n:][:n]), make([]float64, n)...)
		if i >= n {
			span.Reduce(v)
			weights = append(weights, v[n:]...)
			continue
		}
		if v[n+i] = -1; span.Add(v) < 0 {
			return nil
		}
	}
	return weights
}

// divide searches for p/q at a root of the factor, where q is not zero.
func (m Matrix) divide(ctx context.Context, p, q, factor mpoly.Poly) (above, below mpoly.Poly, err error) {
	degree := factor.Degree(x)
	if q.Degree(x) == 0 {
		return p, q, nil
	}
	multiples := make([]Vector, degree)
	for i := range multiples {
		multiples[i] = coefficients(q, degree)
		q = m.modulo(m.A.Ring.Mul(q, mpoly.Var(x, 1)), factor)
	}
	const name = "a projector"
	target := coefficients(p, degree)
	if len(mpoly.Degrees(slices.Concat(multiples...)...).Variables()) > 1 {
		weights, below, err := m.cramer(ctx, name, multiples, target)
		return mpoly.Join(weights, x), below, err
	}
	weights, below, err := m.solve(ctx, name, multiples, []Vector{target})
	if err != nil {
		return above, below, err
	}
	return mpoly.Join(weights[0], x), below, nil
}

// cramer is solve for one target, by Cramer's rule. Its denominator may not be the least, but with
// several symbols determinants take far fewer points than fractions do, or none.
func (m Matrix) cramer(ctx context.Context, name string, vectors []Vector, target Vector) (weights Vector, below mpoly.Poly, err error) {
	n := len(vectors)
	determinants, err := work.Map(ctx, "", n+1, func(i int) (mpoly.Poly, error) {
		rows := slices.Clone(vectors)
		if i < n {
			rows[i] = target
		}
		return m.A.Ring.Det(ctx, name, rows)
	})
	if err != nil {
		return nil, below, err
	}
	return determinants[:n], determinants[n], nil
}

// coefficients returns the first so many of p in x.
func coefficients(p mpoly.Poly, count int) Vector {
	list := make(Vector, count)
	copy(list, p.Coefficients(x))
	return list
}
