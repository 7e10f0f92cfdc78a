package poly

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
)

// Factor returns the primitive irreducible factors of p, in the order of [Compare].
// Their expansion times p.Content() is p. Irreducibility is proved, not guessed.
func (p Poly) Factor(ctx context.Context) ([]Factor, error) {
	if p.IsZero() {
		return nil, errors.New("the zero polynomial has no factorisation")
	}
	parts := p.Squarefree()
	split, err := work.Map(ctx, "", len(parts), func(i int) ([]Poly, error) { return irreducibles(ctx, parts[i].Poly) })
	var factors []Factor
	for i, list := range split {
		for _, f := range list {
			factors = append(factors, Factor{f, parts[i].Multiplicity})
		}
	}
	slices.SortFunc(factors, func(a, b Factor) int { return Compare(a.Poly, b.Poly) })
	return factors, err
}

// trialPrimes is the number of primes among which the one with the fewest factors is taken.
const trialPrimes = 5

// reportedDegree is the degree from which factoring is a stage of its own.
const reportedDegree = 128

// irreducibles factors a primitive squarefree polynomial.
func irreducibles(ctx context.Context, p Poly) ([]Poly, error) {
	n := p.Degree()
	if n == 1 {
		return []Poly{p}, nil
	}
	// Each prime takes about n of Karatsuba's products.
	steps := 8 * math.Pow(float64(n), 1+math.Log2(3))
	if err := work.AffordTime(ctx, steps, fmt.Sprintf("factoring a polynomial of degree %d", n), "leave it unfactored"); err != nil {
		return nil, err
	}
	if n < reportedDegree {
		ctx = work.Quiet(ctx)
	}
	// Bit d of possible stays set while, modulo every prime, some factors have degrees
	// that add up to d. A factor over Z has such a degree.
	possible := big.NewInt(-1)
	trivial := new(big.Int).SetBit(big.NewInt(1), n, 1)
	var best *fp.Splitting
	var field *fp.Field
	trials, liftsFar := trials{p: p}, p.scaledRootBits() > fp.PrimeBits
	for tried := range trialPrimes {
		f, s, err := trials.next(ctx, trialPrimes-tried)
		if err != nil {
			return nil, err
		}
		sums := big.NewInt(1)
		for _, d := range s.Degrees() {
			sums.Or(sums, new(big.Int).Lsh(sums, uint(d)))
		}
		before := new(big.Int).Set(possible)
		if possible.And(possible, sums).Cmp(trivial) == 0 {
			return []Poly{p}, nil
		}
		if best == nil || len(s.Degrees()) < len(best.Degrees()) {
			best, field = s, f
		}
		// A few factors cost less to recombine than another prime, unless they must be lifted far.
		// Then primes are tried for as long as they rule out degrees.
		if len(best.Degrees()) <= 8 && (!liftsFar || possible.Cmp(before) == 0) {
			break
		}
	}
	return recombine(ctx, p, newLifting(field, p, best.Factors()))
}
