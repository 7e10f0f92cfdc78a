package bigmul

import (
	"bytes"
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
	sizes := []int{0, 1, threshold - 1, threshold, 512, 513, 600, 1025, 3000, 8192, 8193}
	for _, m := range sizes {
		for _, n := range sizes {
			x, y := random(r, m, m%3 == 0), random(r, n, n%3 == 0)
			if want := new(big.Int).Mul(x, y); Mul(x, x, y).Cmp(want) != 0 {
				t.Errorf("wrong product of %d and %d words", m, n)
			}
			if m == n && Mul(x, y, y).Cmp(new(big.Int).Mul(y, y)) != 0 {
				t.Errorf("wrong square of %d words", n)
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
	for _, f := range tablesFor(2).fields {
		if gap := 1<<46 - f.Prime(); gap >= 1<<28 {
			t.Errorf("the gap %d breaks the bound of kernel.Radix", gap)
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

func TestQuoRemAgainstMathBig(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for trial := range min(9, 12000/threshold) { // The portable loops start at much longer numbers.
		x, d := random(r, (5+3*trial)*threshold, trial%2 == 0), random(r, (4+trial%3*4)*threshold+1, trial%4 == 0)
		q, rest := QuoRem(x.Abs(x), d.Abs(d))
		if rest.Sign() < 0 || rest.Cmp(d) >= 0 || Mul(q, q, d).Add(q, rest).Cmp(x) != 0 {
			t.Errorf("wrong division in trial %d", trial)
		}
	}
}

func TestReciprocalsAreWithinTwo(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	for trial := range 12 {
		d, bits := random(r, 1+r.IntN(5*threshold), trial%3 == 0), 64*threshold*(1+trial%4)+r.IntN(64)
		d.Abs(d).Add(d, big.NewInt(int64(trial%2)))
		miss := new(big.Int).Lsh(big.NewInt(1), uint(d.BitLen()+bits))
		if miss.Sub(miss, Mul(new(big.Int), reciprocal(d, bits), d)).CmpAbs(d.Lsh(d, 1)) > 0 {
			t.Errorf("trial %d is off by more", trial)
		}
	}
}

func sumTwice(f *Factor, x *big.Int, g *Factor, y *big.Int) *big.Int {
	return SumOfProducts([]*Factor{f, g, f, g}, []*big.Int{x, y, x, y})
}

func TestPreparedFactorsAgainstMathBig(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	positive := func(words int) *big.Int { x := random(r, words, words%2 == 0); return x.Abs(x) }
	for _, words := range []int{3, 128, 256, 257, 1024, 5000} {
		for _, other := range []int{0, words, words + 1, words + 2} {
			a, b, x, y := positive(words), positive(words), positive(other), positive(words)
			want := new(big.Int).Mul(a, x)
			if want.Add(want, new(big.Int).Mul(b, y)); sumTwice(NewFactor(a, 2*words), x, NewFactor(b, 2*words), y).Cmp(want.Lsh(want, 1)) != 0 {
				t.Errorf("wrong sum of products of %d and %d words", words, other)
			}
		}
	}
}

// Runs of zeros and nines across the ends of leaves are where a fraction can round the wrong way.
func TestDecimalAgainstMathBig(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for trial := range 150 {
		digits := []byte{'1' + byte(r.IntN(9))}
		for length := 20*threshold + r.IntN(20000); len(digits) < length; {
			run := 1 + r.IntN([]int{3, 100, 3000, length}[trial%4])
			digits = append(digits, bytes.Repeat([]byte{"009915"[r.IntN(6)]}, run)...)
		}
		if trial%5 == 0 {
			digits = digits[:len(digits)/leafDigits*leafDigits+trial%2]
		}
		x, _ := new(big.Int).SetString(string(digits), 10)
		if Parse(string(digits)).Cmp(x) != 0 {
			t.Fatalf("trial %d: wrong value for %d digits", trial, len(digits))
		}
		if Text(x) != string(digits) || Text(x.Neg(x)) != "-"+string(digits) {
			t.Fatalf("trial %d: wrong text for %d digits", trial, len(digits))
		}
		if threshold > 1000 && trial > 10 {
			break // The portable loops start at much longer numbers.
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
