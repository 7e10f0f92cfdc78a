package fp

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
)

// FixedAttempts is the number of attempts of a Search whose choices are the same for every input.
const FixedAttempts = 3

// A Search makes the arbitrary choices of an algorithm that checks what it finds.
//
// An input can be built to defeat choices that are known beforehand: a multiple of our first
// primes looks like 0. So all but the first few are drawn from the digest of the input, and
// change with it. Runs still repeat, and an unlucky choice costs only time.
//
// A Search is safe for concurrent use.
type Search struct {
	digest func() string
	mutex  sync.Mutex
	primes []uint64
}

// NewSearch takes a function that identifies the input. It is called at most once, and only if
// the fixed attempts do not suffice.
func NewSearch(digest func() string) *Search { return &Search{digest: sync.OnceValue(digest)} }

// Random returns a new generator for the attempt with the given number, from 0.
func (s *Search) Random(attempt int) *rand.Rand {
	if attempt < FixedAttempts {
		return rand.New(rand.NewPCG(1, uint64(attempt)))
	}
	return rand.New(rand.NewChaCha8(sha256.Sum256(fmt.Appendf(nil, "%d %s", attempt, s.digest()))))
}

// Prime returns entry i of an endless list of different primes, which starts as that of the
// function Prime does.
func (s *Search) Prime(i int) uint64 {
	if i < FixedAttempts {
		return Prime(i)
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.primes == nil {
		s.primes = slices.Clone(Primes(2, FixedAttempts))
	}
	for len(s.primes) <= i {
		random := s.Random(len(s.primes))
		p := RandomPrime(random)
		for slices.Contains(s.primes, p) {
			p = RandomPrime(random)
		}
		s.primes = append(s.primes, p)
	}
	return s.primes[i]
}
