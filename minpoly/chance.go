package minpoly

import (
	crypto "crypto/rand"
	"math/big"
	"math/rand/v2"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// chance makes the arbitrary choices.
//
// A search takes its primes in a fixed order and its vectors from fixed seeds, so runs
// repeat; what it finds is checked. A test, whose verdict a probable result rests on,
// draws from a generator that the operating system seeds. Test number j may err with probability
// 2^-64 / (j(j+1)), and these add up to 2^-64.
type chance struct {
	random *rand.Rand
	tests  int64
	// shares divides the error of each test further.
	shares int64
	// repeats tells that random has a fixed seed, as it has in a proof, where it too only searches.
	repeats bool
}

func newChance(status Status) chance {
	var seed [32]byte
	if status == Probable {
		_, _ = crypto.Read(seed[:]) // It cannot fail.
	}
	return chance{shares: 1, random: rand.New(rand.NewChaCha8(seed)), repeats: status != Probable}
}

// prepare starts an attempt.
func (c *chance) prepare(search *fp.Search, attempt int) {
	if c.repeats && attempt >= fp.FixedAttempts {
		c.random = search.Random(maxAttempts + attempt)
	}
}

// searchSeed returns the seed of the vectors that the searches of an attempt take.
func searchSeed(search *fp.Search, attempt int) int {
	if attempt < fp.FixedAttempts {
		return attempt
	}
	return search.Random(attempt).Int()
}

// newTest returns the inverse of the error that the next test may make.
func (c *chance) newTest() *big.Int {
	c.tests++
	return new(big.Int).Lsh(big.NewInt(c.shares*c.tests*(c.tests+1)), 64)
}

// divisors bounds the number of primes in our range that divide a nonzero integer of the given bits.
func divisors(bits *big.Int) *big.Int {
	count := new(big.Int).Quo(bits, big.NewInt(fp.PrimeBits))
	return count.Add(count, big.NewInt(1))
}

// rare reports whether this is at most 1/odds: the chance that, among draws random
// primes, hits or more lie in a given set of bad ones. It is at most
// C(draws, hits) · (bad / 2^39)^hits.
func rare(draws, hits int64, bad, odds *big.Int) bool {
	chance := new(big.Int).Binomial(draws, hits)
	chance.Mul(chance, new(big.Int).Exp(bad, big.NewInt(hits), nil)).Mul(chance, odds)
	return int64(chance.BitLen()) <= hits*fp.PrimeCountBits
}

// testLanes is the number of primes that one pass over the matrix tests with.
const testLanes = 4

// zeroTestRounds returns how many passes must find g(A)·v = 0, for random v and primes,
// before g(A) = 0 may be believed, for any of some number of fixed polynomials g. The entries of
// g(A) have at most the given bits.
// A lane misses a nonzero g(A) if its prime divides one chosen entry, or else with chance
// 1/p, which is less than the weight of one more bad prime.
func (c *chance) zeroTestRounds(entryBits int64, polynomials int) int {
	bad, odds := divisors(big.NewInt(entryBits)), c.newTest()
	bad.Add(bad, big.NewInt(1))
	odds.Mul(odds, big.NewInt(int64(polynomials)))
	rounds := int64(1)
	for !rare(rounds*testLanes, rounds*testLanes, bad, odds) {
		rounds++
	}
	return int(rounds)
}

// testPrimes draws the primes of one pass.
func (c *chance) testPrimes() []uint64 {
	primes := make([]uint64, testLanes)
	for l := range primes {
		primes[l] = fp.RandomPrime(c.random)
	}
	return primes
}

// testVector fills v, in lanes, with uniform residues.
func (c *chance) testVector(v []float64, fields []*fp.Field) []float64 {
	for i := range v {
		v[i] = fields[i%len(fields)].Random(c.random)
	}
	return v
}
