package bigmul

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
)

func random(r *rand.Rand, words int, allOnes bool) *big.Int {
	w := make([]big.Word, words)
	for i := range w {
		if w[i] = big.Word(r.Uint64()); allOnes {
			w[i] = ^big.Word(0)
		}
	}
	x := new(big.Int).SetBits(w)
	if r.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

func TestMulAgainstMathBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	sizes := []int{0, 1, threshold - 1, threshold, 512, 513, 1025, 3000, 8192, 8193}
	for _, m := range sizes {
		for _, n := range sizes {
			x, y := random(r, m, m%3 == 0), random(r, n, n%3 == 0)
			if want := new(big.Int).Mul(x, y); Mul(x, x, y).Cmp(want) != 0 {
				t.Errorf("wrong product of %d and %d words", m, n)
			}
		}
	}
}

// The largest transform, with the largest words, and a product that must be cut.
func TestSquareOfAllOnes(t *testing.T) {
	for _, words := range []uint{maxSize / 2, maxSize/2 + 1000} {
		one := big.NewInt(1)
		x := new(big.Int).Lsh(one, 64*words)
		want := new(big.Int).Lsh(one, 128*words)
		want.Sub(want, x).Sub(want, x).Add(want, one)
		if x.Sub(x, one); Mul(x, x, x).Cmp(want) != 0 {
			t.Errorf("(2^k - 1)² is wrong at %d words", words)
		}
	}
}

func TestGapsAreSmall(t *testing.T) {
	for _, gap := range tablesFor(2).gaps {
		if gap >= 1<<28 {
			t.Errorf("gap %.0f breaks the bound in load", gap)
		}
	}
}

func TestDivisorAgainstMathBig(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	d := random(r, 2*threshold+5, false)
	v := NewDivisor(d.Abs(d))
	for words := 0; words < 5*threshold; words += threshold/4 + 1 {
		x := random(r, words, words%3 == 0)
		q, rest := v.DivMod(x)
		if wantQ, wantRest := new(big.Int).DivMod(x, d, new(big.Int)); q.Cmp(wantQ) != 0 || rest.Cmp(wantRest) != 0 {
			t.Errorf("wrong division of %d words", words)
		}
	}
}

func TestDecimalAgainstMathBig(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(leafDigits*16), nil)
	for _, x := range []*big.Int{new(big.Int), random(r, 3, false), random(r, 4*threshold, true), random(r, 9000, false), power, new(big.Int).Sub(power, big.NewInt(1))} {
		if Text(x) != x.String() {
			t.Errorf("wrong digits for a number of %d bits", x.BitLen())
		}
		if Parse(x.Abs(x).String()).Cmp(x) != 0 {
			t.Errorf("wrong value for a number of %d bits", x.BitLen())
		}
	}
}

func BenchmarkMul(b *testing.B) {
	r := rand.New(rand.NewPCG(4, 4))
	for _, words := range []int{128, 256, 512, 4096, 32768} {
		x, y, z := random(r, words, false), random(r, words, false), new(big.Int)
		b.Run(fmt.Sprint("transform/", words), func(b *testing.B) {
			for b.Loop() {
				convolve(x.Bits(), y.Bits(), 2*words)
			}
		})
		b.Run(fmt.Sprint("big/", words), func(b *testing.B) {
			for b.Loop() {
				z.Mul(x, y)
			}
		})
	}
}
