package family

import (
	"context"

	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// With exactly one free parameter, results are spelled, ordered and scaled in a way of their own,
// which stored documents rely on. This file holds those conventions. No proof rests on it.

// spelled writes even a constant entry or coefficient as a polynomial in the only parameter.
func (m *free) spelled(v Value) Value {
	if name := m.parameter(); name != "" && v.Variable != name {
		return Value{Variable: name, Coefficients: []Value{v}}
	}
	return v
}

func (m *free) preference() symbolic.Preference {
	if m.parameter() != "" {
		return symbolic.First
	}
	return symbolic.Shortest
}

// chainLayout lines up the coefficients of t^i in the rows of the vectors j of a chain. The first
// that is not zero fixes its scale.
func (m *free) chainLayout(degree int) func(j, row, i int) int {
	if m.parameter() != "" {
		return func(j, row, i int) int { return (j*degree+i)*m.Dim() + row }
	}
	return func(j, row, i int) int { return (j*m.Dim()+row)*degree + i }
}

// components returns the answer of Factors or of Jordan, in the order of the results.
func (m *free) components(
	ctx context.Context, ask func(context.Context) ([]symbolic.Component, error),
) ([]symbolic.Component, error) {
	components, err := ask(ctx)
	if err != nil || m.parameter() == "" {
		return components, err
	}
	polynomials, err := m.a.DiagonalPolynomials(ctx)
	return symbolic.SortedAtLargeValue(m.ring, m.denominator, polynomials, components), err
}
