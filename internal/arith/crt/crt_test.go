package crt

import (
	"math/big"
	"math/rand"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
)

func TestIntegersComeBack(t *testing.T) {
	r := rand.New(rand.NewSource(1))
	for _, count := range []int{1, 2, leafPrimes, leafPrimes + 1, 2*leafPrimes + 1, 3*leafPrimes + 1, 4 * leafPrimes, 400, 704, 1100, 1500} {
		primes := fp.Primes(2, count)
		b := New(primes)
		half := new(big.Int).Rsh(b.Modulus(), 1)
		want := []*big.Int{new(big.Int), big.NewInt(-1), half, new(big.Int).Neg(half), new(big.Int).Rand(r, half)}
		rows := make([][]uint64, count)
		for i, p := range primes {
			for _, x := range want {
				rows[i] = append(rows[i], new(big.Int).Mod(x, new(big.Int).SetUint64(p)).Uint64())
			}
		}
		for j, got := range b.Columns(rows) {
			if got.Cmp(want[j]) != 0 {
				t.Errorf("%d primes: number %d is wrong", count, j)
			}
		}
	}
}

func TestPrimesForCoversTheSignAndASparePrime(t *testing.T) {
	for bits := range 300 {
		if m := New(fp.Primes(2, fp.PrimesFor(bits))).Modulus(); m.BitLen() < bits+2+fp.PrimeBits {
			t.Errorf("a modulus of %d bits for numbers of %d", m.BitLen(), bits)
		}
	}
}

func TestFractionsComeBack(t *testing.T) {
	m := New(fp.Primes(2, 3)).Modulus()
	want := []*big.Rat{big.NewRat(3, 1), big.NewRat(-22, 7), new(big.Rat), big.NewRat(1, 1000003)}
	numerators, d, ok := Fractions(len(want), func(i int) *big.Int {
		x := new(big.Int).ModInverse(want[i].Denom(), m)
		return x.Mul(x, want[i].Num())
	}, m)
	for i, x := range want {
		if !ok || new(big.Rat).SetFrac(numerators[i], d).Cmp(x) != 0 {
			t.Fatalf("%v came back as %v over %v", x, numerators, d)
		}
	}
}
