package bigmul

import (
	"math/big"
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/arith/kernel"
)

const (
	maxSizeBits = 20
	maxSize     = 1 << maxSizeBits
	// cachedSize is the size of a transform that fits the first-level cache.
	cachedSize = 1024
)

// tables holds the constants of transforms modulo four primes at once.
type tables struct {
	fields [4]*fp.Field
	moduli *kernel.Moduli
	radix  *kernel.Radix
	// scales[k] is 1 / (2^k · P/p_l), for P the product of the primes. It undoes a transform
	// of size 2^k, and starts the Chinese remainders.
	scales [maxSizeBits + 1]kernel.Quad
	// root has the order maxSize.
	root kernel.Quad
	// roots[k] is the twiddle of block k at any level: a root of unity in bit-reversed order.
	roots, inverseRoots []kernel.Quad
}

// shared holds the largest tables so far. The lock is for replacing them.
var shared struct {
	sync.Mutex
	atomic.Pointer[tables]
}

func tablesFor(size int) *tables {
	if t := shared.Load(); t != nil && len(t.roots) >= size/2 {
		return t
	}
	shared.Lock()
	defer shared.Unlock()
	t := shared.Load()
	if t == nil {
		t = newTables()
	}
	for len(t.roots) < size/2 {
		t = t.doubled()
	}
	shared.Store(t)
	return t
}

func newTables() *tables {
	primes := fp.Primes(maxSize, 4)
	t := &tables{moduli: kernel.NewModuli(primes...), radix: kernel.NewRadix(primes), roots: []kernel.Quad{ones}, inverseRoots: []kernel.Quad{ones}}
	for l, p := range primes {
		f, cofactor := fp.New(p), 1.0
		for _, other := range primes {
			if other != p {
				cofactor = f.Mul(cofactor, float64(other))
			}
		}
		t.fields[l] = f
		scale, half := f.Inv(cofactor), f.Inv(2)
		for k := range t.scales {
			t.scales[k][l] = scale
			scale = f.Mul(scale, half)
		}
		t.root[l] = f.RootOfUnity(maxSize)
	}
	return t
}

// doubled returns a copy of t with twice as many roots.
func (t *tables) doubled() *tables {
	n, next := len(t.roots), *t
	next.roots, next.inverseRoots = append(t.roots[:n:n], t.roots...), append(t.inverseRoots[:n:n], t.inverseRoots...)
	for l, f := range t.fields {
		root := f.Pow(t.root[l], uint64(maxSize/(4*n)))
		inverse := f.Inv(root)
		for k := n; k < 2*n; k++ {
			next.roots[k][l] = f.Mul(next.roots[k][l], root)
			next.inverseRoots[k][l] = f.Mul(next.inverseRoots[k][l], inverse)
		}
	}
	return &next
}

// transform sets dst to the transform of the words.
func (t *tables) transform(dst []kernel.Quad, words []big.Word) {
	// The first levels, which would only add zeros to the words, are left out.
	block := len(dst)
	for block/2 >= max(len(words), 16) {
		block /= 2
	}
	for k := range len(dst) / block {
		t.load(dst[k*block:][:block], words)
		t.forward(dst[k*block:][:block], k)
	}
}

// multiply sets x to the transform of the convolution, scaled for restore.
func (t *tables) multiply(x, y []kernel.Quad) {
	kernel.Pointwise(x, y, &t.scales[bits.TrailingZeros(uint(len(x)))], t.moduli)
}

// restore transforms back, and adds up the terms from low up to high at their places. The
// result has room for as many more words as asked.
func (t *tables) restore(x []kernel.Quad, low, high, room int) []big.Word {
	t.backward(x, 0)
	out := make([]big.Word, high-low+2, high-low+2+room)
	t.radix.Gather(out, x[low:high])
	return out
}

// load writes residues of the words, and pads with zeros.
func (t *tables) load(dst []kernel.Quad, words []big.Word) {
	t.radix.Spread(dst, words)
	clear(dst[len(words):])
}

// oddLevels reports whether a transform of this size has a level to spare, if they go in twos.
func oddLevels(size int) bool { return bits.TrailingZeros(uint(size))%2 == 1 }

// forward transforms data, which is block number k of its level, depth first.
func (t *tables) forward(data []kernel.Quad, k int) {
	switch size := len(data); {
	case oddLevels(size):
		kernel.Forward(data, size/2, t.roots[k:], t.moduli)
		t.forward(data[:size/2], 2*k)
		t.forward(data[size/2:], 2*k+1)
	case size > cachedSize:
		kernel.ForwardTwice(data, size/4, t.roots[k:], t.roots[2*k:], t.moduli)
		for i := range 4 {
			t.forward(data[i*size/4:][:size/4], 4*k+i)
		}
	default:
		for quarter := size / 4; quarter > 0; quarter, k = quarter/4, 4*k {
			kernel.ForwardTwice(data, quarter, t.roots[k:], t.roots[2*k:], t.moduli)
		}
	}
}

func (t *tables) backward(data []kernel.Quad, k int) {
	switch size := len(data); {
	case oddLevels(size):
		t.backward(data[:size/2], 2*k)
		t.backward(data[size/2:], 2*k+1)
		kernel.Backward(data, size/2, t.inverseRoots[k:], t.moduli)
	case size > cachedSize:
		for i := range 4 {
			t.backward(data[i*size/4:][:size/4], 4*k+i)
		}
		kernel.BackwardTwice(data, size/4, t.inverseRoots[k:], t.inverseRoots[2*k:], t.moduli)
	default:
		for quarter, first := 1, k*size/4; quarter < size; quarter, first = 4*quarter, first/4 {
			kernel.BackwardTwice(data, quarter, t.inverseRoots[first:], t.inverseRoots[2*first:], t.moduli)
		}
	}
}
