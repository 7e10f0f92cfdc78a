package family

import (
	"context"
	"errors"

	"github.com/exact-webs/exact/internal/formula/naming"
	"github.com/exact-webs/exact/minpoly"
)

// Roots describes each root of one irreducible factor of the characteristic polynomial.
type Roots struct {
	// Eigenvalue has the multiplicity and the blocks. Its Factor is the polynomial of the
	// roots over Q, or zero if the parameter is free. The other roots of that polynomial may
	// be eigenvalues with other blocks, or none at all.
	minpoly.Eigenvalue
	// FieldFactor is monic, and irreducible over the field of the entries.
	FieldFactor Value

	// locus is set if the matrix has no parameter.
	locus *Locus
	// long tells that FieldFactor has quotients as coefficients, though the parameter is fixed.
	long bool
}

// Decimals is [Locus.Decimals] for the roots of FieldFactor, if the matrix has no parameter.
func (r Roots) Decimals(ctx context.Context, digits int) ([]Complex, error) {
	if r.locus == nil {
		return nil, errors.New("the eigenvalues depend on the parameter")
	}
	return r.locus.Decimals(ctx, digits)
}

// Witness claims a Jordan cell of at least the given size at each root of the monic Factor f:
// f(M)^Size kills the vector, and no proper divisor of that power does.
type Witness struct {
	Factor Value
	Size   int
	Vector []Value
}

// Chain is a Jordan chain at any root t of Factor: (M - t)·v₁ = 0 and (M - t)·v_j = v_(j-1).
// Unless the factor is linear, each entry is a polynomial in t of lower degree. That variable
// is called s if the parameter is t.
type Chain struct {
	Factor  Value
	Vectors [][]Value
}

// newChain takes the coefficient of t^i in each row of vector j.
func (n notation) newChain(factor Value, size, rows int, coefficient func(j, row, i int) Value) Chain {
	chain, degree := Chain{Factor: factor}, len(factor.Coefficients)-1
	root := naming.Beside(n.parameters()...).Free("t", "s")
	for j := range size {
		entries := make([]Value, rows)
		for row := range entries {
			if degree == 1 {
				entries[row] = coefficient(j, row, 0)
				continue
			}
			entries[row].Variable = root
			for i := range degree {
				entries[row].Coefficients = append(entries[row].Coefficients, coefficient(j, row, i))
			}
		}
		chain.Vectors = append(chain.Vectors, entries)
	}
	return chain
}
