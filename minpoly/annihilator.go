package minpoly

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// annihilator guesses a polynomial that kills A on the given components: the factors that
// occur there, each to its lower bound or to its multiplicity there if that is less.
func (s *solver) annihilator(components []int) []poly.Factor {
	copies, multiplicities := map[*class]int{}, map[*factor]int{}
	for _, c := range components {
		copies[s.classOf[c]]++
	}
	for class, count := range copies {
		for f, ws := range class.shares {
			multiplicities[f] += count * ws.multiplicity
		}
	}
	var powers []poly.Factor
	for f, multiplicity := range multiplicities {
		powers = append(powers, poly.Factor{Poly: f.poly, Multiplicity: min(f.lowerBound.Size(), multiplicity)})
	}
	return powers
}

func (s *solver) annihilatorWithout(f *factor, components []int) []poly.Factor {
	return slices.DeleteFunc(s.annihilator(components), func(p poly.Factor) bool { return p.Poly.Equal(f.poly) })
}

// setFromAnnihilator finds the characteristic polynomial of the block B from a monic
// guess at its minimal polynomial. It returns errUnlucky unless that kills B. If it does,
// every irreducible factor of the characteristic polynomial divides it.
func (s *solver) setFromAnnihilator(ctx context.Context, c *class, guess poly.Poly, known []poly.Poly) error {
	factors, err := irreducibleFactors(ctx, guess, known)
	if err != nil {
		return err
	}
	field := separatingField(check.Radical(factors), s.search, 0)
	generators, err := s.generatorsOf(ctx, field, c.diagonalBlock)
	if err != nil {
		return err
	}
	multiplicities, err := generators.Multiplicities(factors)
	if err != nil {
		return err
	}
	if s.status == Proved {
		_, err = work.Memo(ctx, func() string { return fmt.Sprintf("%s annihilates block %s", fingerprint(guess), c.digest) },
			func() (bool, error) { return true, s.checkExactly(ctx, c, field, generators, factors, multiplicities) })
	} else {
		err = s.checkAtRandom(ctx, c, guess)
	}
	if err != nil {
		return err
	}
	for i, f := range factors {
		if multiplicities[i] > 0 {
			c.parts = append(c.parts, poly.Factor{Poly: f.Poly, Multiplicity: multiplicities[i]})
			c.powers = append(c.powers, f.Multiplicity)
		}
	}
	return nil
}

// separatingField returns the field of the first prime of an attempt modulo which the monic
// squarefree polynomial stays squarefree.
func separatingField(radical poly.Poly, search *fp.Search, attempt int) *fp.Field {
	for i := attempt; ; i++ {
		if field := fp.New(search.Prime(i)); check.Separates(field, radical) {
			return field
		}
	}
}

// checkExactly hands the checker the cheapest mix of generators and chains.
func (s *solver) checkExactly(ctx context.Context, c *class, field *fp.Field, generators *check.Generators, factors []poly.Factor, multiplicities []int) error {
	block := sparse.OneBlock(c.block)
	submatrices, needed, costs := make([]*submatrix, len(factors)), make([]int, len(factors)), make([]float64, len(factors))
	for i, f := range factors {
		rest := slices.Concat(factors[:i], factors[i+1:])
		submatrices[i] = &submatrix{s.workspace, block, []*diagonalBlock{c.diagonalBlock}, f.Poly, multiplicities[i], f.Multiplicity, rest}
		needed[i], costs[i] = generators.Needed(f.Poly), submatrices[i].liftingCost()
	}
	count, cost := cheapestCount(applyCost(c.block, factors), needed, costs)
	if err := afford(ctx, cost, fmt.Sprintf("proving the polynomial of a strong component of %d rows", c.block.Dim()), "add --probable"); err != nil {
		return err
	}
	return generators.Annihilate(ctx, factors, count, func(i int) ([]*sparse.Packed, error) {
		return submatrices[i].findTops(ctx, field, 0, work.Meter(ctx, c.stage("exact eigenvectors"), multiplicities[i]))
	})
}

// checkAtRandom tests that g kills random vectors modulo random primes.
func (s *solver) checkAtRandom(ctx context.Context, c *class, g poly.Poly) error {
	for range s.chance.zeroTestRounds(entryBits(g, c.block), 1) {
		lanes := c.block.Lanes(s.chance.testPrimes())
		image, err := lanes.Apply(ctx, g, s.chance.testVector(lanes.Vector(), lanes.Fields), work.Meter(ctx, c.stage("test"), g.Degree()))
		if err != nil {
			return err
		}
		if !fp.IsZero(image) {
			return errUnlucky
		}
	}
	return nil
}

// entryBits bounds the entries of g(A) by Σ |g_k| ‖A‖^k, in the norm of the row sums.
func entryBits(g poly.Poly, a *sparse.Matrix) int64 {
	return int64(g.BitLen()+bits.Len(uint(g.Degree()+1))) + int64(g.Degree())*int64(a.NormBits())
}
