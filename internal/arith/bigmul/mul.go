package bigmul

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/exact-webs/exact/internal/arith/kernel"
)

// The module needs 64-bit words: this does not compile elsewhere.
const _ uint = bits.UintSize - 64

// threshold is the number of words of the shorter factor from which the transform wins.
var threshold = func() int {
	if kernel.Name() == "portable" {
		return 6000
	}
	return 128
}()

// Mul sets z to x·y and returns z.
func Mul(z, x, y *big.Int) *big.Int {
	if len(x.Bits()) < len(y.Bits()) {
		x, y = y, x
	}
	a, b := x.Bits(), y.Bits()
	if len(b) < threshold {
		return z.Mul(x, y)
	}
	negative := x.Sign() != y.Sign()
	size := 1 << bits.Len(uint(len(a)+len(b)-2))
	switch excess := len(a) + len(b) - size/2; {
	case size > maxSize:
		z.SetBits(inTwoParts(a, b, len(a)/2))
	case len(a) > size/2 && excess <= size/8:
		z.SetBits(inTwoParts(a, b, size/2-len(b)+1))
	case excess <= size/8:
		z.SetBits(wrapped(a, b, size/2))
	default:
		z.SetBits(convolve(a, b, size))
	}
	if negative {
		z.Neg(z)
	}
	return z
}

func number(words []big.Word) *big.Int { return new(big.Int).SetBits(words[:len(words):len(words)]) }

// inTwoParts cuts the longer factor.
func inTwoParts(a, b []big.Word, cut int) []big.Word {
	low, high := Mul(new(big.Int), number(a[:cut]), number(b)), Mul(new(big.Int), number(a[cut:]), number(b))
	return high.Lsh(high, uint(64*cut)).Add(high, low).Bits()
}

// wrapped multiplies where the product has a few words more than the transform. With B = 2^64,
// the terms that wrap around add up to some k < B^excess, and the product is the cyclic one
// plus k (B^size - 1). Its last words come from those of the factors, and tell k.
func wrapped(a, b []big.Word, size int) []big.Word {
	excess := len(a) + len(b) - size
	last := func(words []big.Word) *big.Int { return number(words[:min(excess, len(words))]) }
	cyclic, k := convolve(a, b, size), new(big.Int)
	k.Sub(last(cyclic), last(Mul(k, last(a), last(b)).Bits()))
	if k.Sign() < 0 {
		k.Add(k, new(big.Int).Lsh(big.NewInt(1), uint(64*excess)))
	}
	top := new(big.Int).Add(number(cyclic[size:]), k)
	product := new(big.Int).SetBits(append(cyclic[:size], top.Bits()...))
	return product.Sub(product, k).Bits()
}

// convolve returns the terms of a cyclic convolution of the words, added up at their places.
// A term of it is below 2^149, far below the product of the four primes.
func convolve(a, b []big.Word, size int) []big.Word {
	t, x, y := tablesFor(size), borrow(size), borrow(size)
	defer release(x, y)
	t.transform(*x, a)
	if len(a) == len(b) && &a[0] == &b[0] {
		t.multiply(*x, *x)
	} else {
		t.transform(*y, b)
		t.multiply(*x, *y)
	}
	terms := len(a) + len(b) - 1
	return t.restore(*x, 0, min(terms, size), max(terms-size, 0))
}

var buffers [maxSizeBits + 1]sync.Pool

func borrow(size int) *[]kernel.Quad {
	if buffer, ok := buffers[bits.TrailingZeros(uint(size))].Get().(*[]kernel.Quad); ok {
		return buffer
	}
	return new(make([]kernel.Quad, size))
}

func release(borrowed ...*[]kernel.Quad) {
	for _, buffer := range borrowed {
		buffers[bits.TrailingZeros(uint(len(*buffer)))].Put(buffer)
	}
}

// Pow returns base^n, for n ≥ 0.
func Pow(base *big.Int, n int) *big.Int {
	if n <= 1000 {
		return new(big.Int).Exp(base, big.NewInt(int64(n)), nil)
	}
	x := Pow(base, n/2)
	return Mul(x, Mul(x, x, x), Pow(base, n%2))
}
