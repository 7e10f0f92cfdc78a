package family

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/internal/height"
)

// An atCandidate is A at a root g₀ of a candidate. Its cells follow from the ranks of the powers
// of s₀(A), where s₀ is the squarefree part of s at g₀. Those are found in embeddings, with no
// exact arithmetic in K(g₀), and the tally says when they are proved. A matrix that is fixed
// at g₀ is treated as one whose factors do not meet there.
type atCandidate struct {
	*single
	candidate
	// meet lists the components that have a repeated root or cross another.
	meet       []int
	generators [][]float64
	tally      *height.Tally
}

func (m *single) atCandidate(c candidate) *atCandidate {
	p := &atCandidate{single: m, candidate: c, meet: union(c.repeats, c.crosses)}
	meeting := height.Meeting{Repeated: len(c.repeats), Crossing: len(c.crosses)}
	for i, part := range m.components {
		meeting.Roots += part.degree()
		if slices.Contains(p.meet, i) {
			meeting.Meet += part.degree()
		}
	}
	p.tally = m.bounds().Tally(c.at, meeting)
	return p
}

// ranks returns those of the powers of s₀(A), without the zeros.
func (p *atCandidate) ranks(ctx context.Context) (_ []int, err error) {
	// A prime ideal of degree 1 of K(g₀) gives the generators.
	for s := range p.samples(ctx, p.at) {
		p.generators, err = s.generators(ctx)
		break
	}
	estimatedFor, fractions := -1, append(p.values(), p.coefficients()...)
	for e := range p.tally.Embeddings() {
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		r := e.Residues(p.at)
		if r == nil || !e.Admits(fractions...) {
			continue
		}
		part := p.squarefreePart(r)
		lost := p.tally.Meet - (len(part) - 1)
		if part == nil || !p.tally.AddRoots(lost) {
			continue
		}
		if ranks, ok := p.ranksIn(r, part); ok {
			p.tally.AddRanks(ranks)
		}
		if lost != estimatedFor {
			step := fmt.Sprintf("the count of the cells at a point of degree %d", p.at.Degree())
			estimatedFor, err = lost, p.afford(ctx, p.cost(lost, p.tally.Ranks()), step)
		}
	}
	return p.tally.Ranks(), nil
}

// squarefreePart returns the image of that of the components that meet or, if the prime is
// unlucky, a divisor of it with the same roots. It is nil if the residue fields disagree.
func (p *atCandidate) squarefreePart(r *numberfield.Residues) []fp.Poly {
	without := func(f, other []fp.Poly) []fp.Poly {
		gcd := r.GCD(f, other)
		if gcd == nil {
			return nil
		}
		quotient, _ := r.DivMod(f, gcd)
		return quotient
	}
	radical := []fp.Poly{{1}}
	for _, i := range p.meet {
		f := p.components[i].factor
		part := r.Normal(r.Images(f))
		if slices.Contains(p.repeats, i) {
			part = without(part, r.Images(derivative(f)))
		}
		if part != nil && slices.Contains(p.crosses, i) {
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
func (p *atCandidate) ranksIn(r *numberfield.Residues, part []fp.Poly) ([]int, bool) {
	others := []fp.Poly{{1}}
	for i, c := range p.components {
		if !slices.Contains(p.meet, i) {
			others = r.PolyMul(others, r.Normal(r.Images(c.factor)))
		}
	}
	s, a := r.PolyMul(part, others), p.overResidues(r)
	var ranks []int
	for power := s; ; power = r.PolyMul(power, s) {
		rank, ok := a.rank(power, p.generators)
		if !ok || rank == 0 {
			return ranks, ok
		}
		if ranks = append(ranks, rank); rank == 1 {
			return ranks, true
		}
	}
}
