package mpoly

import "cmp"

const (
	// Variables is the number of variables.
	Variables = 14
	// The highest exponents of the first two variables and of the others. A product that would
	// exceed them panics; see [Ring.MaxDegree].
	maxLong, maxShort = 1<<31 - 1, 1<<15 - 1
)

// A Monomial holds the first two exponents in 32 bits each and the others in 16, so that words
// compare and add as they do.
type Monomial [4]uint64

// These have the highest bit of each exponent in a word, which is kept clear.
const (
	longCarries  = 0x8000_0000_8000_0000
	shortCarries = 0x8000_8000_8000_8000
)

// field tells where the exponent of variable v lies.
func field(v int) (word, shift int, mask uint64) {
	if v < 2 {
		return 0, 32 - 32*v, maxLong
	}
	return (v + 2) >> 2, 48 - 16*((v+2)&3), maxShort
}

// Exponent returns that of variable v.
func (m Monomial) Exponent(v int) int {
	word, shift, mask := field(v)
	return int(m[word] >> shift & mask)
}

// With returns m with the exponent e for variable v.
func (m Monomial) With(v, e int) Monomial {
	word, shift, mask := field(v)
	if uint64(e) > mask {
		panic("mpoly: an exponent is out of range")
	}
	m[word] = m[word]&^(mask<<shift) | uint64(e)<<shift
	return m
}

// Degree returns the sum of the exponents.
func (m Monomial) Degree() int {
	sum := m[0]
	for _, word := range m[1:] {
		sum += word&0x0000_ffff_0000_ffff + word>>16&0x0000_ffff_0000_ffff
	}
	return int(sum>>32 + sum&0xffff_ffff)
}

func (m Monomial) inRange() bool { return m[0]&longCarries|(m[1]|m[2]|m[3])&shortCarries == 0 }

func (m Monomial) times(n Monomial) Monomial {
	product := Monomial{m[0] + n[0], m[1] + n[1], m[2] + n[2], m[3] + n[3]}
	if !product.inRange() {
		panic("mpoly: an exponent is out of range")
	}
	return product
}

// over returns m/n, if n divides m.
func (m Monomial) over(n Monomial) (Monomial, bool) {
	quotient := Monomial{m[0] - n[0], m[1] - n[1], m[2] - n[2], m[3] - n[3]}
	return quotient, quotient.inRange()
}

// longReaches and shortReaches have ones in the place of each exponent of m that is at least that of n.
func longReaches(m, n uint64) uint64 {
	return ((m | longCarries) - n) & longCarries >> 31 * 0xffff_ffff
}
func shortReaches(m, n uint64) uint64 { return ((m | shortCarries) - n) & shortCarries >> 15 * 0xffff }

func (m Monomial) lcm(n Monomial) Monomial {
	m[0] = n[0] ^ (m[0]^n[0])&longReaches(m[0], n[0])
	for i := 1; i < len(m); i++ {
		m[i] = n[i] ^ (m[i]^n[i])&shortReaches(m[i], n[i])
	}
	return m
}

// gcd is m·n over the least common multiple.
func (m Monomial) gcd(n Monomial) Monomial {
	for i, high := range m.lcm(n) {
		m[i] += n[i] - high
	}
	return m
}

// Variables lists the variables that occur in m.
func (m Monomial) Variables() []int {
	var list []int
	for v := range Variables {
		if m.Exponent(v) > 0 {
			list = append(list, v)
		}
	}
	return list
}

func (m Monomial) compare(n Monomial) int {
	for i := range m {
		if m[i] != n[i] {
			return cmp.Compare(m[i], n[i])
		}
	}
	return 0
}
