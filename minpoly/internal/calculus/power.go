package calculus

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// Power returns M^exponent as a multiple of a polynomial matrix, by squaring.
func (m Matrix) Power(ctx context.Context, exponent int) (Matrix, error) {
	entries := make([]symbolic.Entry, m.A.Dim())
	for i := range entries {
		entries[i] = symbolic.Entry{Row: i, Column: i, Value: mpoly.Int(1)}
	}
	power := Matrix{A: symbolic.New(m.A.Ring, m.A.Dim(), entries), Denominator: mpoly.Int(1), Modulus: m.Modulus}
	step := fmt.Sprintf("the power %d of this matrix", exponent)
	for bit := bits.Len(uint(exponent)) - 1; bit >= 0; bit-- {
		before := power.size()
		next, err := power.times(ctx, power, step)
		if err == nil && exponent>>bit&1 == 1 {
			next, err = m.times(ctx, next, step)
		}
		if err != nil {
			return Matrix{}, err
		}
		power = next
		// Growth beyond what the factors n^k explain is exponential, and doubles with each squaring left.
		if after, n := power.size(), m.A.Dim(); exponent>>bit > 2*n && after.words-before.words > float64(n+64)/64 {
			after.words = math.Ldexp(after.words-before.words, bit)
			if err := reserve(ctx, after, 1, step); err != nil {
				return Matrix{}, err
			}
		}
	}
	return power, nil
}

func (m Matrix) size() size { return sizeOf(append(m.entries(), m.Denominator)...) }

// times returns M·N, without a common factor of its entries and its denominator.
func (m Matrix) times(ctx context.Context, n Matrix, step string) (Matrix, error) {
	dim := m.A.Dim()
	if err := m.afford(ctx, m.size(), n.size(), 1/float64(max(dim, 1)), step); err != nil {
		return Matrix{}, err
	}
	byColumn := n.A.Transposed()
	columns, err := work.Map(ctx, "matrix product", dim, func(j int) (entries []symbolic.Entry, err error) {
		for i, value := range each(m.A.Times(byColumn.Row(j)), m.reduce) {
			if !value.IsZero() {
				entries = append(entries, symbolic.Entry{Row: i, Column: j, Value: value})
			}
		}
		return entries, nil
	})
	if err != nil {
		return Matrix{}, err
	}
	entries, all := slices.Concat(columns...), []mpoly.Poly{m.mul(m.Denominator, n.Denominator)}
	for _, e := range entries {
		all = append(all, e.Value)
	}
	if all, err = m.A.Ring.Primitive(ctx, all); err != nil {
		return Matrix{}, err
	}
	for i := range entries {
		entries[i].Value = all[i+1]
	}
	product := Matrix{A: symbolic.New(m.A.Ring, dim, entries), Denominator: all[0], Modulus: m.Modulus}
	return product, reserve(ctx, sizeOf(all...), 1, step)
}
