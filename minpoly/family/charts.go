package family

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// Chart is a basis that shows the cells at a general value of the parameters or, if On is set,
// at a general zero of that polynomial. Each of its Chains gives the vectors v, f(M)·v, ...,
// f(M)^(Size-1)·v, and stands for one cell. Its Factor f has polynomial coefficients, and need
// not be monic.
type Chart struct {
	On     *Value
	Chains []Witness
}

// withFreeParameters refuses a matrix of numbers.
func (m *Matrix) withFreeParameters() (cleared, error) {
	f, ok := m.kind.(*free)
	if !ok {
		return cleared{}, errors.New("charts are for a matrix with free parameters, and this one has none")
	}
	return f.cleared, nil
}

// Charts returns a certificate that the result of [Matrix.Exceptional] is complete, for
// [Matrix.VerifyCharts]. It can be had only for small matrices.
func (m *Matrix) Charts(ctx context.Context, result *Exceptional) ([]Chart, error) {
	c, err := m.withFreeParameters()
	if err != nil {
		return nil, err
	}
	points, errPoints := c.decodeLoci(ctx, result.Points)
	poles, errPoles := c.decodeLoci(ctx, result.Poles)
	if err := cmp.Or(errPoints, errPoles); err != nil {
		return nil, err
	}
	found, err := c.a.Charts(ctx, points, slices.Concat(poles, c.neverZero()))
	if err != nil {
		return nil, err
	}
	charts := make([]Chart, len(found))
	for i, chart := range found {
		if !chart.On.IsZero() {
			charts[i].On = new(c.value(chart.On))
		}
		for _, w := range chart.Chains {
			f, err := c.a.Rescaled(ctx, w.Factor, mpoly.Whole(c.denominator))
			if err != nil {
				return nil, err
			}
			factor := Value{Variable: c.names[symbolic.X], Coefficients: c.values(f.Coefficients(symbolic.X))}
			charts[i].Chains = append(charts[i].Chains, Witness{Factor: factor, Size: w.Size, Vector: c.values(w.Vector)})
		}
	}
	return charts, nil
}

// VerifyCharts checks the claims of a result, and uses nothing that was found out about the
// matrix. The error of one that does not hold wraps certificate.ErrRejected.
//
// The charts must show that the generic cells are right, that the poles are just those of the entries, and
// that the cells are generic at a general zero of any polynomial that is not listed. For each of
// the points it returns whether a chart shows its cells as well.
func (m *Matrix) VerifyCharts(ctx context.Context, claim *Exceptional, charts []Chart) (shown []bool, err error) {
	c, err := m.withFreeParameters()
	if err != nil {
		return nil, err
	}
	points, errPoints := c.decodeLoci(ctx, claim.Points)
	poles, errPoles := c.decodeLoci(ctx, claim.Poles)
	decoded, errCharts := c.decodeCharts(ctx, charts)
	if err := cmp.Or(errPoints, errPoles, errCharts); err != nil {
		return nil, cmp.Or(ctx.Err(), fmt.Errorf("%w: %w", certificate.ErrRejected, err))
	}
	if rest := c.a.Without(c.denominator, slices.Concat(poles, c.neverZero())); !rest.IsConstant() {
		return nil, fmt.Errorf("%w: a pole is not listed", certificate.ErrRejected)
	}
	if err := c.a.VerifyCharts(ctx, slices.Concat(points, poles, c.neverZero()), decoded); err != nil {
		return nil, err
	}
	if !slices.Equal(decoded[0].Cells(), claim.Generic) {
		return nil, fmt.Errorf("%w: the generic cells are not those of the first chart", certificate.ErrRejected)
	}
	for i, pole := range poles {
		if _, divides := c.ring.Div(c.denominator, pole); !divides {
			return nil, fmt.Errorf("%w: pole %d is none", certificate.ErrRejected, i+1)
		}
	}
	// The charts are for A = d·M, which has cells also where M is undefined.
	undefined := c.ring.Product(append(c.neverZero(), c.denominator)...)
	shown = make([]bool, len(points))
	for i, point := range points {
		if gcd, err := c.ring.GCD(ctx, point, undefined); err != nil || !gcd.IsConstant() {
			return nil, cmp.Or(err, fmt.Errorf("%w: the matrix is undefined at point %d", certificate.ErrRejected, i+1))
		}
		j := slices.IndexFunc(decoded, func(chart symbolic.Chart) bool { return chart.On.Equal(point) })
		shown[i] = j >= 0
		if shown[i] && !slices.Equal(decoded[j].Cells(), claim.Points[i].Cells) {
			return nil, fmt.Errorf("%w: the cells of point %d are not those of its chart", certificate.ErrRejected, i+1)
		}
	}
	return shown, nil
}

func (m cleared) decodeLoci(ctx context.Context, loci []Locus) ([]mpoly.Poly, error) {
	list := make([]mpoly.Poly, len(loci))
	for i, l := range loci {
		var err error
		if list[i], err = m.decodeSurface(ctx, l.At); err != nil {
			return nil, err
		}
	}
	return list, nil
}

func (m cleared) decodeSurface(ctx context.Context, at Value) (mpoly.Poly, error) {
	p, err := m.decodePolynomials(ctx, []Value{at})
	if err != nil {
		return mpoly.Poly{}, err
	}
	if p[0].IsConstant() {
		return mpoly.Poly{}, errors.New("the polynomial of a point or a surface is constant")
	}
	return m.ring.Normal(p[0]), nil
}

// decodeCharts returns the charts for A.
func (m cleared) decodeCharts(ctx context.Context, charts []Chart) (_ []symbolic.Chart, err error) {
	decoded := make([]symbolic.Chart, len(charts))
	for i, chart := range charts {
		if chart.On != nil {
			if decoded[i].On, err = m.decodeSurface(ctx, *chart.On); err != nil {
				return nil, err
			}
		}
		for _, w := range chart.Chains {
			chain, err := m.decodeChain(ctx, w)
			if err != nil {
				return nil, fmt.Errorf("chart %d: %w", i+1, err)
			}
			decoded[i].Chains = append(decoded[i].Chains, chain)
		}
	}
	return decoded, nil
}

func (m cleared) decodeChain(ctx context.Context, w Witness) (chain symbolic.Witness, err error) {
	const maxFactorDegree = 100
	if err := m.checkFactor(w.Factor, maxFactorDegree); err != nil {
		return chain, err
	}
	coefficients, errFactor := m.decodePolynomials(ctx, w.Factor.Coefficients)
	vector, errVector := m.decodePolynomials(ctx, w.Vector)
	if err := cmp.Or(errFactor, errVector, m.checkPowerOfDenominator(len(coefficients))); err != nil {
		return chain, err
	}
	inverse := mpoly.Fraction{Above: mpoly.Int(1), Below: m.denominator}
	f, err := m.a.Rescaled(ctx, mpoly.Join(coefficients, symbolic.X), inverse)
	return symbolic.Witness{Factor: f, Size: w.Size, Vector: vector}, err
}
