package family

import (
	"context"
	"errors"
	"math/big"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/poly"
)

// Minpoly returns the minimal polynomial of m over Q(a), for a matrix that is normal on
// the unit circle, as the transfer matrices of both channels are; it checks that. Such a
// matrix is diagonalizable at infinitely many points, so the squarefree part of its
// characteristic polynomial annihilates it identically.
func Minpoly(ctx context.Context, m matrix.Laurent) (Poly, error) {
	chi, err := Charpoly(ctx, m)
	if err != nil {
		return nil, err
	}
	if !isNormal(m) {
		return nil, errors.New("the matrix is not normal on the unit circle, so its minimal polynomial is known only at a fixed parameter")
	}
	// The work shrinks if only multiples of some exponent occur.
	step := new(big.Int)
	for _, c := range chi {
		for k, x := range c.Coefficients() {
			if x.Sign() != 0 {
				step.GCD(nil, nil, step, big.NewInt(int64(c.Low()+k)))
			}
		}
	}
	n := max(int(step.Int64()), 1)
	for k := range chi {
		chi[k], _ = chi[k].Contract(n)
	}
	parts, err := chi.split(ctx, func(p poly.Poly) ([]poly.Factor, error) { return p.Squarefree(), nil })
	if err != nil {
		return nil, err
	}
	for i := range parts {
		parts[i].Multiplicity = 1
	}
	radical := Expand(parts)
	for k, c := range radical {
		spread := make([]*big.Int, n*(c.High()-c.Low()+1))
		for i, x := range c.Coefficients() {
			spread[n*i] = x
		}
		radical[k] = laurent.FromPoly(n*c.Low(), poly.FromBig(spread...))
	}
	return radical, nil
}

// Factor returns the irreducible factors of p over Q(a).
func (p Poly) Factor(ctx context.Context) ([]Factor, error) {
	return p.split(ctx, func(q poly.Poly) ([]poly.Factor, error) { return q.Factor(ctx) })
}

// split carries a factorisation at one large integer a back, and checks the product. Monic
// polynomials that are squarefree, coprime or irreducible at one value of a are so for a
// general one. A value at which p splits by accident fails the check, and another is tried.
func (p Poly) split(ctx context.Context, factor func(poly.Poly) ([]poly.Factor, error)) ([]Factor, error) {
	low, high := p.span()
	bits := uint(16)
	for _, c := range p {
		bits = max(bits, uint(poly.FromBig(c.Coefficients()...).BitLen()+16))
	}
	for attempt := int64(1); ctx.Err() == nil; attempt, bits = attempt+1, bits+bits/2 {
		if err := work.Reserve(ctx, float64(bits)*float64(len(p)*(high-low+1)), "factoring with a free parameter", "fix the parameter with --at"); err != nil {
			return nil, err
		}
		base := new(big.Int).Lsh(big.NewInt(1), bits)
		special, err := factor(p.pack(base.Add(base, big.NewInt(attempt))))
		if err != nil {
			return nil, err
		}
		factors, faithful := make([]Factor, len(special)), true
		for i, f := range special {
			factors[i] = Factor{unpack(f.Poly, base, low), f.Multiplicity}
			faithful = faithful && factors[i].Poly.pack(base).Primitive().Equal(f.Poly)
		}
		if faithful && Expand(factors).Equal(p) {
			return factors, nil
		}
	}
	return nil, ctx.Err()
}

// isNormal reports whether m commutes with m(1/a)ᵀ, its adjoint on the unit circle.
func isNormal(m matrix.Laurent) bool {
	adjoint := make(matrix.Laurent, len(m))
	for i := range adjoint {
		adjoint[i] = map[int]laurent.Poly{}
	}
	for i, row := range m {
		for j, entry := range row {
			adjoint[j][i] = entry.Reflect()
		}
	}
	for i := range m {
		difference := map[int]laurent.Poly{}
		for k, x := range m[i] {
			for j, y := range adjoint[k] {
				difference[j] = difference[j].Add(x.Mul(y))
			}
		}
		for k, x := range adjoint[i] {
			for j, y := range m[k] {
				difference[j] = difference[j].Sub(x.Mul(y))
			}
		}
		for _, entry := range difference {
			if !entry.IsZero() {
				return false
			}
		}
	}
	return true
}
