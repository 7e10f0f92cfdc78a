package bigmul

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/exact-webs/exact/internal/kernel"
)

// The module needs 64-bit words: this does not compile elsewhere.
const _ uint = bits.UintSize - 64

// threshold is the number of words of the shorter factor from which the transform wins.
var threshold = func() int {
	if kernel.Name() == "portable" {
		return 6000
	}
	return 300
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

var buffers [maxSizeBits + 1]sync.Pool

// convolve multiplies by a cyclic convolution of the words, of a size that leaves no
// wrap-around. A term of it is below 2^148, far below the product of the four primes.
func convolve(a, b []big.Word, size int) []big.Word {
	t, pool := tablesFor(size), &buffers[bits.TrailingZeros(uint(size))]
	buffer, _ := pool.Get().(*[]kernel.Quad)
	if buffer == nil {
		buffer = new(make([]kernel.Quad, 2*size))
	}
	defer pool.Put(buffer)
	x, y := (*buffer)[:size], (*buffer)[size:]
	t.load(x, a)
	t.load(y, b)
	t.forward(x, 0)
	t.forward(y, 0)
	kernel.Pointwise(x, y, &t.scales[bits.TrailingZeros(uint(size))], t.moduli)
	t.backward(x, 0)
	return t.store(x[:len(a)+len(b)-1])
}
