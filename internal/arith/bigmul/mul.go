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
	// Where the product just misses a smaller transform, or fits none, cut the longer factor.
	if cut := size/2 - len(b) + 1; size > maxSize || cut > 0 && len(a)-cut < threshold {
		if size > maxSize {
			cut = len(a) / 2
		}
		short := new(big.Int).SetBits(b)
		low := Mul(new(big.Int), new(big.Int).SetBits(a[:cut:cut]), short)
		high := Mul(new(big.Int), new(big.Int).SetBits(a[cut:]), short)
		z.Add(high.Lsh(high, uint(64*cut)), low)
	} else {
		z.SetBits(convolve(a, b, size))
	}
	if negative {
		z.Neg(z)
	}
	return z
}

// convolve multiplies by a cyclic convolution of the words, of a size that leaves no
// wrap-around. A term of it is below 2^149, far below the product of the four primes.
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
	return t.restore(*x, len(a)+len(b)-1)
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
