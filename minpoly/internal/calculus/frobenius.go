package calculus

import (
	"cmp"
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// Invariants returns the invariant factors of A, each dividing the next. The last has the
// largest cell of each factor, the one before it the second largest, and so on.
func (m Matrix) Invariants(components []symbolic.Component) (invariants []mpoly.Poly) {
	for rank := 0; ; rank++ {
		invariant := m.product(components, func(c symbolic.Component) int { return cellSize(c, rank) })
		if invariant.Degree(x) == 0 {
			slices.Reverse(invariants)
			return invariants
		}
		invariants = append(invariants, invariant)
	}
}

// cellSize returns that of the cell which has so many before it, or 0.
func cellSize(c symbolic.Component, rank int) int {
	for _, b := range c.Blocks {
		if rank < b.Count {
			return b.Size
		}
		rank -= b.Count
	}
	return 0
}

// FrobeniusBasis returns the columns of an invertible S with M·S = S·F. F has the companion
// matrix of each invariant factor of M, with ones below the diagonal. It takes a witness of every cell.
//
// Witnesses of coprime factors add up to a vector whose minimal polynomial is the product of theirs.
func (m Matrix) FrobeniusBasis(ctx context.Context, invariants []mpoly.Poly, witnesses []symbolic.Witness) ([]Vector, error) {
	n := float64(m.A.Dim())
	if err := work.Reserve(ctx, 200*n*n, "a change of basis", smaller); err != nil {
		return nil, err
	}
	witnesses = slices.Clone(witnesses)
	slices.SortStableFunc(witnesses, func(a, b symbolic.Witness) int { return b.Size - a.Size })
	var columns []Vector
	for _, invariant := range slices.Backward(invariants) {
		var largest []symbolic.Witness
		witnesses = slices.DeleteFunc(witnesses, func(w symbolic.Witness) bool {
			isNew := !slices.ContainsFunc(largest, func(other symbolic.Witness) bool { return other.Factor.Equal(w.Factor) })
			if isNew {
				largest = append(largest, w)
			}
			return isNew
		})
		sum := make(Vector, m.A.Dim())
		for _, w := range largest {
			for i, entry := range w.Vector {
				sum[i] = sum[i].Add(entry)
			}
		}
		block, err := m.cyclicBasis(ctx, sum, invariant.Degree(x))
		if err != nil {
			return nil, err
		}
		columns = append(block, columns...)
	}
	return columns, m.checkSimilarity(ctx, columns, m.frobenius(invariants))
}

// cyclicBasis returns the primitive multiple of v, M·v, M²·v, ...
func (m Matrix) cyclicBasis(ctx context.Context, v Vector, length int) ([]Vector, error) {
	orbit, err := m.orbit(ctx, v, length)
	if err := cmp.Or(err, m.A.Ring.CheckPower(m.Denominator, 2*length, "a power of the common denominator")); err != nil {
		return nil, err
	}
	for i, v := range orbit {
		orbit[i] = m.scaled(v, m.A.Ring.Pow(m.Denominator, length-1-i))
	}
	return m.primitive(ctx, orbit)
}

// primitive divides vectors by what they have in common, which at a root is not zero either.
func (m Matrix) primitive(ctx context.Context, vectors []Vector) ([]Vector, error) {
	flat, err := m.A.Ring.Primitive(ctx, slices.Concat(vectors...))
	return slices.Collect(slices.Chunk(flat, m.A.Dim())), err
}

// frobenius returns F. If A has the invariant Σ c_i·x^i of degree k, then M has Σ c_i·x^i/d^(k-i).
func (m Matrix) frobenius(invariants []mpoly.Poly) Matrix {
	ring, highest := m.A.Ring, 0
	for _, invariant := range invariants {
		highest = max(highest, invariant.Degree(x))
	}
	var entries []symbolic.Entry
	below, first := ring.Pow(m.Denominator, highest), 0
	for _, invariant := range invariants {
		degree := invariant.Degree(x)
		for i, c := range invariant.Coefficients(x)[:degree] {
			if i > 0 {
				entries = append(entries, symbolic.Entry{Row: first + i, Column: first + i - 1, Value: below})
			}
			value := ring.Mul(c.Neg(), ring.Pow(m.Denominator, highest-degree+i))
			entries = append(entries, symbolic.Entry{Row: first + i, Column: first + degree - 1, Value: value})
		}
		first += degree
	}
	return Matrix{A: symbolic.New(ring, m.A.Dim(), entries), Denominator: below, Modulus: m.Modulus}
}

// Transformation returns the columns of an invertible S with M·S = S·N. It takes the basis
// that gives each of them the same Frobenius form, and S takes that of N to that of M.
func (m Matrix) Transformation(ctx context.Context, basis []Vector, n Matrix, basisOfN []Vector) ([]Vector, error) {
	if len(basis) == 0 {
		return nil, nil
	}
	rows, _, err := m.solve(ctx, "a transformation", transposed(basisOfN), transposed(basis))
	if err != nil {
		return nil, err
	}
	columns, err := m.primitive(ctx, transposed(rows))
	if err != nil {
		return nil, err
	}
	return columns, m.checkSimilarity(ctx, columns, n)
}

// transposed takes at least one row.
func transposed[T any](rows [][]T) [][]T {
	out := make([][]T, len(rows[0]))
	for _, row := range rows {
		for i, entry := range row {
			out[i] = append(out[i], entry)
		}
	}
	return out
}
