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
	// transform is nil where the plain product is faster, or no transform is large enough.
	transform []kernel.Quad
}

// NewFactor prepares x for products that have at most the given number of words.
func NewFactor(x *big.Int, words int) *Factor {
	size := 1 << bits.Len(uint(words-1))
	if size > maxSize || 3*size < 2*threshold {
		return &Factor{x: x}
	}
	f := &Factor{x, make([]kernel.Quad, size)}
	tablesFor(size).transform(f.transform, x.Bits())
	return f
}

// fits reports whether the product with y ≥ 0 can use the transform without wrapping around.
func (f *Factor) fits(y *big.Int) bool { return len(f.x.Bits())+len(y.Bits())-1 <= len(f.transform) }

// cyclic returns the first terms of the cyclic convolution with the words, added up at their places.
func (f *Factor) cyclic(words []big.Word, terms int) []big.Word {
	t, buffer := tablesFor(len(f.transform)), borrow(len(f.transform))
	defer release(buffer)
	t.transform(*buffer, words)
	t.multiply(*buffer, f.transform)
	return t.restore(*buffer, terms)
}

// Times returns the product with y ≥ 0.
func (f *Factor) Times(y *big.Int) *big.Int {
	if f.transform == nil || !f.fits(y) {
		return Mul(new(big.Int), f.x, y)
	}
	return new(big.Int).SetBits(f.cyclic(y.Bits(), len(f.x.Bits())+len(y.Bits())-1))
}

// SumOfProducts returns f·x + g·y for x, y ≥ 0, with three transforms in place of six.
func SumOfProducts(f *Factor, x *big.Int, g *Factor, y *big.Int) *big.Int {
	size := len(f.transform)
	if size == 0 || size != len(g.transform) || !f.fits(x) || !g.fits(y) {
		sum := f.Times(x)
		return sum.Add(sum, g.Times(y))
	}
	t, a, b := tablesFor(size), borrow(size), borrow(size)
	defer release(a, b)
	t.transform(*a, x.Bits())
	t.transform(*b, y.Bits())
	t.multiply(*a, f.transform)
	t.multiply(*b, g.transform)
	for i := range *a { // The sum lies in (-2p, 2p), which the first level back takes in its stride.
		u, v := &(*a)[i], &(*b)[i]
		u[0], u[1], u[2], u[3] = u[0]+v[0], u[1]+v[1], u[2]+v[2], u[3]+v[3]
	}
	return new(big.Int).SetBits(t.restore(*a, max(len(f.x.Bits())+len(x.Bits()), len(g.x.Bits())+len(y.Bits()))-1))
}
