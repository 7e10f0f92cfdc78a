package algebraic

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/poly"
)

// Package family tests the results. These tests press on the number of embeddings.

func integer(n *big.Int) element { return numberfield.FromInts(poly.FromBig(n)) }

func threePrimes(first int) element {
	product := big.NewInt(1)
	for _, p := range fp.Primes(2, first+3)[first:] {
		product.Mul(product, new(big.Int).SetUint64(p))
	}
	return integer(product)
}

// Modulo the second prime the eigenvalues 0 and P meet, and would form a cell.
func TestAnEmbeddingThatLosesARootIsDropped(t *testing.T) {
	one, p := numberfield.Int(1), threePrimes(1)
	m := New(numberfield.Rationals().Quotient(numberfield.Monomial(1)),
		[][]Entry{{{Column: 1, Value: one}}, {{Column: 1, Value: p}}, nil})
	factors := []xPoly{{{}, one}, {{}, one}, {p.Neg(), one}}
	if cells := fmt.Sprint(must.Value(m.Cells(t.Context(), factors, 2))); cells != "[{1 3}]" {
		t.Errorf("the cells are %s", cells)
	}
}

// The product of the first primes is the worst number of its height: all their embeddings kill it.
func TestEmbeddingsOutnumberThoseThatKillANumber(t *testing.T) {
	for _, order := range []int{1, 4, 5, 24} {
		k, number := must.Value(numberfield.New([]int{order}, nil)), big.NewInt(1)
		for primes := range 12 {
			number.Mul(number, new(big.Int).SetUint64(k.Embedding(primes*k.Degree()).Prime()))
			killers := 0
			for len(k.Embedding(killers).Image(integer(number))) == 0 {
				killers++
			}
			if got := embeddings(k, number.BitLen()); got <= killers || got > killers+2*k.Degree() {
				t.Errorf("order %d: %d embeddings kill the number, and %d are taken", order, killers, got)
			}
		}
	}
}

// In the next tests each of two paths leads from the eigenvalue 0 back to it, through the
// eigenvalues 1, 2 and 3. So s(M) has the rank 2, and its minor is the product of all the steps.
const roots, paths = 4, 2

func withPaths(t *testing.T, q element, step func(i int) element) *Matrix {
	rows := make([][]Entry, paths*(roots+1))
	for i := range rows {
		place := i % (roots + 1)
		if place%roots != 0 {
			rows[i] = append(rows[i], Entry{Column: i, Value: numberfield.Int(int64(place))})
		}
		if place < roots {
			rows[i] = append(rows[i], Entry{Column: i + 1, Value: step(i/(roots+1)*roots + place)})
		}
	}
	m := New(numberfield.Rationals().Quotient(q), rows)
	must.Value(m.Factors(t.Context()))
	return m
}

// Each step is the product of three of the first primes, which therefore cut one path.
func TestTheRanksOutlastThePrimesThatDivideAMinor(t *testing.T) {
	m := withPaths(t, numberfield.Monomial(1), func(i int) element { return threePrimes(3 * i) })
	factors, count := m.distinctFactors()
	if cells := fmt.Sprint(must.Value(m.Cells(t.Context(), factors, count))); cells != "[{2 2} {1 6}]" {
		t.Errorf("the cells are %s", cells)
	}
}

// The step g has small coefficients, but g² is 2^2001, and so the minor is 2^8004.
func TestTheHeightCountsTheSizeOfTheRoot(t *testing.T) {
	const bits = 2001
	q := numberfield.Monomial(2).Sub(integer(new(big.Int).Lsh(big.NewInt(1), bits)))
	m := withPaths(t, q, func(int) element { return numberfield.Monomial(1) })
	mayKill := bits * roots * paths / 2 / (fp.PrimeBits + 1)
	if got := m.heights(roots).embeddingsFor([]int{paths - 1}); got <= mayKill {
		t.Errorf("%d embeddings are taken, and %d may be unlucky", got, mayKill)
	}
}

func TestTheNormIsTheLargestRowSum(t *testing.T) {
	m := withPaths(t, numberfield.Monomial(1), func(int) element { return numberfield.Int(-10) })
	if norm := m.heights(roots).norm.Int64(); norm != 13 {
		t.Errorf("the norm is %d", norm)
	}
}
