package family

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// A cleared matrix is M = A/d, where A and d are polynomials with integer coordinates. Its
// notation names the variable of the eigenvalues, and then the parameters.
type cleared struct {
	notation
	a           *symbolic.Matrix
	denominator mpoly.Poly
}

// newCleared takes polynomials with any coordinates.
func newCleared(n notation, dim int, entries []symbolic.Entry, denominator mpoly.Poly) cleared {
	all := []mpoly.Poly{denominator}
	for _, e := range entries {
		all = append(all, e.Value)
	}
	all = mpoly.Cleared(all...)
	for i := range entries {
		entries[i].Value = all[i+1]
	}
	return cleared{notation: n, a: symbolic.New(n.ring, dim, entries), denominator: all[0]}
}

// clearedFrom returns any kind of matrix in that form.
func clearedFrom(k kind) cleared {
	if m, ok := k.(*free); ok {
		return m.cleared
	}
	var numerators []symbolic.Entry
	for _, e := range k.entries() {
		numerators = append(numerators, symbolic.Entry{Row: e.Row, Column: e.Column, Value: e.Above})
	}
	return newCleared(k.domain().notation, k.Dim(), numerators, mpoly.Int(1))
}

// factorOfA undoes polynomial, for a value from anywhere.
func (m cleared) factorOfA(ctx context.Context, f Value) (mpoly.Poly, error) {
	return m.decodeFactor(ctx, f, m.denominator, m.a.Dim())
}

// polynomial returns, for a monic polynomial p that belongs to A, the one for M: p(dx)/d^deg p.
func (m cleared) polynomial(ctx context.Context, p mpoly.Poly) (Value, error) {
	coefficients := p.Coefficients(symbolic.X)
	if err := m.checkPowerOfDenominator(len(coefficients) - 1); err != nil {
		return Value{}, err
	}
	v, below := Value{Variable: m.names[symbolic.X], Coefficients: make([]Value, len(coefficients))}, mpoly.Int(1)
	for i, c := range slices.Backward(coefficients) {
		var err error
		if v.Coefficients[i], err = m.quotient(ctx, c, below); err != nil {
			return Value{}, err
		}
		if i > 0 {
			below = m.ring.Mul(below, m.denominator)
		}
	}
	return v, nil
}

func (m cleared) checkPowerOfDenominator(n int) error {
	return m.ring.CheckPower(m.denominator, n, "a power of the common denominator")
}

// poles returns the irreducible factors of the denominator.
func (m cleared) poles(ctx context.Context) ([]mpoly.Poly, error) {
	factors, err := m.ring.Factor(ctx, m.denominator)
	poles := make([]mpoly.Poly, len(factors))
	for i, f := range factors {
		poles[i] = f.Poly
	}
	return poles, err
}

// neverZero returns the parameters that are exponentials.
func (m cleared) neverZero() []mpoly.Poly {
	var list []mpoly.Poly
	for v, name := range m.names {
		if symbols.IsExponential(name) {
			list = append(list, mpoly.Var(v, 1))
		}
	}
	return list
}
