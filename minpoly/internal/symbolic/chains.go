package symbolic

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/work"
)

// Chain returns the Jordan chain of a witness at any root x of its factor F, from the
// eigenvector on. The entries are polynomials in x of a lower degree than F.
//
// Applying F(A)/(A - x) as often as the size of the cell keeps the part that belongs to x.
func (m *Matrix) Chain(ctx context.Context, w Witness) ([]Vector, error) {
	f, x := w.Factor.Coefficients(X), mpoly.Var(X, 1)
	quotient := make([]mpoly.Poly, len(f)-1)
	for i := range quotient {
		quotient[i] = mpoly.Join(f[i+1:], X)
	}
	reduced := func(v Vector) Vector {
		for i, p := range v {
			_, v[i] = m.Ring.DivMod(p, w.Factor, X)
		}
		return v
	}
	v := w.Vector
	for range w.Size {
		next, err := m.horner(ctx, quotient, v)
		if err != nil {
			return nil, err
		}
		v = reduced(next)
	}
	chain := make([]Vector, w.Size)
	for j := w.Size - 1; j >= 0; j-- {
		chain[j] = v
		v = reduced(m.timesPlus(v, x.Neg(), v))
	}
	if !isZero(v) || isZero(chain[0]) {
		return nil, fmt.Errorf("%w: a chain does not end in an eigenvector", work.ErrInternal)
	}
	return chain, nil
}
