// Package calculus derives from the Jordan structure of a matrix what follows from it: its
// exponential and its powers in closed form, generating functions, and changes of basis.
//
// The matrix is M = A/d, for polynomials A and d in any number of symbols. The components are
// those of A, so that a root ρ of a factor F stands for the eigenvalue ρ/d of M.
//
// Each result is checked against the equations that define it, by exact products, in check.go.
// The other files only search.
package calculus

import (
	"context"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// Matrix is A/Denominator.
type Matrix struct {
	A           *symbolic.Matrix
	Denominator mpoly.Poly
	// Modulus is the monic, irreducible polynomial of the only symbol, or zero if the symbols are free.
	Modulus mpoly.Poly
}

// A Vector has exact entries.
type Vector = symbolic.Vector

const x = symbolic.X

// reduce returns the element that p stands for.
func (m Matrix) reduce(p mpoly.Poly) mpoly.Poly {
	if !m.Modulus.IsZero() {
		_, p = m.A.Ring.DivMod(p, m.Modulus, x+1)
	}
	return p
}

// modulo returns the value of p at a root of the factor.
func (m Matrix) modulo(p, factor mpoly.Poly) mpoly.Poly {
	_, p = m.A.Ring.DivMod(p, factor, x)
	return m.reduce(p)
}

func (m Matrix) mul(p, q mpoly.Poly) mpoly.Poly { return m.reduce(m.A.Ring.Mul(p, q)) }

func each(v Vector, change func(mpoly.Poly) mpoly.Poly) Vector {
	out := make(Vector, len(v))
	for i, p := range v {
		out[i] = change(p)
	}
	return out
}

func (m Matrix) scaled(v Vector, c mpoly.Poly) Vector {
	return each(v, func(p mpoly.Poly) mpoly.Poly { return m.mul(p, c) })
}

// combine returns Σ weights[i]·vectors[i], without reducing it.
func (m Matrix) combine(weights []mpoly.Poly, vectors []Vector) Vector {
	sum, row := make(Vector, len(vectors[0])), make([]mpoly.Poly, len(weights))
	for i := range sum {
		for k := range row {
			row[k] = vectors[k][i]
		}
		sum[i] = m.A.Ring.Dot(weights, row)
	}
	return sum
}

func (m Matrix) unit(i int) Vector {
	v := make(Vector, m.A.Dim())
	v[i] = mpoly.Int(1)
	return v
}

// orbit returns v, A·v, A²·v, ..., as many as the length.
func (m Matrix) orbit(ctx context.Context, v Vector, length int) ([]Vector, error) {
	list, entries := []Vector{v}, sizeOf(m.entries()...)
	for len(list) < length {
		if err := m.afford(ctx, entries, sizeOf(v...), float64(length)/float64(len(v)), "the powers of this matrix"); err != nil {
			return nil, err
		}
		v = each(m.A.Times(v), m.reduce)
		list = append(list, v)
	}
	return list, nil
}

func (m Matrix) entries() (values []mpoly.Poly) {
	for _, e := range m.A.Entries() {
		values = append(values, e.Value)
	}
	return values
}

// Quotient returns above/below in lowest terms, for a below that is not zero.
func (m Matrix) Quotient(ctx context.Context, above, below mpoly.Poly) (mpoly.Fraction, error) {
	if m.Modulus.IsZero() {
		return m.A.Ring.NewFraction(ctx, above, below)
	}
	return mpoly.Whole(m.mul(above, m.inverse(below))), nil
}

// inverse returns 1/p, at a root of the modulus.
func (m Matrix) inverse(p mpoly.Poly) mpoly.Poly {
	field := m.A.Ring.K.Quotient(m.Modulus.Univariate())
	return mpoly.FromUnivariate(field.Inverse(m.reduce(p).Univariate()), x+1)
}

// product returns ∏ F^power(c), over the components.
func (m Matrix) product(components []symbolic.Component, power func(symbolic.Component) int) mpoly.Poly {
	powers := make([]mpoly.Poly, len(components))
	for i, c := range components {
		powers[i] = m.reduce(m.A.Ring.Pow(c.Factor, power(c)))
	}
	return m.reduce(m.A.Ring.Product(powers...))
}
