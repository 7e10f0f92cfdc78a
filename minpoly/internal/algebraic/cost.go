package algebraic

// This file estimates operations, to refuse what would take too long. No result rests on it.

import (
	"context"
	"fmt"
	"math"

	"github.com/exact-webs/exact/internal/work"
)

const smaller = "use a smaller matrix or field"

// afford refuses a step on this matrix that takes too many operations.
func (m *Matrix) afford(ctx context.Context, steps float64, step string) error {
	return work.Afford(ctx, steps, fmt.Sprintf("%s %s for %d rows", step, m.setting(), m.Dim()), smaller)
}

func (m *Matrix) setting() string { return fmt.Sprintf("over a field of degree %d", m.ring.Degree()) }

// productCost estimates the operations for one product of numbers that are as long as an
// entry of M^power.
func (m *Matrix) productCost(power int) float64 {
	terms := float64(m.ring.Modulus.Degree() * m.ring.Modulus.Degree())
	r, words := float64(m.ring.K.Degree()), float64(power*m.entryBits())/64+1
	return r * r * (1000 + 100*terms*words)
}

// ranksCost is for radicalRanks, if these are the ranks in the end.
func (m *Matrix) ranksCost(roots int, ranks []int, generators int) float64 {
	h, degree, vectors := m.heights(roots), float64(m.ring.Modulus.Degree()), float64(max(generators, 2))
	product := (degree*degree + 2000) / 2
	step := float64(len(m.values())) * (degree + 8) * min(degree, float64(m.degree()+1)) / 4
	steps := vectors * float64(h.roots*(len(ranks)+1)) * step
	steps += float64(roots*roots) * product
	for _, r := range ranks {
		steps += float64(r*m.Dim()) * (float64(r) + vectors) * product
	}
	return float64(h.embeddingsFor(ranks)) * steps
}

// isLargeAndSparse reports whether the matrix is best factored through its restriction.
func (m *Matrix) isLargeAndSparse() bool {
	n, degree := m.Dim(), m.ring.Degree()
	return n >= 4*degree*degree && 6*len(m.values()) <= n*n
}

// restrictionCost is for the cells of the restriction, if it is dense.
func (m *Matrix) restrictionCost() float64 {
	size, degree := float64(m.Dim()*m.ring.Degree()), float64(m.ring.Degree())
	return math.Pow(size, 3.5)*math.Sqrt(degree)*float64(m.entryBits()+8)/32 + 8*size*size*degree*degree
}

// longVectorsCost is for the vectors over a field whose numbers are as long as its discriminant.
func (m *Matrix) longVectorsCost() float64 {
	n, q := float64(m.Dim()), m.ring.Modulus
	return math.Pow(n, 4) * m.productCost(q.Degree())
}
