package symbolic

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/minpoly"
)

// cellsFromMinors returns the cells of a cluster with so many distinct roots, on the surface and at the
// sample, if they are simple but for two that merely cross. It leaves a small cluster to its radical,
// which then costs less than minors of the whole matrix.
func (m *Matrix) cellsFromMinors(
	ctx context.Context, s sample, h mpoly.Poly, components []Component, distinct int,
) ([]minpoly.Block, error) {
	size := dimension(components)
	repeated := slices.ContainsFunc(components, func(c Component) bool { return c.Multiplicity > 1 })
	if repeated || distinct != size-1 || size < max(6, m.Dim()/2) {
		return nil, nil
	}
	f, err := m.expand(ctx, components, once)
	if err != nil {
		return nil, err
	}
	if cross, err := m.merelyCross(ctx, s, h, f); !cross {
		return nil, err
	}
	return []minpoly.Block{{Size: 1, Count: size}}, nil
}

// merelyCross reports whether the sample shows that two eigenvectors remain where two roots of f meet.
// That is how the levels of an integrable model cross. Both on the surface h = 0 and at the sample, f
// must have one double root, and otherwise simple ones.
//
// Let the double root be Λ on the surface, and λ at the sample. If λ - A has the rank n - 2, a minor of
// that size is not zero at Λ either. So Λ - A has that rank too, if the four minors that border it vanish
// at Λ. If h divides the resultant of f and such a minor, that vanishes at some root of f on the surface.
// And if λ is the only root that the two share at the sample, that root is Λ.
func (m *Matrix) merelyCross(ctx context.Context, s sample, h, f mpoly.Poly) (bool, error) {
	image := s.poly(f)
	double := s.GCD(image, s.Derivative(image))
	others, _ := s.Strip(image, double)
	rows, columns := s.largestMinor(s.apply(double, s.identity()))
	if len(rows) != m.Dim()-2 {
		return false, nil
	}
	for i := range m.Dim() {
		for j := range m.Dim() {
			if slices.Contains(rows, i) || slices.Contains(columns, j) {
				continue
			}
			minor, err := m.Ring.Det(ctx, "a minor at a crossing", submatrix(m.shiftedRows(append(rows, i)), append(columns, j)))
			if err != nil {
				return false, err
			}
			if _, minor = m.Ring.DivMod(minor, f, X); minor.IsZero() {
				continue
			}
			if s.GCD(others, s.poly(minor)).Degree() > 0 {
				return false, nil
			}
			if resultant, err := m.resultant(ctx, f, minor); err != nil || !m.divides(h, resultant) {
				return false, err
			}
		}
	}
	return true, nil
}

// largestMinor returns the rows and columns of one that is not zero, in a square matrix.
func (s sample) largestMinor(b []float64) (rows, columns []int) {
	span, n := s.newSpan(), len(s.columns)
	for i := range n {
		if pivot := span.Add(slices.Clone(b[i*n:][:n])); pivot >= 0 {
			rows, columns = append(rows, i), append(columns, pivot)
		}
	}
	return rows, columns
}

// shiftedRows returns some rows of A - x.
func (m *Matrix) shiftedRows(indices []int) (rows []Vector) {
	for _, i := range indices {
		row := m.Row(i)
		row[i] = row[i].Sub(mpoly.Var(X, 1))
		rows = append(rows, row)
	}
	return rows
}
