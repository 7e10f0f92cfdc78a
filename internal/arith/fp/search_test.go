package fp

import (
	"math/big"
	"slices"
	"testing"
)

func TestFirstChoicesNeedNoDigest(t *testing.T) {
	s := NewSearch(func() string {
		t.Error("the digest was computed")
		return ""
	})
	for i := range FixedAttempts {
		s.Random(i)
		if s.Prime(i) != Prime(i) {
			t.Errorf("prime %d is %d", i, s.Prime(i))
		}
	}
}

func TestLaterPrimesFollowTheDigest(t *testing.T) {
	named := func(name string) *Search { return NewSearch(func() string { return name }) }
	a, again, b := named("a"), named("a"), named("b")
	again.Prime(40) // The order of the questions does not matter.
	seen := slices.Clone(Primes(2, 1000))
	for i := FixedAttempts; i <= 40; i++ {
		if a.Prime(i) != again.Prime(i) {
			t.Errorf("prime %d does not repeat", i)
		}
		for _, p := range []uint64{a.Prime(i), b.Prime(i)} {
			if slices.Contains(seen, p) || !new(big.Int).SetUint64(p).ProbablyPrime(0) {
				t.Errorf("prime %d, %d, is composite or was foreseeable", i, p)
			}
			seen = append(seen, p)
		}
	}
}
