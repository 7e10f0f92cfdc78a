package calculus

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/poly"
)

// A series is a truncated power series in ε, with coefficients at a root ρ of a factor.
type series = []mpoly.Poly

// weights returns, for each term of a part, the weights of 1, A, A², ... in its matrix,
// on a vector that the polynomial μ kills. The factor occurs e times in μ.
//
// On that vector, the resolvent 1/(z - A) is Σ q_i(z)·A^i/μ(z), where the q_i are
// the steps of Horner's rule for μ(z). At z = ρ + ε it is Σ C_k/ε^(k+1) and a regular
// rest, where C_k is (A - ρ)^k times the projector. So if μ(ρ + ε) = ε^e·u(ε), then C_k is the
// coefficient of ε^(e-1-k) in Σ q_i(ρ + ε)·A^i/u(ε).
func (m Matrix) weights(ctx context.Context, f Function, factor mpoly.Poly, e int, minimal []mpoly.Poly) ([]Vector, mpoly.Poly, error) {
	ring := m.A.Ring
	slope, u, err := m.slopeAndRest(ctx, factor, e, minimal)
	if err != nil {
		return nil, mpoly.Poly{}, err
	}
	if f == Powers {
		u = each(u, func(p mpoly.Poly) mpoly.Poly { return m.modulo(ring.Mul(p, mpoly.Var(x, e-1)), factor) })
	}
	w, below, err := m.quotientSeries(ctx, slope, u, factor)
	if err != nil {
		return nil, below, err
	}
	steps, err := m.horner(ctx, minimal, w, factor)
	if err != nil {
		return nil, below, err
	}
	weights := make([]Vector, e)
	for j, mixture := range m.mixtures(f, factor, e) {
		slices.Reverse(mixture)
		for _, q := range steps[1:] {
			weights[j] = append(weights[j], m.modulo(ring.Dot(mixture, q), factor))
		}
	}
	return weights, below, nil
}

// slopeAndRest returns F′(ρ) and the series u. For a simple factor, u is F′(ρ) times the other factors,
// and F′(ρ) is left out of both: to divide by it would bring in the discriminant.
func (m Matrix) slopeAndRest(ctx context.Context, factor mpoly.Poly, e int, minimal []mpoly.Poly) (slope mpoly.Poly, u series, err error) {
	if e == 1 {
		others, _ := m.A.Ring.DivMod(mpoly.Join(minimal, x), factor, x)
		return mpoly.Int(1), series{m.modulo(m.reduce(others), factor)}, nil
	}
	one := make(series, 2*e)
	one[0] = mpoly.Int(1)
	steps, err := m.horner(ctx, minimal, one, factor)
	if err != nil {
		return slope, nil, err
	}
	return m.reduce(factor.Derivative(x)), steps[0][e:], nil
}

// mixtures returns the weight of each C_k in each term. For the exponential, term j is C_j/j!.
// A power is Σ binomial(n, k)·ρ^(n-k)·C_k, and its weights are given times ρ^(e-1).
func (m Matrix) mixtures(f Function, factor mpoly.Poly, e int) []Vector {
	mixtures, falling := make([]Vector, e), poly.New(1) // n(n - 1)...(n - k + 1)
	for j := range mixtures {
		mixtures[j] = make(Vector, e)
	}
	for k := range e {
		factorial := new(big.Int).MulRange(1, int64(k))
		power := m.modulo(mpoly.Var(x, e-1-k), factor)
		for j := 0; j <= k && f == Powers; j++ {
			mixtures[j][k] = power.Scale(new(big.Rat).SetFrac(falling.Coefficient(j), factorial))
		}
		if f == Exponential {
			mixtures[k][k] = mpoly.Constant(new(big.Rat).SetFrac(big.NewInt(1), factorial))
		}
		falling = falling.Mul(poly.New(int64(-k), 1))
	}
	return mixtures
}

// horner returns w times each step of Horner's rule for p(ρ + ε), the last step first.
func (m Matrix) horner(ctx context.Context, p []mpoly.Poly, w series, factor mpoly.Poly) ([]series, error) {
	steps, before, root := make([]series, len(p)), make(series, len(w)), m.modulo(mpoly.Var(x, 1), factor)
	for i, c := range slices.Backward(p) {
		if err := m.afford(ctx, sizeOf(c, factor), sizeOf(slices.Concat(w, before)...), float64(i+1), "a projector"); err != nil {
			return nil, err
		}
		steps[i] = make(series, len(w))
		for k := range w {
			sum := m.A.Ring.Dot([]mpoly.Poly{root, c}, []mpoly.Poly{before[k], w[k]})
			if k > 0 {
				sum = sum.Add(before[k-1])
			}
			steps[i][k] = m.modulo(sum, factor)
		}
		before = steps[i]
	}
	return steps, nil
}

// quotientSeries returns p/u as a series over a denominator that is free of the root.
func (m Matrix) quotientSeries(ctx context.Context, p mpoly.Poly, u series, factor mpoly.Poly) (w series, below mpoly.Poly, err error) {
	below = mpoly.Int(1)
	for k := range u {
		if err := m.afford(ctx, sizeOf(w...), sizeOf(u...), 1, "a projector"); err != nil {
			return nil, below, err
		}
		if k > 0 {
			later := slices.Clone(u[1 : k+1])
			slices.Reverse(later)
			p = m.modulo(m.A.Ring.Dot(later, w), factor).Neg()
		}
		next, extra, err := m.divide(ctx, p, u[0], factor)
		if err != nil {
			return nil, below, err
		}
		if !m.Modulus.IsZero() {
			next, extra = m.mul(next, m.inverse(extra)), mpoly.Int(1)
		}
		lowest, err := m.A.Ring.Primitive(ctx, slices.Concat([]mpoly.Poly{m.mul(below, extra)}, m.scaled(w, extra), series{next}))
		if err != nil {
			return nil, below, err
		}
		below, w = lowest[0], lowest[1:]
	}
	return w, below, nil
}
