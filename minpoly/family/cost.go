package family

// This file estimates operations, to refuse what would take too long. No result rests on it.

import (
	"context"
	"fmt"
	"math"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/height"
)

// afford refuses a step on this matrix that takes too many operations.
func (m *single) afford(ctx context.Context, steps float64, step string) error {
	cure := "fix the parameter with --at"
	if m.ring.IsField() {
		cure = "use a smaller matrix or field"
	}
	return work.Afford(ctx, steps, fmt.Sprintf("%s for %d rows", step, m.Dim()), cure)
}

func (m *single) setting() string {
	if m.ring.IsField() {
		return fmt.Sprintf("over a field of degree %d", m.ring.Degree())
	}
	return "with a free parameter"
}

// productCost estimates the operations for one product of numbers that are as long as an
// entry of A^power.
func (m *single) productCost(power int) float64 {
	terms := float64(power*m.degree() + 1)
	if m.ring.IsField() {
		terms = float64(m.ring.Modulus.Degree() * m.ring.Modulus.Degree())
	}
	r, words := float64(m.ring.K.Degree()), float64(power*m.entryBits())/64+1
	return r * r * (1000 + 100*terms*words)
}

// sampleCost estimates the operations for the given number of powers of s(A) in one sample.
func (r radical) sampleCost(powers int) float64 {
	n := float64(r.Dim())
	return n * (float64(len(r.s)*len(r.values())) + float64(powers)*n*(n+1000))
}

// interpolationCost is for a polynomial in g with the given bound, and for its factors.
func (m *single) interpolationCost(b height.Bound, perSample float64) float64 {
	points := float64(b.Degree + 1)
	return float64(m.ring.K.EmbeddingsFor(b.Bits))*points*(perSample+points) + points*points*points
}

// crossingCost is for the cells where two factors cross. Each embedding takes a gcd, in a
// field whose degree is about the number of pairs of roots.
func (m *single) crossingCost(pairs float64) float64 {
	return float64(4*m.ring.K.Degree()*m.Dim()*(m.degree()+1)) * pairs * pairs * pairs
}

// cost is for the ranks at a candidate, if these are the lost roots and the ranks in the end.
func (p *atCandidate) cost(lost int, ranks []int) float64 {
	t, degree, generators := p.tally, float64(p.at.Degree()), float64(max(len(p.generators), 2))
	product := (degree*degree + 2000) / 2
	radical := float64(t.Meet*t.Meet) * product
	step := float64(len(p.values())) * (degree + 8) * min(degree, float64(p.degree()+1)) / 4
	rank := generators * float64(t.Roots*(len(ranks)+1)) * step
	for _, r := range ranks {
		rank += float64(r*p.Dim()) * (float64(r) + generators) * product
	}
	return float64(t.ForRoots(lost))*radical + float64(t.ForRanks(lost, ranks))*(radical+rank)
}

// isLargeAndSparse reports whether a matrix over a field is best factored through its restriction.
func (m *single) isLargeAndSparse() bool {
	n, degree := m.Dim(), m.ring.Degree()
	return n >= 4*degree*degree && 6*len(m.values()) <= n*n
}

// restrictionCost is for the cells of the restriction, if it is dense.
func (m *single) restrictionCost() float64 {
	size, degree := float64(m.Dim()*m.ring.Degree()), float64(m.ring.Degree())
	return math.Pow(size, 3.5)*math.Sqrt(degree)*float64(m.entryBits()+8)/32 + 8*size*size*degree*degree
}

// longVectorsCost is for the vectors over a field whose numbers are as long as its discriminant.
func (m *single) longVectorsCost() float64 {
	n, q := float64(m.Dim()), m.ring.Modulus
	return math.Pow(n, 4) * m.productCost(q.Degree())
}
