package family

import (
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/work"
)

// Chain is a Jordan chain at any root t of Factor: (M - t)·v₁ = 0 and (M - t)·v_j = v_(j-1).
// Unless the factor is linear, each entry is a polynomial in t of lower degree. That variable
// is called s if the parameter is t.
type Chain struct {
	Factor  Value
	Vectors [][]Value
}

func (m *single) Chains(ctx context.Context, eigenvalue string, left bool) ([]Chain, error) {
	m, err := m.withMonicFactors(ctx)
	if err != nil {
		return nil, err
	}
	chosen, err := m.choose(eigenvalue)
	if err != nil {
		return nil, err
	}
	if left {
		m = m.transposed()
	}
	lists, err := work.Map(ctx, "chains", len(chosen), func(i int) ([]Chain, error) {
		found, err := m.witnessesOf(ctx, chosen[i], true)
		chains := make([]Chain, len(found))
		for j := 0; j < len(found) && err == nil; j++ {
			chains[j], err = m.chain(ctx, found[j])
		}
		return chains, err
	})
	return slices.Concat(lists...), err
}

func (m *single) transposed() *single {
	entries := m.mapEntries(func(e element) element { return e })
	for i, e := range entries {
		entries[i].row, entries[i].column = e.column, e.row
	}
	t := *m
	t.rows = assemble(m.ring, m.parameter, m.Dim(), entries).rows
	return &t
}

// A rootVector is Σ v[i]·τ^i, for a root τ of a factor F of degree len(v).
type rootVector []vector

// timesRoot returns A·u + c·τ·v.
func (m *single) timesRoot(f xPoly, u rootVector, c int64, v rootVector) rootVector {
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

// chain keeps the part of a witness that belongs to one root τ, by applying F(A)/(A - τ) as
// often as the size of the cell, and descends from there.
func (m *single) chain(ctx context.Context, t witnessOfA) (Chain, error) {
	f, d := t.factor, len(t.factor)-1
	zero := rootVector(slices.Repeat([]vector{make(vector, m.Dim())}, d))
	v := slices.Concat(rootVector{t.vector}, zero[1:])
	for range t.size {
		// With q = v at first, Horner's rule on the coefficients q ← τ·q + F_i·v of the quotient.
		q, sum := v, v
		for i := d - 1; i > 0; i-- {
			if err := ctx.Err(); err != nil {
				return Chain{}, err
			}
			q = m.addMultiple(m.timesRoot(f, zero, 1, q), f[i], v)
			sum = m.addMultiple(m.timesRoot(f, sum, 0, zero), numberfield.Int(1), q)
		}
		v = sum
	}
	vectors := make([]rootVector, t.size)
	for j := t.size - 1; j >= 0; j-- {
		vectors[j] = v
		v = m.timesRoot(f, v, -1, v)
	}
	if !slices.Concat(v...).isZero() || slices.Concat(vectors[0]...).isZero() {
		return Chain{}, fmt.Errorf("%w: a chain does not end in an eigenvector", work.ErrInternal)
	}
	return m.chainOfM(f, vectors), nil
}

// addMultiple returns u + c·v.
func (m *single) addMultiple(u rootVector, c element, v rootVector) rootVector {
	sum := make(rootVector, len(u))
	for i := range sum {
		sum[i] = m.scaled(v[i], c)
		for row, e := range u[i] {
			sum[i][row] = sum[i][row].Add(e)
		}
	}
	return sum
}

// chainOfM turns a chain of A = d·M, at τ = d·t, into a primitive one of M at t.
func (m *single) chainOfM(f xPoly, vectors []rootVector) Chain {
	n, degree := m.Dim(), len(f)-1
	var flat vector
	for j, v := range vectors {
		for i, part := range v {
			flat = append(flat, m.scaled(part, m.ring.K.Pow(m.denominator, i+j))...)
		}
	}
	chain := Chain{Factor: m.polynomial(f)}
	for v := range slices.Chunk(m.primitive(flat), n*degree) {
		entries := make([]Value, n)
		for row := range entries {
			entry := Value{Variable: m.variable("t", "s")}
			for i := range degree {
				entry.Coefficients = append(entry.Coefficients, m.plain(v[i*n+row]))
			}
			entries[row] = entry
			if degree == 1 {
				entries[row] = entry.Coefficients[0]
			}
		}
		chain.Vectors = append(chain.Vectors, entries)
	}
	return chain
}
