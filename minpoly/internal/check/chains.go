package check

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// Chains proves the sizes of all cells of f, from one integer vector for each.
//
// The size of w is the least k with f(A)^k·w = 0, found in integers. Its chain spans a space
// with one cell of size k at each root, in which the kernel of f(A) is spanned by the orbit
// u, Au, ..., A^(δ-1)·u of u = f(A)^(k-1)·w. If all these orbits are independent, as they are
// if they are so modulo a prime, then the sum of the spaces is direct: a relation between
// them, times a power of f(A), would be one between the orbits. If the sizes add up to the
// multiplicity, that sum is V_f.
func Chains(ctx context.Context, a *sparse.Triangular, field *fp.Field, f poly.Poly, multiplicity int, tops []*sparse.Packed) (Cells, error) {
	chains, err := follow(ctx, a, f, multiplicity, tops)
	if err != nil {
		return Cells{}, err
	}
	var larger []int
	total := 0
	for _, ch := range chains {
		larger = append(larger, make([]int, max(ch.size-len(larger), 0))...)
		for k := range ch.size {
			larger[k]++
		}
		total += ch.size
	}
	if total != multiplicity {
		return Cells{}, ErrUnlucky
	}
	if err := orbitsAreIndependent(ctx, a.Matrix, field, f.Degree(), chains); err != nil {
		return Cells{}, err
	}
	return Cells{len(larger), larger}, nil
}

// Size returns the size of one vector, or ErrUnlucky if it is over the limit.
func Size(ctx context.Context, a *sparse.Triangular, f poly.Poly, limit int, w sparse.Vector) (int, error) {
	chains, err := follow(ctx, a, f, limit, []*sparse.Packed{w.Pack()})
	if err != nil {
		return 0, err
	}
	return chains[0].size, nil
}

// A chain is the size k of a vector w, and f(A)^(k-1)·w without its common divisor. The zero
// vector gets the size 1, and is not independent.
type chain struct {
	size   int
	bottom *sparse.Packed
}

// together is the number of vectors that share a pass over the matrix.
const together = 8

// follow applies f(A) to the vectors until they vanish, a few at a time.
func follow(ctx context.Context, a *sparse.Triangular, f poly.Poly, limit int, tops []*sparse.Packed) ([]chain, error) {
	batches := slices.Collect(slices.Chunk(tops, together))
	found, err := work.Map(ctx, "", len(batches), func(i int) (chains []chain, err error) {
		vectors := sparse.Unpack(batches[i])
		scope := a.Scope(vectors...)
		for j, w := range vectors {
			vectors[j] = scope.Restrict(w)
		}
		for size := 1; len(vectors) > 0; size++ {
			if size > limit {
				return nil, ErrUnlucky
			}
			images, err := scope.ApplyAll(ctx, f, vectors)
			if err != nil {
				return nil, err
			}
			for j, image := range images {
				if image.IsZero() {
					chains = append(chains, chain{size: size, bottom: scope.Extend(vectors[j].Primitive()).Pack()})
				}
			}
			vectors = slices.DeleteFunc(images, sparse.Vector.IsZero)
		}
		return chains, nil
	})
	return slices.Concat(found...), err
}

func orbitsAreIndependent(ctx context.Context, a *sparse.Matrix, field *fp.Field, degree int, chains []chain) error {
	span, matrix := field.NewEchelon(a.Dim(), 0), a.Modulo(field)
	for batch := range slices.Chunk(chains, together) {
		var bottoms [][]float64
		for _, ch := range batch {
			bottoms = append(bottoms, ch.bottom.Unpack().Residues(field))
		}
		for _, u := range slices.Concat(matrix.Orbits(field, bottoms, degree)...) {
			if span.Add(u) < 0 {
				return ErrUnlucky
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}
