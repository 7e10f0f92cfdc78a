package family

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/calculus"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// Invariants returns the invariant factors, each dividing the next.
func (m *Matrix) Invariants(ctx context.Context) ([]Value, error) {
	d := m.derive()
	components, err := d.components(ctx, m.Jordan)
	if err != nil {
		return nil, err
	}
	invariants := d.Invariants(components)
	return work.Map(ctx, "", len(invariants), func(i int) (Value, error) { return d.polynomial(ctx, invariants[i]) })
}

// Frobenius returns the rows of an invertible S with M·S = S·F, checked exactly. F is the
// rational canonical form: it has the companion matrix of each of the [Matrix.Invariants] in
// turn, with ones below the diagonal and the coefficients in its last column.
func (m *Matrix) Frobenius(ctx context.Context) ([][]Value, error) {
	d := m.derive()
	basis, err := m.frobeniusBasis(ctx, d)
	if err != nil {
		return nil, err
	}
	return d.polynomialRows(ctx, basis)
}

func (d derivation) polynomialRows(ctx context.Context, columns []calculus.Vector) ([][]Value, error) {
	return rowsOf(ctx, columns, func(entry mpoly.Poly, _ int) (Value, error) { return d.value(entry), nil })
}

func (m *Matrix) frobeniusBasis(ctx context.Context, d derivation) ([]calculus.Vector, error) {
	components, err := d.components(ctx, m.Jordan)
	if err != nil {
		return nil, err
	}
	found, err := m.Witnesses(ctx, true)
	witnesses := make([]symbolic.Witness, len(found))
	for i := 0; i < len(found) && err == nil; i++ {
		factor, errFactor := d.factorOfA(ctx, found[i].Factor)
		vector, errVector := d.decodePolynomials(ctx, found[i].Vector)
		witnesses[i], err = symbolic.Witness{Factor: factor, Size: found[i].Size, Vector: vector}, cmp.Or(errFactor, errVector)
	}
	if err != nil {
		return nil, err
	}
	return d.FrobeniusBasis(ctx, d.Invariants(components), witnesses)
}

// ErrNotSimilar is the error of a transformation between matrices with different invariant factors.
var ErrNotSimilar = errors.New("the matrices are not similar")

// Similarity returns the rows of an invertible S with M·S = S·other, checked exactly. The two
// must have the same field and parameters, which [Together] gives them.
func (m *Matrix) Similarity(ctx context.Context, other *Matrix) ([][]Value, error) {
	if !m.sharesDomain(other) {
		return nil, errors.New("the matrices have different fields or parameters: pass them through Together")
	}
	invariants, errOwn := m.Invariants(ctx)
	others, errOthers := other.Invariants(ctx)
	if err := cmp.Or(errOwn, errOthers); err != nil {
		return nil, err
	}
	if !slices.EqualFunc(invariants, others, func(a, b Value) bool { return a.String() == b.String() }) {
		return nil, ErrNotSimilar
	}
	d, e := m.derive(), other.derive()
	basis, err := m.frobeniusBasis(ctx, d)
	if err != nil {
		return nil, err
	}
	otherBasis, err := other.frobeniusBasis(ctx, e)
	if err != nil {
		return nil, err
	}
	columns, err := d.Transformation(ctx, basis, e.Matrix, otherBasis)
	if err != nil {
		return nil, err
	}
	return d.polynomialRows(ctx, columns)
}
