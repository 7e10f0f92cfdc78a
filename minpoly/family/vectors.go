package family

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
)

// A vector has exact entries in the ring of the matrix.
type vector []element

func (m *single) unit(i int) vector {
	v := make(vector, m.Dim())
	v[i] = numberfield.Int(1)
	return v
}

func (v vector) isZero() bool { return numberfield.MaxDegreeOf(v) < 0 }

// times returns A·v + c·w.
func (m *single) times(v vector, c element, w vector) vector {
	k, product := m.ring.K, make(vector, len(v))
	for i, row := range m.rows {
		sum := k.Mul(c, w[i])
		for _, e := range row {
			sum = sum.Add(k.Mul(e.value, v[e.column]))
		}
		product[i] = m.ring.Reduce(sum)
	}
	return product
}

// apply returns p(A)·v.
func (m *single) apply(ctx context.Context, p xPoly, v vector) (vector, error) {
	sum := make(vector, len(v))
	for _, c := range slices.Backward(p) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sum = m.times(sum, c, v)
	}
	return sum, nil
}

// primitive returns the multiple of v whose entries have integer coordinates and no common
// factor. Its first nonzero entry has a positive integer as its leading coefficient.
func (m *single) primitive(v vector) vector {
	first := slices.IndexFunc(v, func(e element) bool { return !e.IsZero() })
	if first < 0 {
		return v
	}
	k, v := m.ring.K, slices.Clone(v)
	var unit element
	if m.ring.IsField() {
		unit = m.ring.Inverse(v[first])
	} else {
		gcd := k.Monic(v[first])
		for _, e := range v {
			gcd, _, _ = k.Cofactors(gcd, e)
		}
		for i := 0; i < len(v) && gcd.Degree() > 0; i++ {
			v[i], _ = k.DivMod(v[i], gcd)
		}
		unit = k.Inverse(v[first].Lead())
	}
	return rescaled(m.scaled(v, unit))
}

func (m *single) scaled(v vector, c element) vector {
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

// kernel returns a basis of the kernel of p(A). It reduces the columns, each with the unit
// vector that it came from, and keeps them primitive so that they stay short.
func (m *single) kernel(ctx context.Context, p xPoly) ([]vector, error) {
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
			if !m.ring.IsField() {
				column = m.primitive(column)
			}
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
