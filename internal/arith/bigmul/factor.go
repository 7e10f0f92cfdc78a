package bigmul

import (
	"math/big"
	"math/bits"

	"github.com/exact-webs/exact/internal/arith/kernel"
)

// Factor is a positive number that many others will be multiplied by, with its transform
// computed once. It is safe for concurrent use.
type Factor struct {
	x *big.Int
	// transform is scaled for restore. It is nil where the plain product is faster, or no transform is large enough.
	transform []kernel.Quad
}

var ones = kernel.Quad{1, 1, 1, 1}

// NewFactor prepares x for products that have at most the given number of words.
func NewFactor(x *big.Int, words int) *Factor {
	size := 1 << bits.Len(uint(words-1))
	if size > maxSize || 3*size < 2*threshold {
		return &Factor{x: x}
	}
	f := &Factor{x, make([]kernel.Quad, size)}
	t, buffer := tablesFor(size), borrow(size)
	defer release(buffer)
	t.transform(*buffer, x.Bits())
	for i := range f.transform {
		f.transform[i] = ones
	}
	t.multiply(f.transform, *buffer)
	return f
}

// fits reports whether the product with y ≥ 0 can use the transform without wrapping around.
func (f *Factor) fits(y *big.Int) bool { return len(f.x.Bits())+len(y.Bits())-1 <= len(f.transform) }

// cyclic returns the terms from low up to high of the cyclic convolution with the words,
// added up at their places.
func (f *Factor) cyclic(words []big.Word, low, high int) []big.Word {
	t, buffer := tablesFor(len(f.transform)), borrow(len(f.transform))
	defer release(buffer)
	t.transform(*buffer, words)
	kernel.Pointwise(*buffer, f.transform, &ones, t.moduli)
	return t.restore(*buffer, low, high, 0)
}

// Times returns the product with y ≥ 0.
func (f *Factor) Times(y *big.Int) *big.Int { return f.timesOver(y, 0) }

// timesOver returns the product with y ≥ 0, over 2^bits and rounded down. If bits > 0 it may
// be less by one: the terms more than three words below the point, which add up to less than
// a unit, are left out.
func (f *Factor) timesOver(y *big.Int, bits int) *big.Int {
	product, low := new(big.Int), 0
	if high := len(f.x.Bits()) + len(y.Bits()) - 1; f.transform != nil && f.fits(y) {
		low = min(max(bits/64-3, 0), high)
		product.SetBits(f.cyclic(y.Bits(), low, high))
	} else {
		Mul(product, f.x, y)
	}
	return product.Rsh(product, uint(bits-64*low))
}

// maxProducts is the most products that one transform can add up.
const maxProducts = 4

// SumOfProducts returns Σ factors[i]·xs[i], for xs[i] ≥ 0. If the factors were prepared for
// the same number of words, it transforms back only once.
func SumOfProducts(factors []*Factor, xs []*big.Int) *big.Int {
	size, terms := len(factors[0].transform), 0
	shared := size > 0 && len(factors) <= maxProducts
	for i, f := range factors {
		shared = shared && len(f.transform) == size && f.fits(xs[i])
		terms = max(terms, len(f.x.Bits())+len(xs[i].Bits())-1)
	}
	if !shared {
		sum := new(big.Int)
		for i, f := range factors {
			sum.Add(sum, f.Times(xs[i]))
		}
		return sum
	}
	t, sum, term := tablesFor(size), borrow(size), borrow(size)
	defer release(sum, term)
	clear(*sum)
	for i, f := range factors {
		t.transform(*term, xs[i].Bits())
		kernel.AddProducts(*sum, *term, f.transform, t.moduli)
	}
	return new(big.Int).SetBits(t.restore(*sum, 0, terms, 0))
}
