package bigmul

import (
	"math/big"
	"math/bits"
	"strconv"
	"strings"
	"sync"
)

// Text uses a scaled remainder tree (Bernstein). It turns x into the binary fraction
// x/10^digits. The first half of a fraction's words then gives the first half of its
// digits, and its product with a power of ten, modulo 1, gives the second half: one
// multiplication for each node, and no division.
//
// A leaf has 64 words for 63 chunks of 19 digits, which leaves 119 bits to spare. Each step
// loses a few units in the last place, modulo 1, so a leaf's chunks can be off by one only
// where the digits after it are all zeros or all nines. The next leaf tells, and mends that.
const (
	chunkDigits = 19
	chunkBase   = 1e19
	leafWords   = 64
	leafChunks  = leafWords - 1
	leafDigits  = chunkDigits * leafChunks
)

// cache holds a value for each key, computed once.
type cache[T any] struct{ values sync.Map }

func (c *cache[T]) get(key int, compute func() T) T {
	once, _ := c.values.LoadOrStore(key, sync.OnceValue(compute))
	return once.(func() T)()
}

var (
	powers                 cache[*big.Int]
	multipliers, fractions cache[*Factor]
)

// powerOfTen returns 10^(leaves · leafDigits).
func powerOfTen(leaves int) *big.Int {
	return powers.get(leaves, func() *big.Int {
		if leaves == 1 {
			return new(big.Int).Exp(big.NewInt(10), big.NewInt(leafDigits), nil)
		}
		return Mul(new(big.Int), powerOfTen(leaves/2), powerOfTen(leaves-leaves/2))
	})
}

// Text returns x in decimal.
func Text(x *big.Int) string {
	if len(x.Bits()) < threshold {
		return x.String()
	}
	leaves := int(int64(x.BitLen())*30103/100000)/leafDigits + 1 // log10(2) < 0.30103
	grain := max(1<<bits.Len(uint(leaves))/16, 1)                // Few different counts need few reciprocals.
	leaves = (leaves + grain - 1) / grain * grain
	words := leaves * leafWords
	inverse := fractions.get(leaves, func() *Factor { return NewFactor(reciprocal(powerOfTen(leaves), 64*words), 2*words) })
	scaled := inverse.timesOver(number(x.Bits()), powerOfTen(leaves).BitLen())
	fraction := make([]big.Word, leafWords<<bits.Len(uint(leaves-1)))
	copy(fraction[len(fraction)-words:], scaled.Bits())
	chunks := make([]uint64, leaves*leafChunks)
	expand(chunks, fraction, 0)
	for chunks[0] == 0 {
		chunks = chunks[1:]
	}
	var text strings.Builder
	text.Grow(1 + chunkDigits*len(chunks))
	if x.Sign() < 0 {
		text.WriteByte('-')
	}
	var buffer [chunkDigits]byte
	for i, chunk := range chunks {
		digits := strconv.AppendUint(buffer[:0], chunk, 10)
		if i > 0 {
			text.WriteString("0000000000000000000"[len(digits):])
		}
		text.Write(digits)
	}
	return text.String()
}

// expand fills chunks with the first digits of a fraction, which it overwrites. next is the chunk that follows them.
func expand(chunks []uint64, fraction []big.Word, next uint64) {
	if len(fraction) == leafWords {
		expandLeaf(chunks, fraction, next)
		return
	}
	half := len(fraction) / 2
	if cut := half / leafWords * leafChunks; cut < len(chunks) {
		expand(chunks[cut:], shiftDigits(fraction), next)
		chunks, next = chunks[:cut], chunks[cut]
	}
	expand(chunks, fraction[half:], next)
}

// shiftDigits returns the fraction without the first half of its digits, in half as many
// words. The integer part of the product may wrap around, onto words that are dropped.
func shiftDigits(fraction []big.Word) []big.Word {
	n := len(fraction)
	f := multipliers.get(n, func() *Factor { return NewFactor(powerOfTen(n/2/leafWords), n) })
	if f.transform != nil {
		return f.cyclic(fraction, n/2-3, n)[3:][:n/2] // The terms below add less than a unit.
	}
	product := Mul(new(big.Int), f.x, new(big.Int).SetBits(fraction)).Bits()
	return append(product, make([]big.Word, max(n-len(product), 0))...)[n/2 : n]
}

func expandLeaf(chunks []uint64, fraction []big.Word, next uint64) {
	for c := range chunks {
		chunks[c] = shiftInChunk(fraction, 0)
		fraction = fraction[1:]
	}
	// What is left should be next/10^19. If it is a whole unit off, so are the chunks.
	switch excess := float64(fraction[0])/(1<<64) - float64(next)/chunkBase; {
	case excess > 0.5:
		for i, carry := len(chunks)-1, true; i >= 0 && carry; i-- {
			chunks[i] = (chunks[i] + 1) % chunkBase
			carry = chunks[i] == 0
		}
	case excess < -0.5:
		for i, borrow := len(chunks)-1, true; i >= 0 && borrow; i-- {
			if borrow = chunks[i] == 0; borrow {
				chunks[i] = chunkBase
			}
			chunks[i]--
		}
	}
}

// Parse returns the value of a nonempty string of decimal digits.
func Parse(digits string) *big.Int {
	if len(digits) <= leafDigits {
		return parseLeaf(digits)
	}
	leaves := 1 << (bits.Len(uint((len(digits)-1)/leafDigits)) - 1)
	cut := len(digits) - leaves*leafDigits
	x := Parse(digits[:cut])
	return x.Add(Mul(x, x, powerOfTen(leaves)), Parse(digits[cut:]))
}

func parseLeaf(digits string) *big.Int {
	words := make([]big.Word, 0, len(digits)/chunkDigits+1)
	for n := (len(digits)-1)%chunkDigits + 1; len(digits) > 0; digits, n = digits[n:], chunkDigits {
		var chunk uint64
		for _, digit := range []byte(digits[:n]) {
			chunk = 10*chunk + uint64(digit-'0')
		}
		if carry := shiftInChunk(words, chunk); carry != 0 {
			words = append(words, big.Word(carry))
		}
	}
	return new(big.Int).SetBits(words)
}

// shiftInChunk multiplies the words by 10^19, adds a chunk, and returns what overflows.
func shiftInChunk(words []big.Word, chunk uint64) uint64 {
	for i, w := range words {
		high, low := bits.Mul64(uint64(w), chunkBase)
		low, carry := bits.Add64(low, chunk, 0)
		words[i] = big.Word(low)
		chunk, _ = bits.Add64(high, 0, carry)
	}
	return chunk
}
