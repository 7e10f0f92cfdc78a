package kernel

import (
	"math/big"
	"math/bits"
)

// Radix converts between words and their residues modulo four primes, each less than 2^28
// below 2^46.
type Radix struct {
	// gaps[l] is 2^46 - p_l, and offsets[l] is 2 p_l.
	gaps    Quad
	offsets [4]uint64
	// With P the product of the primes, these are the four P/p_l and then -qP for q from 0
	// to 16, all modulo 2^192.
	weights [4 + 17][3]uint64
}

// NewRadix prepares the four primes.
func NewRadix(primes []uint64) *Radix {
	r, product := new(Radix), big.NewInt(1)
	for l, p := range primes {
		r.gaps[l], r.offsets[l] = float64(1<<PrimeBits-p), 2*p
		product.Mul(product, new(big.Int).SetUint64(p))
	}
	weight := new(big.Int)
	for l, p := range primes {
		r.setWeight(l, weight.Quo(product, new(big.Int).SetUint64(p)))
	}
	weight.Lsh(big.NewInt(1), 192)
	for q := 1; q <= 16; q++ {
		r.setWeight(4+q, weight.Sub(weight, product))
	}
	return r
}

func (r *Radix) setWeight(i int, weight *big.Int) {
	for k, word := range weight.Bits() {
		r.weights[i][k] = uint64(word)
	}
}

// Spread sets the first entries of dst to residues of the words, in [0, 2p).
func (r *Radix) Spread(dst []Quad, words []big.Word) {
	if len(words) > 0 {
		active.spread(dst[:len(words)], words, r)
	}
}

// Gather sets len(terms) + 2 words of out to Σ t_i · 2^(64i), for integers t_i in
// [0, 2^150). terms[i][l] is t_i / (P/p_l) modulo p_l, and lies in (-2p, 2p).
func (r *Radix) Gather(out []big.Word, terms []Quad) {
	if len(terms) == 0 {
		clear(out[:2])
		return
	}
	active.gather(out[:len(terms)+2], terms, r)
}

func spreadPortable(dst []Quad, words []big.Word, r *Radix) {
	g := r.gaps // 2^46 is the gap modulo p.
	for i, w := range words {
		high, low := float64(int64(w>>PrimeBits)), float64(int64(w&(1<<PrimeBits-1)))
		d := &dst[i]
		d[0], d[1], d[2], d[3] = high*g[0]+low, high*g[1]+low, high*g[2]+low, high*g[3]+low
	}
}

// gatherPortable takes the residues r_l in (0, 4p). The term is Σ r_l P/p_l - qP, where q is
// Σ r_l/p_l to within 2^-33, and so Σ r_l/2^46 to within 2^-13. With what the terms before it
// carry it fits three words, so the sum may wrap around on the way.
func gatherPortable(out []big.Word, terms []Quad, r *Radix) {
	var w0, w1 uint64
	for i := range terms {
		var w2, carry uint64
		q := uint64(1 << (PrimeBits - 1))
		for l, x := range &terms[i] {
			residue, weight := uint64(int64(x))+r.offsets[l], &r.weights[l]
			q += residue
			middle, low := bits.Mul64(residue, weight[0])
			high, more := bits.Mul64(residue, weight[1])
			middle, carry = bits.Add64(middle, more, 0)
			high += residue*weight[2] + carry
			w0, carry = bits.Add64(w0, low, 0)
			w1, carry = bits.Add64(w1, middle, carry)
			w2, _ = bits.Add64(w2, high, carry)
		}
		multiple := &r.weights[4+q>>PrimeBits]
		w0, carry = bits.Add64(w0, multiple[0], 0)
		out[i] = big.Word(w0)
		w0, carry = bits.Add64(w1, multiple[1], carry)
		w1, _ = bits.Add64(w2, multiple[2], carry)
	}
	out[len(terms)], out[len(terms)+1] = big.Word(w0), big.Word(w1)
}

// AddProduct adds x·y to a sum of two words.
func AddProduct(high, low, x, y uint64) (uint64, uint64) {
	h, l := bits.Mul64(x, y)
	low, carry := bits.Add64(low, l, 0)
	high, _ = bits.Add64(high, h, carry)
	return high, low
}
