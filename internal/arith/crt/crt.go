// Package crt recovers integers and fractions from their residues.
package crt

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/exact-webs/exact/internal/arith/bigmul"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/arith/kernel"
)

// leafPrimes primes have a product that, with room for sums, fills 32 words. The
// products up the tree then fill transforms whose sizes are powers of two.
const leafPrimes = 44

// Basis is a list of distinct primes, prepared for the Chinese remainder theorem:
// with M their product, x ≡ Σ (x_i · w_i mod p_i) · M/p_i, where w_i = (M/p_i)^-1 mod p_i.
// The sum is formed along a tree of products, in quasi-linear time.
type Basis struct {
	root    *node
	half    *big.Int
	weights []weight
}

// A weight is w_i, with its prime and the reciprocal of that.
type weight struct{ value, p, inverse float64 }

type node struct {
	product     *big.Int
	left, right *node
	// The sum at this node is that of each part times its factor, product / part.product.
	// Nodes that the sum passes over have no parts.
	parts   []*node
	factors []*bigmul.Factor
	// The node has count primes from number first on. In a leaf, word w of product/p, for the
	// k-th of them, is cofactors[w·count + k].
	first, count int
	cofactors    []uint64
}

// New prepares one or more primes.
func New(primes []uint64) *Basis {
	b := &Basis{root: build(primes, 0), weights: make([]weight, len(primes))}
	for i, p := range primes {
		b.weights[i] = weight{p: float64(p), inverse: 1 / float64(p)}
	}
	b.half = new(big.Int).Rsh(b.root.product, 1)
	b.weigh(b.root, big.NewInt(1))
	b.root.prepare()
	return b
}

func build(primes []uint64, first int) *node {
	if len(primes) > leafPrimes {
		cut := leafPrimes
		for 2*cut < len(primes) {
			cut *= 2
		}
		n := &node{left: build(primes[:cut], first), right: build(primes[cut:], first+cut), first: first, count: len(primes)}
		n.product = bigmul.Mul(new(big.Int), n.left.product, n.right.product)
		return n
	}
	n, p := &node{product: big.NewInt(1), first: first, count: len(primes)}, new(big.Int)
	for _, prime := range primes {
		n.product.Mul(n.product, p.SetUint64(prime))
	}
	n.cofactors = make([]uint64, len(n.product.Bits())*n.count)
	cofactor := new(big.Int)
	for k, prime := range primes {
		for w, word := range cofactor.Quo(n.product, p.SetUint64(prime)).Bits() {
			n.cofactors[w*n.count+k] = uint64(word)
		}
	}
	return n
}

// height returns the number of levels below n.
func (n *node) height() int { return bits.Len(uint((n.count - 1) / leafPrimes)) }

// prepare chooses the parts of the sums from n down. It passes over every other level, since
// four products can share their way back from the transform as well as two.
func (n *node) prepare() {
	if n.left == nil {
		return
	}
	add := func(part *node, factor *big.Int) {
		n.parts = append(n.parts, part)
		n.factors = append(n.factors, bigmul.NewFactor(factor, len(n.left.product.Bits())+len(n.right.product.Bits())))
		part.prepare()
	}
	for _, pair := range [][2]*node{{n.left, n.right}, {n.right, n.left}} {
		child, other := pair[0], pair[1]
		if child.height() == n.height()-1 && child.height()%2 == 1 {
			add(child.left, bigmul.Mul(new(big.Int), other.product, child.right.product))
			add(child.right, bigmul.Mul(new(big.Int), other.product, child.left.product))
		} else {
			add(child, other.product)
		}
	}
}

// weigh sets the weights under n, given M / n.product modulo n.product.
func (b *Basis) weigh(n *node, outside *big.Int) {
	if n.left == nil {
		b.weighLeaf(n, outside)
		return
	}
	for _, pair := range [][2]*node{{n.left, n.right}, {n.right, n.left}} {
		divisor := bigmul.NewDivisor(pair[0].product)
		_, x := divisor.DivMod(outside)
		_, x = divisor.DivMod(bigmul.Mul(x, x, pair[1].product))
		b.weigh(pair[0], x)
	}
}

func (b *Basis) weighLeaf(n *node, outside *big.Int) {
	words, cofactor := make([]big.Word, len(n.product.Bits())), new(big.Int)
	for k := range n.count {
		for w := range words {
			words[w] = big.Word(n.cofactors[w*n.count+k])
		}
		w := &b.weights[n.first+k]
		f := fp.New(uint64(w.p))
		w.value = f.Inv(f.Mul(f.Big(outside), f.Big(cofactor.SetBits(words))))
	}
}

// Modulus returns the product of the primes. The caller must not change it.
func (b *Basis) Modulus() *big.Int { return b.root.product }

// Batch is the number of neighbouring columns that are best lifted together: their residues
// share a line of the cache, and each node of the tree is fetched once for them all.
const Batch = 8

// Column returns the integer of least size that is rows[i][j] modulo prime i.
func (b *Basis) Column(rows [][]uint64, j int) *big.Int { return b.Lift(rows, j)[0] }

// Columns returns Column for every j.
func (b *Basis) Columns(rows [][]uint64) []*big.Int {
	all := make([]int, len(rows[0]))
	for j := range all {
		all[j] = j
	}
	out := make([]*big.Int, 0, len(all))
	for batch := range slices.Chunk(all, Batch) {
		out = append(out, b.Lift(rows, batch...)...)
	}
	return out
}

// Lift returns Column for the given columns.
func (b *Basis) Lift(rows [][]uint64, columns ...int) []*big.Int {
	sums := b.sums(b.root, rows, columns)
	for _, x := range sums {
		if x.Mod(x, b.root.product).Cmp(b.half) > 0 {
			x.Sub(x, b.root.product)
		}
	}
	return sums
}

func (b *Basis) sums(n *node, rows [][]uint64, columns []int) []*big.Int {
	sums := make([]*big.Int, len(columns))
	if n.left == nil {
		for k, j := range columns {
			sums[k] = b.leafSum(n, rows, j)
		}
		return sums
	}
	below, terms := make([][]*big.Int, len(n.parts)), make([]*big.Int, len(n.parts))
	for i, part := range n.parts {
		below[i] = b.sums(part, rows, columns)
	}
	for k := range sums {
		for i := range terms {
			terms[i] = below[i][k]
		}
		sums[k] = bigmul.SumOfProducts(n.factors, terms)
	}
	return sums
}

func (b *Basis) leafSum(n *node, rows [][]uint64, j int) *big.Int {
	var buffer [leafPrimes]uint64
	digits := buffer[:n.count]
	for k := range digits {
		i := n.first + k
		w := &b.weights[i] // Adding p makes the digit positive without a branch.
		digits[k] = uint64(int64(kernel.MulMod(float64(int64(rows[i][j])), w.value, w.p, w.inverse) + w.p))
	}
	// The products for one word, and what is carried to it, stay below 2^117.
	total := make([]big.Word, len(n.product.Bits())+1)
	var carry uint64
	for w := range len(total) - 1 {
		high, low := uint64(0), carry
		for k, word := range n.cofactors[w*n.count:][:len(digits)] {
			high, low = kernel.AddProduct(high, low, word, digits[k])
		}
		total[w], carry = big.Word(low), high
	}
	total[len(total)-1] = big.Word(carry)
	return new(big.Int).SetBits(total)
}
