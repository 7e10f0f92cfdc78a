package symbolic

// This file estimates sizes and operations, to refuse what is too large. No result rests on it.

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/work"
)

// affordProduct refuses A·v + c·w, if it has too high a degree, or if the given number of such
// products takes too long.
func (m *Matrix) affordProduct(ctx context.Context, v Vector, c mpoly.Poly, w Vector, times int) error {
	entries := m.entries()
	degree := max(mpoly.ShapeOf(v...).Total+mpoly.ShapeOf(entries...).Total, c.TotalDegree()+mpoly.ShapeOf(w...).Total)
	if err := m.Ring.CheckDegree(degree, "a vector"); err != nil {
		return err
	}
	step := fmt.Sprintf("a product of vectors with symbols, for %d rows,", m.Dim())
	pairs := terms(v)*terms(entries)/float64(m.Dim()) + math.Min(float64(c.Len()), 100)*terms(w)
	if err := work.Afford(ctx, 200*pairs*float64(times), step, mpoly.Fewer); err != nil {
		return err
	}
	if err := m.Ring.CheckTerms(ctx, terms(v), "a vector"); err != nil {
		return err
	}
	return ctx.Err()
}

// affordBlocks refuses a large matrix in one symbol at once, if its diagonal blocks take too long
// as they are. Only a smaller one is worth the search for symmetries, which factors its polynomial.
func (m *Matrix) affordBlocks(ctx context.Context, blocks [][]Vector) error {
	const cure = "fix the parameter with --at"
	step := fmt.Sprintf("a polynomial with a free parameter for %d rows", m.Dim())
	factoring := math.Pow(float64(m.Dim()), 5) / 16
	if !m.hasOneSymbol() || work.Afford(ctx, factoring, step, cure) == nil {
		return nil
	}
	steps := 0.0
	for _, block := range blocks {
		_, cost := m.Ring.CharpolyCost(ctx, block)
		steps += cost
	}
	return work.Afford(ctx, steps, step, cure)
}

// affordDense refuses a step that takes the given number of eliminations on the full matrix.
func (m *Matrix) affordDense(ctx context.Context, eliminations int, step string) error {
	n := float64(m.Dim())
	step = fmt.Sprintf("%s for %d rows with symbols", step, m.Dim())
	if err := work.Afford(ctx, float64(eliminations)*n*n*n, step, mpoly.Fewer); err != nil {
		return err
	}
	return work.Reserve(ctx, 128*n*n, step, mpoly.Fewer)
}

func terms(list []mpoly.Poly) float64 {
	sum := 0
	for _, p := range list {
		sum += p.Len()
	}
	return float64(sum)
}

// affordCause refuses a discriminant or a resultant, before the work on any has begun.
func (m *Matrix) affordCause(ctx context.Context, why cause) error {
	f, g := m.components[why.i], m.components[why.j]
	switch {
	case why.drop:
		return nil
	case why.i == why.j:
		return m.affordRoots(ctx, f.Factor, f.Degree(), f.Degree()*(f.Degree()-1), "a discriminant")
	}
	return m.affordRoots(ctx, f.Factor, g.Degree(), f.Degree()*g.Degree(), "a resultant")
}

// affordRoots refuses a determinant of the given size, and of the given degree in the roots of f.
func (m *Matrix) affordRoots(ctx context.Context, f mpoly.Poly, size, degree int, name string) error {
	total := 2 * degree * mpoly.ShapeOf(m.entries()...).Total
	if err := work.AtMost(total, m.Ring.MaxDegree(), "twice the degree of "+name, mpoly.Fewer); err != nil {
		return err
	}
	points := rootShape(f, degree).Size()
	if err := m.Ring.CheckTerms(ctx, points, name); err != nil {
		return err
	}
	n := float64(size)
	images := float64(m.Ring.K.EmbeddingsFor(degree * f.BitLen() / f.Degree(X)))
	steps := n*n*n/3 + n*rootShape(f, size+f.Degree(X)).Size()/2
	step := fmt.Sprintf("%s with up to %.0f terms", name, points)
	if err := work.Afford(ctx, images*points*steps, step, mpoly.Fewer); err != nil {
		return err
	}
	return work.Reserve(ctx, 32*images*points, step, mpoly.Fewer)
}

// rootShape estimates the shape of a polynomial of the given degree in the roots of f. If f is
// homogeneous, that has one variable less.
func rootShape(f mpoly.Poly, degree int) mpoly.Shape {
	var shape mpoly.Shape
	d, homogeneous := f.Degree(X), true
	for monomial := range f.Monomials() {
		weight := d - monomial.Exponent(X)
		homogeneous = homogeneous && monomial.Degree() == d
		if weight == 0 {
			continue
		}
		monomial = monomial.With(X, 0)
		shape.Total = max(shape.Total, monomial.Degree()*degree/weight)
		for _, v := range monomial.Variables() {
			shape.Degrees[v] = max(shape.Degrees[v], monomial.Exponent(v)*degree/weight)
		}
	}
	if homogeneous {
		shape.Degrees[slices.Index(shape.Degrees[:], slices.Max(shape.Degrees[:]))] = 0
	}
	return shape
}
