package algebraic

import (
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/work"
)

// A rootVector is Σ v[i]·τ^i, for a root τ of a factor F of degree len(v).
type rootVector []vector

// timesRoot returns M·u + c·τ·v.
func (m *Matrix) timesRoot(f xPoly, u rootVector, c int64, v rootVector) rootVector {
	d, product := len(v), make(rootVector, len(v))
	for i := range product {
		shifted := m.scaled(v[d-1], f[i].Neg())
		for row := 0; i > 0 && row < m.Dim(); row++ {
			shifted[row] = shifted[row].Add(v[i-1][row])
		}
		product[i] = m.times(u[i], numberfield.Int(c), shifted)
	}
	return product
}

// Chain returns the primitive Jordan chain of a witness at any root τ of its factor F. For each
// vector, from the eigenvector on, it lists all coefficients of 1, then all those of τ, and so on.
//
// Applying F(M)/(M - τ) as often as the size of the cell keeps the part that belongs to τ.
func (m *Matrix) Chain(ctx context.Context, t Witness) ([]numberfield.Poly, error) {
	f, d := t.Factor, len(t.Factor)-1
	zero := rootVector(slices.Repeat([]vector{make(vector, m.Dim())}, d))
	v := slices.Concat(rootVector{t.Vector}, zero[1:])
	for range t.Size {
		// With q = v at first, Horner's rule on the coefficients q ← τ·q + F_i·v of the quotient.
		q, sum := v, v
		for i := d - 1; i > 0; i-- {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			q = m.addMultiple(m.timesRoot(f, zero, 1, q), f[i], v)
			sum = m.addMultiple(m.timesRoot(f, sum, 0, zero), numberfield.Int(1), q)
		}
		v = sum
	}
	vectors := make([]rootVector, t.Size)
	for j := t.Size - 1; j >= 0; j-- {
		vectors[j] = v
		v = m.timesRoot(f, v, -1, v)
	}
	if !slices.Concat(v...).isZero() || slices.Concat(vectors[0]...).isZero() {
		return nil, fmt.Errorf("%w: a chain does not end in an eigenvector", work.ErrInternal)
	}
	return m.primitive(slices.Concat(slices.Concat(vectors...)...)), nil
}

// addMultiple returns u + c·v.
func (m *Matrix) addMultiple(u rootVector, c element, v rootVector) rootVector {
	sum := make(rootVector, len(u))
	for i := range sum {
		sum[i] = m.scaled(v[i], c)
		for row, e := range u[i] {
			sum[i][row] = sum[i][row].Add(e)
		}
	}
	return sum
}
