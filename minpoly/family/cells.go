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
// nonzero number, a subresultant or a minor. A number of small height has few prime divisors.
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

// ranksAt returns the ranks of the powers of s₀(A), without the zeros.
func (m *Matrix) ranksAt(ctx context.Context, c candidate) ([]int, error) {
	q := inquiry{Matrix: m, candidate: c, meeting: union(c.repeats, c.crosses), normBits: m.norm().BitLen()}
	q.degreeTimesSize = m.degree() * m.ring.K.Size(c.at).BitLen()
	for i, part := range m.components {
		q.allRoots += part.degree()
		if slices.Contains(q.meeting, i) {
			q.meetingRoots += part.degree()
		}
	}
	if err := q.findGenerators(ctx); err != nil {
		return nil, err
	}
	// lost is the least number of roots that were lost by meeting. So many embeddings showed
	// it, and so many of those gave ranks.
	lost, shown, ranked := q.allRoots, 0, 0
	var ranks []int
	for i := 0; ranked < q.embeddingsForRanks(lost, ranks) || shown < q.embeddingsForRoots(lost); i++ {
		if err := q.affordable(ctx, lost, ranks); err != nil {
			return nil, err
		}
		r := m.ring.K.Embedding(i).Residues(c.at)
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
		if found, ok := q.ranksIn(r, survivors); ok {
			ranks = higher(ranks, found)
			ranked++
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

// embeddingsForRoots returns how many embeddings prove that no fewer roots are lost. The
// subresultant that would vanish in all of them is a sum of squared Vandermonde determinants.
func (q *inquiry) embeddingsForRoots(lost int) int {
	if surelyLost := len(q.repeats) + (len(q.crosses)+1)/2; lost == surelyLost {
		return 1
	}
	n := q.meetingRoots
	return embeddingsAbove(q.ring.K, q.height(n*(n-1))+n)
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

func (q *inquiry) affordable(ctx context.Context, lost int, ranks []int) error {
	if lost == q.allRoots {
		return ctx.Err() // Nothing is known yet.
	}
	product, n := float64(q.at.Degree()*q.at.Degree()+200)/2, float64(q.Dim())
	roots, vectors := float64(q.meetingRoots), 0.0
	for _, rank := range ranks {
		vectors += float64(rank * (rank + len(q.generators)))
	}
	steps := float64(q.embeddingsForRoots(lost))*roots*roots*product + float64(q.embeddingsForRanks(lost, ranks))*n*(vectors+n)*product
	if err := q.afford(ctx, steps, fmt.Sprintf("the count of the cells at a point of degree %d", q.at.Degree())); err != nil {
		return err
	}
	return ctx.Err()
}

// findGenerators takes them from a prime ideal of degree 1 of K(g₀).
func (q *inquiry) findGenerators(ctx context.Context) (err error) {
	for p := range q.probes(ctx, q.at) {
		q.generators, err = p.generators(ctx)
		return err
	}
	return ctx.Err()
}

// survivors returns the radical of the product of the components that meet, or nil if the
// residue fields disagree.
func (q *inquiry) survivors(r *numberfield.Residues) []fp.Poly {
	product := []fp.Poly{{1}}
	for _, i := range q.meeting {
		product = r.PolyMul(product, r.Normal(r.Images(q.components[i].factor)))
	}
	slope := make([]fp.Poly, len(product)-1)
	for i := range slope {
		slope[i] = r.Scaled(product[i+1], float64(i+1))
	}
	gcd := r.GCD(product, slope)
	if gcd == nil {
		return nil
	}
	radical, _ := r.DivMod(product, gcd)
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
