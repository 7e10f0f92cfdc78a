package calculus

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
	"github.com/exact-webs/exact/poly"
)

// A Function of A is one of two solutions of a linear equation that start at the identity.
type Function int

const (
	// Exponential is exp(tA), with the terms t^j·exp(ρt).
	Exponential Function = iota
	// Powers is A^n, with the terms n^j·ρ^n.
	Powers
)

// A Part is what the roots ρ of one factor F give to a function of A. Term j has the matrix
// Columns[j]/(Below·F′(ρ)), whose entries are polynomials in x, to be read at ρ. The
// denominator F′(ρ) spares them the discriminant.
//
// For Powers, the part of the eigenvalue 0 is that of the exponential. It gives nothing to
// A^n once n is the number of its terms.
type Part struct {
	Factor, Below mpoly.Poly
	Columns       [][]Vector
}

// IsZero reports whether the eigenvalue is 0.
func (p Part) IsZero() bool { return p.Factor.Equal(mpoly.Var(x, 1)) }

func (p Part) function(f Function) Function {
	if p.IsZero() {
		return Exponential
	}
	return f
}

// ClosedForm returns a part for each component.
func (m Matrix) ClosedForm(ctx context.Context, f Function, components []symbolic.Component) ([]Part, error) {
	length := 0
	for _, c := range components {
		length += c.Degree() * c.Exponent()
	}
	const step = "a closed form"
	degree := max(sizeOf(m.entries()...).degree, m.Denominator.TotalDegree())
	n, terms := float64(m.A.Dim()), float64(length)
	err := cmp.Or(mpoly.CheckDegree(4*length*length*degree, step), work.Reserve(ctx, 200*n*n*terms, step, smaller))
	if err != nil {
		return nil, err
	}
	minimal := m.product(components, symbolic.Component.Exponent).Coefficients(x)
	parts, weights := make([]Part, len(components)), make([][]Vector, len(components))
	var all []mpoly.Poly
	for i, c := range components {
		parts[i] = Part{Factor: c.Factor, Columns: make([][]Vector, c.Exponent())}
		if weights[i], parts[i].Below, err = m.weights(ctx, parts[i].function(f), c, minimal); err != nil {
			return nil, err
		}
		for j := range weights[i] {
			parts[i].Columns[j] = make([]Vector, m.A.Dim())
			all = append(all, weights[i][j]...)
		}
	}
	weightSize, tick := sizeOf(all...), work.Meter(ctx, "columns", m.A.Dim())
	err = work.For(ctx, m.A.Dim(), func(column int) error {
		defer tick()
		orbit, err := m.orbit(ctx, m.unit(column), length)
		if err == nil {
			err = afford(ctx, weightSize, sizeOf(slices.Concat(orbit...)...), n/terms, step)
		}
		var made []mpoly.Poly
		for i := 0; i < len(parts) && err == nil; i++ {
			for j, w := range weights[i] {
				parts[i].Columns[j][column] = each(m.combine(w, orbit), m.reduce)
				made = append(made, parts[i].Columns[j][column]...)
			}
			err = cmp.Or(reserve(ctx, sizeOf(made...), n, step), ctx.Err())
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return parts, m.checkClosedForm(ctx, f, parts)
}

// A series is a truncated power series in ε, with coefficients at a root ρ of a factor.
type series = []mpoly.Poly

// weights returns, for each term of a part, the weights of 1, A, A², ... in its matrix.
//
// With the minimal polynomial μ, the resolvent 1/(z - A) is Σ q_i(z)·A^i/μ(z), where the q_i
// are the steps of Horner's rule for μ(z). At z = ρ + ε it is Σ C_k/ε^(k+1) and a regular
// rest, where C_k is (A - ρ)^k times the projector. So if μ(ρ + ε) = ε^e·u(ε), then C_k is the
// coefficient of ε^(e-1-k) in Σ q_i(ρ + ε)·A^i/u(ε).
func (m Matrix) weights(ctx context.Context, f Function, c symbolic.Component, minimal []mpoly.Poly) ([]Vector, mpoly.Poly, error) {
	e, ring := c.Exponent(), m.A.Ring
	one := make(series, 2*e)
	one[0] = mpoly.Int(1)
	steps, err := m.horner(ctx, minimal, one, c.Factor)
	if err != nil {
		return nil, mpoly.Poly{}, err
	}
	u, mixtures := steps[0][e:], m.mixtures(f, c)
	if f == Powers {
		u = each(u, func(p mpoly.Poly) mpoly.Poly { return m.modulo(ring.Mul(p, mpoly.Var(x, e-1)), c.Factor) })
	}
	w, below, err := m.quotientSeries(ctx, m.reduce(c.Factor.Derivative(x)), u, c.Factor)
	if err == nil {
		steps, err = m.horner(ctx, minimal, w, c.Factor)
	}
	if err != nil {
		return nil, below, err
	}
	weights := make([]Vector, e)
	for j, mixture := range mixtures {
		slices.Reverse(mixture)
		for _, q := range steps[1:] {
			weights[j] = append(weights[j], m.modulo(ring.Dot(mixture, q), c.Factor))
		}
	}
	return weights, below, nil
}

// mixtures returns the weight of each C_k in each term. For the exponential, term j is C_j/j!.
// A power is Σ binomial(n, k)·ρ^(n-k)·C_k, and its weights are given times ρ^(e-1).
func (m Matrix) mixtures(f Function, c symbolic.Component) []Vector {
	e := c.Exponent()
	mixtures, falling := make([]Vector, e), poly.New(1) // n(n - 1)...(n - k + 1)
	for j := range mixtures {
		mixtures[j] = make(Vector, e)
	}
	for k := range e {
		factorial := new(big.Int).MulRange(1, int64(k))
		power := m.modulo(mpoly.Var(x, e-1-k), c.Factor)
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
		if err := afford(ctx, sizeOf(c, factor), sizeOf(slices.Concat(w, before)...), float64(i+1), "a projector"); err != nil {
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
		if err := afford(ctx, sizeOf(w...), sizeOf(u...), 1, "a projector"); err != nil {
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
