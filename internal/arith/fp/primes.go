package fp

import (
	"math/rand/v2"
	"sync"

	"github.com/exact-webs/exact/internal/arith/kernel"
)

// Every prime that Primes and RandomPrime return lies between 2^PrimeBits and twice that.
const (
	PrimeBits = kernel.PrimeBits - 1
	// PrimeCountBits is such that the range holds more than 2^PrimeCountBits primes:
	// π(2x) - π(x) > 3x / (5 ln x) for x ≥ 20.5 (Rosser and Schoenfeld, 1962).
	PrimeCountBits = 39
)

// IsPrime decides whether n < 2^46 is prime. No composite below 341550071728321 is a
// strong pseudoprime to all the prime bases up to 17 (Jaeschke, 1993).
func IsPrime(n uint64) bool {
	small := []uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47}
	for _, p := range small {
		if n%p == 0 {
			return n == p
		}
	}
	if n == 1 {
		return false
	}
	f := Field{p: float64(n), inverse: 1 / float64(n)}
	odd, twos := n-1, 0
	for ; odd%2 == 0; odd /= 2 {
		twos++
	}
	for _, base := range small[:7] {
		x := f.Pow(float64(base), odd)
		passed := f.Uint(x) == 1
		for range twos {
			passed = passed || f.Uint(x) == n-1
			x = f.Mul(x, x)
		}
		if !passed {
			return false
		}
	}
	return true
}

// found remembers the primes of the orders that were asked for lately.
var found struct {
	sync.Mutex
	byOrder map[uint64][]uint64
}

// MaxOrderTimesCount is a product of order and count for which Primes surely has
// enough: the range holds about 2^40/φ(order) primes that are 1 modulo the order.
const MaxOrderTimesCount = 1 << 38

// Primes returns the count largest primes below 2^46 that are 1 modulo the even
// number order, in descending order. The caller must not change them.
func Primes(order uint64, count int) []uint64 {
	found.Lock()
	defer found.Unlock()
	list := found.byOrder[order]
	if list == nil && (found.byOrder == nil || len(found.byOrder) > 256) {
		found.byOrder = map[uint64][]uint64{}
	}
	p := (1<<kernel.PrimeBits-2)/order*order + 1
	if len(list) > 0 {
		p = list[len(list)-1] - order
	}
	for ; len(list) < count; p -= order {
		if p < 1<<PrimeBits {
			panic("fp: too many primes asked for")
		}
		if IsPrime(p) {
			list = append(list, p)
		}
	}
	found.byOrder[order] = list
	return list[:count:count]
}

// Prime returns entry i of the primes of order 2.
func Prime(i int) uint64 { return Primes(2, i+1)[i] }

// PrimesFor returns how many primes have a product above twice any number of the given bits,
// and one to spare: a wrong residue then almost surely makes the lifted number too long.
func PrimesFor(bits int) int { return (bits+1)/PrimeBits + 2 }

// RandomPrime draws uniformly from the primes of the range.
func RandomPrime(r *rand.Rand) uint64 {
	for {
		if p := 1<<PrimeBits | r.Uint64N(1<<PrimeBits) | 1; IsPrime(p) {
			return p
		}
	}
}

// Random draws a residue uniformly.
func (f *Field) Random(r *rand.Rand) float64 {
	return f.Reduce(float64(r.Uint64N(f.Prime())))
}

// RootOfUnity returns an element of exactly the given order, which must divide p - 1.
func (f *Field) RootOfUnity(order uint64) float64 {
	var divisors []uint64
	for q, rest := uint64(2), order; rest > 1; q++ {
		if q*q > rest {
			q = rest
		}
		if rest%q == 0 {
			divisors = append(divisors, q)
		}
		for rest%q == 0 {
			rest /= q
		}
	}
search:
	for g := 2.0; ; g++ {
		root := f.Pow(f.Reduce(g), (f.Prime()-1)/order)
		for _, q := range divisors {
			if f.Uint(f.Pow(root, order/q)) == 1 {
				continue search
			}
		}
		return root
	}
}
