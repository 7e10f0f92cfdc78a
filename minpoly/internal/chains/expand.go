package chains

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// Vector is a vector whose entries are polynomials in a root: element i holds the integer
// coefficients of its power i.
type Vector []sparse.Vector

// Chain is v_1, ..., v_k with (M - t)·v_1 = 0 and (M - t)·v_j = v_(j-1).
type Chain []Vector

// addMultiple returns v + c·w.
func addMultiple(v sparse.Vector, c *big.Int, w sparse.Vector) sparse.Vector {
	if c.Sign() == 0 || w.IsZero() {
		return v
	}
	return sparse.Combination([]*big.Int{big.NewInt(1), c}, []sparse.Vector{v, w})
}

func multiple(c *big.Int, v sparse.Vector) sparse.Vector {
	if c.IsInt64() && c.Int64() == 1 {
		return v
	}
	return sparse.Combination([]*big.Int{c}, []sparse.Vector{v})
}

func (s *search) zero() Vector {
	return slices.Repeat(Vector{make(sparse.Vector, s.a.Dim())}, s.f.Degree())
}

// timesRoot returns τ·v.
func (s *search) timesRoot(v Vector) Vector {
	top := v[len(v)-1]
	out := append(Vector{make(sparse.Vector, len(top))}, v[:len(v)-1]...)
	if top.IsZero() {
		return out
	}
	for i := range out {
		c := s.f.Coefficient(i)
		out[i] = addMultiple(out[i], c.Neg(c), top)
	}
	return out
}

// timesMatrix returns A·v.
func (s *search) timesMatrix(ctx context.Context, v Vector) (Vector, error) {
	out := make(Vector, 0, len(v))
	for batch := range slices.Chunk(v, 4) {
		images, err := s.exact.ApplyAll(ctx, poly.New(0, 1), batch)
		if err != nil {
			return nil, err
		}
		out = append(out, images...)
	}
	return out, nil
}

// expand returns the chain of a generator of a cell of size k.
func (s *search) expand(ctx context.Context, w sparse.Vector, k int) (Chain, error) {
	chain := make(Chain, k)
	var err error
	if chain[k-1], err = s.top(ctx, w, k); err != nil {
		return nil, err
	}
	for j := k - 1; j > 0; j-- {
		if chain[j-1], err = s.timesMatrix(ctx, chain[j]); err != nil {
			return nil, err
		}
		for i, part := range s.timesRoot(chain[j]) {
			chain[j-1][i] = addMultiple(chain[j-1][i], big.NewInt(-1), part)
		}
	}
	return s.unscale(s.shorten(chain)), nil
}

// top returns g(A)·w for g(x) = F(x)/(x - τ)^k and F = f^k, with no division in Q(τ).
//
// F has a zero of order k at τ, so g is coefficient k - 1 of the Taylor series at y = τ of
// (F(x) - F(y))/(x - y) = Σ h_i(x)·y^i. The h_i are the partial sums of Horner's rule for F.
func (s *search) top(ctx context.Context, w sparse.Vector, k int) (Vector, error) {
	power := s.f.Pow(uint(k))
	sum, partial := s.zero(), w
	for i := power.Degree() - 1; ; i-- {
		sum = s.timesRoot(sum)
		sum[0] = addMultiple(sum[0], new(big.Int).Binomial(int64(i), int64(k-1)), partial)
		if i == k-1 {
			return sum, nil
		}
		product, err := s.timesMatrix(ctx, Vector{partial})
		if err != nil {
			return nil, err
		}
		partial = addMultiple(product[0], power.Coefficient(i), w)
	}
}

// unscale turns a chain of A at τ into a primitive one of M at t: each step of M - t divides
// by D, and τ^i is D^i·t^i.
func (s *search) unscale(chain Chain) Chain {
	for j, v := range chain {
		for i := range v {
			v[i] = multiple(new(big.Int).Exp(s.denominator, big.NewInt(int64(i+j)), nil), v[i])
		}
	}
	return primitive(chain)
}

// primitive returns the chain divided by the greatest common divisor of all its numbers.
func primitive(chain Chain) Chain {
	n, degree := len(chain[0][0]), len(chain[0])
	parts := slices.Collect(slices.Chunk(slices.Concat(slices.Concat(chain...)...).Primitive(), n))
	return slices.Collect(slices.Chunk(Vector(parts), degree))
}
