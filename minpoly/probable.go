package minpoly

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/modular"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// maxPencilExponent is the largest block for which the pencil is cheaper than the staircase.
const maxPencilExponent = 8

// A root is a root of a factor modulo a prime.
type root struct {
	field *fp.Field
	value float64
}

// settleProbably is one attempt, after the lower bounds, which the tests have shown to be the exponents.
func (s *solver) settleProbably(ctx context.Context, goal knowledge, attempt int) error {
	for _, f := range s.factors {
		f.exponent = f.lowerBound.Size()
	}
	open := s.openClusters()
	if goal == exponentsKnown {
		return nil
	}
	left, err := s.probableBlocks(ctx, open)
	if err != nil {
		return err
	}
	return s.provedBlocks(ctx, left, goal, attempt)
}

// probableBlocks counts blocks modulo random primes. It returns the clusters that are
// better done exactly.
func (s *solver) probableBlocks(ctx context.Context, clusters []*cluster) (left []*cluster, err error) {
	normBits := s.a.NormBits()
	for _, cl := range clusters {
		if cl.factor.lowerBound.Size() == 1 {
			cl.likely = []int{cl.multiplicity}
			continue
		}
		bad := s.badPrimes(cl, normBits)
		// Sought primes are at least one in deg f, and must far outnumber the bad ones.
		if bad.BitLen()+big.NewInt(int64(cl.factor.poly.Degree())).BitLen() > fp.PrimeCountBits-6 {
			left = append(left, cl)
			continue
		}
		roots := s.drawRoots(cl.factor, bad)
		key := func() string { return s.clusterKey("blocks", []*cluster{cl}) }
		if cl.likely, err = work.Memo(ctx, key, func() ([]int, error) { return s.countModulo(ctx, cl, roots) }); err != nil {
			return nil, err
		}
	}
	return left, nil
}

// badPrimes bounds the number of primes modulo which a rank of (A - θ)^k, k < exponent,
// falls, for a root θ of f and A on the hull. Such a prime divides the norm of a nonzero
// minor. Each conjugate of the minor is at most the product of its n rows' sums, and a
// row of (A - θ)^k sums to at most (2‖A‖)^k.
func (s *solver) badPrimes(cl *cluster, normBits int) *big.Int {
	f, n := cl.factor, s.a.Offsets(cl.hull)[len(cl.hull)]
	bits := big.NewInt(int64(n) * int64(f.poly.Degree()))
	bits.Mul(bits, big.NewInt(int64(normBits+1))).Mul(bits, big.NewInt(int64(f.lowerBound.Size()*(f.lowerBound.Size()-1)/2)))
	return divisors(bits)
}

// drawRoots draws primes, and keeps those modulo which f has a root, until it is too
// unlikely that all the kept ones are bad. Stopping at draw number T may use a share
// 1/(T(T+1)) of the test's error, so no estimate of the density of such primes is needed.
func (s *solver) drawRoots(f *factor, bad *big.Int) []root {
	var roots []root
	odds := s.chance.newTest()
	for draws := int64(1); ; draws++ {
		field := fp.New(fp.RandomPrime(s.chance.random))
		value, ok := field.Root(sparse.Modulo(field, f.poly))
		if !ok {
			continue
		}
		roots = append(roots, root{field, value})
		if rare(draws, int64(len(roots)), bad, new(big.Int).Mul(odds, big.NewInt(draws*(draws+1)))) {
			return roots
		}
	}
}

// countModulo returns how many blocks are larger than k. A nullity modulo a prime is
// never below the true one, so the least over the primes is right unless all are bad.
func (s *solver) countModulo(ctx context.Context, cl *cluster, roots []root) ([]int, error) {
	levels := cl.factor.lowerBound.Size() - 1
	nullities, err := s.nullitiesModulo(ctx, cl, roots, levels)
	if err != nil {
		return nil, err
	}
	atLeast, previous := make([]int, levels+1), 0
	for k := range levels {
		least := slices.MinFunc(nullities, func(a, b []int) int { return a[k] - b[k] })[k]
		atLeast[k], previous = least-previous, least
	}
	atLeast[levels] = cl.multiplicity - previous
	return atLeast, nil
}

// nullitiesModulo returns the nullities of a cluster modulo each prime.
func (s *solver) nullitiesModulo(ctx context.Context, cl *cluster, roots []root, levels int) ([][]int, error) {
	if cl.layers != nil {
		return sweepProbably(ctx, roots, cl.layers, levels)
	}
	sub := s.newSubmatrix(cl.factor, cl.hull)
	bytes := sub.eliminationBytes() + 16*math.Pow(float64(cl.multiplicity), 2)*float64(levels)
	if levels >= maxPencilExponent {
		bytes = sub.eliminationBytes() + 8*float64(cl.multiplicity)*float64(cl.multiplicity+sub.a.Dim())
	}
	bytes *= float64(min(run.From(ctx).Threads, len(roots)))
	step := fmt.Sprintf("counting the blocks of an eigenvalue of multiplicity %d", cl.multiplicity)
	if err := work.Reserve(ctx, bytes, step, "ask for the minimal polynomial, use fewer --threads"); err != nil {
		return nil, err
	}
	if err := afford(ctx, float64(len(roots))*sub.eliminationCost(1), step, "ask for the minimal polynomial"); err != nil {
		return nil, err
	}
	stage := fmt.Sprintf("blocks of a factor of degree %d", cl.factor.poly.Degree())
	return work.Map(ctx, stage, len(roots), func(i int) ([]int, error) { return sub.nullities(ctx, roots[i], levels) })
}

// nullities returns those of (A - θ)^k modulo a prime, for k from 1 to levels.
func (sub *submatrix) nullities(ctx context.Context, r root, levels int) ([]int, error) {
	shifted := poly.New(-int64(r.value), 1)
	system, err := sub.system(ctx, r.field, shifted, func(b *diagonalBlock) (*modular.Elimination, error) {
		return modular.Eliminate(ctx, r.field, b.block, shifted)
	})
	if err != nil {
		return nil, err
	}
	if levels < maxPencilExponent {
		return system.Nullities(ctx, levels)
	}
	staircase, err := system.Climb(ctx)
	if err != nil {
		return nil, err
	}
	return staircase.Nullities(levels), nil
}
