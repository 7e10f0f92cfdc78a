package crt

import (
	"fmt"
	"math/big"
	"math/rand"
	"testing"
)

// plainDenominator is Euclid's algorithm, one division at a time.
func plainDenominator(x, m *big.Int, bits int) *big.Int {
	a, b := new(big.Int).Set(m), new(big.Int).Abs(x)
	s, t, q, r := big.NewInt(0), big.NewInt(1), new(big.Int), new(big.Int)
	for b.BitLen() > max(bits, 0) {
		q.QuoRem(a, b, r)
		a, b, r = b, r, a
		s, t = t, s.Add(s, q.Mul(q, t))
	}
	return t
}

func randomBits(r *rand.Rand, bits int) *big.Int {
	power := new(big.Int).Lsh(big.NewInt(1), uint(bits))
	return power.Add(power, new(big.Int).Rand(r, power))
}

// The pairs are built from their quotients: all 1, small, or with long ones among them.
func TestTheHalfGCDStopsWhereEuclidDoes(t *testing.T) {
	r := rand.New(rand.NewSource(1))
	for trial := range 1500 {
		size := 2 + r.Intn([]int{70, 400, 12000}[min(trial%20/9, 2)])
		m, x := randomBits(r, r.Intn(1+size/3)*(trial%2)), new(big.Int)
		for m.BitLen() < size || x.Sign() == 0 {
			q := randomBits(r, []int{0, r.Intn(3), r.Intn(size) * (r.Intn(50) / 49)}[trial%3])
			m, x = q.Mul(q, m).Add(q, x), m
		}
		bits := []int{m.BitLen()/2 - 8, r.Intn(m.BitLen())}[r.Intn(2)]
		if got, want := denominator(x, m, bits), plainDenominator(x, m, bits); got.Cmp(want) != 0 {
			t.Fatalf("trial %d, from %d bits to %d: the multipliers differ", trial, m.BitLen(), bits)
		}
	}
}

func TestLongFractionsComeBack(t *testing.T) {
	r := rand.New(rand.NewSource(2))
	const bits = 60000
	m := new(big.Int).Exp(big.NewInt(1<<46-21), big.NewInt((2*bits+40)/45), nil)
	want := []*big.Int{randomBits(r, bits), new(big.Int).Neg(randomBits(r, bits))}
	below := randomBits(r, bits)
	inverse := new(big.Int).ModInverse(below, m)
	numerators, d, ok := Fractions(len(want), func(i int) *big.Int { return new(big.Int).Mul(want[i], inverse) }, m)
	for i, x := range want {
		if !ok || new(big.Int).Mul(numerators[i], below).Cmp(new(big.Int).Mul(x, d)) != 0 {
			t.Fatalf("fraction %d did not come back", i)
		}
	}
}

func BenchmarkDenominator(b *testing.B) {
	r := rand.New(rand.NewSource(3))
	for _, bits := range []int{100, 1000, 10_000, 100_000, 1_000_000} {
		m, x := randomBits(r, bits), randomBits(r, bits-2)
		b.Run(fmt.Sprint(bits), func(b *testing.B) {
			for b.Loop() {
				denominator(x, m, bits/2)
			}
		})
	}
}
