package sums

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

func TestBothRoutesGiveTheSameRecurrence(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 29))
	for trial := range 48 {
		c := randomChain(random, trial, 2+random.IntN(2))
		s, m := c.series(t), c.transfer()
		want := must.Value(s.Recurrence(t.Context()))
		got := must.Value(s.fromMatrix(t.Context(), m, must.Value(s.expand(t.Context(), m))))
		if fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("trial %d:\nthe matrix gives %v\n  the terms give %v", trial, got, want)
		}
	}
}

func TestTheSweepTestsItsMatrix(t *testing.T) {
	c, _ := generic(3, 1)
	s, m := c.series(t), c.transfer()
	s.Matrix = func() (*Matrix, error) { return m, nil }
	if got := must.Value(s.Recurrence(t.Context())).Denominator[1].String(); got != "-w8 - w4 - w0" {
		t.Errorf("the first lag is %s, and not minus the trace", got)
	}
	m.Trace = false
	if _, err := s.Recurrence(t.Context()); !errors.Is(err, work.ErrInternal) {
		t.Errorf("another matrix gives %v", err)
	}
}

func TestLumpingKeepsTheTerms(t *testing.T) {
	random, saved := rand.New(rand.NewPCG(4, 29)), 0
	for range 100 {
		rows := make([][]string, 2+random.IntN(6))
		for i := range rows {
			for range rows {
				rows[i] = append(rows[i], []string{"0", "0", "0", "0", "1", "1", "x"}[random.IntN(7)])
			}
		}
		c := newChain([]string{"x"}, rows...)
		c.length = len(rows) + 2
		lumped := must.Value(c.series(t).expand(t.Context(), c.transfer()))
		if got, want := c.multiply(lumped), c.multiply(c.entries()); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%v:\n got %v\nwant %v", rows, got, want)
		}
		saved += len(rows) - len(lumped)
	}
	if saved == 0 {
		t.Error("no state was saved")
	}
}

// The walks between opposite points of a ring see only the distance.
func TestEarlyTermsComeBeforeThePowers(t *testing.T) {
	c := newChain([]string{"x"}, []string{"0", "0", "0"}, []string{"x", "x + 1", "0"}, []string{"0", "3", "0"})
	c.length = 6
	later := c.multiply(c.entries())[1:]
	m := c.transfer()
	for _, text := range []string{"x^5", "0", "2/x"} {
		m.Early = append(m.Early, c.weights.Polynomial(c.weights.parse(text)))
		got := c.multiply(must.Value(c.series(t).expand(t.Context(), m)))
		if want := slices.Concat(m.Early, later)[:c.length]; fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestAHopelessRecurrenceIsRefusedBeforeItsSamples(t *testing.T) {
	s := newChain(nil, []string{"2"}).series(t)
	s.Bound, s.Values = 1<<20, nil
	if _, err := s.Recurrence(t.Context()); !errors.Is(err, run.ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func TestLumpingFindsAReflection(t *testing.T) {
	ring := []int{0, 1, 2, 5, 3, 4}
	rows := make([][]string, len(ring))
	for k, state := range ring {
		rows[state] = slices.Repeat([]string{"0"}, len(ring))
		rows[state][ring[(k+1)%6]], rows[state][ring[(k+5)%6]] = "x", "x"
	}
	c := newChain([]string{"x"}, rows...)
	if lumped := c.entries().lumped(c.weights); len(lumped) != 4 {
		t.Errorf("%d states are left, want 4", len(lumped))
	}
}

// unlucky returns the product of the first primes of a series. A real key holds the weights, so
// only a test can know them beforehand.
func unlucky(t *testing.T, count int) *big.Int {
	s, product := newChain(nil).series(t), big.NewInt(1)
	prime := drawn(fp.NewSearch(func() string { return s.Key }))
	for i := range count {
		product.Mul(product, new(big.Int).SetUint64(prime(i)))
	}
	return product
}

func TestUnluckyPrimesCostOnlyTime(t *testing.T) {
	for _, count := range []int{4, 7} {
		weight := new(big.Int).Add(unlucky(t, count), big.NewInt(1))
		// The first primes take the weight for 1. Beside a 1, they also see too short a recurrence.
		for want, c := range map[string]chain{
			fmt.Sprintf("[1 -%v]", weight):                                             newChain(nil, []string{weight.String()}),
			fmt.Sprintf("[1 -%v %v]", new(big.Int).Add(weight, big.NewInt(1)), weight): newChain(nil, []string{weight.String(), "0"}, []string{"0", "1"}),
		} {
			c.trace = true
			if got := must.Value(c.series(t).Recurrence(t.Context())).Denominator; fmt.Sprint(got) != want {
				t.Errorf("%d primes: got %v, want %s", count, got, want)
			}
		}
	}
}

// The terms are 1, but for the seventh, which is 1 modulo the first primes. So the first few obey
// the recurrence that those primes see, and only the bound tells how far to look.
func TestALateTermIsNotOverlooked(t *testing.T) {
	rows := make([][]string, 9)
	for i := range rows {
		rows[i] = slices.Repeat([]string{"0"}, len(rows))
	}
	for i := range 6 {
		rows[i+1][i] = "1"
	}
	late := new(big.Int).Add(unlucky(t, 4), big.NewInt(1)).String()
	rows[8][6], rows[7][6] = late, "1"
	rows[7][7], rows[8][7] = "1", "1"
	for i := range 6 {
		rows[8][i] = "1"
	}
	found := must.Value(newChain(nil, rows...).series(t).Recurrence(t.Context()))
	if want := "[1 1 1 1 1 1 " + late + " 1]"; fmt.Sprint(found.Initial) != want {
		t.Errorf("got the first terms %v, want %s", found.Initial, want)
	}
}

// With x packed as z and y as z⁴, the terms 1, x², y are a geometric progression. They are none in
// x and y, and only the range of the digits shows that.
func TestACarryProvesNoRecurrence(t *testing.T) {
	c := newChain([]string{"x", "y"}, []string{"x + y"})
	s := c.series(t)
	s.Terms = func(int) (terms []Polynomial, _ error) {
		for _, text := range []string{"1", "x^2", "y"} {
			terms = append(terms, c.weights.Polynomial(c.weights.parse(text)))
		}
		return terms, nil
	}
	if found, err := s.Recurrence(t.Context()); !errors.Is(err, work.ErrInternal) {
		t.Errorf("got %v, %v, want a failed check", found, err)
	}
}
