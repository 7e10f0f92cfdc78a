package family

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/internal/numberfield"
)

// An inquiry finds the cells of A at a root g₀ of a candidate, with no exact arithmetic in K(g₀).
//
// They follow from the ranks of the powers of s₀(A), where s₀ is the radical of s at g₀. Modulo
// a prime, more roots may meet and ranks may be lower, but only if the prime divides one fixed
// nonzero number, a discriminant or a minor. A number of small height has few prime divisors.
// So the best values among enough primes are the true ones.
type inquiry struct {
	*Matrix
	candidate
	// meeting lists the components whose roots take part in a meeting. They have meetingRoots
	// of the allRoots roots of s.
	meeting                []int
	meetingRoots, allRoots int
	generators             [][]float64
	// normBits and degreeTimesSize give the height of A at g₀; see height.
	normBits, degreeTimesSize int
}

func (m *Matrix) newInquiry(c candidate) *inquiry {
	q := &inquiry{Matrix: m, candidate: c, meeting: union(c.repeats, c.crosses), normBits: m.norm().BitLen()}
	q.degreeTimesSize = m.degree() * m.ring.K.Size(c.at).BitLen()
	for i, part := range m.components {
		q.allRoots += part.degree()
		if slices.Contains(q.meeting, i) {
			q.meetingRoots += part.degree()
		}
	}
	return q
}

// ranks returns those of the powers of s₀(A), without the zeros.
func (q *inquiry) ranks(ctx context.Context) ([]int, error) {
	if err := q.findGenerators(ctx); err != nil {
		return nil, err
	}
	// lost is the least number of roots that were lost by meeting. So many embeddings showed
	// it, and so many of those gave ranks.
	lost, shown, ranked := q.allRoots, 0, 0
	var ranks []int
	for i := 0; ranked < q.embeddingsForRanks(lost, ranks) || shown < q.embeddingsForRoots(lost); i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		r := q.ring.K.Embedding(i).Residues(q.at)
		if r == nil {
			continue
		}
		survivors := q.survivors(r)
		lostHere := q.meetingRoots - (len(survivors) - 1)
		if survivors == nil || lostHere > lost {
			continue
		}
		if lostHere < lost {
			lost, shown, ranked, ranks = lostHere, 0, 0, nil
		}
		shown++
		if ranked >= q.embeddingsForRanks(lost, ranks) {
			continue
		}
		found, ok := q.ranksIn(r, survivors)
		if !ok {
			continue
		}
		ranks = higher(ranks, found)
		ranked++
		if ranked > 1 {
			continue
		}
		if err := q.afford(ctx, q.cost(lost, ranks), fmt.Sprintf("the count of the cells at a point of degree %d", q.at.Degree())); err != nil {
			return nil, err
		}
	}
	return ranks, nil
}

// height bounds, in bits, the height of a number that is at most (2‖A(g₀)‖)^weight at the
// infinite places and ‖A(g₀)‖^weight at the finite ones. That of g₀ is at most the logarithm
// of the size of its polynomial, over the degree (Landau).
func (q *inquiry) height(weight int) int {
	return weight*(1+q.normBits) + weight*q.degreeTimesSize/q.at.Degree() + 1
}

// surelyLost counts one root for each component with a repeated one, and for each two that cross others.
func (c candidate) surelyLost() int { return len(c.repeats) + (len(c.crosses)+1)/2 }

// embeddingsForRoots returns how many embeddings prove that no fewer roots are lost. If fewer
// were, the discriminant of the true survivors would vanish in all of them.
func (q *inquiry) embeddingsForRoots(lost int) int {
	if lost == q.surelyLost() {
		return 1
	}
	n := q.meetingRoots
	return embeddingsAbove(q.ring.K, q.height(n*(n-1)))
}

// embeddingsForRanks returns how many embeddings prove that no rank is higher. The minor that
// would vanish in all of them has rank + 1 columns A^i·s₀(A)^k·v, for i ≤ rank and generators v.
func (q *inquiry) embeddingsForRanks(lost int, ranks []int) int {
	// After a rank 1 comes 0, since the ranks of a nilpotent matrix fall strictly.
	if !slices.Contains(ranks, 1) {
		ranks = append(slices.Clip(ranks), 0)
	}
	height := 0
	for k, rank := range ranks {
		weight := (k+1)*(q.allRoots-lost) + rank
		height = max(height, (rank+1)*(q.height(weight)+generatorBits+bits.Len(uint(q.Dim()))))
	}
	return embeddingsAbove(q.ring.K, height)
}

// cost estimates the operations, if the inquiry ends as it stands.
func (q *inquiry) cost(lost int, ranks []int) float64 {
	degree, generators := float64(q.at.Degree()), float64(max(len(q.generators), 2))
	product := (degree*degree + 2000) / 2
	survivors := float64(q.meetingRoots*q.meetingRoots) * product
	rank := generators * float64(q.allRoots*(len(ranks)+1)) * float64(len(q.values())) * (degree + 8) * min(degree, float64(q.degree()+1)) / 4
	for _, r := range ranks {
		rank += float64(r*q.Dim()) * (float64(r) + generators) * product
	}
	return float64(q.embeddingsForRoots(lost))*survivors + float64(q.embeddingsForRanks(lost, ranks))*(survivors+rank)
}

// findGenerators takes them from a prime ideal of degree 1 of K(g₀).
func (q *inquiry) findGenerators(ctx context.Context) (err error) {
	for p := range q.probes(ctx, q.at) {
		q.generators, err = p.generators(ctx)
		return err
	}
	return ctx.Err()
}

// survivors returns the image of the radical of the components that meet or, if the prime is
// unlucky, a divisor of it with the same roots. It is nil if the residue fields disagree.
func (q *inquiry) survivors(r *numberfield.Residues) []fp.Poly {
	without := func(p, other []fp.Poly) []fp.Poly {
		gcd := r.GCD(p, other)
		if gcd == nil {
			return nil
		}
		quotient, _ := r.DivMod(p, gcd)
		return quotient
	}
	radical := []fp.Poly{{1}}
	for _, i := range q.meeting {
		f := q.components[i].factor
		part := r.Normal(r.Images(f))
		if slices.Contains(q.repeats, i) {
			part = without(part, r.Images(derivative(f)))
		}
		if part != nil && slices.Contains(q.crosses, i) {
			part = without(part, radical)
		}
		if part == nil {
			return nil
		}
		radical = r.PolyMul(radical, part)
	}
	return radical
}

// ranksIn returns the ranks in all the residue fields, unless they disagree.
func (q *inquiry) ranksIn(r *numberfield.Residues, survivors []fp.Poly) ([]int, bool) {
	others := []fp.Poly{{1}}
	for i, c := range q.components {
		if !slices.Contains(q.meeting, i) {
			others = r.PolyMul(others, r.Normal(r.Images(c.factor)))
		}
	}
	s, a := r.PolyMul(survivors, others), q.overResidues(r)
	var ranks []int
	for power := s; ; power = r.PolyMul(power, s) {
		rank, ok := a.rank(power, q.generators)
		if !ok || rank == 0 {
			return ranks, ok
		}
		if ranks = append(ranks, rank); rank == 1 {
			return ranks, true
		}
	}
}
