package algebraic

// This file says how many embeddings prove a rank. Heights are absolute and logarithmic, in bits.
// A bound that is too high costs time, and one that is too low can give a wrong answer.

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
)

// generatorBits bounds the entries of the integer vectors that generate the space under M.
const generatorBits = 9

// heights bounds the numbers that come from A, the multiple of M with integer coordinates, which
// has the same ranks. Its entries are polynomials of degree at most δ in a root g₀ of q.
type heights struct {
	k *numberfield.Field
	// roots is the number of distinct eigenvalues.
	dimension, roots int
	// norm is R, which bounds the row sums of A on the unit circle and is at least 1.
	norm *big.Int
	// δ·h(g₀) is at most landau/degree, by Landau's inequality.
	landau, degree int
}

func (m *Matrix) heights(roots int) heights {
	k, q := m.ring.K, m.ring.Modulus
	h := heights{
		k: k, dimension: m.Dim(), roots: roots, norm: big.NewInt(1),
		landau: m.degree() * k.Size(q).BitLen(), degree: q.Degree(),
	}
	values := numberfield.Cleared(m.values()...)
	for _, row := range m.rows {
		sum := new(big.Int)
		for _, p := range values[:len(row)] {
			sum.Add(sum, k.Size(p))
		}
		if sum.Cmp(h.norm) > 0 {
			h.norm = sum
		}
		values = values[len(row):]
	}
	return h
}

// of bounds the height of a number which is at most (2Rρ)^weight at the infinite places and
// ρ^weight at the finite ones, where ρ = max(1, |g₀|)^δ.
func (h heights) of(weight int) int {
	return weight*(1+h.norm.BitLen()) + weight*h.landau/h.degree + 1
}

// embeddingsFor returns how many embeddings prove that no rank is higher. The minor that they
// would all kill has rank + 1 columns A^i·s(A)^k·v, for i ≤ rank and generators v.
func (h heights) embeddingsFor(ranks []int) int {
	// After a rank 1 comes 0, since the ranks of a nilpotent matrix fall strictly.
	if !slices.Contains(ranks, 1) {
		ranks = append(slices.Clip(ranks), 0)
	}
	minor := 0
	for k, rank := range ranks {
		column := h.of((k+1)*h.roots+rank) + generatorBits + bits.Len(uint(h.dimension))
		minor = max(minor, (rank+1)*column)
	}
	return embeddings(h.k, minor)
}

// embeddings returns a number of embeddings of K that cannot all kill a nonzero number of at
// most the given height. By the product formula, the primes of those that kill it have a
// product of at most 2^(height·[K:Q]).
func embeddings(k *numberfield.Field, height int) int { return k.Degree()*height/fp.PrimeBits + 1 }
