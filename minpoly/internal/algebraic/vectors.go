package algebraic

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
)

// A vector has exact entries in L.
type vector []element

func (m *Matrix) unit(i int) vector {
	v := make(vector, m.Dim())
	v[i] = numberfield.Int(1)
	return v
}

func (v vector) isZero() bool { return numberfield.MaxDegreeOf(v) < 0 }

// times returns M·v + c·w.
func (m *Matrix) times(v vector, c element, w vector) vector {
	k, product := m.ring.K, make(vector, len(v))
	for i, row := range m.rows {
		sum := k.Mul(c, w[i])
		for _, e := range row {
			sum = sum.Add(k.Mul(e.Value, v[e.Column]))
		}
		product[i] = m.ring.Reduce(sum)
	}
	return product
}

// apply returns p(M)·v.
func (m *Matrix) apply(ctx context.Context, p xPoly, v vector) (vector, error) {
	sum := make(vector, len(v))
	for _, c := range slices.Backward(p) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sum = m.times(sum, c, v)
	}
	return sum, nil
}

// primitive returns the multiple of v whose coordinates are coprime integers, and whose first
// nonzero entry is a positive integer.
func (m *Matrix) primitive(v vector) vector {
	first := slices.IndexFunc(v, func(e element) bool { return !e.IsZero() })
	if first < 0 {
		return v
	}
	return rescaled(m.scaled(v, m.ring.Inverse(v[first])))
}

func (m *Matrix) scaled(v vector, c element) vector {
	product := make(vector, len(v))
	for i, e := range v {
		product[i] = m.ring.Mul(c, e)
	}
	return product
}

// rescaled returns the positive rational multiple of v ≠ 0 whose coordinates are coprime integers.
func rescaled(v vector) vector {
	v = numberfield.Cleared(v...)
	factor := new(big.Rat).SetFrac(big.NewInt(1), numberfield.Content(v...))
	for i, e := range v {
		v[i] = e.Scale(factor)
	}
	return v
}

// kernel returns a basis of the kernel of p(M). It reduces the columns, each with the unit
// vector that it came from, and keeps them primitive so that they stay short.
func (m *Matrix) kernel(ctx context.Context, p xPoly) ([]vector, error) {
	n := m.Dim()
	var basis, reduced []vector
	var pivots []int
	for j := range n {
		column, err := m.apply(ctx, p, m.unit(j))
		if err != nil {
			return nil, err
		}
		column = m.primitive(append(column, m.unit(j)...))
		for i, pivot := range pivots {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if column[pivot].IsZero() {
				continue
			}
			multiple := m.scaled(reduced[i], column[pivot])
			for row, e := range m.scaled(column, reduced[i][pivot]) {
				column[row] = e.Sub(multiple[row])
			}
			column = rescaled(column)
		}
		column = m.primitive(column)
		if pivot := slices.IndexFunc(column, func(e element) bool { return !e.IsZero() }); pivot < n {
			reduced, pivots = append(reduced, column), append(pivots, pivot)
		} else {
			basis = append(basis, column[n:])
		}
	}
	return basis, nil
}
