package symbolic

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
)

// The limits on the rows of the matrix on a surface, for a chart that completeness needs, and
// for one that only confirms the cells on a listed surface.
const (
	maxChartRows     = 48
	maxOptionalRows  = 12
	chartAttempts    = fp.FixedAttempts + 1
	smallerForCharts = "set some of the symbols to numbers, or ask for no certificate"
)

// Charts searches for charts that show the list of surfaces to be complete, and where that is
// cheap, the cells on them. The others are those to leave out.
func (m *Matrix) Charts(ctx context.Context, surfaces, others []mpoly.Poly) ([]Chart, error) {
	if _, err := m.Jordan(ctx); err != nil {
		return nil, err
	}
	settled := slices.Concat(surfaces, others)
	first, err := m.genericChart(ctx, mpoly.Poly{})
	if err != nil || first.Chains == nil {
		return nil, cmp.Or(err, gaveUp(ctx, "a chart"))
	}
	det, discriminants, err := m.checkChart(ctx, first)
	if err != nil {
		return nil, err
	}
	charts := []Chart{first}
	for i, p := range append(discriminants, det) {
		factors, err := m.Ring.Factor(ctx, m.Without(p, settled))
		if err != nil {
			return nil, err
		}
		for _, f := range factors {
			var chart Chart
			if i == len(discriminants) {
				if m.covers(ctx, charts, f.Poly) {
					continue
				}
				chart, err = m.genericChart(ctx, f.Poly)
			}
			if err == nil && chart.Chains == nil {
				chart, err = m.chartOn(ctx, f.Poly)
			}
			if err != nil {
				return nil, err
			}
			charts, settled = append(charts, chart), append(settled, f.Poly)
		}
	}
	for _, h := range surfaces {
		if m.Dim()*h.Degree(lowestVariable(h)) <= maxOptionalRows && h.TotalDegree() <= maxOptionalRows {
			chart, err := m.chartOn(ctx, h)
			if err != nil {
				return nil, err
			}
			charts = append(charts, chart)
		}
	}
	return charts, nil
}

// covers reports whether one of the generic charts is a basis on the surface.
func (m *Matrix) covers(ctx context.Context, charts []Chart, h mpoly.Poly) bool {
	for s := range m.samples(ctx, h, chartAttempts) {
		isBasis := func(c Chart) bool { return c.On.IsZero() && len(s.chooseChains(c.Chains)) == len(c.Chains) }
		if slices.ContainsFunc(charts, isBasis) {
			return true
		}
	}
	return false
}

// chooseChains keeps the chains that are independent of the earlier ones.
func (s sample) chooseChains(chains []Witness) []Witness {
	var chosen []Witness
	var vectors []float64
	for _, w := range chains {
		longer, v, f := slices.Clip(vectors), s.vector(w.Vector), s.poly(w.Factor)
		for range w.Size {
			longer, v = append(longer, v...), s.apply(f, v)
		}
		if s.rank(longer)*len(v) == len(longer) {
			chosen, vectors = append(chosen, w), longer
		}
	}
	return chosen
}

// genericChart returns one that is a basis on the surface, or anywhere if h is zero. It has no
// chains if none is found.
func (m *Matrix) genericChart(ctx context.Context, h mpoly.Poly) (Chart, error) {
	attempt := 0
	for s := range m.samples(ctx, h, chartAttempts) {
		var supply []Witness
		for _, c := range m.components {
			for _, b := range c.Blocks {
				basis, err := m.kernel(ctx, c.Factor, b.Size, m.kernelDegree(c, b.Size), attempt)
				if err != nil {
					return Chart{}, err
				}
				for _, v := range basis {
					supply = append(supply, Witness{Factor: c.Factor, Size: b.Size, Vector: v})
				}
			}
		}
		if chart := (Chart{Chains: s.chooseChains(supply)}); slices.Equal(chart.Cells(), cellsOf(m.components)) {
			return chart, nil
		}
		attempt++
	}
	return Chart{}, ctx.Err()
}

// chartOn takes its chains from the witnesses of the matrix on the surface.
func (m *Matrix) chartOn(ctx context.Context, h mpoly.Poly) (Chart, error) {
	v := lowestVariable(h)
	d := h.Degree(v)
	what := fmt.Sprintf("for a certificate, the dimension times the degree %d of a surface where eigenvalues cross", d)
	if err := work.AtMost(m.Dim()*d, maxChartRows, what, smallerForCharts); err != nil {
		return Chart{}, err
	}
	restricted, scale, err := m.restricted(ctx, h, v)
	if err != nil {
		return Chart{}, err
	}
	components, err := restricted.Jordan(ctx)
	if err != nil {
		return Chart{}, err
	}
	f, root := mpoly.Int(1), m.Ring.Mul(h.Lead(v), mpoly.Var(v, 1))
	var supply []Witness
	for _, c := range components {
		f = m.Ring.Mul(f, c.Factor)
		witnesses, err := restricted.Witnesses(ctx, c, Shortest, true)
		if err != nil {
			return Chart{}, err
		}
		for _, w := range witnesses {
			for _, long := range restricted.orbit(w.Vector, c.Degree()) {
				var vector Vector
				for coefficients := range slices.Chunk(long, d) {
					vector = append(vector, m.Ring.Substitute(mpoly.Join(coefficients, v), v, root))
				}
				supply = append(supply, Witness{Size: w.Size, Vector: mpoly.Cleared(vector...)})
			}
		}
	}
	if !slices.ContainsFunc(supply, func(w Witness) bool { return w.Size > 1 }) {
		supply = supply[:m.Dim()]
		for i := range supply {
			supply[i].Vector = m.unit(i)
		}
	}
	if f, err = m.Rescaled(ctx, f, scale); err != nil {
		return Chart{}, err
	}
	for i := range supply {
		supply[i].Factor = f
	}
	slices.SortStableFunc(supply, func(a, b Witness) int { return b.Size - a.Size })
	for s := range m.samples(ctx, h, attempts) {
		if chart := (Chart{On: h, Chains: s.chooseChains(supply)}); chart.dimension() == m.Dim() {
			return chart, nil
		}
	}
	return Chart{}, gaveUp(ctx, "a chart on a surface")
}

func (c Chart) dimension() (n int) {
	for _, w := range c.Chains {
		n += w.Size
	}
	return n
}

// Rescaled returns the primitive multiple of f(c·x).
func (m *Matrix) Rescaled(ctx context.Context, f mpoly.Poly, c mpoly.Fraction) (mpoly.Poly, error) {
	degree := f.Degree(X)
	if err := m.Ring.CheckDegree(f.TotalDegree()+degree*mpoly.ShapeOf(c.Above, c.Below).Total, "a factor"); err != nil {
		return f, err
	}
	f = m.Ring.Substitute(m.dilated(f, X, c.Below, degree), X, m.Ring.Mul(c.Above, mpoly.Var(X, 1)))
	coefficients := f.Coefficients(X)
	slices.Reverse(coefficients)
	coefficients, err := m.Ring.Primitive(ctx, coefficients)
	slices.Reverse(coefficients)
	return mpoly.Join(coefficients, X), err
}
