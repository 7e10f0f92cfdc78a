package bigmul

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/arith/kernel"
)

const (
	maxSizeBits = 20
	maxSize     = 1 << maxSizeBits
	// cachedSize is the size of a transform that fits the first-level cache.
	cachedSize = 512
)

// tables holds the constants of transforms modulo four primes at once.
type tables struct {
	fields [4]*fp.Field
	moduli *kernel.Moduli
	// gaps[l] is 2^46 - p_l, below 2^28.
	gaps, primes, reciprocals kernel.Quad
	// With P the product of the primes, cofactors[l] is P/p_l and negated is -P, modulo 2^192.
	cofactors [4][3]uint64
	negated   [3]uint64
	// scales[k] is 1 / (2^k · P/p_l), which undoes a transform of size 2^k and starts the CRT.
	scales [maxSizeBits + 1]kernel.Quad
	// roots[k] is the twiddle of block k at any level: a root of unity in bit-reversed order.
	roots, inverseRoots []kernel.Quad
}

var shared struct {
	sync.Mutex
	*tables
}

func tablesFor(size int) *tables {
	shared.Lock()
	defer shared.Unlock()
	if shared.tables == nil {
		shared.tables = newTables()
	}
	for len(shared.roots) < size/2 {
		shared.tables = shared.doubled()
	}
	return shared.tables
}

func newTables() *tables {
	primes := fp.Primes(maxSize, 4)
	one := kernel.Quad{1, 1, 1, 1}
	t := &tables{moduli: kernel.NewModuli(primes...), roots: []kernel.Quad{one}, inverseRoots: []kernel.Quad{one}}
	product := big.NewInt(1)
	for _, p := range primes {
		product.Mul(product, new(big.Int).SetUint64(p))
	}
	for l, p := range primes {
		f, cofactor := fp.New(p), new(big.Int).Div(product, new(big.Int).SetUint64(p))
		t.fields[l], t.cofactors[l] = f, threeWords(cofactor)
		t.primes[l], t.reciprocals[l], t.gaps[l] = float64(p), 1/float64(p), float64(1<<kernel.PrimeBits-p)
		for k := range t.scales {
			t.scales[k][l] = f.Inv(f.Mul(f.Big(cofactor), float64(int(1)<<k)))
		}
	}
	t.negated = threeWords(product.Sub(new(big.Int).Lsh(big.NewInt(1), 192), product))
	return t
}

func threeWords(x *big.Int) (w [3]uint64) {
	for i, word := range x.Bits() {
		w[i] = uint64(word)
	}
	return w
}

// doubled returns a copy of t with twice as many roots.
func (t *tables) doubled() *tables {
	n, next := len(t.roots), *t
	next.roots, next.inverseRoots = append(t.roots[:n:n], t.roots...), append(t.inverseRoots[:n:n], t.inverseRoots...)
	for l, f := range t.fields {
		root := f.Pow(f.RootOfUnity(maxSize), uint64(maxSize/(4*n)))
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
	half := len(dst) / 2
	if len(words) > half {
		t.load(dst, words)
		t.forward(dst, 0)
		return
	}
	t.load(dst[:half], words) // With zeros in the upper half, the first level only copies.
	copy(dst[half:], dst[:half])
	t.forward(dst[:half], 0)
	t.forward(dst[half:], 1)
}

// multiply sets x to the transform of the convolution, scaled for restore.
func (t *tables) multiply(x, y []kernel.Quad) {
	kernel.Pointwise(x, y, &t.scales[bits.TrailingZeros(uint(len(x)))], t.moduli)
}

// restore transforms back, and adds up the first terms at their places.
func (t *tables) restore(x []kernel.Quad, terms int) []big.Word {
	t.backward(x, 0)
	return t.store(x[:terms])
}

// load writes residues of the words, below 2p, and pads with zeros: 2^46 is the gap modulo p.
func (t *tables) load(dst []kernel.Quad, words []big.Word) {
	g := t.gaps
	for i, w := range words {
		high, low := float64(int64(w>>kernel.PrimeBits)), float64(int64(w&(1<<kernel.PrimeBits-1)))
		d := &dst[i]
		d[0], d[1], d[2], d[3] = high*g[0]+low, high*g[1]+low, high*g[2]+low, high*g[3]+low
	}
	clear(dst[len(words):])
}

// forward transforms data, which is block number k of its level, depth first.
func (t *tables) forward(data []kernel.Quad, k int) {
	half := len(data) / 2
	if len(data) > cachedSize {
		kernel.Forward(data, half, t.roots[k:], t.moduli)
		t.forward(data[:half], 2*k)
		t.forward(data[half:], 2*k+1)
		return
	}
	for ; half > 0; half, k = half/2, 2*k {
		kernel.Forward(data, half, t.roots[k:], t.moduli)
	}
}

func (t *tables) backward(data []kernel.Quad, k int) {
	half := len(data) / 2
	if len(data) > cachedSize {
		t.backward(data[:half], 2*k)
		t.backward(data[half:], 2*k+1)
		kernel.Backward(data, half, t.inverseRoots[k:], t.moduli)
		return
	}
	for h := 1; h <= half; h *= 2 {
		kernel.Backward(data, h, t.inverseRoots[k*half/h:], t.moduli)
	}
}

// store recovers each term from its scaled residues r_l and adds it in at its word.
// The term is Σ r_l P/p_l - q P, and q = Σ r_l/p_l to within 2^-34. The sum is taken modulo
// 2^192, column by column; each column is below 2^113.
func (t *tables) store(terms []kernel.Quad) []big.Word {
	out := make([]big.Word, len(terms)+2)
	p, inverse, c, n := t.primes, t.reciprocals, &t.cofactors, &t.negated
	var w0, w1 uint64
	for i := range terms {
		x := &terms[i]
		f0, f1, f2, f3 := x[0]+p[0], x[1]+p[1], x[2]+p[2], x[3]+p[3]
		q := uint64(int64((f0*inverse[0] + f1*inverse[1]) + (f2*inverse[2] + f3*inverse[3]) + 0.5))
		r0, r1, r2, r3 := uint64(int64(f0)), uint64(int64(f1)), uint64(int64(f2)), uint64(int64(f3))
		high, low := addProduct(0, w0, q, n[0])
		high, low = addProduct(high, low, r0, c[0][0])
		high, low = addProduct(high, low, r1, c[1][0])
		high, low = addProduct(high, low, r2, c[2][0])
		high, low = addProduct(high, low, r3, c[3][0])
		out[i] = big.Word(low)
		low, high = bits.Add64(high, w1, 0)
		high, low = addProduct(high, low, q, n[1])
		high, low = addProduct(high, low, r0, c[0][1])
		high, low = addProduct(high, low, r1, c[1][1])
		high, low = addProduct(high, low, r2, c[2][1])
		high, w0 = addProduct(high, low, r3, c[3][1])
		w1 = high + q*n[2] + r0*c[0][2] + r1*c[1][2] + r2*c[2][2] + r3*c[3][2]
	}
	out[len(terms)], out[len(terms)+1] = big.Word(w0), big.Word(w1)
	return out
}

// addProduct adds x·y to a sum of two words.
func addProduct(high, low, x, y uint64) (uint64, uint64) {
	h, l := bits.Mul64(x, y)
	low, carry := bits.Add64(low, l, 0)
	high, _ = bits.Add64(high, h, carry)
	return high, low
}
