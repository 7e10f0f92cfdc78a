package calculus

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
)

// checkClosedForm shows that the parts add up to the function.
//
// Let D_j be the matrices of a part. Then X(t) = Σ t^j·exp(ρt)·D_j obeys X′ = A·X if
// A·D_j = ρ·D_j + (j + 1)·D_(j+1), and X(n) = Σ n^j·ρ^n·D_j obeys X(n + 1) = A·X(n) if
// A·D_j = ρ·Σ binomial(i, j)·D_i. For ρ = 0 the first equation shows that A^e·D_0 = 0. What
// is left is that the D_0 of all roots add up to the identity. By Euler's formula, the sum of
// N(ρ)/F′(ρ) over the roots of a monic F is the coefficient of x^(deg F - 1) in N.
func (m Matrix) checkClosedForm(ctx context.Context, f Function, parts []Part) error {
	tick := work.Meter(ctx, "checking", m.A.Dim())
	return work.For(ctx, m.A.Dim(), func(column int) error {
		defer tick()
		for _, p := range parts {
			below := p.Below[column]
			if m.reduce(below).IsZero() || below.Degree(x) > 0 || !m.solvesEquation(p.function(f), p, column) {
				return fmt.Errorf("%w: a closed form does not solve its equation", work.ErrInternal)
			}
		}
		return m.checkStart(ctx, parts, column)
	})
}

func (m Matrix) solvesEquation(f Function, p Part, column int) bool {
	root := mpoly.Var(x, 1)
	for j := range p.Columns {
		vectors, weights := []Vector{m.A.Times(p.Columns[j][column])}, []mpoly.Poly{mpoly.Int(-1)}
		for i := j; i < len(p.Columns); i++ {
			var weight mpoly.Poly
			switch {
			case f == Powers:
				weight = root.Scale(new(big.Rat).SetInt(new(big.Int).Binomial(int64(i), int64(j))))
			case i == j:
				weight = root
			case i == j+1:
				weight = mpoly.Int(int64(i))
			}
			vectors, weights = append(vectors, p.Columns[i][column]), append(weights, weight)
		}
		for _, difference := range m.combine(weights, vectors) {
			if !m.modulo(difference, p.Factor).IsZero() {
				return false
			}
		}
	}
	return true
}

func (m Matrix) checkStart(ctx context.Context, parts []Part, column int) error {
	for row, wanted := range m.unit(column) {
		sum := mpoly.Whole(wanted.Neg())
		for _, p := range parts {
			if p.Columns[0][column][row].IsZero() {
				continue
			}
			degree := p.Factor.Degree(x)
			trace := coefficients(m.modulo(p.Columns[0][column][row], p.Factor), degree)[degree-1]
			term, err := m.Quotient(ctx, trace, p.Below[column])
			if err == nil {
				sum, err = m.A.Ring.AddFractions(ctx, sum, term)
			}
			if err != nil {
				return err
			}
		}
		if !sum.Above.IsZero() {
			return fmt.Errorf("%w: a closed form does not start at the identity", work.ErrInternal)
		}
	}
	return nil
}

// checkSimilarity shows that the columns are those of an invertible S with M·S = S·N.
func (m Matrix) checkSimilarity(ctx context.Context, columns []Vector, n Matrix) error {
	byColumn := n.A.Transposed()
	err := work.For(ctx, len(columns), func(j int) error {
		var weights []mpoly.Poly
		vectors := []Vector{m.A.Times(columns[j])}
		for i, entry := range byColumn.Row(j) {
			if !entry.IsZero() {
				vectors, weights = append(vectors, columns[i]), append(weights, m.A.Ring.Mul(entry, m.Denominator))
			}
		}
		for _, difference := range m.combine(slices.Insert(weights, 0, n.Denominator.Neg()), vectors) {
			if !m.reduce(difference).IsZero() {
				return fmt.Errorf("%w: a transformation does not join the two matrices", work.ErrInternal)
			}
		}
		return nil
	})
	if err == nil && !m.independent(ctx, columns) {
		return cmp.Or(ctx.Err(), fmt.Errorf("%w: a transformation is singular", work.ErrInternal))
	}
	return err
}

// independent reports whether the vectors are so at some value of the symbols modulo a
// prime, which is a root of the modulus if there is one. That proves them independent.
func (m Matrix) independent(ctx context.Context, vectors []Vector) bool {
	entries := slices.Concat(vectors...)
	search := mpoly.NewSearch(append(entries, m.Modulus)...)
	for i, tried := 0, 0; tried < attempts && ctx.Err() == nil; i++ {
		images, point := m.sample(search, i, entries)
		if images == nil {
			continue
		}
		span := images.NewEchelon(len(vectors), 0)
		for v := range slices.Chunk(images.At(point), max(len(vectors), 1)) {
			span.Add(v)
		}
		if span.Rank() == len(vectors) {
			return true
		}
		tried++
	}
	return false
}

// sample takes prime number i of a search, and a value of the symbols that is a root of the modulus
// if there is one. It returns the images of the list there, or nil if the prime does not suit.
func (m Matrix) sample(search *fp.Search, i int, list []mpoly.Poly) (*mpoly.Images, mpoly.Point) {
	e := m.A.Ring.K.SearchEmbedding(search, i)
	point := mpoly.SeededPoint(e.Field, 0)
	ok := e.Admits(m.Modulus.Univariate())
	if ok && !m.Modulus.IsZero() {
		point[x+1], ok = e.Root(e.Image(m.Modulus.Univariate()))
	}
	if !ok {
		return nil, point
	}
	return mpoly.NewImages(e, list...), point
}
