package symbolic

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/certificate"
)

// A Chart is a basis that shows the cells almost everywhere, or if On is not zero, almost
// everywhere on that surface. It is made of chains v, f(A)·v, ..., f(A)^(size-1)·v, each of
// which stands for one cell of its size. Here f need not be monic.
type Chart struct {
	On     mpoly.Poly
	Chains []Witness
}

// Cells returns those that the chart claims.
func (c Chart) Cells() []minpoly.Block { return blocksOf(c.Chains) }

func rejected(format string, args ...any) error {
	return fmt.Errorf("%w: %s", certificate.ErrRejected, fmt.Sprintf(format, args...))
}

// VerifyCharts checks that the cells are those of the first chart at a general point of every
// surface but the listed ones, and that each chart on a surface has the cells there. It uses
// nothing that was found out about the matrix.
//
// In a chart, let each f(A)^size kill its vector, and let the distinct f be coprime. Then the
// chains of one f span its generalised kernel. That span stays invariant wherever the
// determinant of the basis is not zero, and where f is also squarefree, f(A) has the same
// cells on it as A. So other cells need a zero of a discriminant, or of all determinants.
func (m *Matrix) VerifyCharts(ctx context.Context, listed []mpoly.Poly, charts []Chart) error {
	if len(charts) == 0 || !charts[0].On.IsZero() {
		return rejected("the first chart must be a generic one")
	}
	if slices.ContainsFunc(listed, mpoly.Poly.IsConstant) {
		return rejected("a constant is no surface")
	}
	settled, common := slices.Clone(listed), mpoly.Poly{}
	var discriminants []mpoly.Poly
	for i, chart := range charts {
		det, more, err := m.checkChart(ctx, chart)
		if err != nil {
			return fmt.Errorf("chart %d: %w", i+1, err)
		}
		isGeneric := slices.Equal(chart.Cells(), charts[0].Cells())
		switch {
		case !chart.On.IsZero() && isGeneric:
			settled = append(settled, chart.On)
		case chart.On.IsZero():
			discriminants = append(discriminants, more...)
			if common, err = m.Ring.GCD(ctx, common, det); err != nil {
				return err
			}
		}
	}
	for _, p := range append(discriminants, common) {
		if rest := m.Without(p, settled); !rest.IsConstant() {
			return rejected("the cells may also change on a surface of degree %d that is not listed", rest.TotalDegree())
		}
	}
	return nil
}

// Without divides p ≠ 0 by each divisor as often as it can.
func (m *Matrix) Without(p mpoly.Poly, divisors []mpoly.Poly) mpoly.Poly {
	for _, h := range divisors {
		for quotient, ok := m.Ring.Div(p, h); ok; quotient, ok = m.Ring.Div(p, h) {
			p = quotient
		}
	}
	return p
}

// checkChart returns the determinant of the basis, and the discriminants of its factors with
// their leading coefficients. None is zero, or has a divisor in common with the surface.
func (m *Matrix) checkChart(ctx context.Context, chart Chart) (det mpoly.Poly, discriminants []mpoly.Poly, err error) {
	basis, factors, err := m.basisOf(ctx, chart)
	if err != nil {
		return det, nil, err
	}
	if !chart.On.IsZero() && (len(factors) > 1 || chart.On.IsConstant()) {
		return det, nil, rejected("a chart on a surface needs a polynomial that is not constant, and only one factor")
	}
	for i, f := range factors {
		if err := m.Ring.CheckDegree(2*f.TotalDegree(), "the square of a factor"); err != nil {
			return det, nil, err
		}
		for _, g := range factors[:i] {
			if gcd, err := m.Ring.GCD(ctx, f, g); err != nil || gcd.Degree(X) > 0 {
				return det, nil, cmp.Or(err, rejected("two factors share a root"))
			}
		}
		discriminant, err := m.Ring.Det(ctx, "a discriminant", m.bezoutian(f))
		if err != nil {
			return det, nil, err
		}
		discriminants = append(discriminants, discriminant)
	}
	if det, err = m.Ring.Det(ctx, "the determinant of a chart", basis); err != nil {
		return det, nil, err
	}
	for _, p := range append([]mpoly.Poly{det}, discriminants...) {
		vanishes := p.IsZero()
		if !chart.On.IsZero() {
			gcd, err := m.Ring.GCD(ctx, p, chart.On)
			if err != nil {
				return det, nil, err
			}
			vanishes = !gcd.IsConstant()
		}
		if vanishes {
			return det, nil, rejected("its vectors are not independent, or a factor has a repeated root")
		}
	}
	return det, discriminants, nil
}

// basisOf follows each chain to its end, and returns their vectors and their distinct factors.
func (m *Matrix) basisOf(ctx context.Context, chart Chart) (basis []Vector, factors []mpoly.Poly, err error) {
	for i, w := range chart.Chains {
		if w.Factor.Degree(X) < 1 || w.Size < 1 || w.Size > m.Dim()-len(basis) || len(w.Vector) != m.Dim() {
			return nil, nil, rejected("chain %d does not fit the dimension %d", i+1, m.Dim())
		}
		v := w.Vector
		for range w.Size {
			basis = append(basis, v)
			if v, err = m.Apply(ctx, w.Factor, v); err != nil {
				return nil, nil, err
			}
		}
		for _, p := range v {
			if !p.IsZero() && (chart.On.IsZero() || !m.divides(chart.On, p)) {
				return nil, nil, rejected("chain %d does not end in zero", i+1)
			}
		}
		if !slices.ContainsFunc(factors, w.Factor.Equal) {
			factors = append(factors, w.Factor)
		}
	}
	if len(basis) != m.Dim() {
		return nil, nil, rejected("its chains have %d vectors, not %d", len(basis), m.Dim())
	}
	return basis, factors, nil
}

func (m *Matrix) divides(h, p mpoly.Poly) bool {
	_, ok := m.Ring.Div(p, h)
	return ok
}

// bezoutian returns the coefficients of (f(x)·f′(y) - f(y)·f′(x))/(x - y). Their determinant is
// the discriminant of f times the square of its leading coefficient.
func (m *Matrix) bezoutian(f mpoly.Poly) [][]mpoly.Poly {
	a, b := f.Coefficients(X), append(f.Derivative(X).Coefficients(X), mpoly.Poly{})
	d := len(a) - 1
	rows := zeros(d, d)
	for i := d - 1; i >= 0; i-- {
		for j := range d {
			rows[i][j] = m.Ring.Mul(a[i+1], b[j]).Sub(m.Ring.Mul(a[j], b[i+1]))
			if i+1 < d && j > 0 {
				rows[i][j] = rows[i][j].Add(rows[i+1][j-1])
			}
		}
	}
	return rows
}
